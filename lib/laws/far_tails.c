// Tails so small that a normal or chi-square law no longer gives them well.
#include "lib/laws/laws.h"

#include <math.h>

static const double far_tail = 1e-3;

bool is_in_far_tail(struct tails tails)
{
    return fmin(tails.left, tails.right) <= far_tail;
}

struct tails guard_far_tail(struct tails usual, struct tails cautious)
{
    return (struct tails){fmax(usual.left, fmin(far_tail, cautious.left)),
                          fmax(usual.right, fmin(far_tail, cautious.right))};
}

struct tails skewed_normal_tails(double z, double skew)
{
    // The exponent is that of Bernstein's inequality.
    return guard_far_tail(normal_tails(z), normal_tails(z / sqrt(1 + fabs(z) * skew / 3)));
}
