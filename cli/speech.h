// The language that the program speaks, and its lines for the terminal.
#pragma once

#include "reports/language.h"

#include <stdio.h>

// From --lang, which this takes out of the arguments, or else from the locale's variables.
bool speech_start(int *count, char **arguments, struct error *error);
void speech_end(void);
const struct language *spoken_language(void);

// Writes the text in that language, or in English if memory runs out.
void say(FILE *out, const char *text);

// One line on standard error.
void print_message(const char *message);
