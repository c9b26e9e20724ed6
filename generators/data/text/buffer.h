// The text of a file or a pipe, a part at a time, with UTF-16 turned into UTF-8.
#pragma once

#include "generators/data/input.h"
#include "generators/data/text/lexer.h"

#include <iconv.h>

// The layout is found from a window on the start of the text: so many lines of data, or bytes.
enum { WINDOW_LINES = 2000, WINDOW_BYTES = 1 << 20 };

struct text_buffer {
    struct input *input;
    const char *encoding; // NULL for ASCII, UTF-8 and Windows-1252, whose numbers are alike
    iconv_t converter;
    bool is_exhausted;
    size_t raw_count;
    char raw[1 << 16];
    char text[WINDOW_BYTES + 2 * LOOK_AHEAD];
};

// All of these return false after failing the source.
// Starts the cursor after the lines that --skip leaves out.
bool buffer_open(struct text_buffer *buffer, struct input *input, struct cursor *cursor);
void buffer_close(struct text_buffer *buffer);

// A cursor on the window, which is the same however the bytes arrive. It lasts until a refill.
bool buffer_window(struct text_buffer *buffer, struct cursor *cursor, struct cursor *window);

// Drops what the cursor has passed, and reads on. Also false at the end of the text.
bool buffer_refill(struct text_buffer *buffer, struct cursor *cursor);

struct shown_text {
    char text[64];
};

// The start of some text as UTF-8, for a message or a column's name.
struct shown_text show_text(const char *text, size_t length);
