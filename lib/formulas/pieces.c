#include "lib/formulas/pieces.h"

#include "lib/numbers/reals.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_PIECES = 1 << 16, LOCATING_STEPS = 128 };

struct span {
    double from, to;
};

// Wide pieces are split before narrow ones, so a formula that is rough without end, as sin(1/x) is,
// leaves only narrow ones unseen.
struct division {
    const struct formula *formula;
    struct span *queue;
    size_t next, queued;
    double size; // roughly, the area of the smooth pieces
    struct pieces *pieces;
};

static bool is_singular(const struct formula *formula, double from, double to)
{
    return formula_enclose(formula, from, to).is_singular;
}

// To the last digit, so that quadrature can extrapolate to it. NaN if only a wide interval seemed
// to hold one.
static double locate_singularity(const struct formula *formula, struct span span)
{
    if (span.from < 0 && span.to > 0 && is_singular(formula, 0, 0))
        return 0;
    for (int step = 0; step < LOCATING_STEPS; step++) {
        const double middle = span.from / 2 + span.to / 2;
        if (is_singular(formula, span.from, middle))
            span.to = middle;
        else if (is_singular(formula, middle, span.to))
            span.from = middle;
        else
            return (double)NAN;
    }
    return is_singular(formula, span.from, span.from) ? span.from : span.to;
}

// Where to split the piece; NaN for one that can stay.
static double find_cut(struct division *division, struct span span)
{
    const double width = span.to - span.from, middle = span.from / 2 + span.to / 2;
    const struct enclosure whole = formula_enclose(division->formula, span.from, span.to);
    const struct span inner = {span.from + 1e-6 * width, span.to - 1e-6 * width};
    const bool has_pole = whole.is_singular && is_singular(division->formula, inner.from, inner.to);
    if (!whole.is_rough && !has_pole) {
        const double area = width * fabs(formula_at(division->formula, middle));
        division->size += isfinite(area) ? area : 0;
        return (double)NAN;
    }
    const double unseen = width * (whole.high - whole.low);
    const double pole = has_pole ? locate_singularity(division->formula, inner) : (double)NAN;
    const double cut = isnan(pole) ? middle : pole;
    if (!(unseen <= 1e-14 * division->size) && span.from < cut && cut < span.to &&
        division->queued + 2 <= 2 * (size_t)MOST_PIECES)
        return cut;
    // No double lies inside the narrowest pieces.
    if (span.from < middle && middle < span.to) {
        struct pieces *pieces = division->pieces;
        pieces->unseen_area += isnan(unseen) ? HUGE_VAL : unseen;
        pieces->unseen_height = fmax(pieces->unseen_height, whole.high - whole.low);
    }
    return (double)NAN;
}

bool formula_divide(const struct formula *formula, double from, double to, size_t least_count,
                    struct pieces *pieces, struct error *error)
{
    *pieces = (struct pieces){.edges = malloc((2 * (size_t)MOST_PIECES + 1) * sizeof(double))};
    struct division division = {formula, malloc(2 * (size_t)MOST_PIECES * sizeof(struct span)),
                                .queued = least_count, .pieces = pieces};
    if (!pieces->edges || !division.queue) {
        free(division.queue);
        return fail_out_of_memory(error);
    }
    for (size_t i = least_count; i-- > 0;) {
        const double start = from + (to - from) * (double)i / (double)least_count;
        division.queue[i] =
            (struct span){start, i + 1 < least_count ? division.queue[i + 1].from : to};
    }
    for (; division.next < division.queued; division.next++) {
        const struct span span = division.queue[division.next];
        const double cut = find_cut(&division, span);
        if (isnan(cut)) {
            pieces->edges[pieces->count++] = span.from;
            continue;
        }
        division.queue[division.queued++] = (struct span){span.from, cut};
        division.queue[division.queued++] = (struct span){cut, span.to};
    }
    free(division.queue);
    pieces->ran_out = pieces->count + 1 >= MOST_PIECES;
    qsort(pieces->edges, pieces->count, sizeof *pieces->edges, compare_doubles);
    pieces->edges[pieces->count] = to;
    return true;
}
