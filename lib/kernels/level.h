// For the files of this folder, each of which is compiled once for every level that uses it.
// The build gives the level's name as KERNEL_LEVEL, and defines LEVEL_SCALAR, LEVEL_AVX2 and so on.
// The compiler's own macros cannot tell: __ARM_NEON, for one, is defined at every level.
#pragma once

#include "lib/kernels/kernels.h"

#define PASTE_LEVEL(name, level) name##_##level
#define EXPAND_LEVEL(name, level) PASTE_LEVEL(name, level)
#define AT_LEVEL(name) EXPAND_LEVEL(name, KERNEL_LEVEL)

// Of the level's widest registers.
#if defined LEVEL_AVX512
#define VECTOR_BYTES 64
#elif defined LEVEL_AVX2
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

// Before a loop that may go in vector lanes although it writes an array that it reads. Clang does
// not know this pragma, and compares the addresses at run time.
#ifdef __clang__
#define OVERLAP_IS_HARMLESS
#else
#define OVERLAP_IS_HARMLESS _Pragma("GCC ivdep")
#endif

// Starts the function through which a file enters its kernels in the table.
#define INSTALLER(file)                                      \
    void AT_LEVEL(install_##file)(struct kernels * kernels); \
    void AT_LEVEL(install_##file)(struct kernels * kernels)
