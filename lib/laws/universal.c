// The law of Maurer's statistic.
#include "lib/laws/laws.h"

#include <math.h>

enum { FIRST_LENGTH = 3 };

// Coron and Naccache's d(L) and e(L): dependence multiplies the variance by d + e 2^L / K.
static const double variance_factors[][2] = {
    {0.2732725, 0.4890883}, {0.3045101, 0.4435381}, {0.3296587, 0.4137196}, {0.3489769, 0.3941338},
    {0.3631815, 0.3813210}, {0.3732189, 0.3730195}, {0.3800637, 0.3677118}, {0.3845867, 0.3643695},
    {0.3874942, 0.3622979}, {0.3893189, 0.3610336}, {0.3904405, 0.3602731}, {0.3911178, 0.3598216},
    {0.3915202, 0.3595571}, {0.3917561, 0.3594040},
};

struct normal_law universal_law(unsigned length, double blocks)
{
    // The distance is geometric.
    const size_t patterns = (size_t)1 << length;
    double p = 1 / (double)patterns, mean = 0, square = 0, weight = p;
    for (size_t distance = 1; distance < 36 * patterns; distance++) {
        const double logarithm = log((double)distance);
        mean += weight * logarithm;
        square += weight * logarithm * logarithm;
        weight *= 1 - p;
    }
    double factor = 1;
    if (length >= FIRST_LENGTH) {
        const double *factors = variance_factors[length - FIRST_LENGTH];
        factor = factors[0] + factors[1] / (p * blocks);
    }
    return (struct normal_law){mean, sqrt(factor * (square - mean * mean) / blocks)};
}
