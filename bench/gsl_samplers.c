// Prints the nanoseconds that GSL's fastest sampler of a law takes for a value, on its MT19937.
#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { COUNT = 3000000 };

int main(int count, char **arguments)
{
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    if (count != 2 || !generator)
        return 2;
    const char initial = *arguments[1], *equals = strchr(arguments[1], '=');
    const double mean = equals ? strtod(equals + 1, NULL) : 0;
    const clock_t start = clock();
    double sum = 0;
    for (int i = 0; i < COUNT; i++)
        sum += initial == 'u'   ? gsl_rng_uniform(generator)
               : initial == 'n' ? gsl_ran_gaussian_ziggurat(generator, 1)
               : initial == 'e' ? gsl_ran_exponential(generator, 1)
                                : gsl_ran_poisson(generator, mean);
    printf("%g\n", 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / COUNT);
    gsl_rng_free(generator);
    return sum == 0;
}
