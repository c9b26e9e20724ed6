#include "lib/findings/sequence_row.h"

#include "lib/laws/laws.h"

#include <math.h>

uint64_t sequences_tested(const struct sequence_row *row)
{
    uint64_t tested = 0;
    for (size_t i = 0; i < TENTHS; i++)
        tested += row->tenths[i];
    return tested;
}

double nist_uniformity(const struct sequence_row *row)
{
    // The program rounds the expected count down.
    const double expected = floor((double)sequences_tested(row) / TENTHS);
    if (expected == 0)
        return (double)NAN;
    double statistic = 0;
    for (size_t i = 0; i < TENTHS; i++)
        statistic += pow((double)row->tenths[i] - expected, 2) / expected;
    return chi2_tails(statistic, TENTHS - 1).right;
}

// Three standard deviations each way, both rounded down as the program does.
static struct bounds unmarked_passes(double tested)
{
    const double reach = 3 * sqrt((1 - NIST_LEVEL) * NIST_LEVEL / tested);
    return (struct bounds){floor((1 - NIST_LEVEL - reach) * tested),
                           floor((1 - NIST_LEVEL + reach) * tested)};
}

bool nist_marks_uniformity(const struct sequence_row *row)
{
    return nist_uniformity(row) < NIST_UNIFORMITY_LEVEL;
}

bool nist_marks_proportion(const struct sequence_row *row)
{
    const double tested = (double)sequences_tested(row), passed = (double)row->passed;
    return tested > 0 &&
           (passed < unmarked_passes(tested).low || passed > unmarked_passes(tested).high);
}

bool nist_marks(const struct sequence_row *row)
{
    return row->p_nist < NIST_LEVEL || nist_marks_uniformity(row) || nist_marks_proportion(row);
}

double nist_chance_of_mark(const struct sequence_row *row)
{
    const double tested = (double)sequences_tested(row);
    if (tested == 0)
        return isnan(row->p_nist) ? 0 : NIST_LEVEL;
    const struct bounds unmarked = unmarked_passes(tested);
    double chance = tested >= TENTHS ? NIST_UNIFORMITY_LEVEL : 0;
    if (unmarked.low > 0)
        chance += binomial_tails(unmarked.low - 1, tested, 1 - NIST_LEVEL).left;
    if (unmarked.high < tested)
        chance += binomial_tails(unmarked.high + 1, tested, 1 - NIST_LEVEL).right;
    return chance;
}
