// What the plain and the vector counting kernels share.
#pragma once

#include "lib/kernels/level.h"

ALWAYS_INLINE uint32_t class_of(uint64_t fraction, uint32_t classes)
{
    return (uint32_t)((unsigned __int128)fraction * classes >> 64);
}
