// Two batteries at once in one process give what each gives alone. CI runs this under
// ThreadSanitizer.
#include "generators.h"

#include <pthread.h>

struct job {
    const char *battery, *option, *value;
    uint64_t state;
    enum crible_verdict verdict;
    double p_values[32];
    const char *tests, *memory; // NULL for the usual
};

static void *work(void *context)
{
    struct job *job = context;
    crible_run *run = crible_new(splitmix64, &job->state, UINT64_MAX);
    const int refused = crible_set(run, "tests", job->tests) |
                        crible_set(run, "memory", job->memory) |
                        crible_set(run, job->option, job->value) | crible_set(run, "threads", "2");
    job->verdict = refused ? CRIBLE_NO_VERDICT : crible_test(run, job->battery);
    for (size_t i = 0; i < crible_row_count(run) && i < 32; i++)
        job->p_values[i] = crible_row_at(run, i)->verdict == CRIBLE_NO_VERDICT
                               ? -1
                               : crible_row_at(run, i)->p_value;
    crible_free(run);
    return NULL;
}

static void check_side_by_side(struct job first, struct job second)
{
    first.state = 1;
    second.state = 2;
    struct job alone[] = {first, second}, together[] = {first, second};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &together[i]), 0);
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < 2; i++) {
        work(&alone[i]);
        assert_int_not_equal(together[i].verdict, CRIBLE_NO_VERDICT);
        assert_memory_equal(together[i].p_values, alone[i].p_values, sizeof first.p_values);
    }
}

TEST(two_batteries_run_side_by_side)
{
    const struct job classic = {"classic", "n", "1e5", .state = 0},
                     scan = {"scan", "n", "3e4", .state = 0},
                     small = {"smallcrush", "tests", "1,6,8", .state = 0};
    check_side_by_side(classic, small);
    check_side_by_side(classic, classic);
    check_side_by_side(scan, scan);
}

// With the least memory, batches stop growing at 2^21 values.
TEST(a_scan_reads_while_it_tests)
{
    const struct job scan = {"scan", "n", "7e6", .tests = "bit-frequency,cycle", .memory = "300MB"};
    check_side_by_side(scan, scan);
}

TEST(both_may_plan_fourier_transforms)
{
    const struct job fourier = {"crush", "tests",
                                "fourier3:N=512,k=8,s=30,close-pairs:n=1e4,t=2,m=30", .state = 0};
    check_side_by_side(fourier, fourier);
}

TEST(bit_batteries_run_side_by_side)
{
    const struct job nist = {"nist", "length", "4e4", .state = 0},
                     rabbit = {"rabbit", "length", "2^21", .state = 0},
                     fips = {"fips", "n", "1e5", .state = 0}, ent = {"ent", "n", "1e5", .state = 0};
    check_side_by_side(nist, rabbit);
    check_side_by_side(fips, ent);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_batteries_run_side_by_side),
                                       cmocka_unit_test(a_scan_reads_while_it_tests),
                                       cmocka_unit_test(both_may_plan_fourier_transforms),
                                       cmocka_unit_test(bit_batteries_run_side_by_side)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
