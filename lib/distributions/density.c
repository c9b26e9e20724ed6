// A density given by a formula on an interval, in any multiple. Its distribution function comes
// from the areas of narrow panels, and a short rule within one.
#include "lib/distributions/distribution.h"

#include "lib/formulas/pieces.h"
#include "lib/numbers/quadrature.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_PANELS = 2048 };

// Rounding may take a formula this far past its bounds, in proportion to its size.
static const double slack = 1e-12;

struct panel {
    double before, after; // the area on each side of its start
    bool is_rough;        // too much so for the short rule
};

struct panels {
    gsl_integration_workspace *workspace;
    struct pieces pieces;
    struct panel *each; // and one more for the end
};

static bool parse(struct distribution *law, char *arguments, struct error *error)
{
    static const char *const keys[] = {"f", "from", "to", "max", NULL};
    struct spec_values given;
    if (!spec_parse(arguments, "density", keys, &given, error))
        return false;
    for (size_t i = 0; i < 3; i++)
        if (!given.values[i])
            return fail(error, "%s lacks %s; write it like %.64s:%.200s", "density", keys[i],
                        "density", law->family->example);
    law->formula = formula_open(given.values[0], "density:f", error);
    return law->formula &&
           domain_parse(given.values[1], "density:from", ANY_REAL, &law->low, error) &&
           domain_parse(given.values[2], "density:to", ANY_REAL, &law->high, error) &&
           (!given.values[3] ||
            domain_parse(given.values[3], "density:max", POSITIVE, &law->bound, error)) &&
           (law->high > law->low ||
            fail(error, "%s must end above its start, and goes from %g to %g", "density", law->low,
                 law->high));
}

static bool check_range(struct distribution *law, struct error *error)
{
    struct formula_range range;
    if (!formula_find_range(law->formula, &((struct panels *)law->own)->pieces, &range, error))
        return false;
    law->peak = range.highest.value;
    if (range.lowest.value < (isinf(law->peak) ? 0 : -slack * law->peak))
        return fail(error, "the density is negative: f(%g) = %g; check f, from and to",
                    range.lowest.at, range.lowest.value);
    if (law->bound > 0 && law->peak > law->bound * (1 + slack))
        return fail(error, "the density exceeds its bound max=%g: f(%g) = %.12g; raise max",
                    law->bound, range.highest.at, law->peak);
    law->bound = law->bound > 0 ? law->bound : law->peak * (1 + 1e-6);
    return true;
}

// The formula times (x - centre)^power.
struct moment {
    const struct distribution *law;
    double centre;
    int power;
};

static double height(const struct distribution *law, double x)
{
    const double value = formula_at(law->formula, x);
    return isfinite(value) && value > 0 ? value : 0;
}

static double integrand(double x, void *context)
{
    const struct moment *moment = context;
    return height(moment->law, x) * pow(x - moment->centre, moment->power);
}

static struct integral integrate(struct moment moment, double from, double to)
{
    const struct panels *panels = moment.law->own;
    return quadrature(panels->workspace, (gsl_function){integrand, &moment}, from, to);
}

// Gauss's rule of three points.
static double short_rule(const struct distribution *law, double from, double to)
{
    const double middle = (from + to) / 2, reach = sqrt(0.6) * (to - from) / 2;
    const double sides = height(law, middle - reach) + height(law, middle + reach);
    return (to - from) * (8 * height(law, middle) + 5 * sides) / 18;
}

static double moment_of(struct moment moment)
{
    const struct pieces *pieces = &((const struct panels *)moment.law->own)->pieces;
    double sum = 0;
    for (size_t i = 0; i < pieces->count; i++)
        sum += integrate(moment, pieces->edges[i], pieces->edges[i + 1]).value;
    return sum / moment.law->area;
}

static bool prepare(struct distribution *law, struct error *error)
{
    struct panels *panels = law->own = calloc(1, sizeof *panels);
    if (!panels)
        return fail_out_of_memory(error);
    panels->workspace = quadrature_open(error);
    const struct pieces *pieces = &panels->pieces;
    if (!panels->workspace ||
        !formula_divide(law->formula, law->low, law->high, LEAST_PANELS, &panels->pieces, error) ||
        !check_range(law, error))
        return false;
    struct panel *each = panels->each = calloc(pieces->count + 1, sizeof *each);
    if (!each)
        return fail_out_of_memory(error);
    double doubt = pieces->unseen_area;
    for (size_t i = 0; i < pieces->count; i++) {
        const double from = pieces->edges[i], to = pieces->edges[i + 1];
        const struct integral panel = integrate((struct moment){law, 0, 0}, from, to);
        each[i + 1].before = law->area += each[i].after = panel.value;
        each[i].is_rough = fabs(short_rule(law, from, to) - panel.value) > 1e-9 * panel.value;
        doubt += panel.error;
    }
    for (size_t i = pieces->count; i--;)
        each[i].after += each[i + 1].after;
    if (!(doubt <= 1e-8 * law->area))
        return fail(error, "the density's area is infinite or cannot be computed; check f");
    if (law->area <= 0)
        return fail(error, "the density is zero from %g to %g; check f", law->low, law->high);
    law->mean = law->low + moment_of((struct moment){law, law->low, 1});
    law->variance = moment_of((struct moment){law, law->mean, 2});
    return true;
}

static void release(struct distribution *law)
{
    struct panels *panels = law->own;
    if (!panels)
        return;
    if (panels->workspace)
        gsl_integration_workspace_free(panels->workspace);
    free(panels->pieces.edges);
    free(panels->each);
}

static struct split split(const struct distribution *law, double x)
{
    const struct panels *panels = law->own;
    const double *edges = panels->pieces.edges;
    const size_t i = count_up_to(edges + 1, panels->pieces.count - 1, x);
    const struct panel *panel = &panels->each[i];
    const bool is_low = panel[0].before < panel[1].after;
    const double from = is_low ? edges[i] : x, to = is_low ? x : edges[i + 1];
    const double within = panel->is_rough ? integrate((struct moment){law, 0, 0}, from, to).value
                                          : short_rule(law, from, to);
    const double outer = is_low ? panel[0].before : panel[1].after;
    const double tail = fmin(1, fmax(0, outer + within) / law->area);
    return is_low ? (struct split){tail, 0, 1 - tail} : (struct split){1 - tail, 0, tail};
}

static double density(const struct distribution *law, double x)
{
    return height(law, x) / law->area;
}

static bool reaches(const struct distribution *law, double from, double to)
{
    // A lone zero, as of 2x at 0, is within the support.
    const double margin = (law->high - law->low) * 1e-6;
    return height(law, (from + to) / 2) > 0 || height(law, fmax(law->low, from - margin)) > 0 ||
           height(law, fmin(law->high, to + margin)) > 0;
}

const struct family density_family = {
    .name = "density",
    .summary = "a formula in x on an interval, with a bound for rejection",
    .example = "f=2*x,from=0,to=1,max=2",
    .parse = parse,
    .prepare = prepare,
    .release = release,
    .split = split,
    .density = density,
    .reaches = reaches,
};
