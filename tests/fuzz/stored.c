// Stored reports, through all that reads them: showing, merging, comparing, and every format.
#include "tests/fuzz/fuzz.h"

#include "reports/format.h"
#include "reports/stored/stored.h"

#include <gsl/gsl_errno.h>

static void show(struct report *report)
{
    static const char *const formats[] = {"text",  "csv",      "csv-fr", "json",
                                          "junit", "markdown", "latex",  "html"};
    struct error error;
    if (!report_stored_page(report, "x", &error))
        return;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const struct format *format;
        char *text = NULL;
        size_t length;
        FILE *out = open_memstream(&text, &length);
        REQUIRE(out && format_choose(formats[i], NULL, &format, &error));
        (void)format->write(report, &(struct write_options){0}, out);
        REQUIRE(fclose(out) == 0 && !memchr(text, '\033', length));
        free(text);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error;
    gsl_set_error_handler_off();
    json_t *stored = stored_parse((const char *)data, size, "x", &error);
    if (!stored)
        return 0;
    struct report copy = report_new("report", ""), merged = report_new("test", "");
    REQUIRE(json_object_update(copy.data, stored) == 0);
    if (baseline_check(stored, "x", stored, &error))
        (void)baseline_compare(&copy, stored, "x", true, &error);
    show(&copy);
    if (merge_shards(&merged, &stored, (const char *const[]){"x"}, 1, &error))
        show(&merged);
    report_release(&copy), report_release(&merged);
    json_decref(stored);
    return 0;
}
