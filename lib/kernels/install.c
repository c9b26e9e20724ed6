// Fills the table for one level: plain C first, then the vector code that overrides it.
#include "lib/kernels/level.h"

#define INSTALL(file)                                           \
    do {                                                        \
        extern void AT_LEVEL(install_##file)(struct kernels *); \
        AT_LEVEL(install_##file)(kernels);                      \
    } while (0)

INSTALLER(all)
{
    INSTALL(bit_runs);
    INSTALL(counter_streams);
    INSTALL(fractions);
    INSTALL(gf2);
    INSTALL(lcg_streams);
    INSTALL(mersenne_twister);
    INSTALL(neighbours);
    INSTALL(reals);
    INSTALL(segments);
    INSTALL(strings);
    INSTALL(tuples);
    INSTALL(words);
#ifdef __AVX2__
    INSTALL(fractions_vector);
    INSTALL(mersenne_twister_vector);
    INSTALL(scan_vector);
    INSTALL(segments_vector);
    INSTALL(tuples_vector);
#endif
}
