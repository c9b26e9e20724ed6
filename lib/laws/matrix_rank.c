// The rank of a random matrix over GF(2).
#include "lib/laws/laws.h"

#include <math.h>

void matrix_rank_law(size_t height, size_t width, double *probabilities)
{
    // P[rank = r] = 2^(-(rows - r)(columns - r)) times the product below, over i < r.
    const double rows = (double)height, columns = (double)width;
    double product = 1;
    for (size_t rank = 0; rank <= height && rank <= width; rank++) {
        const double r = (double)rank;
        probabilities[rank] = product * exp2(-(rows - r) * (columns - r));
        product *= (1 - exp2(r - rows)) * (1 - exp2(r - columns)) / (1 - exp2(-r - 1));
    }
}
