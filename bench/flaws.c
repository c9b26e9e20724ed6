// SFC64 with one planted flaw, as a plugin:
//     CFLAGS='-DFLAW=BIT_BIASED -DBIT=17' crible test bench/flaws.c
// KNOWN_FLAW plants a second one, in bit KNOWN_BIT, as a baseline would have it.
#include <stdint.h>

enum flaw {
    NONE,
    BIT_STUCK,
    BIT_BIASED,
    BIT_ALTERNATES,
    BIT_LINGERS,
    BIT_INVERTS_OTHER,
    BIT_FROM_EARLIER_VALUE,
    BIT_IS_XOR_OF_TWO,
    LOW_BITS_ZERO,
    LOW_BITS_COUNT,
    HALF_COPIED,
    SOMETIMES_ZERO,
    SOMETIMES_REPEATED,
    BLOCKS_SERVED_FOUR_TIMES,
    ONLY_2_TO_32_VALUES,
    TOP_OF_RANGE_FOLDED,
    GREATER_OF_TWO_AT_TIMES,
    STARTS_WITH_ZEROS,
    STOPS_MOVING,
    SHORT_CYCLE,
    SEED_IGNORED,
    SEED_LOW_BIT_IGNORED,
};

#ifndef FLAW
#define FLAW NONE
#endif
#ifndef KNOWN_FLAW
#define KNOWN_FLAW NONE
#endif
#ifndef BIT
#define BIT 0
#endif
#ifndef KNOWN_BIT
#define KNOWN_BIT 0
#endif
#ifndef OTHER_BIT
#define OTHER_BIT 40
#endif
#ifndef LAG
#define LAG 1
#endif
// In values: how rare a rare event is, or how long a stretch.
#ifndef SPAN
#define SPAN 50000
#endif

enum { HISTORY = 64 };

static uint64_t a, b, c, counter, first_seed, served, earlier[HISTORY];

static uint64_t sound(void)
{
    const uint64_t value = a + b + counter++;
    a = b ^ b >> 11;
    b = c + (c << 3);
    c = (c << 24 | c >> 40) + value;
    return value;
}

static void restart(void)
{
    a = b = c = first_seed;
    counter = 1;
    for (int i = 0; i < 20; i++)
        sound();
}

void crible_seed(uint64_t seed)
{
    first_seed = FLAW == SEED_IGNORED ? 7 : FLAW == SEED_LOW_BIT_IGNORED ? seed / 2 : seed;
    restart();
    served = 0;
    for (int i = 0; i < HISTORY; i++)
        earlier[i] = 0;
}

static uint64_t with_bit(uint64_t value, int bit, uint64_t lowest_bit_of)
{
    return (value & ~(UINT64_C(1) << bit)) | (lowest_bit_of & 1) << bit;
}

static uint64_t served_ago(uint64_t lag)
{
    return earlier[(served - lag) % HISTORY];
}

static uint64_t planted(enum flaw flaw, int bit, uint64_t value)
{
    const uint64_t low_bits = UINT64_MAX >> (63 - bit);
    switch (flaw) {
    case BIT_STUCK:
        return with_bit(value, bit, 1);
    case BIT_BIASED:
        return sound() % 8 ? value : with_bit(value, bit, 0);
    case BIT_ALTERNATES:
        return with_bit(value, bit, served);
    case BIT_LINGERS:
        return sound() % 4 ? value : with_bit(value, bit, served_ago(1) >> bit);
    case BIT_INVERTS_OTHER:
        return with_bit(value, bit, ~value >> OTHER_BIT);
    case BIT_FROM_EARLIER_VALUE:
        return with_bit(value, bit, served_ago(LAG) >> OTHER_BIT);
    case BIT_IS_XOR_OF_TWO:
        return with_bit(value, bit, (value ^ served_ago(LAG)) >> OTHER_BIT);
    case LOW_BITS_ZERO:
        return value & ~low_bits;
    case LOW_BITS_COUNT:
        return (value & ~low_bits) | (served & low_bits);
    case HALF_COPIED:
        return value >> 32 << 32 | value >> 32;
    case SOMETIMES_ZERO:
        return (served + 1) % SPAN ? value : 0;
    case SOMETIMES_REPEATED:
        return sound() % SPAN ? value : served_ago(LAG);
    case BLOCKS_SERVED_FOUR_TIMES:
        return served / HISTORY % 4 ? served_ago(HISTORY) : value;
    case ONLY_2_TO_32_VALUES:
        value = (value >> 32) * 0xd1342543de82ef95;
        return (value ^ value >> 32) * 0xaf251af3b0f025b5;
    case TOP_OF_RANGE_FOLDED:
        return value % (UINT64_MAX / 16 * 15);
    case GREATER_OF_TWO_AT_TIMES: {
        const uint64_t rival = sound();
        return served % 8 == 0 && rival > value ? rival : value;
    }
    case STARTS_WITH_ZEROS:
        return served < SPAN ? 0 : value;
    case STOPS_MOVING:
        return served < SPAN ? value : served_ago(1);
    case SHORT_CYCLE:
        if ((served + 1) % SPAN == 0)
            restart();
        return value;
    default:
        return value;
    }
}

uint64_t crible_next64(void)
{
    const uint64_t value = planted(FLAW, BIT, planted(KNOWN_FLAW, KNOWN_BIT, sound()));
    earlier[served++ % HISTORY] = value;
    return value;
}
