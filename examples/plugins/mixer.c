// A hash or mixer, applied to a counter. Put your own function in `mix`.
//     crible test examples/plugins/mixer.c --battery scan --seed 2014
// The seed chooses the counter, so that one plugin tries them all. It is the sum of:
//     0 to 63   rotate the counter left by so many bits
//     1000      first put it in Gray code, so that one bit changes at each step
//     2000      first reverse its bits
//     4000      complement it
#include <stdint.h>

// The last steps of MurmurHash3.
static uint64_t mix(uint64_t x)
{
    x = (x ^ x >> 33) * 0xFF51AFD7ED558CCD;
    x = (x ^ x >> 33) * 0xC4CEB9FE1A85EC53;
    return x ^ x >> 33;
}

enum { GRAY = 1, REVERSED = 2, COMPLEMENTED = 4 };

static uint64_t count;
static unsigned form, rotation;

static uint64_t reversed(uint64_t x)
{
    x = (x & 0x5555555555555555) << 1 | (x >> 1 & 0x5555555555555555);
    x = (x & 0x3333333333333333) << 2 | (x >> 2 & 0x3333333333333333);
    x = (x & 0x0F0F0F0F0F0F0F0F) << 4 | (x >> 4 & 0x0F0F0F0F0F0F0F0F);
    return __builtin_bswap64(x);
}

void crible_seed(uint64_t seed)
{
    count = 0;
    form = (unsigned)(seed / 1000 % 8);
    rotation = (unsigned)(seed % 1000 % 64);
}

uint64_t crible_next64(void)
{
    uint64_t x = count++;
    x = form & GRAY ? x ^ x >> 1 : x;
    x = form & REVERSED ? reversed(x) : x;
    x = x << rotation | x >> (-rotation & 63);
    return mix(form & COMPLEMENTED ? ~x : x);
}
