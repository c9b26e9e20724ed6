// The 64-bit Mersenne Twister (Nishimura, 2000) with the seeding of 2004.
#include "generators/generator.h"
#include "generators/linear_jump.h"

struct mt19937_64 {
    struct source source;
    _Alignas(64) uint64_t state[MT64_WORDS];
};

static bool seed_state(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    uint64_t *state = ((struct mt19937_64 *)source)->state;
    state[0] = (uint64_t)seed;
    for (uint64_t i = 1; i < MT64_WORDS; i++)
        state[i] = 6364136223846793005 * (state[i - 1] ^ state[i - 1] >> 62) + i;
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    source->kernels->mt64(((struct mt19937_64 *)source)->state, values, count);
    return count;
}

// Of the characteristic polynomial, which the Berlekamp-Massey algorithm finds from any bit.
static const uint16_t terms[] = {
    19937, 19626, 19470, 19314, 19158, 19002, 18846, 18693, 18690, 18534, 18378, 18222, 18071,
    18069, 18066, 17910, 17760, 17759, 17754, 17604, 17598, 17449, 17445, 17442, 17286, 17138,
    17130, 16982, 16974, 16826, 16823, 16821, 16818, 16670, 16662, 16514, 16512, 16511, 16506,
    16358, 16356, 16350, 16205, 16202, 16201, 16197, 16194, 16046, 16038, 15894, 15882, 15738,
    15726, 15582, 15581, 15575, 15573, 15570, 15426, 15414, 15264, 15263, 15258, 15108, 15102,
    14953, 14949, 14946, 14790, 14642, 14634, 14486, 14478, 14339, 14330, 14327, 14325, 14322,
    14174, 14166, 14028, 14027, 14018, 14016, 14015, 14010, 13872, 13862, 13860, 13854, 13715,
    13709, 13706, 13705, 13701, 13698, 13550, 13542, 13404, 13403, 13398, 13386, 13248, 13242,
    13230, 13095, 13091, 13086, 13085, 13079, 13077, 13074, 12930, 12918, 12784, 12783, 12780,
    12779, 12768, 12767, 12762, 12628, 12624, 12612, 12606, 12467, 12457, 12453, 12450, 12294,
    12162, 12156, 12155, 12146, 12138, 12006, 12000, 11990, 11982, 11850, 11847, 11834, 11831,
    11829, 11826, 11694, 11678, 11670, 11538, 11536, 11535, 11522, 11520, 11519, 11514, 11382,
    11380, 11366, 11364, 11358, 11229, 11226, 11213, 11210, 11209, 11205, 11202, 11070, 11054,
    11046, 10902, 10890, 10746, 10734, 10607, 10605, 10590, 10589, 10583, 10581, 10578, 10434,
    10422, 10295, 10272, 10271, 10266, 10116, 10110, 9984,  9961,  9957,  9954,  9953,  9798,
    9650,  9494,  9360,  9347,  9338,  9335,  9333,  9182,  9048,  9036,  9035,  9026,  9024,
    9023,  8880,  8870,  8868,  8723,  8717,  8714,  8713,  8558,  8412,  8411,  8406,  8268,
    8256,  8250,  8112,  8103,  8099,  8094,  8093,  7956,  7938,  7792,  7791,  7788,  7787,
    7644,  7636,  7632,  7475,  7176,  7170,  7164,  7163,  7014,  7008,  6864,  6858,  6855,
    6702,  6552,  6546,  6544,  6543,  6396,  6390,  6388,  6240,  6237,  6234,  6084,  6078,
    5616,  5615,  5613,  5460,  5303,  4992,  4680,  4368,  4056,  3900,  3588,  3432,  3276,
    3120,  2808,  2652,  2496,  2028,  1872,  1716,  1248,  1092,  468,   312,   0};

static void renew(void *source)
{
    uint64_t unused[MT64_WORDS];
    fill(source, unused, MT64_WORDS);
}

static void jump(struct source *source, uint64_t count)
{
    jump_sequence((struct characteristic){terms, COUNT_OF(terms)}, count,
                  ((struct mt19937_64 *)source)->state, MT64_WORDS * sizeof(uint64_t),
                  sizeof(uint64_t), renew, source);
}

const struct generator mt19937_64_generator = {
    .name = "mt19937-64",
    .summary = "the Mersenne Twister, 64 bits",
    .size = sizeof(struct mt19937_64),
    .max = UINT64_MAX,
    .block = MT64_WORDS,
    .seeds = {.usual = 5489, .max = UINT64_MAX},
    .seed = seed_state,
    .fill = fill,
    .jump = jump,
    .jump_cost = 1 << 23,
};
