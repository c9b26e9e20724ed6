// xoshiro256** (Blackman and Vigna) as a plugin of the shortest kind, seeded as the built-in one
// is.
#include <stdint.h>

static uint64_t s[4];

static uint64_t rotate(uint64_t x, int places)
{
    return x << places | x >> (64 - places);
}

void crible_seed(uint64_t seed)
{
    for (int i = 0; i < 4; i++) {
        uint64_t z = seed += 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        s[i] = z ^ z >> 31;
    }
}

uint64_t crible_next64(void)
{
    const uint64_t a = s[0], b = s[1], c = s[2] ^ a, d = s[3] ^ b;
    s[0] = a ^ d, s[1] = b ^ c, s[2] = c ^ b << 17, s[3] = rotate(d, 45);
    return rotate(b * 5, 7) * 9;
}
