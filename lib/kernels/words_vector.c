// Word kernels whose inner loops the compiler does not put in lanes by itself.
#include "lib/kernels/simd.h"

#include "lib/numbers/bits.h"

// Independent chains hide the latency of each step.
enum { CHAINS = 4 };

// The differences of as many vectors as fit side by side have their ones counted together.
ALWAYS_INLINE uint64_t count_merged_differences(struct words words, unsigned take, size_t lag,
                                                const size_t merged)
{
    const uint32_t *later = words.each + lag / take;
    const unsigned offset = (unsigned)(lag % take), skip = words.skip;
    const uint32_t early = top_bits_32(take - offset) >> skip;
    const uint32_t late = (top_bits_32(take) >> skip) & ~early;
    u32v differences = {0};
    for (size_t start = 0; start < words.count; start += merged * LANES32) {
        const bool is_last = words.count - start < merged * LANES32;
        u32v side_by_side = {0};
#pragma GCC unroll 8
        for (size_t j = 0; j < merged; j++) {
            const size_t i = start + j * LANES32;
            const u32v own = load32(words.each + i);
            u32v differing = (load32(later + i) << offset ^ own) & early;
            differing |= (load32(later + i + 1) >> (take - offset) % 32 ^ own) & late;
            if (__builtin_expect(is_last, 0))
                differing &= (u32v)(lane_numbers() + (uint32_t)i < (uint32_t)words.count);
            side_by_side = side_by_side << (32 / merged % 32) | differing >> (32 - skip - take);
        }
        differences += count_ones(side_by_side);
    }
    return sum_lanes(differences);
}

static uint64_t count_lagged_differences(struct words words, unsigned take, size_t lag)
{
    return take <= 4    ? count_merged_differences(words, take, lag, 8)
           : take <= 10 ? count_merged_differences(words, take, lag, 3)
                        : count_merged_differences(words, take, lag, 1);
}

// Of every length, for the words of one vector.
static __attribute__((noinline)) u32v find_all_borders(u32v strings, unsigned length)
{
    u32v prefix = strings, found = {0};
    for (uint32_t bit = 1U << (length - 2); bit; bit >>= 1) {
        prefix >>= 1;
        found |= (u32v)((strings & (2 * bit - 1)) == prefix) & bit;
    }
    return found;
}

// A border of 16 bits or more is a short period, whose multiples are periods too.
ALWAYS_INLINE bool has_long_border(const u32v strings[CHAINS], unsigned length)
{
    u32v least = ~(u32v){0};
    for (int most = (int)length - 16, period = most; 2 * period > most && period > 0; period--)
#pragma GCC unroll 4
        for (size_t i = 0; i < CHAINS; i++)
            least = min_words(least, (strings[i] ^ strings[i] >> period)
                                         << (32 - length + (unsigned)period));
    return any_word((u32v)(least == 0));
}

// Shorter borders need only the ends of a string, which take half a lane.
static void find_borders(struct words words, unsigned length, uint32_t *borders)
{
    const unsigned longest = length < 16 ? length - 1 : 15;
    for (size_t start = 0; start < words.count; start += CHAINS * LANES32) {
        u32v strings[CHAINS];
        u16v prefixes[CHAINS / 2], ends[CHAINS / 2], found[CHAINS / 2] = {{0}};
        for (size_t i = 0; i < CHAINS; i++)
            strings[i] = load32(words.each + start + i * LANES32) << words.skip >> (32 - length);
        for (size_t i = 0; i < CHAINS / 2; i++) {
            const u32v low = strings[2 * i], high = strings[2 * i + 1];
            prefixes[i] = (u16v)(low >> (length - longest) | high >> (length - longest) << 16);
            ends[i] = (u16v)((low & 0xFFFF) | high << 16);
        }
        u16v mask = (u16v){0} + (uint16_t)((1U << longest) - 1);
        for (unsigned border = longest; border > 0; border--, mask >>= 1)
#pragma GCC unroll 2
            for (size_t i = 0; i < CHAINS / 2; i++) {
                found[i] += found[i] - (u16v)((ends[i] & mask) == prefixes[i]);
                prefixes[i] >>= 1;
            }
        for (size_t i = 0; i < CHAINS; i++)
            store32(borders + start + i * LANES32, (u32v)found[i / 2] >> i % 2 * 16 & 0xFFFF);
        if (__builtin_expect(has_long_border(strings, length), 0))
            for (size_t i = 0; i < CHAINS; i++)
                store32(borders + start + i * LANES32, find_all_borders(strings[i], length));
    }
}

// A step of Euclid's algorithm. Any quotient keeps the divisors, and one that is nearly right
// leaves a small remainder of either sign. A divisor of zero leaves the number as it is.
ALWAYS_INLINE void reduce(u32v *number, f32v *as_real, u32v divisor, f32v real_divisor)
{
    *number -= nearest_integers(*as_real / real_divisor) * divisor;
    *as_real = __builtin_convertvector((i32v)*number, f32v);
}

static size_t greatest_common_divisors(struct tuples pairs, unsigned take, uint32_t most,
                                       uint32_t *divisors)
{
    enum { GROUPS = 4 };
    u32v found = {0};
    for (size_t start = 0; start < pairs.count; start += GROUPS * LANES32) {
        u32v a[GROUPS], b[GROUPS], has_no_zero[GROUPS];
        f32v real_a[GROUPS], real_b[GROUPS];
        for (size_t i = 0; i < GROUPS; i++) {
            const uint32_t *words = pairs.words + 2 * (start + i * LANES32);
            a[i] = low_halves(load64(words), load64(words + LANES32)) << pairs.skip >> (32 - take);
            b[i] = high_halves(load64(words), load64(words + LANES32)) << pairs.skip >> (32 - take);
            real_a[i] = __builtin_convertvector((i32v)a[i], f32v);
            real_b[i] = __builtin_convertvector((i32v)b[i], f32v);
            has_no_zero[i] = (u32v)(min_words(a[i], b[i]) != 0);
        }
        for (u32v unfinished = ~(u32v){0}; any_word((u32v)(unfinished != 0));) {
            unfinished = (u32v){0};
#pragma GCC unroll 6
            for (size_t i = 0; i < GROUPS; i++)
                reduce(&a[i], &real_a[i], b[i], real_b[i]);
#pragma GCC unroll 6
            for (size_t i = 0; i < GROUPS; i++) {
                reduce(&b[i], &real_b[i], a[i], real_a[i]);
                unfinished |= min_words(a[i], b[i]);
            }
        }
        for (size_t i = 0, first = start; i < GROUPS; i++, first += LANES32) {
            const u32v divisor = min_words(a[i] | b[i], -(a[i] | b[i]));
            store32(divisors + first, min_words(divisor, (u32v){0} + most) & has_no_zero[i]);
            found -=
                has_no_zero[i] & (u32v)(lane_numbers() + (uint32_t)first < (uint32_t)pairs.count);
        }
    }
    return sum_lanes(found);
}

INSTALLER(words_vector)
{
    kernels->count_lagged_differences = count_lagged_differences;
    kernels->find_borders = find_borders;
    kernels->greatest_common_divisors = greatest_common_divisors;
}
