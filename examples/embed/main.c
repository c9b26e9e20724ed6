// cc main.c $(pkg-config --cflags --libs crible)
#include <crible.h>
#include <stdio.h>

// SplitMix64.
static uint64_t next(void *state)
{
    uint64_t z = *(uint64_t *)state += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

int main(int argc, char **argv)
{
    uint64_t state = 1;
    crible_run *run = crible_new(next, &state, UINT64_MAX);
    const enum crible_verdict verdict = crible_test(run, argc > 1 ? argv[1] : "smallcrush");
    for (size_t i = 0; i < crible_row_count(run); i++)
        printf("%-20s p = %g\n", crible_row_at(run, i)->test, crible_row_at(run, i)->p_value);
    if (verdict == CRIBLE_NO_VERDICT)
        fprintf(stderr, "%s\n", crible_error(run));
    crible_free(run);
    return (int)verdict;
}
