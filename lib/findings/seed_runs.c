#include "lib/findings/seed_runs.h"

#include "lib/base/memory.h"
#include "lib/sources/view.h"
#include "lib/text/names.h"

#include <stdlib.h>

struct outcome *seed_runs_add(struct seed_runs *runs, uint64_t seed_index, struct error *error)
{
    if (runs->count == runs->capacity) {
        const size_t capacity = 2 * runs->capacity + 1;
        struct seed_run *items = array_resize(runs->items, capacity, sizeof *items);
        if (!items) {
            (void)fail_out_of_memory(error);
            return NULL;
        }
        runs->items = items;
        runs->capacity = capacity;
    }
    runs->items[runs->count] = (struct seed_run){.seed_index = seed_index};
    return &runs->items[runs->count++].outcome;
}

static int by_seed(const void *a, const void *b)
{
    const uint64_t first = ((const struct seed_run *)a)->seed_index;
    const uint64_t second = ((const struct seed_run *)b)->seed_index;
    return (first > second) - (first < second);
}

static size_t view_order(const struct row *row)
{
    size_t index = 0;
    const char *view = row->stream.view;
    return view && names_find(names_in(view_names), view, &index) ? index : 0;
}

// Moves the rows of `other` into `outcome`. Both have their rows in the order of the views.
static bool absorb(struct outcome *outcome, struct outcome *other, struct error *error)
{
    const size_t count = outcome->row_count + other->row_count;
    struct row *rows = calloc(count + 1, sizeof *rows);
    if (!rows)
        return fail_out_of_memory(error);
    for (size_t own = 0, others = 0, next = 0; next < count; next++) {
        const bool takes_own = others == other->row_count ||
                               (own < outcome->row_count && view_order(&outcome->rows[own]) <=
                                                                view_order(&other->rows[others]));
        rows[next] = takes_own ? outcome->rows[own++] : other->rows[others++];
    }
    free(outcome->rows);
    outcome->rows = rows;
    outcome->row_count = count;
    outcome->n += other->n;
    outcome->evidence.examined_bits |= other->evidence.examined_bits;
    if (*other->shortfall)
        outcome_fall_short(outcome, "%s", other->shortfall);
    outcome->lacks_retest |= other->lacks_retest;
    outcome->seconds += other->seconds;
    if (other->ending > outcome->ending)
        outcome->ending = other->ending;
    outcome_release(other);
    return true;
}

bool seed_runs_join(struct seed_runs *runs, struct error *error)
{
    if (!runs->count)
        return true;
    qsort(runs->items, runs->count, sizeof *runs->items, by_seed);
    struct seed_run *last = runs->items;
    for (struct seed_run *run = last + 1; run < runs->items + runs->count; run++) {
        if (run->seed_index == last->seed_index) {
            if (!absorb(&last->outcome, &run->outcome, error))
                return false;
        } else if (++last != run) {
            *last = *run;
            run->outcome = (struct outcome){0};
        }
    }
    runs->count = (size_t)(last - runs->items) + 1;
    return true;
}

const struct outcome *seed_runs_find(const struct seed_runs *runs, uint64_t seed_index)
{
    const struct seed_run key = {.seed_index = seed_index};
    const struct seed_run *found =
        runs->count ? bsearch(&key, runs->items, runs->count, sizeof key, by_seed) : NULL;
    return found ? &found->outcome : NULL;
}

void seed_runs_release(struct seed_runs *runs)
{
    for (size_t i = 0; i < runs->count; i++)
        outcome_release(&runs->items[i].outcome);
    free(runs->items);
    *runs = (struct seed_runs){0};
}
