#include "generators/data/containers/xml.h"

#include "generators/data/containers/choice.h"

#include <expat.h>
#include <stdlib.h>

enum { BLOCK_BYTES = 1 << 16, MOST_DEPTH = 256, LONGEST_TAG = 1 << 20, MOST_COUNT_DIGITS = 12 };

struct parsing {
    struct input *input;
    const char *member;
    const struct xml_handlers *handlers;
    void *state;
    XML_Parser parser;
    size_t depth;
    size_t bytes_since_event;
};

const char *xml_local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (xml_is(xml_local_name(*attributes), name))
            return attributes[1];
    return "";
}

bool xml_count(const char *text, uint64_t *count)
{
    const size_t digits = strspn(text, "0123456789");
    if (!digits || digits > MOST_COUNT_DIGITS || text[digits])
        return false;
    *count = strtoull(text, NULL, 10);
    return true;
}

static bool refuse(const struct parsing *parsing, const char *cause)
{
    return fail_as_damaged(parsing->input, phrase("a workbook"),
                           message_of("in %s, %s", part_name_of(parsing->member).text, cause));
}

// Whether the event should be passed on.
static bool take_event(struct parsing *parsing)
{
    parsing->bytes_since_event = 0;
    if (parsing->input->source.failed)
        XML_StopParser(parsing->parser, XML_FALSE);
    return !parsing->input->source.failed;
}

static void on_start(void *state, const char *name, const char **attributes)
{
    struct parsing *parsing = state;
    if (++parsing->depth > MOST_DEPTH)
        refuse(parsing, phrase("elements are nested too deep"));
    if (take_event(parsing))
        parsing->handlers->start(parsing->state, xml_local_name(name), attributes);
}

static void on_end(void *state, const char *name)
{
    struct parsing *parsing = state;
    parsing->depth--;
    if (take_event(parsing) && parsing->handlers->end)
        parsing->handlers->end(parsing->state, xml_local_name(name));
}

static void on_text(void *state, const char *text, int length)
{
    struct parsing *parsing = state;
    if (take_event(parsing) && parsing->handlers->text)
        parsing->handlers->text(parsing->state, text, (size_t)length);
}

// Without a document type there are no entities to expand or to fetch.
static void on_doctype(void *state, const char *name, const char *system_id, const char *public_id,
                       int has_subset)
{
    (void)name;
    (void)system_id;
    (void)public_id;
    (void)has_subset;
    refuse(state, phrase("a DOCTYPE could define entities without end"));
    take_event(state);
}

static bool parse_blocks(struct parsing *parsing, struct members *members)
{
    for (size_t got = 1; got;) {
        char *block = XML_GetBuffer(parsing->parser, BLOCK_BYTES);
        if (!block) {
            input_fail_out_of_memory(parsing->input);
            return false;
        }
        got = members_read(members, block, BLOCK_BYTES);
        if (input_must_stop(parsing->input))
            return false;
        // Expat scans an unfinished tag again for each block.
        parsing->bytes_since_event += got;
        if (parsing->bytes_since_event > LONGEST_TAG)
            return refuse(parsing, phrase("a tag has over a million bytes"));
        if (XML_ParseBuffer(parsing->parser, (int)got, got == 0) == XML_STATUS_OK)
            continue;
        const enum XML_Error cause = XML_GetErrorCode(parsing->parser);
        if (cause != XML_ERROR_NO_MEMORY)
            return refuse(parsing, message_of("the XML is malformed (%s)", XML_ErrorString(cause)));
        input_fail_out_of_memory(parsing->input);
        return false;
    }
    return !parsing->input->source.failed;
}

bool xml_parse(struct input *input, struct members *members, const char *member,
               const struct xml_handlers *handlers, void *state)
{
    struct parsing parsing = {input, member, handlers, .state = state};
    const size_t index = members_find(members, member);
    if (index == NO_MEMBER)
        return fail_as_damaged(input, phrase("a workbook"),
                               message_of("it lacks %s", part_name_of(member).text));
    parsing.parser = XML_ParserCreate(NULL);
    if (!parsing.parser) {
        input_fail_out_of_memory(input);
        return false;
    }
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, on_start, on_end);
    XML_SetCharacterDataHandler(parsing.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, on_doctype);
    const bool is_parsed = members_start(members, index) && parse_blocks(&parsing, members);
    XML_ParserFree(parsing.parser);
    return is_parsed;
}
