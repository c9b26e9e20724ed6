#include "lib/laws/laws.h"

#include <gsl/gsl_cdf.h>

struct tails normal_tails(double z)
{
    return (struct tails){gsl_cdf_ugaussian_P(z), gsl_cdf_ugaussian_Q(z)};
}

double normal_critical(double right_tail)
{
    return gsl_cdf_ugaussian_Qinv(right_tail);
}
