// The families of tests in TestU01's batteries.
#pragma once

#include "batteries/crush/stream_test.h"

// clang-format off
#define FOR_EACH_FAMILY(X) \
    X(serial_over) X(collision) X(collision_over) X(birthday_spacings) X(close_pairs) \
    X(close_pairs_bit_match) X(simp_poker) X(coupon_collector) X(gap) X(run) X(permutation) \
    X(collision_permut) X(max_of_t) X(sample_prod) X(sample_mean) X(sample_corr) \
    X(appearance_spacings) X(weight_distrib) X(sum_collector) X(matrix_rank) X(savir2) X(gcd) \
    X(random_walk) X(linear_comp) X(lempel_ziv) X(fourier3) X(longest_head_run) \
    X(periods_in_strings) X(hamming_weight2) X(hamming_corr) X(hamming_indep) X(run_of_bits) \
    X(auto_cor) X(multinomial_bits_over) X(collision_bits_over) X(fourier1) X(hamming_weight)
// clang-format on

#define DECLARE_FAMILY(family) extern const struct stream_test family##_test;
FOR_EACH_FAMILY(DECLARE_FAMILY)
