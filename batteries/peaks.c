#include "batteries/peaks.h"

#include "lib/numbers/bits.h"
#include "lib/numbers/integer.h"

#include <math.h>
#include <string.h>

// ln 20, as NIST and TestU01 round it: a power is below this many times the length with
// probability 0.95.
static const double threshold = 2.995732274;

// Floats move a power near the threshold by about 2e-7 of itself. One that is closer than this is
// worked out again in doubles.
static const double doubt = 5e-6;

struct phasor {
    double x, y;
};

static struct phasor phasor_at(size_t position, size_t frequency, size_t length)
{
    const double angle = 2 * M_PI * (double)(position * frequency % length) / (double)length;
    return (struct phasor){cos(angle), sin(angle)};
}

static void add_product(struct phasor *sum, struct phasor a, struct phasor b)
{
    sum->x += a.x * b.x - a.y * b.y;
    sum->y += a.x * b.y + a.y * b.x;
}

// The power at a frequency other than 0, to which only the ones contribute. Each byte's share comes
// from a table, and is turned by the place of its word in a group, then by that of the group.
static double exact_power(const uint64_t *bits, size_t length, size_t frequency)
{
    enum { GROUP = 128 };
    struct phasor of_byte[8][256], of_word[GROUP], total = {0};
    for (size_t place = 0; place < 8; place++) {
        struct phasor *table = of_byte[place];
        table[0] = (struct phasor){0};
        for (size_t bit = 0; bit < 8; bit++) {
            const struct phasor one = phasor_at(63 - 8 * place - bit, frequency, length);
            for (size_t low = 0; low < (size_t)1 << bit; low++)
                table[((size_t)1 << bit) + low] =
                    (struct phasor){table[low].x + one.x, table[low].y + one.y};
        }
    }
    for (size_t i = 0; i < GROUP; i++)
        of_word[i] = phasor_at(64 * i, frequency, length);
    for (size_t first = 0; first < length; first += 64 * GROUP) {
        struct phasor group = {0};
        for (size_t i = 0, at = first; i < GROUP && at < length; i++, at += 64) {
            const uint64_t word = bits[at / 64] & top_bits_64(length - at);
            struct phasor sum = {0};
            for (size_t place = 0; place < 8; place++) {
                sum.x += of_byte[place][word >> 8 * place & 255].x;
                sum.y += of_byte[place][word >> 8 * place & 255].y;
            }
            add_product(&group, sum, of_word[i]);
        }
        add_product(&total, group, phasor_at(first, frequency, length));
    }
    return 4 * (total.x * total.x + total.y * total.y);
}

// A long signal is folded into four whose transforms fit in a core's cache.
static bool is_folded(size_t length)
{
    return length % FOLD_ROWS == 0 && length >= 1 << 16;
}

static size_t real_length(size_t length)
{
    return is_folded(length) ? length / 4 : length;
}

// The work space has arrays of one size: the transform, the real signal and any complex ones.
enum { TRANSFORM, REAL_SIGNAL, COMPLEX_SIGNALS };

static size_t array_bytes(size_t length)
{
    return divide_up(real_length(length) * sizeof(float), 64) * 64 + 2048;
}

static void *array_at(void *work, size_t length, size_t index)
{
    return (char *)work + index * array_bytes(length);
}

size_t peak_work_bytes(size_t length)
{
    const size_t arrays = is_folded(length) ? COMPLEX_SIGNALS + FOLD_PARTS : COMPLEX_SIGNALS;
    return arrays * array_bytes(length);
}

bool peak_counter_open(struct peak_counter *counter, size_t length, void *work)
{
    fftwf_complex *transform = array_at(work, length, TRANSFORM);
    *counter = (struct peak_counter){.length = length};
    counter->real_plan =
        fourier_plan(real_length(length), array_at(work, length, REAL_SIGNAL), transform);
    if (!counter->real_plan || !is_folded(length))
        return counter->real_plan;
    for (size_t part = 0; part < FOLD_PARTS; part++) {
        for (size_t column = 0; column < FOLD_TILE; column++) {
            const struct phasor turn = phasor_at(column, part + 1, length);
            counter->turns[part][0][column] = (float)turn.x;
            counter->turns[part][1][column] = (float)-turn.y;
        }
    }
    counter->complex_plan = fourier_plan_complex(
        length / FOLD_ROWS, array_at(work, length, COMPLEX_SIGNALS), transform);
    return counter->complex_plan;
}

void peak_counter_close(struct peak_counter *counter)
{
    fourier_destroy(counter->real_plan);
    fourier_destroy(counter->complex_plan);
}

struct signal {
    const struct kernels *kernels;
    const uint64_t *bits;
    size_t length;
    void *work;
};

static void fold(const struct peak_counter *counter, const struct signal *signal)
{
    const size_t length = signal->length, columns = length / FOLD_ROWS;
    float *real = array_at(signal->work, length, REAL_SIGNAL);
    _Alignas(64) struct fold_tile tile;
    memcpy(tile.turns, counter->turns, sizeof tile.turns);
    for (size_t first = 0; first < columns; first += FOLD_TILE) {
        const size_t count = min_u64(FOLD_TILE, columns - first);
        struct folded_signals out = {.real_halves = {real + first, real + columns + first}};
        for (size_t row = 0; row < FOLD_ROWS; row++)
            signal->kernels->bits_to_signs(signal->bits, row * columns + first, count,
                                           tile.rows[row]);
        for (size_t part = 0; part < FOLD_PARTS; part++) {
            const struct phasor turn = phasor_at(first, part + 1, length);
            tile.first_turns[part][0] = (float)turn.x;
            tile.first_turns[part][1] = (float)-turn.y;
            out.complex_pairs[part] =
                (float *)array_at(signal->work, length, COMPLEX_SIGNALS + part) + 2 * first;
        }
        signal->kernels->fold_signal(&tile, count, out);
    }
}

// Entry m of the transform, from `first` to before `end`, is frequency `step` m + `offset`.
struct frequencies {
    size_t first, end, step, offset;
};

static uint64_t count_weak_among(const struct signal *signal, struct frequencies range)
{
    enum { BATCH = 1024 };
    const struct kernels *kernels = signal->kernels;
    const double limit = threshold * (double)signal->length;
    const float low = (float)(limit * (1 - doubt)), high = (float)(limit * (1 + doubt));
    fftwf_complex *transform = array_at(signal->work, signal->length, TRANSFORM);
    uint64_t weak = 0;
    for (size_t first = range.first; first < range.end; first += BATCH) {
        const size_t count = min_u64(BATCH, range.end - first);
        const size_t certain = kernels->count_small_moduli(transform[first], count, low);
        weak += certain;
        if (certain == kernels->count_small_moduli(transform[first], count, high))
            continue;
        for (size_t i = first; i < first + count; i++)
            if (kernels->count_small_moduli(transform[i], 1, low) !=
                kernels->count_small_moduli(transform[i], 1, high))
                weak += exact_power(signal->bits, signal->length, range.step * i + range.offset) <
                        limit;
    }
    return weak;
}

uint64_t count_weak_frequencies(const struct peak_counter *counter, const struct kernels *kernels,
                                const uint64_t *bits, void *work)
{
    const size_t length = counter->length, reals = real_length(length);
    const struct signal signal = {kernels, bits, length, work};
    fftwf_complex *transform = array_at(work, length, TRANSFORM);
    if (is_folded(length))
        fold(counter, &signal);
    else
        kernels->bits_to_signs(bits, 0, length, array_at(work, length, REAL_SIGNAL));

    fftwf_execute_dft_r2c(counter->real_plan, array_at(work, length, REAL_SIGNAL), transform);
    const double excess = 2 * (double)kernels->count_ones_in(bits, 0, length) - (double)length;
    uint64_t weak = excess * excess < threshold * (double)length;
    weak += count_weak_among(&signal, (struct frequencies){1, reals / 2, .step = length / reals});
    // Those above half the length mirror the frequencies that no part has.
    for (size_t part = 0; is_folded(length) && part < FOLD_PARTS; part++) {
        fftwf_execute_dft(counter->complex_plan, array_at(work, length, COMPLEX_SIGNALS + part),
                          transform);
        weak += count_weak_among(&signal,
                                 (struct frequencies){0, length / FOLD_ROWS, FOLD_ROWS, part + 1});
    }
    return weak;
}

struct normal_law weak_frequencies_law(size_t length)
{
    // The total power is fixed, which takes almost half of a binomial count's variance away.
    const double frequencies = floor((double)length / 2), p = 0.05;
    return (struct normal_law){(1 - p) * frequencies,
                               sqrt(frequencies * (p * (1 - p) - pow(p * threshold, 2)))};
}

double weak_frequencies_skew(size_t length)
{
    return 1 / weak_frequencies_law(length).deviation;
}
