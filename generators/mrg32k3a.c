// MRG32k3a (L'Ecuyer, 1999): the difference of two recurrences of order 3. It yields z from 1 to
// m1, and its real value is z / (m1 + 1).
#include "generators/generator.h"

#define M1 UINT64_C(4294967087)
#define M2 UINT64_C(4294944443)

struct history {
    uint64_t oldest, middle, newest;
};

struct mrg32k3a {
    struct source source;
    struct history x, y;
};

static bool seed_state(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    struct mrg32k3a *self = (struct mrg32k3a *)source;
    self->x = self->y = (struct history){(uint64_t)seed, (uint64_t)seed, (uint64_t)seed};
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    struct mrg32k3a *self = (struct mrg32k3a *)source;
    struct history x = self->x, y = self->y;
    for (size_t i = 0; i < count; i++) {
        x = (struct history){x.middle, x.newest,
                             (1403580 * x.middle + 810728 * (M1 - x.oldest)) % M1};
        y = (struct history){y.middle, y.newest,
                             (527612 * y.newest + 1370589 * (M2 - y.oldest)) % M2};
        ((uint32_t *)values)[i] = (uint32_t)(x.newest - y.newest + (x.newest > y.newest ? 0 : M1));
    }
    self->x = x;
    self->y = y;
    return count;
}

const struct generator mrg32k3a_generator = {
    .name = "mrg32k3a",
    .summary = "L'Ecuyer's combined multiple recursive generator",
    .size = sizeof(struct mrg32k3a),
    .max = M1,
    .seeds = {.usual = 12345, .min = 1, .max = M2 - 1},
    .seed = seed_state,
    .fill = fill,
};
