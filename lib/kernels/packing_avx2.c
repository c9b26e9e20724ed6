// Neighbouring fields are joined until each half of a vector holds a whole number of bytes. Those
// are written in the order of the stream, and each 64-bit word is then turned round.
#include "lib/kernels/packing.h"
#include "lib/kernels/simd.h"

enum { STEP_WORDS = 4 * LANES32 };

// Of each 64-bit lane.
ALWAYS_INLINE native reverse_bytes(native words)
{
    const __m128i order = _mm_setr_epi8(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
    return _mm256_shuffle_epi8(words, _mm256_broadcastsi128_si256(order));
}

// Fields lie at the top of their lanes, with zeros below.
ALWAYS_INLINE u64v join_words(u32v fields, unsigned width)
{
    return (u64v)fields << 32 | (u64v)fields >> 32 << (32 - width);
}

// Of fields of up to 16 bits, which may have anything below them.
ALWAYS_INLINE u32v join_narrow(u32v first, u32v second, unsigned width)
{
    const uint32_t mask = top_bits_32(width);
    const u32v even = (u32v)_mm256_shuffle_ps((__m256)first, (__m256)second, 0x88);
    const u32v odd = (u32v)_mm256_shuffle_ps((__m256)first, (__m256)second, 0xDD);
    return (u32v)_mm256_permute4x64_epi64((native)((even & mask) | (odd & mask) >> width), 0xD8);
}

// Writes eight fields of an even width, which take as many bytes, and up to 16 bytes more.
ALWAYS_INLINE void write_fields(u32v fields, unsigned width, uint8_t *bytes)
{
    const native pairs = (native)join_words(fields, width);
    // A shift by 64 or more gives zero.
    const u64v left = {0, 64 - 2 * width, 0, 64 - 2 * width};
    const u64v right = {2 * width, 64, 2 * width, 64};
    const native joined = _mm256_sllv_epi64(pairs, (native)left) |
                          _mm256_srlv_epi64(_mm256_shuffle_epi32(pairs, 0x4E), (native)right);
    const native ordered = reverse_bytes(joined);
    _mm_storeu_si128((__m128i *)bytes, _mm256_castsi256_si128(ordered));
    _mm_storeu_si128((__m128i *)(bytes + width / 2), _mm256_extracti128_si256(ordered, 1));
}

ALWAYS_INLINE void write_step(const uint32_t *words, unsigned take, unsigned joins, uint8_t *bytes)
{
    u32v fields[4];
    for (size_t i = 0; i < 4; i++)
        fields[i] =
            joins ? load32(words + i * LANES32) : load32(words + i * LANES32) & top_bits_32(take);
    for (unsigned join = 0; join < joins; join++)
        for (size_t i = 0; i < 2U >> join; i++)
            fields[i] = join_narrow(fields[2 * i], fields[2 * i + 1], take << join);
    for (size_t i = 0; i < 4U >> joins; i++)
        write_fields(fields[i], take << joins, bytes + i * (take << joins));
}

ALWAYS_INLINE void pack_in_bytes(const uint32_t *words, size_t total, unsigned take, unsigned joins,
                                 uint64_t *string)
{
    for (size_t start = 0; start < total; start += PACK_BATCH) {
        const size_t count = total - start < PACK_BATCH ? total - start : PACK_BATCH;
        uint8_t *bytes = (uint8_t *)(string + start * take / 64);
        for (size_t i = 0; i < count; i += STEP_WORDS)
            write_step(words + start + i, take, joins, bytes + i / 8 * take);
        for (size_t i = 0; 8 * i < count * take; i += VECTOR_BYTES)
            store32(bytes + i, (u32v)reverse_bytes((native)load32(bytes + i)));
    }
}

static void pack_bits(const uint32_t *words, size_t count, unsigned take, uint64_t *string)
{
    if (take <= 8)
        pack_in_bytes(words, count, take, 2, string);
    else if (take <= 16)
        pack_in_bytes(words, count, take, 1, string);
    else if (take % 2 == 0)
        pack_in_bytes(words, count, take, 0, string);
    else
        pack_with(concatenate_periods, words, count, take, string);
}

INSTALLER(packing_avx2)
{
    kernels->pack_bits = pack_bits;
}
