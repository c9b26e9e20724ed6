// Interval arithmetic. No sampling can show that a formula has no narrow peak, but this can: where
// each operation's operands change little, so does the whole.
#include "lib/formulas/program.h"

#include <math.h>

// Over an interval, so many radians, powers of e and times its distance from a pole are smooth.
static const double most_change = 8, most_ratio = 4;

static struct enclosure between(double a, double b, struct enclosure like)
{
    const bool is_known = !isnan(a) && !isnan(b);
    like.low = is_known ? fmin(a, b) : -HUGE_VAL;
    like.high = is_known ? fmax(a, b) : HUGE_VAL;
    return like;
}

static struct enclosure flags_of_both(struct enclosure a, struct enclosure b)
{
    return (struct enclosure){0, 0, a.is_rough || b.is_rough, a.is_singular || b.is_singular};
}

// A constant is smooth, whatever made it.
static struct enclosure settled(struct enclosure x)
{
    return x.low == x.high && isfinite(x.low) ? (struct enclosure){x.low, x.low, false, false} : x;
}

static bool holds(struct enclosure x, double value)
{
    return x.low <= value && value <= x.high;
}

static struct enclosure size_of(struct enclosure x)
{
    return between(holds(x, 0) ? 0 : fmin(fabs(x.low), fabs(x.high)), fmax(-x.low, x.high), x);
}

// For the operand of a function that is singular there.
static struct enclosure beside(struct enclosure x, double point)
{
    const struct enclosure distance = size_of(between(x.low - point, x.high - point, x));
    x.is_singular |= distance.low == 0;
    x.is_rough |= distance.low > 0 && distance.high > most_ratio * distance.low;
    return x;
}

static struct enclosure monotone(const struct function *function, struct enclosure x)
{
    return between(function->at(x.low), function->at(x.high), x);
}

static struct enclosure from_zero(const struct function *function, struct enclosure x)
{
    return monotone(function, beside(between(fmax(0, x.low), fmax(0, x.high), x), 0));
}

static struct enclosure from_one(const struct function *function, struct enclosure x)
{
    return monotone(function, beside(between(fmax(1, x.low), fmax(1, x.high), x), 1));
}

static struct enclosure within_one(const struct function *function, struct enclosure x)
{
    x = between(fmax(-1, fmin(1, x.low)), fmin(1, fmax(-1, x.high)), x);
    return monotone(function, beside(beside(x, 1), -1));
}

static struct enclosure exponential(const struct function *function, struct enclosure x)
{
    x.is_rough |= !(x.high - x.low <= most_change);
    return monotone(function, x);
}

static struct enclosure even_exponential(const struct function *function, struct enclosure x)
{
    return exponential(function, size_of(x));
}

// These change only near 0.
static struct enclosure sigmoid(const struct function *function, struct enclosure x)
{
    x.is_rough |= !(x.high - x.low <= fmax(2, size_of(x).low));
    return monotone(function, x);
}

static struct enclosure stepped(const struct function *function, struct enclosure x)
{
    x.is_rough = true;
    return monotone(function, x);
}

static struct enclosure folded(const struct function *function, struct enclosure x)
{
    (void)function;
    x.is_rough |= x.low < 0 && x.high > 0;
    return size_of(x);
}

static bool meets(struct enclosure x, double first, double period)
{
    return !(first + period * ceil((x.low - first) / period) > x.high);
}

static struct enclosure wave(const struct function *function, struct enclosure x)
{
    const double crest = function->at(0) > 0 ? 0 : M_PI / 2;
    const struct enclosure ends = monotone(function, x);
    x.is_rough |= !(x.high - x.low <= most_change);
    return between(meets(x, crest + M_PI, 2 * M_PI) ? -1 : ends.low,
                   meets(x, crest, 2 * M_PI) ? 1 : ends.high, x);
}

static struct enclosure tangent(const struct function *function, struct enclosure x)
{
    x.is_rough |= !(x.high - x.low <= 2);
    x = beside(x, M_PI / 2 + M_PI * floor((x.low + x.high) / 2 / M_PI));
    return meets(x, M_PI / 2, M_PI) ? between(-HUGE_VAL, HUGE_VAL, x) : monotone(function, x);
}

// Over so short a stretch it stays within a factor of 2 of its values at the ends.
static struct enclosure gamma_function(const struct function *function, struct enclosure x)
{
    const double pole = fmin(0, round((x.low + x.high) / 2));
    const bool is_long = !(x.high - x.low <= 0.5);
    x.is_rough |= is_long;
    x = beside(x, pole);
    const struct enclosure ends = monotone(function, x);
    if (is_long || holds(x, pole))
        return between(-HUGE_VAL, HUGE_VAL, x);
    return ends.low > 0 ? between(ends.low / 2, ends.high, x) : between(ends.low, ends.high / 2, x);
}

static double sign(double x)
{
    return x > 0 ? 1 : x < 0 ? -1 : x;
}

static double round_half_up(double x)
{
    return floor(x + 0.5);
}

const struct function formula_functions[] = {
    {"exp", exp, exponential},
    {"log", log, from_zero},
    {"ln", log, from_zero},
    {"log2", log2, from_zero},
    {"log10", log10, from_zero},
    {"sqrt", sqrt, from_zero},
    {"sin", sin, wave},
    {"cos", cos, wave},
    {"tan", tan, tangent},
    {"asin", asin, within_one},
    {"acos", acos, within_one},
    {"atan", atan, sigmoid},
    {"sinh", sinh, exponential},
    {"cosh", cosh, even_exponential},
    {"tanh", tanh, sigmoid},
    {"asinh", asinh, sigmoid},
    {"acosh", acosh, from_one},
    {"atanh", atanh, within_one},
    {"erf", erf, sigmoid},
    {"gamma", tgamma, gamma_function},
    {"abs", fabs, folded},
    {"sign", sign, stepped},
    {"floor", floor, stepped},
    {"ceil", ceil, stepped},
    {"rint", round_half_up, stepped},
    {0},
};

// An infinite end stands for large numbers, which 0 times is 0.
static double product(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static struct enclosure multiply(struct enclosure a, struct enclosure b)
{
    const double ends[] = {product(a.low, b.low), product(a.low, b.high), product(a.high, b.low),
                           product(a.high, b.high)};
    return between(fmin(fmin(ends[0], ends[1]), fmin(ends[2], ends[3])),
                   fmax(fmax(ends[0], ends[1]), fmax(ends[2], ends[3])), flags_of_both(a, b));
}

static struct enclosure reciprocal_of(struct enclosure x)
{
    if (x.low < 0 && x.high > 0)
        return between(-HUGE_VAL, HUGE_VAL, x);
    return between(x.high == 0 ? -HUGE_VAL : 1 / x.high, x.low == 0 ? HUGE_VAL : 1 / x.low, x);
}

static struct enclosure invert(struct enclosure x)
{
    return reciprocal_of(beside(x, 0));
}

static struct enclosure constant_power(struct enclosure base, double exponent)
{
    enum { SMOOTH_DEGREE = 16 };
    if (exponent < 0)
        return reciprocal_of(constant_power(beside(base, 0), -exponent));
    if (exponent != floor(exponent))
        base = beside(between(fmax(0, base.low), fmax(0, base.high), base), 0);
    const struct enclosure size = size_of(base);
    base.is_rough |=
        exponent > SMOOTH_DEGREE && !(exponent * log(size.high / size.low) <= most_change);
    const struct enclosure ends = fmod(exponent, 2) == 0 ? size : base;
    return between(pow(ends.low, exponent), pow(ends.high, exponent), base);
}

static struct enclosure raise_to(struct enclosure base, struct enclosure exponent)
{
    static const struct function exp_function = {.at = exp}, log_function = {.at = log};
    if (exponent.low == exponent.high)
        return constant_power(base, exponent.low);
    return exponential(&exp_function, multiply(exponent, from_zero(&log_function, base)));
}

// 1 or 0 where the outcome is the same throughout.
static struct enclosure truth(bool is_certain, bool is_possible)
{
    return (struct enclosure){is_certain, is_possible, .is_rough = true};
}

static bool is_zero(struct enclosure x)
{
    return x.low == 0 && x.high == 0;
}

static struct enclosure lesser(struct enclosure a, struct enclosure b)
{
    if (a.high <= b.low || b.high <= a.low)
        return a.high <= b.low ? a : b;
    return (struct enclosure){fmin(a.low, b.low), fmin(a.high, b.high), .is_rough = true};
}

static struct enclosure negate(struct enclosure x)
{
    return between(-x.low, -x.high, x);
}

static struct enclosure angle(struct enclosure y, struct enclosure x)
{
    static const struct function atan_function = {.at = atan};
    const bool may_jump = holds(y, 0) && x.low <= 0;
    const struct enclosure slope = holds(x, 0) ? multiply(x, invert(y)) : multiply(y, invert(x));
    struct enclosure turned = between(-M_PI, M_PI, sigmoid(&atan_function, slope));
    turned.is_rough |= may_jump;
    return turned;
}

static struct enclosure join(enum operation operation, struct enclosure a, struct enclosure b)
{
    const bool are_same = a.low == b.high && a.high == b.low;
    const bool overlap = a.low <= b.high && b.low <= a.high;
    switch (operation) {
    case OP_ADD:
        return between(a.low + b.low, a.high + b.high, flags_of_both(a, b));
    case OP_SUBTRACT:
        return join(OP_ADD, a, negate(b));
    case OP_MULTIPLY:
        return multiply(a, b);
    case OP_DIVIDE:
        return multiply(a, invert(b));
    case OP_POWER:
        return raise_to(a, b);
    case OP_MIN:
        return lesser(a, b);
    case OP_MAX:
        return negate(lesser(negate(a), negate(b)));
    case OP_ANGLE:
        return angle(a, b);
    case OP_LESS:
        return truth(a.high < b.low, a.low < b.high);
    case OP_AT_MOST:
        return truth(a.high <= b.low, a.low <= b.high);
    case OP_GREATER:
        return join(OP_LESS, b, a);
    case OP_AT_LEAST:
        return join(OP_AT_MOST, b, a);
    case OP_EQUAL:
        return truth(are_same, overlap);
    case OP_UNEQUAL:
        return truth(!overlap, !are_same);
    case OP_AND:
        return truth(!holds(a, 0) && !holds(b, 0), !is_zero(a) && !is_zero(b));
    default:
        return truth(!holds(a, 0) || !holds(b, 0), !is_zero(a) || !is_zero(b));
    }
}

static struct enclosure choose(struct enclosure condition, struct enclosure a, struct enclosure b)
{
    if (!holds(condition, 0) || is_zero(condition))
        return is_zero(condition) ? b : a;
    return (struct enclosure){fmin(a.low, b.low), fmax(a.high, b.high), .is_rough = true};
}

struct enclosure formula_enclose(const struct formula *formula, double from, double to)
{
    struct enclosure stack[FORMULA_MAX_LENGTH / 2 + 2], *below = stack, top = {0};
    for (const struct instruction *step = formula->program;
         step < formula->program + formula->count; step++) {
        if (step->operation <= OP_X) {
            *below++ = top;
            top = step->operation == OP_X
                      ? (struct enclosure){from, to, false, false}
                      : (struct enclosure){step->number, step->number, false, false};
        } else if (step->operation == OP_NEGATE) {
            top = negate(top);
        } else if (step->operation == OP_FUNCTION) {
            top = step->function->enclose(step->function, top);
        } else if (step->operation != OP_CHOOSE && below > stack) {
            top = join(step->operation, *--below, top);
        } else if (below - stack >= 2) {
            below -= 2;
            top = choose(below[0], below[1], top);
        }
        top = settled(top);
    }
    return top;
}
