// A checksum of bytes, which tells when they have changed.
#pragma once

#include <stdint.h>
#include <zlib.h>

// Start from 0.
static inline uint32_t checksum_add(uint32_t checksum, const void *bytes, size_t size)
{
    return (uint32_t)crc32_z(checksum, bytes, size);
}
