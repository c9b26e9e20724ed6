// What confidence intervals need.
#include "lib/laws/solve.h"

#include <gsl/gsl_cdf.h>

double student_critical(double right_tail, double df)
{
    // From here the first term of the series is good to ten digits.
    const double z = normal_critical(right_tail);
    return df > 2e5 ? z + z * (z * z + 1) / (4 * df) : gsl_cdf_tdist_Qinv(right_tail, df);
}

// Falls as p grows, as a right tail does.
static struct tails at_most(double p, const double *count_and_trials)
{
    const double left = p <= 0   ? 1
                        : p >= 1 ? 0
                                 : binomial_tails(count_and_trials[0], count_and_trials[1], p).left;
    return (struct tails){1 - left, left};
}

struct bounds binomial_exact_interval(double count, double trials, double each_tail)
{
    return (struct bounds){
        count > 0
            ? solve_right_tail((struct law){at_most, {count - 1, trials}}, 1 - each_tail, 0, 1)
            : 0,
        count < trials ? solve_right_tail((struct law){at_most, {count, trials}}, each_tail, 0, 1)
                       : 1};
}
