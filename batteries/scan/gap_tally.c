#include "batteries/scan/gap_tally.h"

#include "lib/text/text.h"

#include <string.h>

enum { SCALES = 20, LEAST_PATTERNS = 1 << 13, COUNTER_ROOM = 1 << 24 };

// Of the gaps that closed at a length below some bin's, and of those that should have.
struct running_totals {
    double closed, expected;
};

struct gap_class {
    size_t first, end; // lengths
    double closed, expected, log_evidence;
};

double gap_tally_cost(struct job job)
{
    return 0.55 * (double)job.size + (job.level < 12 ? 3e5 : 3e4);
}

static void empty_counter(struct gap_tally *tally)
{
    for (size_t bin = 0; bin < GAP_BINS; bin++) {
        tally->closed[bin].gaps += tally->counter.bins[bin] >> 32;
        tally->closed[bin].beyond_least += tally->counter.bins[bin] & UINT32_MAX;
        tally->counter.bins[bin] = 0;
    }
}

void gap_tally_add(const struct probe_run *run, struct gap_tally *tally, struct string_piece piece)
{
    for (size_t done = 0, count; done < piece.count; done += count) {
        count = min_u64(piece.count - done, (COUNTER_ROOM - tally->patterns % COUNTER_ROOM) / 4);
        run->kernels->count_gaps(piece.words + done, count, &tally->counter);
        tally->patterns += 4 * count;
        if (tally->patterns % COUNTER_ROOM == 0)
            empty_counter(tally);
    }
}

// `all` has the open gaps too, which have spent time in the bins without closing.
static void add_up(struct gap_tally *tally, struct gap_bin *all, struct running_totals *totals)
{
    const struct gap_counter *counter = &tally->counter;
    empty_counter(tally);
    memcpy(all, tally->closed, sizeof tally->closed);
    for (size_t i = 0; i < COUNT_OF(counter->last_seen); i++) {
        const uint32_t length = counter->place - counter->last_seen[i];
        all[gap_bin_of(length)].gaps++;
        all[gap_bin_of(length)].beyond_least += length % GAP_BIN_WIDTH;
    }
    uint64_t longer = tally->patterns + COUNT_OF(counter->last_seen) - all->gaps;
    totals[0] = totals[1] = (struct running_totals){0};
    for (size_t bin = 1; bin + 1 < GAP_BINS; bin++) {
        longer -= all[bin].gaps;
        const double steps =
            (double)all[bin].gaps +
            (bin < SHORT_GAPS ? (double)longer
                              : (double)longer * GAP_BIN_WIDTH + (double)all[bin].beyond_least);
        totals[bin + 1] =
            (struct running_totals){totals[bin].closed + (double)tally->closed[bin].gaps,
                                    totals[bin].expected + steps * 0x1p-16};
    }
}

// Classes of one width, which overlap by half where the bins allow. Each width gets an equal share.
static void search_width(const struct running_totals *totals, size_t width, struct gap_class *worst)
{
    const size_t end = width < GAP_BIN_WIDTH ? SHORT_GAPS : LONGEST_GAP;
    const size_t step = width > GAP_BIN_WIDTH ? width / 2 : width;
    const double price = log(SCALES * (double)end / (double)step);
    for (size_t first = 0; first + width <= end; first += step) {
        const struct running_totals low = totals[gap_bin_of((uint32_t)first)];
        const struct running_totals high = totals[gap_bin_of((uint32_t)(first + width))];
        const double closed = high.closed - low.closed, expected = high.expected - low.expected;
        if ((closed - expected) * (closed - expected) <= 9 * expected)
            continue;
        const double evidence = tilted_evidence(closed, expected) - price;
        if (evidence > worst->log_evidence)
            *worst =
                (struct gap_class){max_u64(1, first), first + width, closed, expected, evidence};
    }
}

bool gap_tally_judge(struct probe_run *run, struct gap_tally *tally, struct bit_span bits,
                     double among)
{
    if (tally->patterns < max_u64(LEAST_PATTERNS, tally->judged + tally->judged / 8))
        return false;
    tally->judged = tally->patterns;
    struct gap_bin *all =
        probe_scratch(run, GAP_BINS * (sizeof *all + sizeof(struct running_totals)));
    if (!all)
        return false;
    struct running_totals *totals = (struct running_totals *)(all + GAP_BINS);
    struct gap_class worst = {.first = 1, .end = 2};
    add_up(tally, all, totals);
    for (unsigned scale = 0; scale < SCALES; scale++)
        search_width(totals, (size_t)1 << scale, &worst);
    const double z =
        worst.expected > 0 ? (worst.closed - worst.expected) / sqrt(worst.expected) : 0;
    if (!probe_watch(run, worst.log_evidence - log(among), z, bits))
        return false;
    probe_describe(
        run,
        plural(worst.closed,
               "%s gap between equal patterns has a length from %s to %s, and about %s should",
               "%s gaps between equal patterns have a length from %s to %s, and about %s should"),
        format_count((uint64_t)worst.closed).text, format_count(worst.first).text,
        format_count(worst.end - 1).text, format_count((uint64_t)(worst.expected + 0.5)).text);
    return true;
}
