// Classes of a law's values.
#include "batteries/fit/fit.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

size_t list_atoms(const struct distribution *law, double first, double last, size_t most,
                  struct law_class *classes)
{
    size_t count = 0;
    double x = first;
    for (; !law->has_density && x <= last && count < most; count++) {
        classes[count].from = x;
        x = distribution_next_atom(law, x);
    }
    return x > last ? count : 0;
}

size_t cut_at_quantiles(const struct distribution *law, size_t wanted, struct law_class *classes)
{
    size_t count = 1;
    classes[0].from = law->low;
    for (size_t i = 1; i < wanted; i++) {
        double cut = distribution_quantile(law, (double)i / (double)wanted);
        // A cut on an atom moves just past it. Values that underflow cannot be told apart, so a
        // cut among them moves past them too.
        if (law->has_atoms && distribution_split(law, cut).at > 0)
            cut = law->has_density ? nextafter(cut, HUGE_VAL) : distribution_next_atom(law, cut);
        if (fabs(cut) < DBL_MIN && law->low >= 0 && law->has_density)
            cut = DBL_MIN;
        if (is_crowded_below_one(law, cut))
            cut = CROWDED_FROM;
        if (cut > classes[count - 1].from && isfinite(cut))
            classes[count++].from = cut;
    }
    return count;
}

void merge_rare_classes(struct law_classes *classes, double least)
{
    least *= 1 - 1e-9;
    struct law_class *items = classes->items;
    size_t last = 0;
    for (size_t i = 1; i < classes->count; i++) {
        if (items[last].probability < least)
            items[last].probability += items[i].probability;
        else
            items[++last] = items[i];
    }
    if (last && items[last].probability < least) {
        items[last - 1].probability += items[last].probability;
        last--;
    }
    classes->count = last + 1;
}

// The first cell whose point is in the class.
static struct cell first_cell(struct resolution resolution, double class_start)
{
    const struct cell cell = cell_holding(resolution, class_start);
    const double width = cell.to - cell.from;
    return cell.point >= class_start - 1e-9 * width
               ? cell
               : cell_holding(resolution, cell.to + width / 100);
}

void set_class_probabilities(const struct fit *fit, bool follows_cells, struct law_classes classes)
{
    const struct resolution resolution =
        follows_cells ? fit->findings->resolution : (struct resolution){0};
    double from = -HUGE_VAL;
    for (size_t i = 0; i < classes.count; i++) {
        const double to = i + 1 < classes.count
                              ? fmax(from, first_cell(resolution, classes.items[i + 1].from).from)
                              : HUGE_VAL;
        classes.items[i].probability =
            from < to ? distribution_split_around(fit->law, from, to).at : 0;
        from = to;
    }
}

// A cut lies between two points, where no error in writing a value can take it across.
void list_cuts(const struct fit *fit, struct law_classes classes, double *cuts)
{
    const struct resolution resolution = fit->findings->resolution;
    for (size_t i = 1; i < classes.count; i++) {
        const struct cell cell = first_cell(resolution, classes.items[i].from);
        cuts[i - 1] = resolution.is_cut_off ? cell.from - (cell.to - cell.from) / 100 : cell.from;
    }
}

bool count_in_classes(const struct fit *fit, struct law_classes classes, struct error *error)
{
    double *cuts = calloc(classes.count, sizeof *cuts);
    if (!cuts)
        return fail_out_of_memory(error);
    list_cuts(fit, classes, cuts);
    for (size_t i = 0; i < fit->count; i++)
        classes.items[count_up_to(cuts, classes.count - 1, fit->values[i])].observed++;
    free(cuts);
    return true;
}
