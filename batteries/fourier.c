#include "batteries/fourier.h"

#include "lib/numbers/bits.h"
#include "lib/numbers/integer.h"

#include <math.h>
#include <pthread.h>

// FFTW's planner is shared with the host program. Its lock must be in place before any thread is
// inside it, so this runs when crible is loaded.
__attribute__((constructor)) static void lock_the_planner(void)
{
    fftwf_make_planner_thread_safe();
}

// That call does nothing in a host that links FFTW's OpenMP build, so this lock also keeps
// two runs from planning at once.
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

// ln 20, as NIST and TestU01 round it: a power is below this many times the length with
// probability 0.95.
static const double threshold = 2.995732274;

// Floats move a power near the threshold by about 2e-7 of itself. One that is closer than this is
// worked out again in doubles.
static const double doubt = 5e-6;

fftwf_plan fourier_plan(size_t length, float *signal, fftwf_complex *transform)
{
    pthread_mutex_lock(&planner_lock);
    fftwf_plan plan =
        fftwf_plan_dft_r2c_1d((int)length, signal, transform, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    pthread_mutex_unlock(&planner_lock);
    return plan;
}

void fourier_destroy(fftwf_plan plan)
{
    pthread_mutex_lock(&planner_lock);
    if (plan)
        fftwf_destroy_plan(plan);
    pthread_mutex_unlock(&planner_lock);
}

static size_t array_bytes(size_t length)
{
    return divide_up(length * sizeof(float), 64) * 64 + 2048;
}

static fftwf_complex *transform_in(void *work, size_t length)
{
    return (fftwf_complex *)((char *)work + array_bytes(length));
}

size_t peak_work_bytes(size_t length)
{
    return 2 * array_bytes(length);
}

bool peak_counter_open(struct peak_counter *counter, size_t length, void *work)
{
    *counter =
        (struct peak_counter){length, fourier_plan(length, work, transform_in(work, length))};
    return counter->plan;
}

void peak_counter_close(struct peak_counter *counter)
{
    fourier_destroy(counter->plan);
}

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

uint64_t count_weak_frequencies(const struct peak_counter *counter, const struct kernels *kernels,
                                const uint64_t *bits, void *work)
{
    enum { BATCH = 1024 };
    const size_t length = counter->length;
    const double limit = threshold * (double)length;
    const float low = (float)(limit * (1 - doubt)), high = (float)(limit * (1 + doubt));
    fftwf_complex *transform = transform_in(work, length);
    kernels->bits_to_signs(bits, 0, length, work);
    fftwf_execute_dft_r2c(counter->plan, work, transform);

    uint64_t weak = pow(2 * (double)count_ones_in(bits, 0, length) - (double)length, 2) < limit;
    for (size_t first = 1; first < length / 2; first += BATCH) {
        const size_t count = min_u64(BATCH, length / 2 - first);
        const size_t certain = kernels->count_small_moduli(transform[first], count, low);
        weak += certain;
        if (certain == kernels->count_small_moduli(transform[first], count, high))
            continue;
        for (size_t i = first; i < first + count; i++)
            if (kernels->count_small_moduli(transform[i], 1, low) !=
                kernels->count_small_moduli(transform[i], 1, high))
                weak += exact_power(bits, length, i) < limit;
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
