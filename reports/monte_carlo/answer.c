// The openings of the experiments' reports.
#include "reports/monte_carlo/monte_carlo_report.h"

#include "lib/text/text.h"

#include <math.h>

// The one with the narrowest interval or, when none has an interval, the last. May be NULL.
static const struct convergence *surest_method(const struct experiment *experiment)
{
    const struct convergence *surest = NULL;
    double narrowest = HUGE_VAL;
    FOR_EACH_METHOD (method, experiment) {
        if (!method->count)
            continue;
        const double width = final_estimate(method)->high - final_estimate(method)->low;
        if (width < narrowest || isinf(narrowest)) {
            surest = method;
            narrowest = fmin(narrowest, width);
        }
    }
    return surest;
}

// Up to the second digit of its uncertainty.
static struct number_text format_within(double value, double uncertainty)
{
    const double digits = floor(log10(fabs(value))) - floor(log10(uncertainty)) + 2;
    return format_rounded(value, isfinite(digits) ? (int)fmin(15, fmax(2, digits)) : 10);
}

int exact_digits_of(const struct experiment *experiment)
{
    const double digits = log10(fabs(experiment->exact) / experiment->exact_error);
    return experiment->dimension ? 15 : (int)fmin(13, fmax(6, digits));
}

static void add_interval(struct report *report, const struct estimate *estimate, double exact)
{
    const double margin = (estimate->high - estimate->low) / 2;
    report_answer(report, TONE_PLAIN,
                  estimate->is_rough ? "Its rough confidence interval goes from %s to %s."
                                     : "Its 95%% confidence interval goes from %s to %s.",
                  format_within(estimate->low, margin).text,
                  format_within(estimate->high, margin).text);
    // A constant has an interval of no width, which rounding must not make miss.
    const double slack = 1e-12 * fabs(exact);
    const bool misses = exact < estimate->low - slack || exact > estimate->high + slack;
    if (!isnan(exact))
        report_answer(report, TONE_PLAIN,
                      misses ? "It misses the exact value, %s." : "It holds the exact value, %s.",
                      format_within(exact, margin / 100).text);
    if (misses && !estimate->is_rough)
        report_answer(report, TONE_PLAIN, "One in 20 does so by chance: try another --seed.");
    else if (margin > slack)
        report_answer(report, TONE_PLAIN, "Four times as many points would halve the interval.");
}

void answer_experiment(struct report *report, const struct experiment *experiment)
{
    const struct convergence *method = surest_method(experiment);
    if (!method) {
        report_answer(report, TONE_BAD, "No method gave an estimate.");
        return;
    }
    const struct estimate *estimate = final_estimate(method);
    const double error = estimate->value - experiment->exact;
    const bool has_interval = !isnan(estimate->low);
    const double uncertainty = has_interval ? (estimate->high - estimate->low) / 2 : fabs(error);
    report_answer(report, TONE_PLAIN,
                  experiment->dimension ? "Volume ≈ %s (%s, n = %s)" : "Integral ≈ %s (%s, n = %s)",
                  format_within(estimate->value, uncertainty).text, phrase(method->method),
                  format_count(estimate->n).text);
    if (has_interval)
        add_interval(report, estimate, experiment->exact);
    else if (!isnan(error))
        report_answer(
            report, TONE_PLAIN, "The exact value is %s, so the error is %.2g.",
            format_rounded(experiment->exact, (int)fmin(10, exact_digits_of(experiment))).text,
            error);
    if (!has_interval && method->points_for_interval > 0)
        report_answer(report, TONE_PLAIN,
                      isinf(method->points_for_interval)
                          ? "Rare large values of the formula leave it no confidence interval."
                          : "A confidence interval that holds would take more points.");
}

void answer_quantizer(struct report *report, const struct quantizer *quantizer)
{
    report_answer(report, quantizer->has_converged ? TONE_PLAIN : TONE_BAD,
                  plural(quantizer->count, "Distortion %.4g with %zu level",
                         "Distortion %.4g with %zu levels"),
                  quantizer->distortion, quantizer->count);
    if (quantizer->law->variance > 0)
        report_answer(report, TONE_PLAIN,
                      "That is the mean squared error, and %.3g%% of the law's variance.",
                      100 * quantizer->distortion / quantizer->law->variance);
    report_answer(report, TONE_PLAIN,
                  quantizer->has_converged
                      ? "Replace each value by the level of its cell, below."
                      : "Warning: the levels were still moving at the last iteration.");
}
