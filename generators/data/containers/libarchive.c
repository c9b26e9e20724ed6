#include "generators/data/containers/libarchive.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdio.h>

struct libarchive libarchive;

static char load_error[256];

#define FUNCTION_PLACE(name) {#name, &libarchive.name},
static const struct {
    const char *name;
    void *place;
} functions[] = {LIBARCHIVE_FUNCTIONS(FUNCTION_PLACE)};

static bool find_functions(void *library)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *address = dlsym(library, functions[i].name);
        if (!address)
            return false;
        memcpy(functions[i].place, &address, sizeof address);
    }
    return true;
}

static void load(void)
{
    // The loader does not search every folder that a build does, such as Homebrew's.
    void *library = dlopen(LIBARCHIVE_NAME, RTLD_LAZY);
    if (!library)
        library = dlopen(LIBARCHIVE_FOLDER "/" LIBARCHIVE_NAME, RTLD_LAZY);
    if (library && find_functions(library))
        return;
    const char *cause = dlerror();
    (void)snprintf(load_error, sizeof load_error, "%s", cause ? cause : LIBARCHIVE_NAME);
}

bool load_libarchive(struct input *input, const char *form)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return !*load_error ||
           source_fail(
               &input->source,
               "%.255s is %s data, which needs libarchive (%s); install it, or unpack the file",
               input->name, form, load_error);
}

bool fail_with_archive_error(struct input *input, const char *form, struct archive *reader)
{
    // libarchive reports a failed allocation in zstd or bzip2 like any other fault.
    const bool has_lacked_memory = errno == ENOMEM;
    const char *error = libarchive.archive_error_string(reader);
    if (input_is_cut_off(input))
        return false;
    if (has_lacked_memory || libarchive.archive_errno(reader) == ENOMEM) {
        input_fail_out_of_memory(input);
        return false;
    }
    // The words are matched without their first letter, whose case varies.
    if (!error || strstr(error, "runcated") || strstr(error, "progress") ||
        strstr(error, "nrecognized"))
        return fail_as_damaged(input, form, phrase("it is truncated"));
    if (strstr(error, "CRC") || strstr(error, "hecksum"))
        return fail_as_damaged(input, form, phrase("its checksum is wrong"));
    return fail_as_damaged(input, form, message_of("it is corrupt (%.200s)", error));
}
