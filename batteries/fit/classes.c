// Classes of a law's values.
#include "batteries/fit/fit.h"

#include <math.h>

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

void set_class_probabilities(const struct distribution *law, struct law_classes classes)
{
    for (size_t i = 0; i < classes.count; i++) {
        const double from = i ? classes.items[i].from : -HUGE_VAL;
        const double to = i + 1 < classes.count ? classes.items[i + 1].from : HUGE_VAL;
        classes.items[i].probability = distribution_split_around(law, from, to).at;
    }
}
