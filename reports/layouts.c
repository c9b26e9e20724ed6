// The CSV columns. Programs rely on them: only ever add, and at the end.
#include "reports/layouts.h"

#include "lib/numbers/integer.h"

#include <string.h>

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define RUN KEYS("source", "seed", "battery", "n", "alpha")
#define ROW                                                                             \
    "index", "test", "statistic_name", "parameters", "statistic", "df", "critical_low", \
        "critical_high", "p_left", "p_right", "p_value", "p_adjusted", "verdict", "reason", "note"
#define TEST_ROW ROW, "view", "first_word", "words", "p_testu01"
#define ESTIMATES                                                                   \
    {                                                                               \
        KEYS("source", "seed", "exact"), "estimates",                               \
            KEYS("method", "n", "value", "low", "high", "error", "hits", "warning") \
    }

// The first entry that suits the data is taken.
static const struct {
    const char *command;
    const char *variety; // its table, or its engine; NULL for any
    struct flat_layout layout;
} layouts[] = {
    {"test",
     "sequences",
     {RUN, "results",
      KEYS(TEST_ROW, "p_nist", "counts.1", "counts.2", "counts.3", "counts.4", "counts.5",
           "counts.6", "counts.7", "counts.8", "counts.9", "counts.10", "uniformity", "passed",
           "tested", "marked")}},
    {"test", NULL, {RUN, "results", KEYS(TEST_ROW)}},
    {"sample", NULL, {RUN, "results", KEYS(ROW, "law", "method", "mean", "variance")}},
    {"lcg",
     NULL,
     {KEYS("a", "c", "m", "seed", "verdict", "fit_for_simulation", "period", "tail",
           "lattice_modulus"),
      "spectral", KEYS("dimension", "nu_squared", "merit", "distance", "mu", "relation")}},
    {"search",
     NULL,
     {KEYS("m", "c", "dimensions", "tried", "exhaustive"), "multipliers",
      KEYS("a", "min_merit", "worst_dimension")}},
    {"integrate", NULL, ESTIMATES},
    {"volume", NULL, ESTIMATES},
    {"quantize",
     NULL,
     {KEYS("law", "distortion", "fourth_moment"), "cells", KEYS("level", "from", "to", "weight")}},
    {"table", "chi2", {NULL, "values", KEYS("df", "alpha", "critical")}},
    {"table", "ks", {NULL, "values", KEYS("n", "alpha", "critical")}},
    {"table", "runs", {NULL, "values", KEYS("n1", "n2", "alpha", "critical_low", "critical_high")}},
    {"table", "normal", {NULL, "values", KEYS("alpha", "critical", "critical_two_sided")}},
    {"list", NULL, {NULL, "generators", KEYS("name", "summary")}},
    {"list", NULL, {NULL, "tests", KEYS("name", "summary")}},
    {"list", NULL, {NULL, "batteries", KEYS("name", "summary")}},
    {"list", NULL, {NULL, "laws", KEYS("name", "summary")}},
};

static bool has_text(const json_t *data, const char *key, const char *text)
{
    const char *value = json_string_value(json_object_get(data, key));
    return !text || (value && strcmp(value, text) == 0);
}

const struct flat_layout *flat_layout_of(const json_t *data)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (has_text(data, "command", layouts[i].command) &&
            (has_text(data, "table", layouts[i].variety) ||
             has_text(data, "engine", layouts[i].variety)) &&
            json_is_array(json_object_get(data, layouts[i].layout.rows_key)))
            return &layouts[i].layout;
    return NULL;
}
