"""The chance that a chi-square on small classes fails, summed over every outcome.

bench/far_tails.c estimates the same for the other rows.
"""

import bisect
import math

from harness import *

ALPHAS = 1e-4, 1e-6, 1e-8, 1e-10


def outcomes(count, chances):
    """Pearson's statistic, the counts and the probability of each, from the best fit on."""
    found = []
    for second in range(count + 1):
        for third in range(min(80, count - second) + 1):
            counts = count - second - third, second, third
            pairs = list(zip(counts, chances))
            ways = math.lgamma(count + 1) - sum(math.lgamma(each + 1) for each in counts)
            chance = math.exp(ways + sum(each * math.log(p) for each, p in pairs))
            statistic = sum((each - count * p) ** 2 / (count * p) for each, p in pairs)
            found.append((statistic, counts, chance))
    return sorted(found)


def check_rates(count, chances, members, *options):
    def p_value_of(counts):
        text = "".join(f"{member}\n" * each for member, each in zip(members, counts))
        return report("-", *options, input=text.encode(), status=None)["results"][0]["p_value"]

    ordered = outcomes(count, chances)
    for alpha in ALPHAS:
        first = bisect.bisect(ordered, False, key=lambda each: p_value_of(each[1]) <= alpha)
        rate = sum(chance for _, _, chance in ordered[first:])
        # The lower bound shows that the row has not been made blind.
        assert alpha / 20 < rate <= 1.5 * alpha, (alpha, rate)


def test_a_table_with_two_rare_labels():
    check_rates(100, (0.9, 0.05, 0.05), "abc", "--law", "table:a=90,b=5,c=5", "--tests", "chi2")


def test_poker_on_three_digits():
    check_rates(500, (0.72, 0.27, 0.01), ("0.123", "0.112", "0.111"), "--tests", "poker:digits=3")


run_tests(globals())
