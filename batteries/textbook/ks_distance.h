#pragma once

#include "batteries/textbook/textbook.h"

// How far the empirical distribution function gets above and below the uniform one: D+ and D-.
struct ks_distance {
    double above, below;
};

// Exact, in linear time, without sorting or changing the sample.
bool ks_measure(const struct sample_trial *trial, struct ks_distance *distance,
                struct error *error);
