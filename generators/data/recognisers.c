// The tables of recognisers, and the order in which they see the data.
#include "generators/data/recogniser.h"

#include "generators/data/containers/container.h"

#include <string.h>

enum { ENOUGH_TEXT = 24, TAR_HEADER_BYTES = 512, RAW_SAMPLE_BYTES = 1024 };

extern const struct recogniser gzip_recogniser, compressed_recogniser, zip_recogniser,
    tar_recogniser, npy_recogniser, signature_recogniser;
extern const struct recogniser encoding_recogniser, colours_recogniser, dump_recogniser,
    base64_recogniser, hex_bytes_recogniser, log_recogniser, thousands_recogniser, tally_recogniser;

// They may be nested. Their bids must be safe on random bytes too.
static const struct recogniser *const containers[] = {&gzip_recogniser,
                                                      &compressed_recogniser,
                                                      &zip_recogniser,
                                                      &tar_recogniser,
                                                      &npy_recogniser,
                                                      &signature_recogniser,
                                                      NULL};

static const struct recogniser *const encodings[] = {&encoding_recogniser, NULL};
static const struct recogniser *const colours[] = {&colours_recogniser, NULL};

// Text that stands for bytes.
static const struct recogniser *const dumps[] = {&dump_recogniser, &base64_recogniser,
                                                 &hex_bytes_recogniser, NULL};

// Each of these leaves plainer text for the next.
static const struct recogniser *const logs[] = {&log_recogniser, NULL};
static const struct recogniser *const groupings[] = {&thousands_recogniser, NULL};
static const struct recogniser *const tallies[] = {&tally_recogniser, NULL};

bool looks_like_text(struct span bytes)
{
    size_t plain = 0;
    bool varies = false; // a stuck device repeats one byte, and must fail
    for (const char *at = bytes.start; at < bytes.end; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte < ' ' && byte != '\n' && byte != '\r' && byte != '\t')
            return false;
        plain += byte < 0x7F;
        varies |= *at != *bytes.start;
    }
    // A title may have a few accents. Random bytes pass with a chance below 1e-9.
    return varies && plain >= ENOUGH_TEXT &&
           span_length(bytes) - plain <= (plain - ENOUGH_TEXT) / 4;
}

// Damaged text has a few bytes that no text has. Raw data also has many that are not ASCII.
static bool is_plainly_raw(struct span bytes)
{
    size_t foreign = 0, impossible = 0;
    for (const char *at = bytes.start; at < bytes.end; at++) {
        const unsigned char byte = (unsigned char)*at;
        const bool is_control = byte < ' ' && !(byte && strchr("\t\n\r\x1B", byte));
        foreign += is_control || byte >= 0x7F;
        impossible += is_control || byte >= 0xF8;
    }
    return impossible && foreign > span_length(bytes) / 4;
}

static struct span preview_magic(struct input *input)
{
    return bytes_peek(input->stream, MAGIC_BYTES);
}

static struct span preview_container(struct input *input)
{
    const struct span magic = preview_magic(input);
    return may_start_tar(magic) ? bytes_peek(input->stream, TAR_HEADER_BYTES) : magic;
}

static struct span preview_text(struct input *input)
{
    return bytes_peek_lines(input->stream, PREVIEW_LINES, PREVIEW_BYTES);
}

// True when one was applied, and did not refuse the data.
static bool apply_first(const struct recogniser *const *table, struct input *input,
                        struct span (*take_preview)(struct input *input))
{
    const struct span preview = take_preview(input);
    for (; *table && !input->source.failed; table++) {
        if ((*table)->bids(preview, &input->options)) {
            input->size = 0;
            return (*table)->apply(input, preview);
        }
    }
    return false;
}

static bool open_containers(struct input *input)
{
    const struct data_options *options = &input->options;
    // One that has said what its words or its cells are holds nothing else.
    while (!options->is_as_is && !options->holds_cells &&
           apply_first(containers, input, preview_container))
        if (++input->containers > MOST_CONTAINERS)
            return fail_as_too_deep(input);
    if (input_is_cut_off(input))
        return false;
    return !options->sheet ||
           source_fail(&input->source, "%.255s is not a workbook or an archive; leave out --sheet",
                       input->name);
}

static void undo_forms_of_text(struct input *input)
{
    struct data_options *options = &input->options;
    const bool is_encoded = apply_first(encodings, input, preview_magic);
    if (options->takes_bytes && !is_encoded && options->kind == INPUT_ANY_TEXT &&
        is_plainly_raw(bytes_peek(input->stream, RAW_SAMPLE_BYTES)))
        options->kind = INPUT_U8;
    if (is_binary(options->kind) && !looks_like_text(preview_magic(input)))
        return;
    const struct span start = bytes_peek(input->stream, 3);
    if (span_length(start) == 3 && memcmp(start.start, "\xEF\xBB\xBF", 3) == 0)
        bytes_take(input->stream, 3);
    bytes_skip_lines(input->stream, options->skipped_lines);
    apply_first(colours, input, preview_text);
    if (apply_first(dumps, input, preview_text) || is_binary(options->kind))
        return;
    apply_first(logs, input, preview_text);
    // Knowing that numbers are counts tells how their digits are grouped, and the reverse.
    apply_first(tallies, input, preview_text);
    if (apply_first(groupings, input, preview_text))
        apply_first(tallies, input, preview_text);
}

bool recognise(struct input *input)
{
    const struct data_options *options = &input->options;
    if (open_containers(input) && !options->is_as_is)
        undo_forms_of_text(input);
    input->reader = is_binary(options->kind)        ? &binary_reader
                    : options->kind == INPUT_COUNTS ? &tally_reader
                                                    : &text_reader;
    return !input->source.failed;
}
