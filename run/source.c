#include "run/source.h"

#include "generators/streams.h"

#include <string.h>

bool choose_kernels(const struct run_spec *spec, struct kernels *kernels, struct error *error)
{
    enum isa isa;
    if (!isa_choose(&isa, error))
        return false;
    const char *lacking = isa_lacking();
    if (lacking)
        spec_warn(spec, "warning: CRIBLE_ISA asks for '%s', which this processor lacks; using '%s'",
                  lacking, isa_name(isa));
    *kernels = kernels_for(isa);
    return true;
}

struct data_request spec_data_request(const struct run_spec *spec)
{
    return (struct data_request){
        .input = spec->input.value,
        .endian = spec->endian.value,
        .column = spec->column.value,
        .modulus = spec->modulus.value,
        .range = spec->range.value,
        .decimal = spec->decimal.value,
        .thousands = spec->thousands.value,
        .skip = spec->skip.value,
        .skip_last = spec->skip_last.value,
        .comments = spec->comments.value,
        .alphabet = spec->alphabet.value,
        .rows = spec->rows.value,
        .as_is = spec->as_is.text,
        .sheet = spec->sheet.value,
        .takes_any_integer = spec->bits.text,
        .is_for_testing = spec->command == FOR_TEST,
    };
}

static struct source *open_stream(const void *request, const struct kernels *kernels,
                                  struct error *error)
{
    return source_open(request, kernels, error);
}

struct source *spec_open_source(const struct run_spec *spec, struct source_setting setting,
                                struct kernels *kernels, struct error *error)
{
    struct source_request request = {spec_source_name(spec), spec_data_request(spec),
                                     spec->seed.value, setting.plugin_calls};
    request.data.law = setting.law;
    request.data.takes_bytes = setting.takes_bytes;
    request.data.stop = setting.stop;
    if (!choose_kernels(spec, kernels, error))
        return NULL;
    struct source *source =
        setting.host_data
            ? host_open(setting.host_data, request.name, &request.data, kernels, error)
        : spec->streams.value
            ? streams_open(open_stream, &request, spec->streams.value, kernels, error)
            : source_open(&request, kernels, error);
    if (source && spec->input.value && strcmp(spec->input.value, "u8") == 0)
        warn_of_no_effect(spec, &spec->endian.text, "each value is one byte");
    if (source && spec->bits.text)
        return bit_range_open(source, spec->bits.value, error);
    if (source && source->layout == LAYOUT_TALLY && spec->command & FOR_DRAWING) {
        error_set(error, "a tally has lost the order of its values, so it cannot be drawn from");
        source_close(source);
        return NULL;
    }
    return source;
}

char *repeat_with_source(struct run_spec spec, const struct source *source)
{
    const struct integer_text seed = integer_format(source->seed);
    spec.seed.text = source->is_seeded ? seed.digits : NULL;
    return spec_repeat_command(&spec);
}
