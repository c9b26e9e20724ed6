// The XML files inside a workbook, through Expat.
#include "readers/containers/workbook.h"

#include <expat.h>
#include <stdlib.h>

enum { BLOCK_BYTES = 1 << 16, MOST_DEPTH = 256, LONGEST_TAG = 1 << 20, MOST_COUNT_DIGITS = 12 };

struct parsing {
    struct input *input;
    xml_handler *handle;
    void *state;
    struct growing *text;
    XML_Parser parser;
    size_t depth, passed_depth; // the second is that of an element which is passed over, or 0
    size_t bytes_since_event;
};

#define local_name(name) (strchr(name, ':') ? strchr(name, ':') + 1 : (name))

bool growing_add(struct growing *growing, struct input *input, const void *bytes, size_t count)
{
    const size_t length = growing->length + count;
    if (!check_held(input, length) ||
        !RESERVE(input, growing->bytes, growing->capacity, length + 1))
        return false;
    memcpy(growing->bytes + growing->length, bytes, count);
    growing->bytes[growing->length = length] = '\0';
    return true;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    const char *value = "";
    for (; attributes && *attributes; attributes += 2)
        value = !strcmp(local_name(*attributes), name) ? attributes[1] : value;
    return value;
}

uint64_t xml_count(const char *text, uint64_t usual)
{
    struct span digits = span_trim(span_of(text));
    const size_t length = span_take_digits(&digits);
    return length && length <= MOST_COUNT_DIGITS && !span_length(digits) ? strtoull(text, NULL, 10)
                                                                         : usual;
}

// Whether the event should be passed on.
static bool take_event(struct parsing *parsing)
{
    parsing->bytes_since_event = 0;
    if (parsing->input->source.failed)
        XML_StopParser(parsing->parser, XML_FALSE);
    return !parsing->input->source.failed && !parsing->passed_depth;
}

static void on_element(void *state, const char *name, const char **attributes)
{
    struct parsing *parsing = state;
    if (attributes && ++parsing->depth > MOST_DEPTH)
        workbook_fail(parsing->input, phrase("elements are nested too deep"));
    // A choice needs an extension of the format. Its fallback says the same without one.
    if (attributes && !parsing->passed_depth && !strcmp(local_name(name), "Choice"))
        parsing->passed_depth = parsing->depth;
    if (take_event(parsing))
        parsing->text = parsing->handle(parsing->state, local_name(name), attributes);
    parsing->passed_depth *= attributes || parsing->depth-- != parsing->passed_depth;
}

static void on_end(void *state, const char *name)
{
    on_element(state, name, NULL);
}

static void on_text(void *state, const char *text, int length)
{
    struct parsing *parsing = state;
    if (take_event(parsing) && parsing->text)
        growing_add(parsing->text, parsing->input, text, (size_t)length);
}

// Without a document type there are no entities to expand or to fetch.
static void on_other(void *state, const char *text, int length)
{
    if (span_is((struct span){text, text + length}, "<!DOCTYPE"))
        workbook_fail(((struct parsing *)state)->input, phrase("a DOCTYPE could define entities"));
    take_event(state);
}

bool xml_parse(struct members *members, const char *member, xml_handler *handle, void *state)
{
    struct input *input = members->stream.input;
    if (!members_find(members, member))
        return workbook_fail(input, message_of("it lacks %s", show_text(span_of(member)).text));
    XML_Parser parser = XML_ParserCreate(NULL);
    struct parsing parsing = {input, handle, state, .parser = parser};
    XML_SetUserData(parser, &parsing);
    XML_SetElementHandler(parser, on_element, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetDefaultHandler(parser, on_other);
    char block[BLOCK_BYTES];
    for (size_t got = 1; got && !input_must_stop(input);) {
        got = members->stream.read(&members->stream, block, sizeof block);
        // Expat scans an unfinished tag again for each block.
        if ((parsing.bytes_since_event += got) > LONGEST_TAG)
            workbook_fail(input, phrase("a tag has over a million bytes"));
        else if (XML_Parse(parser, block, (int)got, got == 0) == XML_STATUS_OK)
            continue;
        else if (!parser || XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
            (void)fail_for_memory(input);
        else
            workbook_fail(input, message_of("its XML has a fault: %s",
                                            XML_ErrorString(XML_GetErrorCode(parser))));
    }
    XML_ParserFree(parser);
    return !input_is_cut_off(input);
}
