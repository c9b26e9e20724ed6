// Formulas that the user types, in the variable x.
#pragma once

#include "lib/base/error.h"

struct formula;

// `what` names the formula in errors.
struct formula *formula_open(const char *text, const char *what, struct error *error);
void formula_close(struct formula *formula);
const char *formula_text(const struct formula *formula);

double formula_at(const struct formula *formula, double x);

// What a formula can do over a whole interval, wherever it is sampled.
struct enclosure {
    double low, high;
    bool is_rough;    // it may jump, or change faster than a rule of 21 points would notice
    bool is_singular; // a denominator, a root or a logarithm may meet 0
};

struct enclosure formula_enclose(const struct formula *formula, double from, double to);

// A finite number, or a formula without x, such as 1/3 or 2*pi.
bool number_parse(const char *text, const char *what, double *value, struct error *error);
