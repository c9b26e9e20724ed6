#include "lib/threads/alarm.h"

#include "lib/base/clock.h"

#include <math.h>
#include <string.h>

// A timed wait follows the calendar's clock, which may be put back. So each one is short.
static const double longest_wait = 0.5;

static void wait_at_most(struct alarm *alarm, double seconds)
{
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    const long nanoseconds = until.tv_nsec + (long)(1e9 * fmin(seconds, longest_wait));
    until.tv_sec += nanoseconds / 1000000000;
    until.tv_nsec = nanoseconds % 1000000000;
    pthread_cond_timedwait(&alarm->changed, &alarm->lock, &until);
}

static void *ring_in_time(void *context)
{
    struct alarm *alarm = context;
    pthread_mutex_lock(&alarm->lock);
    while (!alarm->is_closing && !alarm_has_rung(alarm)) {
        const double left = alarm->deadline > 0 ? alarm->deadline - clock_seconds() : longest_wait;
        if (left > 0) {
            wait_at_most(alarm, left);
        } else {
            atomic_store(&alarm->has_rung, true);
            atomic_store(alarm->flag, true);
        }
    }
    pthread_mutex_unlock(&alarm->lock);
    return NULL;
}

bool alarm_open(struct alarm *alarm, atomic_bool *flag, struct error *error)
{
    *alarm = (struct alarm){
        .flag = flag, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    const int problem = pthread_create(&alarm->thread, NULL, ring_in_time, alarm);
    if (problem)
        alarm->flag = NULL;
    return !problem || fail(error, "cannot start a thread: %s", phrase(strerror(problem)));
}

void alarm_set(struct alarm *alarm, double seconds)
{
    pthread_mutex_lock(&alarm->lock);
    alarm->deadline = clock_seconds() + seconds;
    pthread_cond_signal(&alarm->changed);
    pthread_mutex_unlock(&alarm->lock);
}

void alarm_close(struct alarm *alarm)
{
    if (!alarm->flag)
        return;
    pthread_mutex_lock(&alarm->lock);
    alarm->is_closing = true;
    pthread_cond_signal(&alarm->changed);
    pthread_mutex_unlock(&alarm->lock);
    pthread_join(alarm->thread, NULL);
    pthread_cond_destroy(&alarm->changed);
    pthread_mutex_destroy(&alarm->lock);
    *alarm = (struct alarm){0};
}
