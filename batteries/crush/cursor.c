#include "batteries/crush/cursor.h"

size_t cursor_read(struct cursor *cursor, uint32_t *words, size_t count)
{
    size_t done = 0;
    if (count && cursor->has_half) {
        words[done++] = cursor->half;
        cursor->has_half = false;
    }
    const size_t odd = cursor->view == VIEW_INTERLEAVED ? (count - done) % 2 : 0;
    done += view_read(cursor->view, cursor->source, words + done, count - done - odd);
    uint32_t halves[2];
    if (odd && view_read(cursor->view, cursor->source, halves, 2) == 2) {
        words[done++] = halves[0];
        cursor->half = halves[1];
        cursor->has_half = true;
    }
    return done;
}

static uint64_t words_in_value(const struct cursor *cursor)
{
    return cursor->view == VIEW_INTERLEAVED ? 2 : 1;
}

uint64_t cursor_words_left(const struct cursor *cursor)
{
    const struct source *source = cursor->source;
    const uint64_t length = source->known_length;
    return length ? (length - min_u64(length, source->position)) * words_in_value(cursor)
                  : UINT64_MAX;
}

void cursor_move_to(struct cursor *cursor, uint64_t word)
{
    const uint64_t words_each = words_in_value(cursor);
    uint32_t first_half;
    source_skip_to(cursor->source, cursor->origin + word / words_each);
    cursor->has_half = false;
    cursor_read(cursor, &first_half, word % words_each);
}
