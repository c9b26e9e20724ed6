// Tails so small that a normal or chi-square law no longer gives them well.
#include "lib/laws/solve.h"

#include <math.h>

static const double far_tail = 1e-3;

bool is_in_far_tail(struct tails tails)
{
    return fmin(tails.left, tails.right) <= far_tail;
}

struct tails guard_far_tail(struct tails usual, struct tails cautious)
{
    return (struct tails){fmax(usual.left, fmin(far_tail, cautious.left)),
                          fmax(usual.right, fmin(far_tail, cautious.right))};
}

struct tails skewed_normal_tails(double z, double skew)
{
    // The exponent is that of Bernstein's inequality.
    return guard_far_tail(normal_tails(z), normal_tails(z / sqrt(1 + fabs(z) * skew / 3)));
}

double corrected_tail(double textbook, double true_tail)
{
    if (textbook >= TEXTBOOK_TAIL)
        return textbook;
    return fmax(textbook, fmin(true_tail, textbook + 3 * (true_tail - 1.3 * textbook)));
}

double raise_critical(struct law law, double right_tail, double textbook)
{
    double low = textbook * (1 + 1e-9), high = low;
    if (law.tails(low, law.parameters).right <= right_tail)
        return textbook;
    do
        high *= 1.5;
    while (law.tails(high, law.parameters).right > right_tail);
    while (high - low > 1e-7 * high) {
        const double middle = (low + high) / 2;
        *(law.tails(middle, law.parameters).right > right_tail ? &low : &high) = middle;
    }
    return high;
}

// The exponent has the first two terms of Cramér's series, and then grows more slowly than it.
static struct tails departed_law(double z, const double *skew_kurtosis_shift)
{
    const double skew = fmax(0, skew_kurtosis_shift[0]), kurtosis = fmax(0, skew_kurtosis_shift[1]);
    const double shift = skew_kurtosis_shift[2];
    struct tails tails = normal_tails(z);
    if (2 * tails.right < TEXTBOOK_TAIL) {
        const double nearer =
            z / sqrt(1 + z * (skew / 3 + sqrt(kurtosis) * fmin(1, z * sqrt(kurtosis) / 12)));
        const double shifted =
            (normal_tails(nearer - shift).right + normal_tails(nearer + shift).right) / 2;
        tails.right = corrected_tail(tails.right, shifted);
    }
    return tails;
}

static struct law right_side(struct departure departure, double sign)
{
    return (struct law){departed_law, {sign * departure.skew, departure.kurtosis, departure.shift}};
}

struct tails corrected_normal_tails(double z, struct departure departure)
{
    return (struct tails){departed_law(-z, right_side(departure, -1).parameters).right,
                          departed_law(z, right_side(departure, 1).parameters).right};
}

struct bounds corrected_normal_bounds(double alpha, struct departure departure)
{
    const double textbook = normal_critical(alpha / 2);
    return (struct bounds){-raise_critical(right_side(departure, -1), alpha / 2, textbook),
                           raise_critical(right_side(departure, 1), alpha / 2, textbook)};
}
