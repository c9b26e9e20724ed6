// Every path of the LCG engine against GMP's arithmetic.
#include "tests/support/support.h"

#include <gmp.h>

enum { STEPS = 200 };

static void check_stream(const mpz_t a, const mpz_t c, const mpz_t m, mpz_t x)
{
    char name[256], expected[64];
    uint128 seed = 0, values[STEPS];
    gmp_snprintf(name, sizeof name, "lcg:a=%Zd,c=%Zd,m=%Zd", a, c, m);
    mpz_export(&seed, NULL, -1, sizeof seed, 0, 0, x);
    struct source *source = open_seeded(name, seed);
    assert_int_equal(source_read(source, values, STEPS), STEPS);
    for (size_t i = 0; i < STEPS; i++) {
        mpz_mul(x, x, a);
        mpz_add(x, x, c);
        mpz_mod(x, x, m);
        gmp_snprintf(expected, sizeof expected, "%Zd", x);
        assert_string_equal(integer_format(source_value_at(source, values, i)).digits, expected);
    }
    source_close(source);
}

// Moduli are 2^bits less `offset`, or random when that is negative.
static void check_moduli(int offset)
{
    gmp_randstate_t random;
    mpz_t a, c, m, x;
    gmp_randinit_default(random);
    mpz_inits(a, c, m, x, NULL);
    for (unsigned bits = offset ? 2 : 1; bits <= 128; bits++) {
        for (int trial = 0; trial < 8; trial++) {
            mpz_ui_pow_ui(m, 2, bits);
            mpz_urandomb(x, random, bits - 1);
            if (offset < 0)
                mpz_sub(m, m, x);
            else
                mpz_sub_ui(m, m, (unsigned)offset);
            mpz_urandomm(a, random, m);
            mpz_urandomm(c, random, m);
            mpz_sub_ui(x, m, 1);
            if (trial == 0) {
                mpz_set(a, x);
                mpz_set(c, x);
            }
            if (trial == 1)
                mpz_set_ui(c, 0);
            check_stream(a, c, m, x);
        }
    }
    mpz_clears(a, c, m, x, NULL);
    gmp_randclear(random);
}

TEST(powers_of_two)
{
    check_moduli(0);
}

TEST(mersenne_numbers)
{
    check_moduli(1);
}

TEST(other_moduli)
{
    check_moduli(2);
    check_moduli(-1);
}

RUN_TESTS(cmocka_unit_test(powers_of_two), cmocka_unit_test(mersenne_numbers),
          cmocka_unit_test(other_moduli))
