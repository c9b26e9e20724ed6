// What xxd, hexdump and od print, turned back into the bytes. Each line has an offset, groups of
// digits, and perhaps the bytes as text. A layout holds if the offsets of the first lines bear it
// out.
#include "readers/input.h"

enum { MOST_LINE_BYTES = 256, MOST_REPEATED_BYTES = 1 << 30 };
enum { MOST_TITLE_LINES = 8, LINES_CHECKED = 16, OD_DIGITS = 7 };

struct layout {
    unsigned radix;
    size_t group_bytes, group_digits; // 0 digits for decimal groups, whose width varies
    unsigned offset_radix;
    size_t groups, groups_end; // of a full line; the second is the column after them
    bool has_colon, has_text;
    bool is_in_file_order; // as xxd writes groups; the others print little-endian words
    // What bears it out.
    size_t lines, shown;
    bool is_broken_off, has_letter, has_uneven_group;
};

struct line {
    uint64_t offset;
    size_t count; // with none, it only gives the length
    char bytes[MOST_LINE_BYTES];
};

// A star repeats the line before.
enum line_kind { LINE_BLANK, LINE_STAR, LINE_OF_BYTES, LINE_OTHER };

static bool read_digits(struct span word, unsigned radix, uint64_t *value)
{
    *value = 0;
    for (const char *at = word.start; at < word.end; at++)
        if (hex_digit_value(*at) >= radix || __builtin_mul_overflow(*value, radix, value) ||
            __builtin_add_overflow(*value, hex_digit_value(*at), value))
            return false;
    return span_length(word);
}

// Returns the group's bytes, or 0 if the word is no group. Only xxd cuts its last group short.
static size_t read_group(const struct layout *layout, struct span word, char *bytes)
{
    const size_t length = span_length(word), digits = layout->group_digits;
    const bool is_cut =
        layout->has_colon && layout->radix == 16 && length % 2 == 0 && length < digits;
    const bool is_negative = layout->radix == 10 && span_take(&word, "-");
    const size_t count = is_cut ? length / 2 : layout->group_bytes;
    uint64_t value;
    if ((digits && length != digits && !is_cut) || !read_digits(word, layout->radix, &value) ||
        bit_length(value) > 8 * count)
        return 0;
    for (size_t i = 0; i < count; i++)
        bytes[layout->is_in_file_order ? count - 1 - i : i] =
            (char)((is_negative ? -value : value) >> 8 * i);
    return count;
}

static enum line_kind read_line(const struct layout *layout, struct span text, struct line *line)
{
    struct span word;
    if (layout->has_text && span_length(text) > layout->groups_end)
        text.end = text.start + layout->groups_end;
    if (!span_next_word(&text, &word) || span_is(word, "*"))
        return span_length(word) ? LINE_STAR : LINE_BLANK;
    word.end -= word.end[-1] == ':';
    bool is_sound = read_digits(word, layout->offset_radix, &line->offset);
    line->count = 0;
    for (size_t i = 0, count; is_sound && span_next_word(&text, &word); i++, line->count += count)
        is_sound = (count = i < layout->groups && line->count == i * layout->group_bytes
                                ? read_group(layout, word, line->bytes + line->count)
                                : 0);
    return is_sound ? LINE_OF_BYTES : LINE_OTHER;
}

// The last line may end in padding.
static bool follows(const struct layout *layout, const struct line *before, const struct line *next,
                    bool has_star)
{
    const uint64_t step = next->offset - before->offset;
    return step == before->count || (!next->count && before->count - step < layout->group_bytes) ||
           (has_star && next->offset > before->offset && before->count &&
            step % before->count == 0);
}

// From the lines up to the first that contradicts it.
static struct layout borne_out(struct layout layout, bool is_in_file_order, struct span text)
{
    layout.is_in_file_order = is_in_file_order;
    struct line before = {0}, line;
    bool has_star = false;
    for (struct span row; layout.lines < LINES_CHECKED && span_next_line(&text, &row);) {
        const enum line_kind kind = read_line(&layout, row, &line);
        has_star |= kind == LINE_STAR;
        if (kind < LINE_OF_BYTES)
            continue;
        layout.is_broken_off =
            kind == LINE_OTHER || (layout.lines && !follows(&layout, &before, &line, has_star));
        if (layout.is_broken_off)
            break;
        const char *shown = row.start + min_u64(span_length(row), layout.groups_end);
        for (const char *at = row.start; at < shown; at++)
            layout.has_letter |= is_letter(*at);
        // The text column shows the visible characters in their order.
        for (size_t i = 0; i < line.count; i++) {
            layout.has_uneven_group |= i % layout.group_bytes && line.bytes[i] != line.bytes[i - 1];
            if (shown && line.bytes[i] > ' ' && line.bytes[i] != '.' && line.bytes[i] != 0x7F &&
                (shown = memchr(shown, line.bytes[i], (size_t)(row.end - shown))))
                layout.shown += ++shown != NULL;
        }
        before = line;
        has_star = false;
        layout.lines++;
    }
    return layout;
}

// Counts the groups of the first line, and sees what follows them.
static bool measure(struct layout *layout, struct span line, struct span rest)
{
    char bytes[sizeof(uint64_t)];
    size_t count = 0;
    for (struct span word; (layout->has_text = span_next_word(&rest, &word)) &&
                           count % layout->group_bytes == 0 && count < MOST_LINE_BYTES;
         layout->groups++) {
        const size_t read = read_group(layout, word, bytes);
        if (!read)
            break;
        count += read;
        layout->groups_end = (size_t)(word.end - line.start);
    }
    // A byte takes up to three in UTF-8, and the column may have a mark at each end.
    line.start += layout->groups_end;
    return count >= 4 && span_length(span_trim(line)) <= 3 * count + 2;
}

// A table of decimal numbers with an index must not be taken for a dump.
static bool is_convincing(const struct layout *layout, struct span offset)
{
    const bool has_long_offset = span_length(offset) >= 6 && *offset.start == '0';
    // A fault further on is reported when it is read.
    if (layout->is_broken_off && layout->lines <= (layout->group_digits ? 2 : 8))
        return false;
    if (layout->lines < 2)
        return has_long_offset && layout->has_colon && layout->has_text;
    return (layout->radix == 16 && (layout->has_letter || layout->shown >= 4)) ||
           (has_long_offset && (layout->offset_radix != 10 || layout->groups % 5));
}

// No lines bear it out if there is none, or if the order of its bytes is unknown.
static struct layout find_layout(struct span text, struct span line, struct span offset)
{
    static const uint8_t groupings[][3] = {
        {16, 1, 2}, {16, 2, 4}, {16, 4, 8}, {16, 8, 16}, {2, 1, 8},  {8, 1, 3}, {8, 2, 6},
        {8, 4, 11}, {8, 8, 22}, {10, 1, 0}, {10, 2, 0},  {10, 4, 0}, {10, 8, 0}};
    struct layout best = {0};
    bool is_order_known = true;
    const bool has_colon = *offset.end == ':', has_od_offset = span_length(offset) == OD_DIGITS;
    for (size_t i = 0; i < 3 * COUNT_OF(groupings); i++) {
        const uint8_t *own = groupings[i / 3];
        // The first wins where the offsets cannot tell, as when a * follows the first line.
        const bool is_like_od = has_od_offset && (own[0] != 16 || own[1] != 2);
        const unsigned radixes[] = {is_like_od ? 8 : 16, is_like_od ? 16 : 8, 10};
        struct layout layout = {own[0], own[1], own[2], radixes[i % 3], .has_colon = has_colon};
        if (!measure(&layout, line, (struct span){offset.end + has_colon, line.end}))
            continue;
        // xxd -e, and od on a big-endian machine, have the other order.
        const struct layout other = borne_out(layout, !has_colon, text);
        layout = borne_out(layout, has_colon, text);
        if (layout.lines > best.lines && is_convincing(&layout, offset)) {
            is_order_known = !has_colon || layout.group_bytes < 4 || other.shown != layout.shown ||
                             !layout.has_uneven_group;
            best = other.shown > layout.shown ? other : layout;
        }
    }
    best.lines *= is_order_known;
    return best;
}

struct dump {
    struct byte_stream stream;
    struct layout layout;
    // A line is held until the next offset is known: it may be repeated, or end in padding.
    struct line held, next;
    bool has_held, has_next, is_finished;
    size_t title_lines, repeated_bytes;
};

// False at the end of the dump, and after failing the source.
static bool read_next_line(struct dump *self)
{
    struct input *input = self->stream.input;
    bool has_star = false;
    for (size_t ending = 1; ending;) {
        const struct span text = bytes_peek_line(self->stream.below, 0, &ending);
        bytes_take(self->stream.below, span_length(text) + ending);
        const uint64_t number = ++input->lines_taken;
        if (number <= self->title_lines || input_is_cut_off(input))
            continue;
        const enum line_kind kind = read_line(&self->layout, text, &self->next);
        has_star |= kind == LINE_STAR;
        if (kind == LINE_OTHER)
            return line_fail(input, number, "'%s' is not a line of the dump; correct or remove it",
                             show_text(text).text);
        if (kind != LINE_OF_BYTES)
            continue;
        if (self->has_held && !follows(&self->layout, &self->held, &self->next, has_star))
            return line_fail(input, number,
                             "the dump's offset does not follow from the line before; check that "
                             "no line is lost");
        if (has_star)
            self->repeated_bytes += min_u64(self->next.offset - self->held.offset, UINT32_MAX);
        return self->repeated_bytes <= MOST_REPEATED_BYTES ||
               line_fail(input, number,
                         "the dump's * lines stand for over 1 GiB; test the file itself");
    }
    return has_star && !input_is_cut_off(input) &&
           input_fail(input, " ends with *, so its length is unknown; dump it again with -v");
}

static size_t read_bytes(struct byte_stream *stream, char *bytes, size_t room)
{
    struct dump *self = (struct dump *)stream;
    size_t done = 0;
    while (!self->is_finished && room - done >= MOST_LINE_BYTES &&
           (self->has_next || !done || bytes_held(stream->below))) {
        self->has_next = self->has_next || read_next_line(self);
        self->is_finished = !self->has_next;
        const uint64_t step = self->has_next ? self->next.offset - self->held.offset : UINT64_MAX;
        const size_t count = min_u64(self->held.count, step);
        memcpy(bytes + done, self->held.bytes, count);
        self->held.offset += count;
        done += input_is_cut_off(stream->input) ? 0 : count;
        if (self->has_next && (!self->has_held || self->held.offset >= self->next.offset)) {
            self->held = self->next;
            self->has_held = !(self->has_next = false);
        }
    }
    return done;
}

bool open_dump(struct input *input)
{
    struct data_options *options = &input->options;
    struct span text = preview_text(input), after = text, line = text, offset = text;
    size_t title_lines = 0;
    // The first line that starts as a dump's does must be its first.
    for (uint64_t unused; span_next_line(&after, &line); text = after) {
        if (span_next_word(&(struct span){line.start, line.end}, &offset))
            offset.end -= offset.end[-1] == ':';
        if (span_length(offset) >= 4 && is_digit(*offset.start) && read_digits(offset, 16, &unused))
            break;
        if (++title_lines > MOST_TITLE_LINES)
            return false;
    }
    const bool is_said_to_be_hex = options->kind == INPUT_HEX && !options->column;
    if (!span_length(text) || !(may_be_bytes(options) || is_said_to_be_hex))
        return false;
    const struct layout layout = find_layout(text, line, offset);
    // Its first two offsets may be a dump's, whatever follows them.
    const bool has_offsets = is_one_of(offset, "0000000 00000000") && span_length(line) > 14 &&
                             span_take_any(&after, "0") + 2 == span_length(offset) &&
                             is_one_of((struct span){after.start, after.start + 2}, "10 20 40") &&
                             strspn(line.start, "01 ") < span_length(line);
    if (!layout.lines)
        return (layout.radix || (has_offsets && !options->skips)) &&
               !input_fail(input, " starts like a dump, but does not show its bytes and their "
                                  "order; use xxd or od -t x1, or add --skip 0 if it is no dump");
    const char *name = layout.offset_radix == 16 ? "hex dump" : "od dump";
    struct dump *self =
        bytes_push(input, sizeof *self, read_bytes, phrase(layout.has_colon ? "xxd dump" : name));
    if (!self)
        return true;
    *self = (struct dump){self->stream, layout, .title_lines = input->lines_taken + title_lines};
    const bool is_reversed = layout.group_bytes > 1 && !layout.is_in_file_order;
    message_append(self->stream.details, sizeof self->stream.details, "; offsets%s left out%s%s",
                   phrase(layout.has_text ? " and text column" : ""),
                   title_lines ? message_of("; a title up to line %zu", self->title_lines) : "",
                   phrase(is_reversed ? "; each group has its lowest byte last" : ""));
    // A range that no byte can fill is that of the dump's words.
    if (!is_binary(options->kind) && options->range.max > UINT8_MAX) {
        options->kind = (enum input_kind)(INPUT_U8 + bit_length(layout.group_bytes) - 1);
        options->is_big_endian = layout.is_in_file_order;
    }
    settle_on_bytes(input);
    return true;
}
