// A mixture: one uniform chooses a law, which its own default method then samples.
#include "generators/samplers/sampler.h"

#include <stdlib.h>

static size_t attempt(struct sampler *sampler, double values[2])
{
    const size_t index = chooser_pick(&sampler->chooser, uniform_next(sampler->uniforms));
    struct sampler *part = sampler->parts[index];
    const size_t made = sampler_draw(part, values, 1);
    sampler->working[0] = (double)index + 1;
    sampler->failed = part->failed;
    return made;
}

static bool prepare(struct sampler *sampler, const char *const *values, struct error *error)
{
    (void)values;
    const struct distribution *law = sampler->law;
    struct sampling *record = sampler->record;
    sampler->attempt = attempt;
    record->recipe =
        "U_1 chooses law i when s_(i−1) ≤ U_1 < s_i, where s_i is the sum of the first "
        "i weights; the next uniforms give X from that law";
    record->working_names[0] = "i";
    sampler->parts = calloc(law->part_count, sizeof(struct sampler *));
    if (!sampler->parts)
        return fail_out_of_memory(error);
    for (size_t i = 0; i < law->part_count; i++) {
        sampler->parts[i] = sampler_open(law->parts[i].law, NULL, sampler->uniforms, error);
        if (!sampler->parts[i])
            return false;
        record->uniforms_per_value +=
            law->parts[i].probability * sampler->parts[i]->record->uniforms_per_value;
    }
    return chooser_of_parts(&sampler->chooser, law, error);
}

const struct method composition_method = {
    .name = "composition",
    .summary = "a law chosen by weight, then a value from it",
    .laws = SUITS(MIX),
    .prepare = prepare,
};
