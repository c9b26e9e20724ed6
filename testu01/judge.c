#include "testu01/judge.h"

#include "batteries/crush/planning.h"
#include "lib/base/memory.h"
#include "testu01/words.h"

#include <string.h>

// More would only wait for the one thread that generates.
enum { MOST_WORKERS = 4 };

_Static_assert(2 * MOST_WORKERS * CHUNK_WORDS <= RELAY_HISTORY, "each worker reads a chunk ahead");

struct hearing {
    struct judge *judge;
    const struct job *job;
    unsigned workers;
    double *p_values;
    bool is_done;
    struct error *error;
};

static uint64_t sure_values(const struct job *job)
{
    return job->demand.words_vary ? 0 : (uint64_t)job->demand.words;
}

bool judge_open(struct judge *judge, struct producer *producer, const struct schedule *schedule,
                struct error *error)
{
    enum isa isa;
    if (!isa_choose(&isa, error))
        return false;
    *judge = (struct judge){.kernels = kernels_for(isa)};
    for (size_t i = 0; i < schedule->job_count; i++)
        judge->sure_end += sure_values(&schedule->jobs[i]);
    return relay_open(&judge->relay, producer, error);
}

void judge_close(struct judge *judge)
{
    spare_pages_free(&judge->spare);
    relay_close(&judge->relay);
}

static double p_value_of(const struct row *row, bool prefers_own_law)
{
    if (!isnan(row->stream.p_testu01) && !prefers_own_law)
        return row->stream.p_testu01;
    return row->verdict == ROW_SKIPPED ? -1 : testu01_p_value(row->tails);
}

static void take_p_values(const struct hearing *self, const struct relay_source *words,
                          const struct trial *trial)
{
    const struct job *job = self->job;
    // Distances between words tie where those between finer reals do not. Our law undoes that.
    const bool prefers_own_law = job->family == &close_pairs_test && words->has_finer_reals;
    for (size_t slot = 0; slot < job->slot_count; slot++)
        for (const struct row *row = trial->rows; row < trial->rows + trial->row_count; row++)
            if (strcmp(row->statistic_name, job->statistics[slot]) == 0)
                self->p_values[slot] = p_value_of(row, prefers_own_law);
}

static bool fail_for_lack_of_values(const struct hearing *self)
{
    return fail(self->error, "%s, so test %u (%s) cannot finish", self->judge->relay.ending.message,
                self->job->number, self->job->family->title);
}

// TestU01 draws some values that its test then leaves unused.
static bool move_past_job(const struct hearing *self, uint64_t used)
{
    struct judge *judge = self->judge;
    const uint64_t length = max_u64(used, sure_values(self->job));
    while (used < length) {
        const size_t got = relay_take(&judge->relay, judge->position + used, length - used).count;
        if (!got)
            return fail_for_lack_of_values(self);
        used += got;
    }
    judge->position += length;
    judge->sure_end += length - sure_values(self->job);
    return true;
}

static bool run_trial(const struct hearing *self, const struct relay_source *words,
                      struct trial *trial)
{
    const bool finished = self->job->family->judge(trial);
    trial_release(trial);
    if (trial->status == STREAM_RAN_OUT)
        return fail_for_lack_of_values(self);
    if (!finished && !trial->is_too_small)
        return fail(self->error, "%s", trial->error.message);
    take_p_values(self, words, trial);
    return move_past_job(self, stream_position(trial->stream) * words->values_per_word);
}

static void hear(void *context)
{
    struct hearing *self = context;
    struct judge *judge = self->judge;
    const struct job *job = self->job;
    const struct test *about = &job->family->about;
    struct relay_source *words =
        relay_source_open(&judge->relay, judge->position, job, &judge->kernels, self->error);
    if (!words)
        return;
    struct row rows[MOST_STATISTICS];
    struct trial trial = {
        .settings = &words->settings,
        .kernels = &judge->kernels,
        .pool = pool_open(self->workers, self->error),
        .workers = self->workers,
        .bits = 32 - (unsigned)words->settings.skip_bits,
        .may_be_small = job->may_be_small,
        .spare = &judge->spare,
        .rows = rows,
    };
    const size_t most_rows = job->demand.statistics ? job->demand.statistics : MOST_STATISTICS;
    for (; trial.row_count < most_rows && about->statistics[trial.row_count]; trial.row_count++)
        rows[trial.row_count] =
            row_new(job->number, about->name, about->statistics[trial.row_count]);
    const struct stream_setup setup = {&words->source, VIEW_HIGH, .pool = trial.pool};
    trial.stream = trial.pool ? stream_open(&setup, self->error) : NULL;
    self->is_done = trial.stream && run_trial(self, words, &trial);
    stream_close(trial.stream);
    pool_close(trial.pool);
    source_close(&words->source);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the hearing writes the p-values.
bool judge_job(struct judge *judge, const struct job *job, double *p_values, struct error *error)
{
    const unsigned spare_cores = (unsigned)max_u64(2, cores_available()) - 1;
    const unsigned workers =
        affordable_workers(&job->demand, (unsigned)min_u64(MOST_WORKERS, spare_cores));
    struct hearing hearing = {judge, job, workers, p_values, .error = error};
    if (judge->relay.producer->rewind) {
        judge->position = 0;
        judge->sure_end = sure_values(job);
        if (!relay_rewind(&judge->relay, error))
            return false;
    }
    return memory_check(job->demand.bytes + workers * job->demand.bytes_per_worker -
                            (double)judge->spare.bytes,
                        "free some, or choose a smaller battery", error) &&
           relay_serve(&judge->relay, judge->sure_end, hear, &hearing, error) && hearing.is_done;
}
