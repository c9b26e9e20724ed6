// Saying how a table was read, and what each of its lines was.
#include "readers/table/table.h"

#include "lib/text/text.h"

#include <inttypes.h>

#define ADD(...) message_append(text, size, __VA_ARGS__)

static void describe_columns(const struct table *table, char *text, size_t size)
{
    char list[200] = "";
    size_t index = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        const struct column *column = &table->columns[i];
        if (table->is_keyed && column->is_taken && *column->name.text)
            text_append(list, sizeof list, "%s'%s'", *list ? ", " : "", column->name.text);
        else if (!table->is_keyed && !index && column->is_index)
            index = i + 1;
        else if (!table->is_keyed && !column->is_taken && column->cells)
            text_append(list, sizeof list, "%s%s", *list ? ", " : "", integer_format(i + 1).digits);
    }
    const char *name = table->columns[*table->taken].name.text;
    const size_t number = *table->taken + 1U, width = max_u64(table->width, number);
    if (table->arrangement == BY_LABEL)
        ADD(*list ? "; a log's values after %s, and no other number"
                  : "; a log's values with no label%s",
            list);
    else if (table->is_keyed)
        ADD(*list ? "; the JSON values under %s" : "; the JSON values under numbered keys%s", list);
    else if (table->is_sequence || table->taken_count > 1)
        ADD(*list ? "; every value, row by row, but for column %s" : "; every value, row by row%s",
            list);
    else
        ADD("; column %zu%s of %zu", number, *name ? message_of(" ('%s')", name) : "", width);
    if (index)
        ADD("; column %zu is an index or a time, left out", index);
    if (table->ended_columns)
        ADD("; some columns end before others");
}

void describe_table(const struct input *input, char *text, size_t size)
{
    static const char *const kinds[] = {
        "a title",     "a header",    "the data",           "no text",
        "comments",    "other print", "only other columns", "a summary, left out,",
        "closing text"};
    const struct table *table = input->state;
    char notation[384] = "";
    describe_notation(&table->notation, notation, sizeof notation);
    if (table->tally)
        describe_tally(table, text, size);
    else if (input->options.stated_count)
        ADD("dieharder's text: %s", notation);
    else
        ADD(table->records->is_text ? "text: %s" : "%s", notation);
    if (input->source.layout == LAYOUT_DRAWS)
        ADD("; rows of %zu draws", table->row_length);
    else if (table->row_length)
        ADD("; shuffles of %zu values", table->row_length);
    if (!table->tally && (!table->records->is_array || table->width > 1))
        describe_columns(table, text, size);
    if (input->options.skipped_lines)
        ADD("; skipped up to line %" PRIu64, input->options.skipped_lines);
    for (enum line_kind kind = 0; kind <= FOOTER; kind++) {
        const struct line_count *lines = &table->lines[kind];
        if (!lines->count || (kind == DATA && (!table->has_ended || table->records->is_array)))
            continue;
        const char *name = phrase(kinds[kind]);
        const char *place = lines->count > 1
                                ? message_of("; %s on %s lines, from line %" PRIu64, name,
                                             format_count(lines->count).text, lines->first)
                                : message_of("; %s on line %" PRIu64, name, lines->first);
        ADD("%s", *lines->start.text ? message_of("%s ('%s')", place, lines->start.text) : place);
    }
}
