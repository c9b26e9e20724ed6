#include "batteries/monte_carlo/estimates.h"

#include "batteries/textbook/sample.h"
#include "lib/numbers/moments.h"
#include "lib/text/text.h"

#include <math.h>
#include <stdlib.h>

// With fewer hits or misses, the normal interval covers well under 95% of the time.
enum { ENOUGH_HITS = 30 };

// A formula that needs no more is mild enough to be worth an interval by hand, on any number.
enum { FEW_POINTS = 30 };

static const double each_tail = 0.025;

static struct estimate estimate_of(const struct average *average, struct moment_sums sums)
{
    const double n = (double)sums.count, mean = moments_mean(&sums);
    struct estimate estimate = {sums.count, .hits = (double)NAN, .deviation = (double)NAN};
    struct bounds interval;
    if (average->counts_hits) {
        const double reach = normal_critical(each_tail) * sqrt(mean * (1 - mean) / n);
        estimate.hits = round(mean * n);
        estimate.has_few_hits = fmin(estimate.hits, n - estimate.hits) < ENOUGH_HITS;
        interval = estimate.has_few_hits ? binomial_exact_interval(estimate.hits, n, each_tail)
                                         : (struct bounds){mean - reach, mean + reach};
    } else {
        estimate.deviation =
            sums.count > 1 ? moments_deviation(&sums, sums.count - 1) : (double)NAN;
        estimate.is_rough = sums.count > 1 && n < average->points_for_interval &&
                            average->points_for_interval <= FEW_POINTS;
        const double reach = n >= average->points_for_interval || estimate.is_rough
                                 ? student_critical(each_tail, n - 1) * estimate.deviation / sqrt(n)
                                 : (double)NAN;
        interval = (struct bounds){mean - reach, mean + reach};
    }
    const bool is_reversed = average->scale < 0;
    estimate.value = average->offset + average->scale * mean;
    estimate.low = average->offset + average->scale * (is_reversed ? interval.high : interval.low);
    estimate.high = average->offset + average->scale * (is_reversed ? interval.low : interval.high);
    return estimate;
}

static bool add_terms(const struct average *average, struct uniforms *uniforms, uint64_t end,
                      struct moment_sums *sums, struct error *error)
{
    while (sums->count < end) {
        double term;
        const bool is_drawn = average->draw(average->context, uniforms, &term, error);
        if (uniforms->has_ended)
            return source_check(uniforms->source, error);
        if (!is_drawn)
            return false;
        moments_add(sums, term);
    }
    return true;
}

bool average_terms(const struct average *average, struct source *source, uint64_t n,
                   struct convergence *convergence, struct error *error)
{
    const uint64_t last = n                                  ? n
                          : source->kind == SOURCE_GENERATOR ? EXPERIMENT_DEFAULT_SIZE
                          : source->kind == SOURCE_PIPE      ? SAMPLE_PIPE_CAP
                                                             : INT64_MAX;
    struct uniforms *uniforms = uniforms_open(source, error);
    struct moment_sums sums = {0};
    bool sound = uniforms;
    while (sound && sums.count < last && !uniforms->has_ended) {
        const uint64_t before = sums.count;
        sound = add_terms(average, uniforms, next_checkpoint(before, last), &sums, error);
        if (sound && sums.count > before)
            convergence->steps[convergence->count++] = estimate_of(average, sums);
    }
    free(uniforms);
    convergence->points_for_interval = average->points_for_interval;
    return sound &&
           (sums.count >= max_u64(1, n) ||
            fail(error,
                 plural(sums.count, "the data ran out after %s point of %s; give more, or lower -n",
                        "the data ran out after %s points of %s; give more, or lower -n"),
                 format_count(sums.count).text, phrase(convergence->method)));
}

void keep_point(struct experiment *experiment, const struct uniforms *uniforms,
                struct thrown_point point)
{
    if (experiment->point_count < EXPERIMENT_KEPT_POINTS && !uniforms->has_ended)
        experiment->points[experiment->point_count++] = point;
}
