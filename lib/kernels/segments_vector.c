// Each segment is measured with no branch to mispredict.
#include "lib/kernels/segments.h"
#include "lib/kernels/simd.h"

#include "lib/numbers/integer.h"

enum { PLANES = 5, PLANE_DRAWS = 1 << 13, PLANE_BYTES = PLANE_DRAWS / 8 + 32 };

// One bit of every draw, from the lowest bit of the first byte on.
typedef uint8_t plane[PLANE_BYTES];

ALWAYS_INLINE unsigned plane_count(uint32_t symbols)
{
    return bit_length((symbols - 1) | 1);
}

ALWAYS_INLINE void split_planes(const uint8_t *draws, size_t count, uint32_t symbols, plane *planes)
{
    for (size_t first = 0; first < count + 128; first += VECTOR_BYTES)
#pragma GCC unroll 5
        for (unsigned bit = 0; bit < plane_count(symbols); bit++) {
            const uint64_t ones = top_bits_of_bytes((u8v)(load32(draws + first) << (7 - bit)));
            memcpy(planes[bit] + first / 8, &ones, VECTOR_BYTES / 8);
        }
}

ALWAYS_INLINE uint64_t window_of(const uint8_t *bits, size_t at)
{
    uint64_t low, high;
    memcpy(&low, bits + at / 8, sizeof low);
    memcpy(&high, bits + at / 8 + 1, sizeof high);
    return low >> at % 8 | high << (8 - at % 8);
}

ALWAYS_INLINE size_t draws_to_collect(const void *planes, size_t at, uint32_t symbols)
{
    uint64_t windows[PLANES] = {0}, awaited[4] = {0};
#pragma GCC unroll 5
    for (unsigned bit = 0; bit < plane_count(symbols); bit++)
        windows[bit] = window_of((const uint8_t *)planes + bit * sizeof(plane), at);
#pragma GCC unroll 16
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        uint64_t places = UINT64_MAX;
#pragma GCC unroll 5
        for (unsigned bit = 0; bit < plane_count(symbols); bit++)
            places &= symbol >> bit & 1 ? windows[bit] : ~windows[bit];
        // The draws up to the symbol's first appearance.
        awaited[symbol % 4] |= places ^ (places - 1);
    }
    return (size_t)__builtin_popcountll((awaited[0] | awaited[1]) | (awaited[2] | awaited[3]));
}

// For any number of symbols.
ALWAYS_INLINE size_t compare_draws(const void *draws, size_t at, uint32_t symbols)
{
    uint64_t awaited = 0;
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        uint64_t places = mask_equal_bytes((const uint8_t *)draws + at, (uint8_t)symbol);
        awaited |= places ^ (places - 1);
    }
    return (size_t)__builtin_popcountll(awaited);
}

ALWAYS_INLINE struct collections collect_in_planes(const uint8_t *draws, size_t count,
                                                   const uint32_t symbols, uint64_t most,
                                                   uint32_t *outcomes)
{
    plane planes[PLANES];
    struct collections all = {0}, latest;
    do {
        const size_t size = min_u64(PLANE_DRAWS, count - all.used);
        split_planes(draws + all.used, size, symbols, planes);
        latest = cut_collections(draws_to_collect, planes, size, symbols, most - all.found,
                                 outcomes + all.found);
        all = (struct collections){all.found + latest.found, all.used + latest.used};
    } while (latest.found);
    return all;
}

static size_t collect_coupons(const uint8_t *draws, size_t count, uint32_t symbols, uint64_t most,
                              uint32_t *outcomes, size_t *used)
{
    // The usual numbers of symbols get loops of their own, fully unrolled.
    const struct collections all =
        symbols == 4    ? collect_in_planes(draws, count, 4, most, outcomes)
        : symbols == 8  ? collect_in_planes(draws, count, 8, most, outcomes)
        : symbols == 16 ? collect_in_planes(draws, count, 16, most, outcomes)
                        : cut_collections(compare_draws, draws, count, symbols, most, outcomes);
    *used = all.used;
    return all.found;
}

static void rough_totals(struct words words, uint32_t *totals)
{
    u32v before = {0};
#pragma GCC unroll 2
    for (size_t i = 0; i <= words.count; i += LANES32) {
        const u32v rough = load32(words.each + i) << words.skip >> ROUGH_SHIFT;
        const u32v own = running_sums(rough);
        store32(totals + i, before + (own - rough));
        before += last_lane_everywhere(own);
    }
}

// A rough sum is less than PASSAGE_WINDOW short, so it nearly always decides.
static size_t find_passages(struct words words, const uint32_t *totals, uint64_t first_limit,
                            uint64_t limit, uint64_t most, uint32_t *positions)
{
    const uint32_t rough_limit = (uint32_t)min_u64(INT32_MAX, limit >> ROUGH_SHIFT);
    const u32v safe_limit = (u32v){0} + (rough_limit - PASSAGE_WINDOW);
    size_t found = 0;
    for (size_t at = find_passage(words, 0, first_limit); at < words.count && found < most;) {
        positions[found++] = (uint32_t)at++;
        const size_t safe = at + PASSAGE_WINDOW > words.count
                                ? PASSAGE_WINDOW
                                : count_not_beyond(totals + at + 1, safe_limit + totals[at]);
        if (__builtin_expect(
                safe < PASSAGE_WINDOW && totals[at + safe + 1] - totals[at] > rough_limit, 1))
            at += safe;
        else
            at = find_passage(words, at, limit);
    }
    return found;
}

INSTALLER(segments_vector)
{
    kernels->collect_coupons = collect_coupons;
    kernels->rough_totals = rough_totals;
    kernels->find_passages = find_passages;
}
