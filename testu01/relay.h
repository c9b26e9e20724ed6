// The user's function may keep its state in its thread, so only the thread that called the battery
// calls it. That thread fills a ring, from which the tests read on other threads.
#pragma once

#include "testu01/producer.h"

#include <pthread.h>

// A test may read this far beyond its end, and the next one must still find those values.
enum { RELAY_HISTORY = 1 << 18 };

// Positions count values from the producer's first.
struct relay {
    struct producer *producer;
    char *ring;
    pthread_mutex_t lock;
    pthread_cond_t has_values, has_work;
    uint64_t made, wanted, released;
    bool is_served, has_ended;
    struct error ending;
};

bool relay_open(struct relay *relay, struct producer *producer, struct error *error);
void relay_close(struct relay *relay);

// Starts a file again.
bool relay_rewind(struct relay *relay, struct error *error);

// Runs `work` on another thread, and meanwhile makes the values that it asks for. It also makes
// those before `sure_end` ahead of time. It makes no others, so that the generator ends up where
// TestU01 would leave it.
bool relay_serve(struct relay *relay, uint64_t sure_end, void (*work)(void *context), void *context,
                 struct error *error);

struct values {
    const void *first;
    size_t count;
};

// For `work`: the first few of the `count` values from `position` on, which last until the next
// call. None when the producer has ended.
struct values relay_take(struct relay *relay, uint64_t position, size_t count);
