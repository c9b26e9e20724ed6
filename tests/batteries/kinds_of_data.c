// Over many seeds: sound dice, bytes, bits, fractions and values of an unknown law fail no more
// often than alpha allows, and a loaded die is caught.
#include "tests/support/support.h"

#include "lib/numbers/reals.h"
#include "lib/sources/precision.h"

enum { MOST_ROWS = 18, CASES = 50 };

struct kind {
    const char *name;
    // From 64 random bits to a value of the source.
    uint64_t (*shape)(const struct kind *kind, struct source *source, uint64_t random);
    uint64_t points;
    int first_integer;
    const struct battery *battery;
};

struct shaped {
    struct source source;
    struct source *inner;
    const struct kind *kind;
};

static uint64_t fair_die(const struct kind *kind, struct source *source, uint64_t random)
{
    (void)source;
    return (uint64_t)((uint128)random * kind->points >> 64);
}

// An odd face of the 20 comes four times as often as an even one.
static uint64_t loaded_die(const struct kind *kind, struct source *source, uint64_t random)
{
    return (fair_die(kind, source, random) & ~UINT64_C(1)) + (random % 5 == 0);
}

// k/(points - 1), as printf's %f writes it.
static uint64_t printed_fraction(const struct kind *kind, struct source *source, uint64_t random)
{
    const double real = (double)fair_die(kind, source, random) / (double)(kind->points - 1);
    const uint64_t value = (uint64_t)round(real * 1e6) * (DECIMAL_ONE / 1000000);
    precision_add_decimal(&source->precision, value, 6);
    return value;
}

// The whole part of a skewed real: few points give many ties, mostly at 0.
static uint64_t skewed_double(const struct kind *kind, struct source *source, uint64_t random)
{
    (void)source;
    return bits_of_double(floor(pow((double)random * 0x1p-64, 6) * (double)kind->points));
}

static size_t fill_shaped(struct source *source, void *values, size_t count)
{
    const struct shaped *self = (struct shaped *)source;
    uint32_t *halves = allocate(2 * count, sizeof *halves);
    assert_int_equal(source_read(self->inner, halves, 2 * count), 2 * count);
    for (size_t i = 0; i < count; i++) {
        const uint64_t random = (uint64_t)halves[2 * i] << 32 | halves[2 * i + 1];
        source_set_value(source, values, i, self->kind->shape(self->kind, source, random));
    }
    free(halves);
    return count;
}

static struct outcome run_kind(const struct kind *kind, uint64_t n, unsigned seed)
{
    struct error error;
    struct source *inner = open_seeded("chacha20", seed);
    struct shaped *data = (struct shaped *)source_new(sizeof *data, best_kernels(), &error);
    assert_non_null(data);
    data->inner = inner;
    data->kind = kind;
    struct source *source = &data->source;
    source->fill = fill_shaped;
    source->first_integer = kind->first_integer;
    source->is_decimal = kind->shape == printed_fraction;
    source->holds_doubles = kind->shape == skewed_double;
    source->max = source->is_decimal      ? DECIMAL_ONE - 1
                  : source->holds_doubles ? UINT64_MAX
                                          : kind->points - 1;
    const struct outcome outcome =
        run_battery((struct battery_request){.battery = kind->battery, .n = n}, source);
    source_close(inner);
    return outcome;
}

static void check_false_alarms(struct kind kind, const uint64_t *sizes)
{
    const unsigned allowed = most_failures_allowed(SEEDS, 0.05, CASES);
    const unsigned allowed_in_row = most_failures_allowed(SEEDS, 0.05, CASES * MOST_ROWS);
    for (; *sizes; sizes++) {
        unsigned row_failures[MOST_ROWS] = {0};
        unsigned failures = 0, passes = 0, worst = 0;
        for (unsigned seed = 1; seed <= SEEDS; seed++) {
            struct outcome outcome = run_kind(&kind, *sizes, seed);
            assert_in_range(outcome.row_count, 1, MOST_ROWS);
            for (size_t i = 0; i < outcome.row_count; i++) {
                row_failures[i] += outcome.rows[i].verdict == ROW_FAIL;
                worst = (unsigned)max_u64(worst, row_failures[i]);
            }
            failures += outcome.verdict == VERDICT_FAIL;
            passes += outcome.verdict == VERDICT_PASS;
            outcome_release(&outcome);
        }
        printf("# %s, n = %u: %u runs fail, and %u may; the worst row %u, and %u may\n", kind.name,
               (unsigned)*sizes, failures, allowed, worst, allowed_in_row);
        assert_in_range(failures, 0, allowed);
        assert_in_range(worst, 0, allowed_in_row);
        assert_int_equal(failures + passes, SEEDS);
    }
}

#define SIZES(...) ((const uint64_t[]){__VA_ARGS__, 0})

TEST(sound_integers)
{
    check_false_alarms((struct kind){"bits", fair_die, .points = 2},
                       SIZES(20, 30, 50, 100, 300, 2000));
    check_false_alarms((struct kind){"d6", fair_die, .points = 6, .first_integer = 1},
                       SIZES(20, 30, 50, 100, 300, 2000));
    check_false_alarms((struct kind){"d20", fair_die, .points = 20, .first_integer = 1},
                       SIZES(20, 30, 50, 100, 300, 2000));
    check_false_alarms((struct kind){"bytes", fair_die, .points = 256},
                       SIZES(20, 50, 100, 300, 1280, 5000));
    check_false_alarms(
        (struct kind){"-300 to 724", fair_die, .points = 1025, .first_integer = -300},
        SIZES(20, 300, 6000));
}

TEST(sound_fractions)
{
    check_false_alarms((struct kind){"k/40", printed_fraction, .points = 41},
                       SIZES(20, 100, 300, 5000));
    check_false_alarms((struct kind){"k/255", printed_fraction, .points = 256},
                       SIZES(20, 300, 1300, 5000));
    check_false_alarms((struct kind){"k/32767", printed_fraction, .points = 32768},
                       SIZES(20, 5000));
}

TEST(sound_values_of_an_unknown_law)
{
    check_false_alarms(
        (struct kind){"no ties", skewed_double, .points = UINT64_MAX, .battery = &order_battery},
        SIZES(20, 30, 100, 1000));
    check_false_alarms(
        (struct kind){"many ties", skewed_double, .points = 1000, .battery = &order_battery},
        SIZES(20, 100, 1000));
    check_false_alarms(
        (struct kind){"mostly 0", skewed_double, .points = 2, .battery = &order_battery},
        SIZES(200, 1000));
}

TEST(a_loaded_die_is_caught)
{
    const struct kind kind = {"loaded d20", loaded_die, .points = 20, .first_integer = 1};
    unsigned caught = 0;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        struct outcome outcome = run_kind(&kind, 100, seed);
        caught += outcome.verdict == VERDICT_FAIL;
        outcome_release(&outcome);
    }
    printf("# a loaded d20 is caught in %u of %u runs of 100 rolls\n", caught, SEEDS);
    assert_in_range(caught, SEEDS * 99 / 100, SEEDS);
}

RUN_TESTS(cmocka_unit_test(sound_integers), cmocka_unit_test(sound_fractions),
          cmocka_unit_test(sound_values_of_an_unknown_law),
          cmocka_unit_test(a_loaded_die_is_caught))
