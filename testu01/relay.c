#include "testu01/relay.h"

#include "lib/base/memory.h"
#include "lib/numbers/integer.h"

#include <string.h>

// A larger ring loses more time to its fresh pages than it saves, and smaller batches would wake
// the reader too often.
enum { RING_VALUES = 1 << 20, BATCH_VALUES = 1 << 17 };

// On a Zen 5, a loop of calls can drop to half its speed, and recovers only when it ends.
enum { PIECE_VALUES = 4096 };

struct shift {
    struct relay *relay;
    void (*work)(void *context);
    void *context;
};

static size_t value_size(const struct relay *relay)
{
    return relay->producer->gives_reals ? sizeof(double) : sizeof(uint32_t);
}

static void *place_of(const struct relay *relay, uint64_t position)
{
    return relay->ring + position % RING_VALUES * value_size(relay);
}

static uint64_t room_before_wrap(uint64_t position)
{
    return RING_VALUES - position % RING_VALUES;
}

bool relay_open(struct relay *relay, struct producer *producer, struct error *error)
{
    *relay = (struct relay){.producer = producer,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .has_values = PTHREAD_COND_INITIALIZER,
                            .has_work = PTHREAD_COND_INITIALIZER};
    relay->ring = pages_allocate(RING_VALUES * value_size(relay));
    return relay->ring || fail_out_of_memory(error);
}

void relay_close(struct relay *relay)
{
    pages_free(relay->ring, RING_VALUES * value_size(relay));
    pthread_cond_destroy(&relay->has_values);
    pthread_cond_destroy(&relay->has_work);
    pthread_mutex_destroy(&relay->lock);
}

bool relay_rewind(struct relay *relay, struct error *error)
{
    relay->made = relay->wanted = relay->released = 0;
    relay->has_ended = false;
    return relay->producer->rewind(relay->producer, error);
}

static void *work_and_tell(void *context)
{
    const struct shift *shift = context;
    struct relay *relay = shift->relay;
    shift->work(shift->context);
    pthread_mutex_lock(&relay->lock);
    relay->is_served = true;
    pthread_cond_signal(&relay->has_work);
    pthread_mutex_unlock(&relay->lock);
    return NULL;
}

// The lock is held before and after.
static void make_batch(struct relay *relay, size_t count)
{
    struct producer *producer = relay->producer;
    pthread_mutex_unlock(&relay->lock);
    size_t got = 0;
    for (bool is_whole = true; is_whole && got < count;) {
        const size_t piece = min_u64(PIECE_VALUES, count - got);
        const size_t made =
            producer->make(producer, place_of(relay, relay->made + got), piece, &relay->ending);
        got += made;
        is_whole = made == piece;
    }
    pthread_mutex_lock(&relay->lock);
    relay->made += got;
    relay->has_ended = got < count;
    pthread_cond_signal(&relay->has_values);
}

bool relay_serve(struct relay *relay, uint64_t sure_end, void (*work)(void *context), void *context,
                 struct error *error)
{
    struct shift shift = {relay, work, context};
    pthread_t thread;
    relay->is_served = false;
    relay->wanted = max_u64(relay->wanted, sure_end);
    const int problem = pthread_create(&thread, NULL, work_and_tell, &shift);
    if (problem)
        return fail(error, "cannot start a thread: %s", strerror(problem));

    pthread_mutex_lock(&relay->lock);
    while (!relay->is_served) {
        const uint64_t left = min_u64(relay->wanted, relay->released + RING_VALUES) - relay->made;
        if (left && !relay->has_ended)
            make_batch(relay, min_u64(min_u64(left, BATCH_VALUES), room_before_wrap(relay->made)));
        else
            pthread_cond_wait(&relay->has_work, &relay->lock);
    }
    pthread_mutex_unlock(&relay->lock);
    pthread_join(thread, NULL);
    return true;
}

struct values relay_take(struct relay *relay, uint64_t position, size_t count)
{
    pthread_mutex_lock(&relay->lock);
    relay->wanted = max_u64(relay->wanted, position + count);
    relay->released = max_u64(relay->released, position - min_u64(position, RELAY_HISTORY));
    pthread_cond_signal(&relay->has_work);
    while (relay->made <= position && !relay->has_ended)
        pthread_cond_wait(&relay->has_values, &relay->lock);
    const uint64_t ready = relay->made - min_u64(relay->made, position);
    pthread_mutex_unlock(&relay->lock);
    return (struct values){place_of(relay, position),
                           min_u64(min_u64(count, ready), room_before_wrap(position))};
}
