// Work on reals. The C library's logarithm is not used: it cannot be put in vector lanes.
#include "lib/kernels/level.h"

#include <math.h>
#include <string.h>

enum { LANES = 16 };

ALWAYS_INLINE double real_of_bits(uint64_t bits)
{
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

// For a normal, positive x = 2^e m, with m within a factor sqrt(2) of 1:
// log x = e log 2 + 2 atanh((m - 1) / (m + 1)). Good to a few units in the last place.
ALWAYS_INLINE double logarithm(double x)
{
    const uint64_t one = 0x3FF0000000000000, root_half = 0x3FE6A09E667F3BCD;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    uint64_t biased = (bits + one - root_half) >> 52;
    double m = real_of_bits(bits + one - (biased << 52));
    double exponent = real_of_bits(0x4330000000000000 | biased) - (0x1p52 + 1023);
    double s = (m - 1) / (m + 1), z = s * s, z2 = z * z;
    double even = 2 + z2 * (2. / 5 + z2 * (2. / 9 + z2 * (2. / 13 + z2 * (2. / 17))));
    double odd = 2. / 3 + z2 * (2. / 7 + z2 * (2. / 11 + z2 * (2. / 15 + z2 * (2. / 19))));
    return exponent * M_LN2 + s * (even + z * odd);
}

static void word_powers(const uint32_t *restrict words, size_t count, uint64_t exponent,
                        double *restrict powers)
{
    for (size_t i = 0; i < count; i++)
        powers[i] = words[i] * 0x1p-32;
    for (int bit = 62 - __builtin_clzll(exponent); bit >= 0; bit--) {
        for (size_t i = 0; i < count; i++)
            powers[i] *= powers[i];
        for (size_t i = 0; exponent >> bit & 1 && i < count; i++)
            powers[i] *= words[i] * 0x1p-32;
    }
}

static void product_law(double *products, size_t count, size_t factors)
{
    enum { BATCH = 64 };
    for (size_t start = 0; start < count; start += BATCH, products += BATCH) {
        double rate[BATCH], sum[BATCH];
        for (size_t i = 0; i < BATCH; i++) {
            rate[i] = -logarithm(products[i] > 1e-300 ? products[i] : 1e-300);
            sum[i] = 1;
        }
        for (size_t term = factors - 1; term > 0; term--) {
            double inverse = 1 / (double)term;
            for (size_t i = 0; i < BATCH; i++)
                sum[i] = 1 + sum[i] * (rate[i] * inverse);
        }
        for (size_t i = 0; i < BATCH; i++)
            products[i] *= sum[i];
    }
}

ALWAYS_INLINE double anderson_darling_term(uint64_t key, double weight, double total)
{
    // The middle of the key's step of 2^-52, which is never 0 or 1.
    double u = real_of_bits(0x3FF0000000000000 | key >> 12) - (1 - 0x1p-53);
    return weight * logarithm(u) + (2 * total - weight) * logarithm(1 - u);
}

static double anderson_darling_sum(const uint64_t *restrict keys, size_t count, uint64_t rank,
                                   uint64_t total)
{
    const double n = (double)total;
    double sums[LANES] = {0}, weights[LANES], sum = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        weights[lane] = 2 * (double)(rank + lane) + 1;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
#pragma GCC unroll 1
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += anderson_darling_term(keys[i + lane], weights[lane], n);
            weights[lane] += 2 * LANES;
        }
    for (size_t lane = 0; i + lane < count; lane++)
        sums[lane] += anderson_darling_term(keys[i + lane], weights[lane], n);
    for (size_t lane = 0; lane < LANES; lane++)
        sum += sums[lane];
    return sum;
}

static void reals_to_keys(const double *restrict reals, size_t count, uint64_t *restrict keys)
{
    for (size_t i = 0; i < count; i++) {
        double shifted = 1 + (reals[i] < 1 - 0x1p-52 ? reals[i] : 1 - 0x1p-52);
        memcpy(&keys[i], &shifted, sizeof shifted);
        keys[i] <<= 12;
    }
}

static double sum_of_logarithms(const uint32_t *restrict values, size_t count)
{
    // A product of 30 values below 2^32 cannot overflow, and needs one logarithm.
    enum { GROUP = 30 * LANES };
    double sum = 0;
    size_t start = 0;
    for (; start + GROUP <= count; start += GROUP) {
        double products[LANES];
        for (size_t lane = 0; lane < LANES; lane++)
            products[lane] = 1;
        for (size_t i = start; i < start + GROUP; i += LANES)
#pragma GCC unroll 1
            for (size_t lane = 0; lane < LANES; lane++)
                products[lane] *= values[i + lane];
        for (size_t lane = 0; lane < LANES; lane++)
            products[lane] = logarithm(products[lane]);
        for (size_t lane = 0; lane < LANES; lane++)
            sum += products[lane];
    }
    for (; start < count; start++)
        sum += logarithm(values[start]);
    return sum;
}

static void add_squared_moduli(const float *restrict pairs, size_t count, double *restrict sums)
{
    for (size_t i = 0; i < count; i++)
        sums[i] += (double)(pairs[2 * i] * pairs[2 * i] + pairs[2 * i + 1] * pairs[2 * i + 1]);
}

INSTALLER(reals)
{
    kernels->word_powers = word_powers;
    kernels->product_law = product_law;
    kernels->reals_to_keys = reals_to_keys;
    kernels->anderson_darling_sum = anderson_darling_sum;
    kernels->sum_of_logarithms = sum_of_logarithms;
    kernels->add_squared_moduli = add_squared_moduli;
}
