#include "lib/formulas/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool explain(const struct formula *formula, bool has_variable, size_t place,
                    const char *what, struct error *error)
{
    const char *text = formula->text;
    if (text[place - 1] == '=')
        return fail(error, "%s has an equals sign in '%.200s'; write only what follows it",
                    phrase(what), text);
    if (text[place - 1] == ',')
        return fail(error, "%s has a comma in '%.200s'; write decimals with a point", phrase(what),
                    text);
    if (!has_variable)
        return fail(error, "%s must be a number or a formula such as 2*pi, not '%.200s'",
                    phrase(what), text);
    return fail(error,
                "%s cannot be read near character %d of '%.200s'; write it in x, with every * and "
                "bracket, as in 2*x^2+sin(x)",
                phrase(what), (int)place, text);
}

// The place of a lone equals sign, from 1, or 0.
static size_t find_assignment(const char *text)
{
    for (const char *at = text; *at; at++)
        if (*at == '=' && at[1] != '=' && (at == text || !strchr("<>!=", at[-1])))
            return (size_t)(at - text) + 1;
    return 0;
}

static struct formula *open_formula(const char *text, bool has_variable, const char *what,
                                    struct error *error)
{
    if (strlen(text) > FORMULA_MAX_LENGTH) {
        error_set(error, "%s is longer than %d characters; shorten it", phrase(what),
                  FORMULA_MAX_LENGTH);
        return NULL;
    }
    struct formula *formula = calloc(1, sizeof *formula);
    if (!formula) {
        (void)fail_out_of_memory(error);
        return NULL;
    }
    memcpy(formula->text, text, strlen(text) + 1);
    const size_t assignment = find_assignment(text);
    const size_t wrong_place = assignment ? assignment : formula_compile(formula, has_variable);
    if (!wrong_place)
        return formula;
    explain(formula, has_variable, wrong_place, what, error);
    free(formula);
    return NULL;
}

struct formula *formula_open(const char *text, const char *what, struct error *error)
{
    return open_formula(text, true, what, error);
}

void formula_close(struct formula *formula)
{
    free(formula);
}

const char *formula_text(const struct formula *formula)
{
    return formula->text;
}

static double power(double base, double exponent)
{
    return exponent == 2 ? base * base : exponent == 3 ? base * base * base : pow(base, exponent);
}

static inline double join(enum operation operation, double a, double b)
{
    switch (operation) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_POWER:
        return power(a, b);
    case OP_MIN:
        return b < a ? b : a;
    case OP_MAX:
        return b > a ? b : a;
    case OP_ANGLE:
        return atan2(a, b);
    case OP_LESS:
        return a < b;
    case OP_AT_MOST:
        return a <= b;
    case OP_GREATER:
        return a > b;
    case OP_AT_LEAST:
        return a >= b;
    case OP_EQUAL:
        return a == b;
    case OP_UNEQUAL:
        return a != b;
    case OP_AND:
        return a != 0 && b != 0;
    default:
        return a != 0 || b != 0;
    }
}

double formula_at(const struct formula *formula, double x)
{
    // The top of the stack stays in a register. An operand and its sign take two characters.
    double stack[FORMULA_MAX_LENGTH / 2 + 2], *below = stack, top = 0;
    for (const struct instruction *step = formula->program;
         step < formula->program + formula->count; step++) {
        if (step->operation <= OP_X) {
            *below++ = top;
            top = step->operation == OP_X ? x : step->number;
        } else if (step->operation == OP_NEGATE) {
            top = -top;
        } else if (step->operation == OP_FUNCTION) {
            top = step->function->at(top);
        } else if (step->operation != OP_CHOOSE && below > stack) {
            top = join(step->operation, *--below, top);
        } else if (below - stack >= 2) {
            below -= 2;
            top = below[0] != 0 ? below[1] : top;
        }
    }
    return top;
}

bool number_parse(const char *text, const char *what, double *value, struct error *error)
{
    char *end;
    *value = strtod(text, &end);
    if (end == text || *end) {
        struct formula *formula = open_formula(text, false, what, error);
        if (!formula)
            return false;
        *value = formula_at(formula, 0);
        formula_close(formula);
    }
    return isfinite(*value) ||
           fail(error, "%s must be finite, and '%.80s' is not", phrase(what), text);
}
