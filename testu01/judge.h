// Runs a schedule's jobs one after another, on the values of a producer.
#pragma once

#include "batteries/crush/trial.h"
#include "testu01/relay.h"
#include "testu01/schedule.h"

struct judge {
    struct relay relay;
    struct kernels kernels;
    struct spare_pages spare;
    uint64_t position; // where the next job starts
    uint64_t sure_end; // the position that the jobs of fixed length will reach
};

bool judge_open(struct judge *judge, struct producer *producer, const struct schedule *schedule,
                struct error *error);
void judge_close(struct judge *judge);

// Gives TestU01's p-value for each of the job's slots, or -1 where there is none.
bool judge_job(struct judge *judge, const struct job *job, double *p_values, struct error *error);
