#include "lib/kernels/packing.h"
#include "lib/kernels/simd.h"

ALWAYS_INLINE __m512i pick(const uint64_t *fields, u64v places)
{
    return _mm512_permutex2var_epi64((native)load64(fields), (native)places,
                                     (native)load64(fields + 8));
}

// Each word of the string draws on at most three fields. A shift by 64 or more gives zero.
ALWAYS_INLINE void concatenate(const uint64_t *restrict fields, size_t count, unsigned width,
                               uint64_t *restrict string)
{
    const uint64_t reciprocal = (UINT64_C(1) << 32) / width + 1;
    const u64v widths = (u64v){0} + width, reciprocals = (u64v){0} + reciprocal;
    u64v positions = {0, 64, 128, 192, 256, 320, 384, 448};
    for (size_t position = 0; position <= count * width;
         position += 512, positions += 512, string += 8) {
        size_t first = position * reciprocal >> 32;
        u64v field = multiply_halves(positions, reciprocals) >> 32, places = field - first;
        u64v offset = positions - multiply_halves(field, widths);
        __m512i words =
            _mm512_sllv_epi64(pick(fields + first, places), (native)offset) |
            _mm512_srlv_epi64(pick(fields + first + 1, places), (native)(widths - offset)) |
            _mm512_srlv_epi64(pick(fields + first + 2, places), (native)(2 * widths - offset));
        store32(string, (u32v)words);
    }
}

static void pack_bits(struct words words, unsigned take, uint64_t *string)
{
    pack_with(concatenate, words, take, string);
}

INSTALLER(packing_avx512)
{
    kernels->pack_bits = pack_bits;
}
