#include "lib/memory.h"

#include "lib/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { HUGE_PAGE = 2 << 20 };

// The number after `label` on the first line that starts with it; infinity when there is none.
static double read_limit(const char *path, const char *label)
{
    double limit = HUGE_VAL;
    FILE *file = fopen(path, "re");
    if (!file)
        return limit;
    char line[128], *end;
    while (isinf(limit) && fgets(line, sizeof line, file)) {
        if (strncmp(line, label, strlen(label)) != 0)
            continue;
        double value = strtod(line + strlen(label), &end);
        if (end > line + strlen(label))
            limit = value;
    }
    fclose(file);
    return limit;
}

static double memory_available(void)
{
    double bytes = 1024 * read_limit("/proc/meminfo", "MemAvailable:");
    bytes = fmin(bytes, read_limit("/sys/fs/cgroup/memory.max", ""));
    bytes = fmin(bytes, read_limit("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    return fmin(bytes, (double)PTRDIFF_MAX);
}

bool memory_check(double bytes, const char *remedy, struct error *error)
{
    // Small runs are not worth reading three files for.
    if (bytes < HUGE_PAGE)
        return true;
    double available = memory_available();
    return bytes <= available ||
           fail(error, "this run needs %s of memory and %s is available; %s",
                format_bytes(bytes).text, format_bytes(available).text, remedy);
}

// Whole huge pages make the kernel align the mapping to them.
static size_t mapped_size(size_t bytes)
{
    return bytes < HUGE_PAGE / 2 ? bytes + 1 : (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static void *prefer_huge_pages(void *pages, size_t bytes)
{
    if (pages == MAP_FAILED)
        return NULL;
    // Only a hint: ordinary pages serve when it is refused.
    (void)madvise(pages, mapped_size(bytes), MADV_HUGEPAGE);
    return pages;
}

void *pages_allocate(size_t bytes)
{
    return prefer_huge_pages(
        mmap(NULL, mapped_size(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
        bytes);
}

void *pages_grow(void *pages, size_t bytes, size_t new_bytes)
{
    if (!pages)
        return pages_allocate(new_bytes);
    return prefer_huge_pages(
        mremap(pages, mapped_size(bytes), mapped_size(new_bytes), MREMAP_MAYMOVE), new_bytes);
}

void pages_free(void *pages, size_t bytes)
{
    if (pages)
        munmap(pages, mapped_size(bytes));
}
