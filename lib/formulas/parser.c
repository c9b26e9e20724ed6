// Reads a formula by recursive descent. A power binds tightest, and then a sign.
#include "lib/formulas/program.h"

#include "lib/numbers/integer.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct parser {
    struct formula *formula;
    const char *at;
    bool has_variable;
};

// A longer sign comes before one that it starts with.
static const struct infix {
    const char *sign;
    int binding;
    enum operation operation;
} infixes[] = {
    {"||", 1, OP_OR},    {"&&", 2, OP_AND},     {"<=", 3, OP_AT_MOST}, {">=", 3, OP_AT_LEAST},
    {"==", 3, OP_EQUAL}, {"!=", 3, OP_UNEQUAL}, {"<", 3, OP_LESS},     {">", 3, OP_GREATER},
    {"+", 4, OP_ADD},    {"-", 4, OP_SUBTRACT}, {"*", 5, OP_MULTIPLY}, {"/", 5, OP_DIVIDE},
};

// Functions of several operands. All but the first two take any number.
static const struct {
    const char *name;
    enum operation operation;
} joiners[] = {{"pow", OP_POWER}, {"atan2", OP_ANGLE}, {"min", OP_MIN},
               {"max", OP_MAX},   {"sum", OP_ADD},     {"avg", OP_ADD}};

static bool read_choice(struct parser *parser);

static bool take(struct parser *parser, const char *sign)
{
    while (isspace((unsigned char)*parser->at))
        parser->at++;
    const bool is_next = strncmp(parser->at, sign, strlen(sign)) == 0;
    parser->at += is_next ? strlen(sign) : 0;
    return is_next;
}

static bool take_name(struct parser *parser, const char *name)
{
    const char *start = parser->at;
    if (take(parser, name) && !isalnum((unsigned char)*parser->at))
        return true;
    parser->at = start;
    return false;
}

static bool emit(struct parser *parser, struct instruction instruction)
{
    parser->formula->program[parser->formula->count++] = instruction;
    return true;
}

static bool emit_operation(struct parser *parser, enum operation operation)
{
    return emit(parser, (struct instruction){.operation = operation});
}

static bool emit_number(struct parser *parser, double number)
{
    return emit(parser, (struct instruction){OP_NUMBER, .number = number});
}

static bool read_operands(struct parser *parser, size_t joiner)
{
    const bool takes_two = joiner < 2;
    unsigned count = 1;
    if (!take(parser, "(") || !read_choice(parser))
        return false;
    for (; (!takes_two || count < 2) && take(parser, ","); count++)
        if (!read_choice(parser) || !emit_operation(parser, joiners[joiner].operation))
            return false;
    if (strcmp(joiners[joiner].name, "avg") == 0) {
        emit_number(parser, count);
        emit_operation(parser, OP_DIVIDE);
    }
    return (!takes_two || count == 2) && take(parser, ")");
}

static bool read_term(struct parser *parser)
{
    if (take(parser, "("))
        return read_choice(parser) && take(parser, ")");
    if (parser->has_variable && take_name(parser, "x"))
        return emit_operation(parser, OP_X);
    if (take_name(parser, "pi"))
        return emit_number(parser, M_PI);
    if (take_name(parser, "e"))
        return emit_number(parser, M_E);
    for (const struct function *function = formula_functions; function->name; function++)
        if (take_name(parser, function->name))
            return take(parser, "(") && read_choice(parser) && take(parser, ")") &&
                   emit(parser, (struct instruction){OP_FUNCTION, .function = function});
    for (size_t i = 0; i < COUNT_OF(joiners); i++)
        if (take_name(parser, joiners[i].name))
            return read_operands(parser, i);
    if (!isdigit((unsigned char)parser->at[*parser->at == '.']))
        return false;
    char *end;
    const double number = strtod(parser->at, &end);
    parser->at = end;
    return emit_number(parser, number);
}

static bool read_signed(struct parser *parser)
{
    if (take(parser, "-"))
        return read_signed(parser) && emit_operation(parser, OP_NEGATE);
    if (take(parser, "+"))
        return read_signed(parser);
    if (!read_term(parser))
        return false;
    return !(take(parser, "^") || take(parser, "**")) ||
           (read_signed(parser) && emit_operation(parser, OP_POWER));
}

// NULL when no sign that binds so tightly comes next.
static const struct infix *take_infix(struct parser *parser, int least_binding)
{
    for (const struct infix *infix = infixes; infix < infixes + COUNT_OF(infixes); infix++)
        if (infix->binding >= least_binding && take(parser, infix->sign))
            return infix;
    return NULL;
}

static bool read_infixes(struct parser *parser, int least_binding)
{
    if (!read_signed(parser))
        return false;
    for (const struct infix *infix; (infix = take_infix(parser, least_binding));)
        if (!read_infixes(parser, infix->binding + 1) || !emit_operation(parser, infix->operation))
            return false;
    return true;
}

static bool read_choice(struct parser *parser)
{
    return read_infixes(parser, 0) &&
           (!take(parser, "?") || (read_choice(parser) && take(parser, ":") &&
                                   read_choice(parser) && emit_operation(parser, OP_CHOOSE)));
}

size_t formula_compile(struct formula *formula, bool has_variable)
{
    struct parser parser = {formula, formula->text, has_variable};
    if (read_choice(&parser) && take(&parser, "") && !*parser.at)
        return 0;
    return (size_t)max_u64(1, (size_t)(parser.at - formula->text) + (*parser.at != '\0'));
}
