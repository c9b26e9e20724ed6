#include "run/state_file.h"

#include "lib/base/checksum.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { PAGE = 4096 };

static const char first_line[] = "crible-state-1\n";
static const unsigned char zeros[PAGE];

static uint32_t layout_of(struct engine_state state)
{
    uint32_t checksum = checksum_add(0, &state.version, sizeof state.version);
    for (size_t i = 0; i < state.count; i++)
        checksum = checksum_add(checksum, &state.blocks[i].size, sizeof state.blocks[i].size);
    return checksum;
}

static bool write_all(FILE *file, struct engine_state state)
{
    const uint32_t layout = layout_of(state);
    uint32_t checksum = 0;
    if (fputs(first_line, file) == EOF || fwrite(&layout, sizeof layout, 1, file) != 1)
        return false;
    for (const struct state_block *block = state.blocks; block < state.blocks + state.count;
         block++)
        for (size_t done = 0; done < block->size; done += PAGE) {
            const size_t size = min_u64(PAGE, block->size - done);
            const char *page = (const char *)block->bytes + done;
            const unsigned char is_used = memcmp(page, zeros, size) != 0;
            if (fputc(is_used, file) == EOF || (is_used && fwrite(page, size, 1, file) != 1))
                return false;
            checksum = checksum_add(checksum, &is_used, 1);
            checksum = checksum_add(checksum, page, is_used ? size : 0);
        }
    return fwrite(&checksum, sizeof checksum, 1, file) == 1 && fflush(file) == 0 &&
           fsync(fileno(file)) == 0;
}

bool state_file_write(const char *path, struct engine_state state)
{
    char temporary[PATH_MAX + 64];
    snprintf(temporary, sizeof temporary, "%s.tmp", path);
    FILE *file = fopen(temporary, "we");
    if (!file)
        return false;
    const bool is_written = write_all(file, state);
    const int cause = errno;
    if (fclose(file) == 0 && is_written && rename(temporary, path) == 0)
        return true;
    const int last_cause = is_written ? errno : cause;
    unlink(temporary);
    errno = last_cause;
    return false;
}

static bool read_heading(FILE *file, struct engine_state state)
{
    char line[sizeof first_line - 1];
    uint32_t layout;
    return fread(line, sizeof line, 1, file) == 1 && memcmp(line, first_line, sizeof line) == 0 &&
           fread(&layout, sizeof layout, 1, file) == 1 && layout == layout_of(state);
}

// Pages that already agree are left untouched, so that those of zeros take no memory.
static bool read_all(FILE *file, struct engine_state state, bool fills_blocks)
{
    uint32_t checksum = 0, expected;
    if (!read_heading(file, state))
        return false;
    for (const struct state_block *block = state.blocks; block < state.blocks + state.count;
         block++)
        for (size_t done = 0; done < block->size; done += PAGE) {
            const size_t size = min_u64(PAGE, block->size - done);
            unsigned char page[PAGE], is_used;
            if (fread(&is_used, 1, 1, file) != 1 || (is_used && fread(page, size, 1, file) != 1))
                return false;
            checksum = checksum_add(checksum, &is_used, 1);
            checksum = checksum_add(checksum, page, is_used ? size : 0);
            char *target = (char *)block->bytes + done;
            if (fills_blocks && memcmp(target, is_used ? page : zeros, size) != 0)
                memcpy(target, is_used ? page : zeros, size);
        }
    return fread(&expected, sizeof expected, 1, file) == 1 && checksum == expected;
}

enum state_reading state_file_read(const char *path, struct engine_state state)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return STATE_UNREADABLE;
    enum state_reading reading = STATE_UNREADABLE;
    if (!read_all(file, state, false))
        reading = ferror(file) ? STATE_UNREADABLE : STATE_REFUSED;
    else if (fseek(file, 0, SEEK_SET) == 0 && read_all(file, state, true))
        reading = STATE_READ;
    fclose(file);
    return reading;
}
