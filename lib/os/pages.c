#include "lib/os/pages.h"

#include <string.h>
#include <sys/mman.h>

// Whole huge pages make the kernel align the mapping to them.
static size_t mapped_size(size_t bytes)
{
    return bytes < HUGE_PAGE / 2 ? bytes + 1 : (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static void *prefer_huge_pages(void *pages, size_t bytes)
{
    if (pages == MAP_FAILED)
        return NULL;
#ifdef HAVE_MADV_HUGEPAGE
    // Only a hint: ordinary pages serve when it is refused.
    (void)madvise(pages, mapped_size(bytes), MADV_HUGEPAGE);
#else
    (void)bytes;
#endif
    return pages;
}

void *pages_allocate(size_t bytes)
{
    return prefer_huge_pages(
        mmap(NULL, mapped_size(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
        bytes);
}

void *pages_allocate_shared(size_t bytes)
{
    void *pages =
        mmap(NULL, mapped_size(bytes), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

void *pages_grow(void *pages, size_t bytes, size_t new_bytes)
{
    if (!pages)
        return pages_allocate(new_bytes);
#ifdef HAVE_MREMAP
    return prefer_huge_pages(
        mremap(pages, mapped_size(bytes), mapped_size(new_bytes), MREMAP_MAYMOVE), new_bytes);
#else
    void *grown = pages_allocate(new_bytes);
    if (grown) {
        memcpy(grown, pages, bytes < new_bytes ? bytes : new_bytes);
        pages_free(pages, bytes);
    }
    return grown;
#endif
}

void pages_free(void *pages, size_t bytes)
{
    if (pages)
        munmap(pages, mapped_size(bytes));
}

void pages_trim(void *pages, size_t bytes, size_t kept_bytes)
{
    munmap((char *)pages + kept_bytes, mapped_size(bytes) - kept_bytes);
}
