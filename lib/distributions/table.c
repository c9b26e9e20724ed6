// A finite law, written value=weight,value=weight. The values are all numbers or all labels.
#include "lib/distributions/distribution.h"
#include "lib/numbers/wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct atom {
    double value;
    const char *label;
    struct split split;
};

static bool parse_entry(char *entry, struct part *part, struct error *error)
{
    char *equals = strchr(entry, '=');
    entry += strspn(entry, " ");
    if (!equals || equals == entry)
        return fail(error, "table expects value=weight, such as 1=10 or A=0.5, not '%.80s'", entry);
    char *end = equals;
    while (end[-1] == ' ')
        end--;
    *end = '\0';
    part->label = entry;
    return domain_parse(equals + 1, "table:weight", ANY_REAL, &part->probability, error);
}

static bool parse(struct distribution *law, char *arguments, struct error *error)
{
    law->parts = calloc(strlen(arguments) / 2 + 1, sizeof *law->parts);
    if (!law->parts)
        return fail_out_of_memory(error);
    size_t zeros = 0;
    for (char *entry; (entry = spec_next_item(&arguments, ',')); law->part_count++) {
        struct part *part = &law->parts[law->part_count];
        struct error not_a_number;
        if (!parse_entry(entry, part, error))
            return false;
        law->has_labels |= !strchr("0123456789+-.", *part->label) ||
                           !domain_parse(part->label, "", ANY_REAL, &part->value, &not_a_number);
        zeros += !part->label[strspn(part->label, "0")];
    }
    // A roulette wheel's 00 is not its 0.
    law->has_labels |= zeros > 1;
    return normalise_parts(law, error);
}

static int by_label(const void *a, const void *b)
{
    return strcmp(((const struct atom *)a)->label, ((const struct atom *)b)->label);
}

static int by_value(const void *a, const void *b)
{
    return compare_doubles(&((const struct atom *)a)->value, &((const struct atom *)b)->value);
}

static bool sort_atoms(struct atom *atoms, size_t count, bool has_labels, struct error *error)
{
    int (*const order)(const void *, const void *) = has_labels ? by_label : by_value;
    qsort(atoms, count, sizeof *atoms, order);
    for (size_t i = 1; i < count; i++)
        if (order(&atoms[i - 1], &atoms[i]) == 0)
            return fail(error, "table lists %.80s twice; add its weights together", atoms[i].label);
    qsort(atoms, count, sizeof *atoms, by_value);
    return true;
}

static bool prepare(struct distribution *law, struct error *error)
{
    const size_t count = law->part_count;
    struct atom *atoms = law->own = calloc(count, sizeof *atoms);
    if (!atoms)
        return fail_out_of_memory(error);
    for (size_t i = 0; i < count; i++) {
        struct part *part = &law->parts[i];
        part->value = law->has_labels ? (double)i : part->value;
        atoms[i] = (struct atom){part->value, part->label, {0, part->probability, 0}};
        law->is_whole &= part->value == floor(part->value) && fabs(part->value) < 0x1p53;
        law->mean += part->probability * part->value;
    }
    if (!sort_atoms(atoms, count, law->has_labels, error))
        return false;
    struct wide below = {0}, above = {0};
    for (size_t i = 0; i < count; i++) {
        atoms[i].split.below = wide_value(below);
        atoms[count - 1 - i].split.above = wide_value(above);
        wide_accumulate(&below, atoms[i].split.at);
        wide_accumulate(&above, atoms[count - 1 - i].split.at);
        law->variance += atoms[i].split.at * pow(atoms[i].value - law->mean, 2);
    }
    law->low = atoms[0].value;
    law->high = atoms[count - 1].value;
    if (law->has_labels)
        law->mean = law->variance = (double)NAN;
    return true;
}

// The first atom at or above x, which must not pass the last.
static const struct atom *atom_from(const struct distribution *law, double x)
{
    const struct atom *first = law->own;
    for (size_t count = law->part_count; count > 1; count -= count / 2)
        first += first[count / 2 - 1].value < x ? count / 2 : 0;
    return first;
}

static struct split split(const struct distribution *law, double x)
{
    const struct atom *atom = atom_from(law, x);
    return atom->value == x
               ? atom->split
               : (struct split){atom->split.below, 0, atom->split.at + atom->split.above};
}

static bool reaches(const struct distribution *law, double from, double to)
{
    return atom_from(law, from)->value <= to;
}

static double next_atom(const struct distribution *law, double x)
{
    return atom_from(law, nextafter(x, HUGE_VAL))->value;
}

const struct family table_family = {
    .name = "table",
    .summary = "numbers or labels, each with a probability or a count",
    .example = "1=10,2=20,3=30",
    .parse = parse,
    .prepare = prepare,
    .split = split,
    .reaches = reaches,
    .next_atom = next_atom,
};
