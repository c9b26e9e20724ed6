// Sets a flag after a time, with a thread and no signal, since signals belong to the host.
#pragma once

#include "lib/base/error.h"

#include <pthread.h>
#include <stdatomic.h>

// All zero is a closed alarm.
struct alarm {
    atomic_bool *flag;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    double deadline; // on clock_seconds; 0 until it is set
    bool is_closing;
    atomic_bool has_rung;
};

bool alarm_open(struct alarm *alarm, atomic_bool *flag, struct error *error);
void alarm_set(struct alarm *alarm, double seconds);
void alarm_close(struct alarm *alarm);

static inline bool alarm_has_rung(const struct alarm *alarm)
{
    return atomic_load(&alarm->has_rung);
}
