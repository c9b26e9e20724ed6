// Checks of what the library gives, most of them against the program.
#pragma once

#include "generators.h"

#include <jansson.h>
#include <stdio.h>

static inline json_t *report_of_program(const char *command)
{
    FILE *pipe = popen(command, "re"); // NOLINT(cert-env33-c): the command is a constant
    assert_non_null(pipe);
    json_t *report = json_loadf(pipe, 0, NULL);
    pclose(pipe);
    assert_non_null(report);
    return report;
}

static inline void check_against_program(crible_run *run, const char *command)
{
    json_t *expected = report_of_program(command), *found = json_loads(crible_json(run), 0, NULL);
    const json_t *rows = json_object_get(expected, "results");
    assert_true(json_equal(rows, json_object_get(found, "results")));
    assert_int_equal(crible_row_count(run), json_array_size(rows));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const struct crible_row *row = crible_row_at(run, i);
        const json_t *p_value = json_object_get(json_array_get(rows, i), "p_value");
        assert_string_equal(row->test,
                            json_string_value(json_object_get(json_array_get(rows, i), "test")));
        assert_true(json_is_null(p_value) ? row->verdict == CRIBLE_NO_VERDICT
                                          : row->p_value == json_number_value(p_value));
    }
    assert_null(crible_row_at(run, json_array_size(rows)));
    json_decref(expected);
    json_decref(found);
}

static inline void check_refused(crible_run *run, const char *battery, const char *words)
{
    assert_int_equal(crible_test(run, battery), CRIBLE_NO_VERDICT);
    if (!strstr(crible_error(run), words))
        fail_msg("'%s' lacks '%s'", crible_error(run), words);
    assert_int_equal(crible_row_count(run), 0);
    assert_null(crible_json(run));
}

static inline void set(crible_run *run, const char *option, const char *value)
{
    assert_int_equal(crible_set(run, option, value), 0);
}
