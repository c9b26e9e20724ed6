#pragma once

#include "reports/language/catalogue.h"

#include <stdio.h>

enum { MAX_ARGUMENTS = 16 };

struct span {
    const char *start, *end;
};

enum treatment {
    TREAT_AS_TEXT,
    TREAT_AS_NUMBER,
    TREAT_AS_GIVEN, // the format quotes it
    TREAT_AS_NAME,  // the format limits its length, as it does for a user's text
};

struct match {
    const struct message *message;
    struct span subject; // what a format that starts with a space, a comma or a colon goes on from
    struct span arguments[MAX_ARGUMENTS];
    enum treatment treatments[MAX_ARGUMENTS];
    size_t count;
};

bool match_message(const struct message *message, struct span text, struct match *match);

// Such as "standard input", or the ", line 3" after a file's name.
bool could_be_in_name(const struct message *message);

// With decimal commas, and spaces between thousands.
void write_numbers(struct span text, FILE *out);
