// A formula as a program for a stack, which runs on numbers and on intervals alike.
#pragma once

#include "lib/formulas/formula.h"

#include <stddef.h>

enum { FORMULA_MAX_LENGTH = 1000 };

// Those from OP_ADD take two operands, and OP_CHOOSE three.
enum operation {
    OP_NUMBER,
    OP_X,
    OP_NEGATE,
    OP_FUNCTION,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_POWER,
    OP_MIN,
    OP_MAX,
    OP_ANGLE,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_OR,
    OP_CHOOSE,
};

struct function {
    const char *name;
    double (*at)(double x);
    struct enclosure (*enclose)(const struct function *function, struct enclosure x);
};

// In enclosure.c. It ends with a NULL name.
extern const struct function formula_functions[];

struct instruction {
    enum operation operation;
    double number;
    const struct function *function;
};

struct formula {
    char text[FORMULA_MAX_LENGTH + 1];
    size_t count;
    struct instruction program[FORMULA_MAX_LENGTH]; // each takes at least one character
};

// In parser.c. Returns the place, from 1, where the text cannot be read; or 0.
size_t formula_compile(struct formula *formula, bool has_variable);
