// RFC 4180 fields with LF line ends. Null is an empty field, and an object is key=value;key=value.
#include "reports/format.h"

#include <string.h>

static void write_scalar(const json_t *value, FILE *out)
{
    if (json_is_integer(value))
        fprintf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        fprintf(out, "%.15g", json_real_value(value));
    else if (json_is_boolean(value))
        fputs(json_is_true(value) ? "true" : "false", out);
    else if (json_is_string(value))
        fputs(json_string_value(value), out);
}

static void write_quoted(const char *text, FILE *out)
{
    fputc('"', out);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', out);
        fputc(*text, out);
    }
    fputc('"', out);
}

static void write_field(json_t *value, FILE *out)
{
    if (json_is_string(value) && strpbrk(json_string_value(value), ",\"\r\n")) {
        write_quoted(json_string_value(value), out);
        return;
    }
    write_scalar(value, out);
    for (void *at = json_object_iter(value); at;) {
        fprintf(out, "%s=", json_object_iter_key(at));
        write_scalar(json_object_iter_value(at), out);
        at = json_object_iter_next(value, at);
        if (at)
            fputc(';', out);
    }
}

// Writes the keys themselves when there is no row.
static void write_line(const struct report *report, const json_t *row, FILE *out)
{
    const char *const *const key_lists[] = {report->flat.shared_keys, report->flat.row_keys};
    const char *separator = "";
    for (size_t list = 0; list < 2; list++) {
        for (const char *const *key = key_lists[list]; key && *key; key++, separator = ",") {
            fputs(separator, out);
            json_t *own = list ? json_object_get(row, *key) : NULL;
            if (row)
                write_field(
                    own || (list && json_is_null(row)) ? own : json_object_get(report->data, *key),
                    out);
            else
                fputs(*key, out);
        }
    }
    fputc('\n', out);
}

static bool write_csv(const struct report *report, const struct write_options *options, FILE *out)
{
    (void)options;
    const json_t *rows = json_object_get(report->data, report->flat.rows_key);
    write_line(report, NULL, out);
    for (size_t i = 0; i < json_array_size(rows); i++)
        write_line(report, json_array_get(rows, i), out);
    // The shared columns still have something to say.
    if (json_array_size(rows) == 0)
        write_line(report, json_null(), out);
    return true;
}

const struct format csv_format = {"csv", ".csv", write_csv};
