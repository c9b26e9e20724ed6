// How a caller follows a long piece of work, and stops it.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

struct progress {
    size_t step, steps; // from 1
    const char *task;
    double fraction; // of the whole work
};

// Every field is optional. The functions are called on the caller's thread.
struct watch {
    const atomic_bool *stop; // once set, the work ends with what it has
    void (*on_start)(void *context);
    void (*on_progress)(void *context, const struct progress *progress);
    void *context;
};

static inline void watch_start(const struct watch *watch)
{
    if (watch->on_start)
        watch->on_start(watch->context);
}

static inline void watch_progress(const struct watch *watch, struct progress progress)
{
    if (watch->on_progress)
        watch->on_progress(watch->context, &progress);
}

static inline bool watch_is_stopped(const struct watch *watch)
{
    return watch->stop && atomic_load_explicit(watch->stop, memory_order_relaxed);
}
