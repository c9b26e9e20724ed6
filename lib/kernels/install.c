// Fills the table for one level: plain C first, then the vector code that overrides it.
#include "lib/kernels/level.h"

#define INSTALL(file)                                           \
    do {                                                        \
        extern void AT_LEVEL(install_##file)(struct kernels *); \
        AT_LEVEL(install_##file)(kernels);                      \
    } while (0)

INSTALLER(all)
{
    INSTALL(counter_streams);
    INSTALL(fractions);
    INSTALL(lcg_streams);
    INSTALL(mersenne_twister);
#ifdef __AVX2__
    INSTALL(fractions_vector);
    INSTALL(mersenne_twister_vector);
#endif
}
