// Word kernels whose inner loops the compiler does not put in lanes by itself.
#include "lib/kernels/simd.h"

#include "lib/kernels/scaling.h"
#include "lib/numbers/bits.h"

// Independent chains hide the latency of each step.
enum { CHAINS = 4 };

// NEON has its own.
#ifndef LEVEL_NEON
// floor(x rest / modulus)
ALWAYS_INLINE u64v scale_by_rest(u64v x, struct scaling by, uint32_t modulus)
{
    const u64v zeros = {0}, quotient = multiply_halves(x, zeros + by.ratio) >> 32;
    const u64v remainder =
        multiply_halves(x, zeros + by.rest) - multiply_halves(quotient, zeros + modulus);
    return quotient + (((uint64_t)modulus - 1 - remainder) >> 63);
}

static void scale_up(uint32_t *values, size_t count, uint32_t modulus)
{
    const struct scaling by = scaling_for(modulus);
    size_t done = 0;
    for (; done + LANES32 <= count; done += LANES32) {
        const u64v x = load64(values + done);
        const u64v parts = scale_by_rest(x, by, modulus) | scale_by_rest(x >> 32, by, modulus)
                                                               << 32;
        store32(values + done, (u32v)x * by.whole + (u32v)parts);
    }
    for (; done < count; done++)
        values[done] = scale_one(values[done], modulus);
}
#endif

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

// Sums of products overflow, but those of their high halves give the carries.
static unsigned __int128 sum_lagged_products(struct words words, size_t lag)
{
    u64v wrapped = {0}, high = {0};
    for (size_t i = 0; i < words.count; i += LANES32) {
        u32v own = load32(words.each + i) << words.skip;
        if (__builtin_expect(words.count - i < LANES32, 0))
            own &= (u32v)(lane_numbers() < (uint32_t)(words.count - i));
        const u64v later = (u64v)(load32(words.each + i + lag) << words.skip);
        const u64v even = multiply_halves((u64v)own, later);
        const u64v odd = multiply_halves((u64v)own >> 32, later >> 32);
        wrapped += even + odd;
        high += (even >> 32) + (odd >> 32);
    }
    unsigned __int128 sum = 0;
    for (size_t lane = 0; lane < LANES64; lane++)
        sum += ((unsigned __int128)high[lane] << 32) + (wrapped[lane] - (high[lane] << 32));
    return sum;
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
ALWAYS_INLINE u32v reduced(u32v number, u32v divisor)
{
    return number - nearest_integers(__builtin_convertvector((i32v)number, f32v) /
                                     __builtin_convertvector((i32v)divisor, f32v)) *
                        divisor;
}

static size_t greatest_common_divisors(struct tuples pairs, unsigned take, uint32_t most,
                                       uint32_t *divisors)
{
    enum { GROUPS = 6 };
    u32v found = {0};
    for (size_t start = 0; start < pairs.count; start += GROUPS * LANES32) {
        u32v a[GROUPS], b[GROUPS], has_no_zero[GROUPS];
        for (size_t i = 0; i < GROUPS; i++) {
            const uint32_t *words = pairs.words + 2 * (start + i * LANES32);
            a[i] = low_halves(load64(words), load64(words + LANES32)) << pairs.skip >> (32 - take);
            b[i] = high_halves(load64(words), load64(words + LANES32)) << pairs.skip >> (32 - take);
            has_no_zero[i] = (u32v)(min_words(a[i], b[i]) != 0);
        }
        for (u32v unfinished = ~(u32v){0}; any_word((u32v)(unfinished != 0));) {
            unfinished = (u32v){0};
#pragma GCC unroll 6
            for (size_t i = 0; i < GROUPS; i++)
                a[i] = reduced(a[i], b[i]);
#pragma GCC unroll 6
            for (size_t i = 0; i < GROUPS; i++) {
                b[i] = reduced(b[i], a[i]);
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
    kernels->sum_lagged_products = sum_lagged_products;
#ifndef LEVEL_NEON
    kernels->scale_up = scale_up;
#endif
    kernels->find_borders = find_borders;
    kernels->greatest_common_divisors = greatest_common_divisors;
}
