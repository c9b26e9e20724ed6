// Raw little-endian words.
#include "generators/data/input.h"

#include "lib/text.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are read and written in place");

static void start(struct input *input)
{
    input->source.known_length = input->size / source_value_size(&input->source);
}

static size_t fill(struct source *source, void *values, size_t count)
{
    size_t size = source_value_size(source), wanted = count * size, done = 0;
    for (size_t got = 1; got && done < wanted; done += got)
        got = input_read_some((struct input *)source, (char *)values + done, wanted - done);
    if (done % size && !*source->note)
        text_append(source->note, sizeof source->note,
                    "The data ends with part of a word, %zu byte%s, which was left out.",
                    done % size, plural(done % size));
    return done / size;
}

const struct input_format u32_format = {"u32", sizeof(struct input), UINT32_MAX, start, fill};
const struct input_format u64_format = {"u64", sizeof(struct input), UINT64_MAX, start, fill};
