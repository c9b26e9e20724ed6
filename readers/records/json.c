// JSON objects. A value's column is the nearest key around it that is not a row's number.
// Jansson is not used here: it would hold the whole text in memory, and round values to doubles.
#include "readers/records/text.h"

struct json {
    struct text text;
    struct level {
        size_t column, key; // of values under a numbered key, and under the present one
        bool is_object;
        uint64_t keys; // a bit for each of the first columns that it has, or that its objects had
    } levels[MAX_DEPTH + 2];
    bool expects_key;
};

static void add_word(struct json *self, struct level *level, struct token token)
{
    struct records *records = &self->text.records;
    struct span digits = token.text;
    if (!self->expects_key) {
        level->keys |= (uint64_t)(level->is_object && level->key < 64) << level->key % 64;
        record_add_text(records, level->key, token.text, token.is_quoted);
    } else if (self->text.options->kind == INPUT_COUNTS && self->text.depth == 1 &&
               !is_among(self->text.rest.start[strspn(self->text.rest.start, ": ")], "[{")) {
        // A tally's one object has a key for each face.
        const size_t face = records_column_of(records, span_of("face"), 0, true);
        record_add_text(records, face, token.text, true);
        level->key = records_column_of(records, span_of("count"), 0, true);
    } else {
        const bool is_number = span_take_digits(&digits) && !span_length(digits);
        level->key = is_number ? level->column : records_column_of(records, token.text, 0, true);
    }
}

static void parse(struct text *text)
{
    struct json *self = (struct json *)text;
    struct records *records = &text->records;
    if (!text->is_mid_line && take_comment_mark(text->options, &text->rest))
        text->rest.start = text->rest.end;
    struct token token = {.kind = TOKEN_WORD};
    while (token.kind != TOKEN_CLOSE && !is_record_full(text) && (token = next_token(text)).kind) {
        struct level *level = &self->levels[text->depth];
        if (token.kind == TOKEN_WORD && text->depth) {
            add_word(self, level, token);
        } else if (token.kind == TOKEN_OPEN && *token.text.start != '(') {
            self->levels[++text->depth] =
                (struct level){level->key, level->key, *token.text.start == '{', 0};
        } else if (token.kind == TOKEN_CLOSE && *token.text.start != ')' && text->depth &&
                   --text->depth && level->is_object && !level[-1].is_object) {
            // A key that the objects before it in its list had is a missing value.
            for (uint64_t lacking = level[-1].keys & ~level->keys; lacking; lacking &= lacking - 1)
                record_add_text(records, (size_t)__builtin_ctzll(lacking), span_of(""), true);
            level[-1].keys |= level->keys;
        }
        self->expects_key = (token.kind == TOKEN_OPEN || token.kind == TOKEN_SEPARATOR) &&
                            self->levels[text->depth].is_object;
    }
    records->record.continues = text->is_row_open;
    text->is_row_open = token.kind != TOKEN_CLOSE && (text->is_row_open || records->record.count);
}

struct text *open_json(struct input *input)
{
    struct text *text = text_open(input, sizeof(struct json), parse, BY_KEY);
    const char *asked = input->options.takes_all_columns ? NULL : input->options.column;
    // The first column is for values under no key. The one that is asked for may come late.
    if (text && records_add_name(&text->records, span_of(""), 0) && asked && !strchr(asked, ',') &&
        !is_digit(*asked))
        records_add_name(&text->records, span_of(asked), 0);
    return text;
}
