// The reports of Monte Carlo experiments.
#pragma once

#include "lib/experiments.h"
#include "reports/origin.h"

// `formula` is NULL for a ball.
void report_experiment(struct report *report, const struct origin *origin, const char *formula,
                       const struct experiment *experiment);

void report_quantizer(struct report *report, const struct origin *origin,
                      const struct quantizer *quantizer);
