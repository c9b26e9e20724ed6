#include "generators/data/host.h"

#include "generators/data/containers/npy_header.h"

#include <stdio.h>
#include <stdlib.h>

// A double with all of its digits is also a short decimal about once in ten.
enum { DECIMALS_EXAMINED = 64 };

static size_t read_array(struct byte_stream *stream, char *bytes, size_t room)
{
    const struct input *input = stream->input;
    const size_t count = min_u64(room, input->file_size - stream->bytes_given);
    memcpy(bytes, (const char *)input->host->values + stream->bytes_given, count);
    return count;
}

// Only the binary reader comes above it, and that asks for whole words.
static size_t read_block(struct byte_stream *stream, char *bytes, size_t room)
{
    struct input *input = stream->input;
    const struct host_data *data = input->host;
    const size_t wanted = room / data->width, got = data->fill(data->context, bytes, wanted);
    if (got <= wanted)
        return got * data->width;
    (void)source_fail(&input->source,
                      "the function returned a count of %zu, above the %zu that it was asked for",
                      got, wanted);
    return 0;
}

static bool start_stream(struct input *input)
{
    static const struct stream_kind array = {sizeof(struct byte_stream), .read = read_array};
    static const struct stream_kind blocks = {sizeof(struct byte_stream), .read = read_block};
    const struct host_data *data = input->host;
    if (!bytes_push(input, data->fill ? &blocks : &array))
        return false;
    if (!data->type || input->options.is_as_is)
        return true;
    const struct npy_header header = {.type = data->type,
                                      .width = data->width,
                                      .dimensions = 1,
                                      .shape = {data->count},
                                      .count = data->count};
    return npy_push_values(input, &header);
}

// Text keeps those exact, so that 0.29 is in class 29 of 100.
static bool holds_short_decimals(const struct host_data *data)
{
    for (size_t i = 0; i < min_u64(data->count, DECIMALS_EXAMINED); i++) {
        double value;
        char digits[32];
        memcpy(&value, (const char *)data->values + i * sizeof value, sizeof value);
        snprintf(digits, sizeof digits, "%.15g", value);
        if (strtod(digits, NULL) != value)
            return false;
    }
    return true;
}

// That is much faster than writing the values out as text.
static bool suits_binary_reader(const struct host_data *data, const struct data_request *request)
{
    const bool has_range = request->range || request->modulus;
    if (request->input || request->column || request->skip || request->rows)
        return false;
    if (data->type == 'f')
        return !has_range && !request->takes_any_integer &&
               (data->width == sizeof(float) || !holds_short_decimals(data));
    return has_range || (data->type == 'u' && !request->law);
}

// The --input for its words.
static const char *kind_name(const struct host_data *data)
{
    const struct npy_header header = {.type = data->type, .width = data->width};
    return input_kind_names[npy_kind_of_words(&header) - INPUT_REALS];
}

static bool is_binary_name(const char *name)
{
    for (const char *const *kind = input_kind_names + INPUT_U8 - INPUT_REALS; *kind; kind++)
        if (strcmp(*kind, name) == 0)
            return true;
    return false;
}

static bool check_request(const struct host_data *data, const struct data_request *request,
                          struct error *error)
{
    if (!data->width)
        return fail(error, "the type of the values must be one of enum crible_type");
    if (!data->fill && (!data->values || !data->count))
        return fail(error, "there are no values to test");
    if (data->count > SIZE_MAX / sizeof(uint64_t))
        return fail(error, "no array can hold so many values; check the count");
    const bool is_input_wrong = request->input && is_binary_name(request->input) && data->type &&
                                strcmp(request->input, kind_name(data)) != 0;
    if (is_input_wrong || (data->type && request->endian))
        return fail(error, "%s is for bytes, and these values have their own type; leave it out",
                    is_input_wrong ? "--input" : "--endian");
    if (data->fill && request->input && !is_binary_name(request->input))
        return fail(error, "blocks hold raw words, and --input %.80s is not binary; leave it out",
                    request->input);
    const bool takes_words = data->fill || (request->input && is_binary_name(request->input));
    return !takes_words || data->type != 'i' || request->range || request->modulus ||
           fail(error, "signed integers need their range; add --range or --modulus");
}

struct source *host_open(const struct host_data *data, const char *name,
                         const struct data_request *request, const struct kernels *kernels,
                         struct error *error)
{
    if (!check_request(data, request, error))
        return NULL;
    struct data_request settled = *request;
    settled.takes_bytes = true;
    if (!request->input && (data->fill || (data->type && suits_binary_reader(data, request))))
        settled.input = kind_name(data);
    if (data->fill || (data->type && settled.input && is_binary_name(settled.input)))
        settled.as_is = "";
    return input_open_host(data, start_stream, name, &settled, kernels, error);
}
