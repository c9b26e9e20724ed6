// A program for TestU01, which builds against it or against the stand-in with no change.
//
// Usage: harness GENERATOR BATTERY[:ARGUMENT...]...
// GENERATOR is bits, reals, lcg, one, broken or a file. Rabbit takes a number of bits, and Alphabit
// r and s too. After a slash come the tests to repeat, such as Crush/3,71,71.
#include "TestU01.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// It shows that the thread which calls a battery is the one that generates.
static _Thread_local uint64_t steps;

static uint64_t splitmix64(void)
{
    uint64_t z = ++steps * 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

static unsigned int bits(void)
{
    return (unsigned)(splitmix64() >> 32);
}

static double reals(void)
{
    return (double)(splitmix64() >> 11) * 0x1p-53;
}

static unsigned int lcg(void)
{
    static uint32_t state = 1;
    steps++;
    return state = 69069 * state + 1;
}

static double one(void)
{
    return 1;
}

static double broken(void)
{
    return steps == 1000 ? -0.25 : reals();
}

static double next_argument(char **text, double usual)
{
    return **text == ':' ? strtod(*text + 1, text) : usual;
}

static void run_battery(unif01_Gen *generator, char *path, char *name)
{
    char *rest = name + strcspn(name, ":/");
    const double nb = next_argument(&rest, 0);
    const int r = (int)next_argument(&rest, 0), s = (int)next_argument(&rest, 32);
    const int has_repeats = *rest == '/';
    int repeats[107] = {0};
    while (*rest)
        repeats[strtol(rest + 1, &rest, 10)]++;

    if (*name == 'S' && !generator)
        bbattery_SmallCrushFile(path);
    else if (*name == 'R' && !generator)
        bbattery_RabbitFile(path, nb);
    else if (*name == 'A' && !generator)
        bbattery_AlphabitFile(path, nb);
    else if (*name == 'S')
        has_repeats ? bbattery_RepeatSmallCrush(generator, repeats)
                    : bbattery_SmallCrush(generator);
    else if (*name == 'C')
        has_repeats ? bbattery_RepeatCrush(generator, repeats) : bbattery_Crush(generator);
    else if (*name == 'B')
        has_repeats ? bbattery_RepeatBigCrush(generator, repeats) : bbattery_BigCrush(generator);
    else if (*name == 'R')
        has_repeats ? bbattery_RepeatRabbit(generator, nb, repeats)
                    : bbattery_Rabbit(generator, nb);
    else
        has_repeats ? bbattery_RepeatAlphabit(generator, nb, r, s, repeats)
                    : bbattery_Alphabit(generator, nb, r, s);
}

int main(int count, char **arguments)
{
    if (count < 3)
        return 2;
    char *name = arguments[1];
    unsigned int (*next_bits)(void) = !strcmp(name, "bits")  ? bits
                                      : !strcmp(name, "lcg") ? lcg
                                                             : NULL;
    double (*next_real)(void) = !strcmp(name, "reals")    ? reals
                                : !strcmp(name, "one")    ? one
                                : !strcmp(name, "broken") ? broken
                                                          : NULL;
    unif01_Gen *generator = next_bits   ? unif01_CreateExternGenBits(name, next_bits)
                            : next_real ? unif01_CreateExternGen01(name, next_real)
                                        : NULL;
    swrite_Basic = getenv("HARNESS_VERBOSE") ? TRUE : FALSE;
    const char *suspect = getenv("HARNESS_SUSPECT");
    if (suspect)
        gofw_Suspectp = strtod(suspect, NULL);
    for (int i = 2; i < count; i++) {
        run_battery(generator, name, arguments[i]);
        for (int slot = 0; slot < bbattery_NTests; slot++)
            printf("slot\t%s\t%.10g\n", bbattery_TestNames[slot], bbattery_pVal[slot]);
        printf("values\t%llu\n", (unsigned long long)steps);
    }
    if (next_bits)
        unif01_DeleteExternGenBits(generator);
    else if (next_real)
        unif01_DeleteExternGen01(generator);
    return 0;
}
