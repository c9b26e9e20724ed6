#include "batteries/lcg/lattice.h"

#include <math.h>

// The centre densities of the densest lattices known (Conway and Sloane), as 2^(x/2) 3^(y/2), for
// dimensions 2 to 32. Those up to 8, and in 24, are proved to be the densest.
static const struct {
    int8_t twos, threes;
} densities[SPECTRAL_MAX_DIMENSIONS - 1] = {
    {-2, -1}, {-5, 0},  {-6, 0}, {-7, 0},  {-6, -1},  {-8, 0},   {-8, 0},   {-9, 0},
    {-8, -1}, {-2, -5}, {0, -6}, {-2, -5}, {-8, -1},  {-9, 0},   {-8, 0},   {-8, 0},
    {-6, -1}, {-7, 0},  {-6, 0}, {-5, 0},  {-2, -1},  {-2, 0},   {0, 0},    {-1, 0},
    {0, -1},  {0, -1},  {2, -2}, {0, -1},  {-44, 27}, {-47, 30}, {-48, 32},
};

struct lattice lattice_of(struct lcg lcg, const struct modulus *modulus)
{
    if (lcg.c)
        return (struct lattice){LATTICE_WHOLE, lcg.max};
    if (is_all_ones(lcg.max) && (lcg.a % 8 == 3 || lcg.a % 8 == 5))
        return (struct lattice){lcg.a % 8 == 5 ? LATTICE_SHIFTED : LATTICE_TWO_SHIFTED,
                                lcg.max / 4};
    return (struct lattice){modulus->largest_order == lcg.max ? LATTICE_WHOLE : LATTICE_PART,
                            lcg.max};
}

double best_nu_squared(struct lattice lattice, unsigned dimension)
{
    double density =
        sqrt(ldexp(pow(3, densities[dimension - 2].threes), densities[dimension - 2].twos));
    return 4 * pow(density * ((double)lattice.max + 1), 2.0 / dimension);
}

void rate_row(struct lattice lattice, struct spectral_row *row)
{
    double square = row->nu_squared.value, half = row->dimension / 2.0;
    row->distance = 1 / sqrt(square);
    row->mu = pow(M_PI * square, half) / (tgamma(half + 1) * ((double)lattice.max + 1));
    row->merit = sqrt(square / best_nu_squared(lattice, row->dimension));
}

static uint128 residue_of(__int128 value, uint128 max)
{
    uint128 size = value < 0 ? -(uint128)value : (uint128)value;
    if (size > max)
        size %= max + 1;
    return value < 0 && size ? max - size + 1 : size;
}

// The sum of vector[i] x_i, from a given x_0.
static uint128 combine(struct lcg lcg, const struct spectral_row *row, uint128 x)
{
    uint128 sum = 0;
    for (unsigned i = 0; i < row->dimension; i++, x = lcg_next(lcg, x))
        sum = multiply_add_mod(residue_of(row->vector[i], lcg.max), x, sum, lcg.max);
    return sum;
}

struct relation relation_of(struct lcg lcg, struct lattice lattice, const struct spectral_row *row)
{
    // A relation modulo m/4 may happen to hold modulo m.
    uint128 constant = combine(lcg, row, 0);
    return (struct relation){constant, combine(lcg, row, 1) == constant ? lcg.max : lattice.max};
}
