// A compiled gettext catalogue, which is built into the program so that it needs no locale.
#pragma once

#include "reports/language.h"

struct message {
    const char *format, *translation;
    size_t fixed_length; // of the format, without its conversions
};

struct language {
    const char *code;
    size_t count;
    struct message messages[]; // the most fixed text first
};

// Such as %.80s or %2$zu.
struct conversion {
    const char *end;
    size_t position; // from 1; 0 when it gives none
    bool has_precision;
    char kind;
};

struct conversion conversion_at(const char *percent);
