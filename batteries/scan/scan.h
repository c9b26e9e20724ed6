// One run of `scan`, as its engine, its pipeline and its checkpoints share it.
#pragma once

#include "batteries/engine.h"
#include "batteries/scan/strand.h"
#include "lib/base/clock.h"

// What a second scan, for a retest, adds to the request. All zero for a first one.
struct retest_terms {
    const bool *may_stop_scan; // for each probe
    uint64_t least_values;     // to read before stopping at a flaw
    uint64_t least_budget;     // in values
};

struct scan {
    const struct engine_request *request;
    struct retest_terms retest;
    struct word_reader reader;
    struct strand *strands;
    size_t strand_count, probe_count;
    struct outcome *outcome;
    uint64_t limit;  // in words
    double deadline; // 0 for none
    double start;    // on clock_seconds, as if the run had never been interrupted

    // After the last batch that every strand has had. Some may have gone further.
    uint64_t position; // in words
    uint64_t sum_of_words;
    struct finding *findings; // of each strand
    bool has_found_flaw;
};

static inline bool scan_is_past_deadline(const struct scan *scan)
{
    return scan->deadline > 0 && clock_seconds() >= scan->deadline;
}

static inline bool scan_is_interrupted(const struct scan *scan)
{
    return monitor_is_stopped(&scan->request->monitor) && !scan_is_past_deadline(scan);
}

// In pipeline.c. Reads batches and gives them to the strands, until the scan ends.
bool scan_stream(struct scan *scan, unsigned threads, struct error *error);

// In checkpoint.c. They do nothing for a run whose state is not kept.
void checkpoint_add_batch(struct scan *scan, struct batch batch);
// On clock_seconds; infinite for never.
double checkpoint_next_time(const struct scan *scan);
// No strand may have gone beyond the scan's position.
bool checkpoint_save(const struct scan *scan, struct error *error);
// Takes up a saved state, and passes over the words that it has seen. False in `is_ready` if that
// was interrupted.
bool checkpoint_resume(struct scan *scan, bool *is_ready, struct error *error);
