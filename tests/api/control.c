// Following a run, stopping it, and taking its report.
#include "program.h"

#include <pthread.h>
#include <unistd.h>

struct watcher {
    int calls, calls_allowed;
    double done;
};

static int watch(void *context, double done, const char *task)
{
    struct watcher *self = context;
    assert_true(done >= self->done && done <= 1);
    assert_true(*task >= 'a' && *task <= 'z');
    self->done = done;
    return ++self->calls > self->calls_allowed;
}

TEST(progress_can_cancel_each_kind_of_battery)
{
    const char *const batteries[] = {"classic", "scan", "crush", "nist", "rabbit", "seeding"};
    crible_run *run = crible_new_source("pcg64");
    for (size_t i = 0; i < sizeof batteries / sizeof *batteries; i++) {
        struct watcher watcher = {0};
        crible_on_progress(run, watch, &watcher);
        assert_int_equal(crible_test(run, batteries[i]), CRIBLE_NO_VERDICT);
        assert_non_null(strstr(crible_error(run), "interrupted"));
        assert_int_equal(watcher.calls, 1);
    }
    struct watcher watcher = {.calls_allowed = 100};
    crible_on_progress(run, watch, &watcher);
    set(run, "n", "1000");
    assert_int_not_equal(crible_test(run, "classic"), CRIBLE_NO_VERDICT);
    assert_int_equal(watcher.calls, 10);
    crible_free(run);
}

static void *cancel_soon(void *run)
{
    usleep(50000);
    crible_cancel(run);
    return NULL;
}

TEST(a_silent_pipe_ends_with_a_cancel_or_its_time)
{
    int ends[2];
    char path[32];
    assert_int_equal(pipe(ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    crible_run *run = crible_new_source(path);
    set(run, "input", "u32");
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, run), 0);
    assert_int_equal(crible_test(run, "smallcrush"), CRIBLE_NO_VERDICT);
    assert_int_equal(pthread_join(thread, NULL), 0);

    set(run, "time", "50ms");
    assert_int_equal(crible_test(run, "scan"), CRIBLE_NO_VERDICT);
    assert_non_null(strstr(crible_error(run), "stalled"));
    crible_free(run);
    close(ends[0]);
    close(ends[1]);
}

TEST(a_report_comes_in_any_format_and_language)
{
    crible_run *run = crible_new_source("randu");
    assert_null(crible_report(run, "text"));
    assert_non_null(strstr(crible_error(run), "no report"));
    set(run, "n", "1e4");
    assert_int_equal(crible_test(run, NULL), CRIBLE_FAIL);

    static char expected[1 << 16];
    // NOLINTNEXTLINE(cert-env33-c)
    FILE *program = popen("COLUMNS=80 \"$CRIBLE\" test randu -n 1e4", "re");
    assert_non_null(program);
    assert_true(fread(expected, 1, sizeof expected - 1, program) > 0);
    pclose(program);
    assert_string_equal(crible_report(run, NULL), expected);

    assert_non_null(strstr(crible_report(run, "html"), "<svg"));
    assert_non_null(strstr(crible_report(run, "junit"), "<failure"));
    assert_null(crible_report(run, "pdf"));
    assert_int_equal(crible_set(run, "lang", "de"), -1);
    set(run, "lang", "fr");
    assert_non_null(strstr(crible_report(run, "text"), "REJETÉE"));
    crible_free(run);
}

static int cancel_at_last_test(void *context, double done, const char *task)
{
    (void)context;
    (void)done;
    return strcmp(task, "coupon-collector") == 0;
}

TEST(a_cancelled_run_resumes_from_its_output)
{
    char folder[] = "/tmp/crible-control-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    crible_run *run = crible_new_source("pcg32");
    set(run, "tests", "3-5");
    set(run, "output", "out.json");
    crible_on_progress(run, cancel_at_last_test, NULL);
    assert_int_equal(crible_test(run, "smallcrush"), CRIBLE_NO_VERDICT);
    assert_int_equal(access("out.json.partial", F_OK), 0);
    assert_int_not_equal(access("out.json", F_OK), 0);

    crible_on_progress(run, NULL, NULL);
    set(run, "resume", "true");
    assert_int_equal(crible_test(run, "smallcrush"), CRIBLE_PASS);
    assert_null(strstr(crible_json(run), "warnings"));
    check_against_program(run,
                          "\"$CRIBLE\" test pcg32 --battery smallcrush --tests 3-5 --format json");
    check_against_program(run, "\"$CRIBLE\" report out.json --format json");

    assert_int_equal(crible_save(run, "missing/out.csv"), -1);
    assert_non_null(strstr(crible_error(run), "missing/out.csv"));
    assert_int_equal(crible_save(run, "out.csv"), 0);
    assert_int_equal(unlink("out.csv") | unlink("out.json") | rmdir(folder), 0);
    crible_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(progress_can_cancel_each_kind_of_battery),
        cmocka_unit_test(a_silent_pipe_ends_with_a_cancel_or_its_time),
        cmocka_unit_test(a_report_comes_in_any_format_and_language),
        cmocka_unit_test(a_cancelled_run_resumes_from_its_output)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
