"""Each family's p-values on chacha20 are uniform, in the bulk and in the tails."""

import math
import random

from harness import *

CASES = {
    "appearance-spacings": ["Q=2000,K=2e4,s=30,L=6"],
    "auto-cor": ["N=2,n=1e5,s=30,d=1"],
    "birthday-spacings": ["n=4096,d=2^16,t=2"],
    "close-pairs": ["N=4,n=1000,t=3,m=10"],
    "close-pairs-bit-match": ["N=2,n=2000,t=2"],
    "collision": ["n=8000,d=1024,t=2"],
    "collision-bits-over": ["n=8000,s=32,L=20"],
    "collision-over": ["n=8000,d=4,t=10"],
    "collision-permut": ["n=2800,t=9"],
    "coupon-collector": ["n=2000,d=8"],
    "fourier1": ["k=13,s=32"],
    "fourier3": ["N=512,k=8,s=30"],
    "gap": ["n=3000,alpha=0,beta=1/8"],
    "gcd": ["n=5000,s=30"],
    "hamming-corr": ["n=1e4,s=30,L=60"],
    "hamming-indep": ["n=1e4,s=30,L=30"],
    "hamming-weight": ["n=5000,s=32,L=32"],
    "hamming-weight2": ["n=1e5,s=30,L=1000"],
    "lempel-ziv": ["N=2,k=17,s=30"],
    "linear-comp": ["n=4000,s=1"],
    "longest-head-run": ["n=500,s=30,L=1020"],
    "matrix-rank": ["N=2,n=1000,s=16,L=16,k=16"],
    "max-of-t": ["n=3000,d=50,t=6", "N=5,n=500,d=20,t=3"],
    "multinomial-bits-over": ["n=2e4,s=32,L=6"],
    "periods-in-strings": ["n=2e4,s=16"],
    "permutation": ["n=5000,t=4"],
    "random-walk": ["n=3000,s=30,L=90"],
    "run": ["n=1e5", "n=1e5,r=20"],
    "run-of-bits": ["n=1e5,s=30"],
    "sample-corr": ["n=2e4,k=1"],
    "sample-mean": ["N=1000,n=20"],
    "sample-prod": ["n=2000,t=8"],
    "savir2": ["n=3000,m=1000,t=5"],
    "serial-over": ["n=2e4,d=8,t=3"],
    "simp-poker": ["n=3000,d=16,k=16"],
    "sum-collector": ["n=2000,g=10"],
    "weight-distrib": ["n=1000,k=64,alpha=0,beta=1/4"],
}

SEEDS, TESTS_A_SEED = 2 if IS_BRIEF else 16, 64
# Sound code fails any of the (fewer than 200) checks with probability 1e-4.
LEVEL = 1e-4 / 200


def most_failures(runs, alpha):
    """The binomial bound."""
    count, at_most = 0, (1 - alpha) ** runs
    while 1 - at_most > LEVEL:
        count += 1
        at_most += math.comb(runs, count) * alpha**count * (1 - alpha) ** (runs - count)
    return count


def check_case(family, case):
    by_statistic = {}
    for seed in range(1, SEEDS + 1):
        tests = ",".join([f"{family}:{case}"] * TESTS_A_SEED)
        options = ["--seed", seed, "--tests", tests, "--alpha", "1e-12", "--threads", 1]
        for row in report("chacha20", *options)["results"]:
            by_statistic.setdefault(row["statistic_name"], []).append(row)

    chance = random.Random(1)
    for name, rows in by_statistic.items():
        n = len(rows)
        assert n == SEEDS * TESTS_A_SEED
        # A discrete statistic is spread over the probability that its two tails share.
        shared = [chance.random() * (row["p_left"] + row["p_right"] - 1) for row in rows]
        u = sorted(row["p_right"] - part for row, part in zip(rows, shared))
        distance = max(max(u[i] - i / n, (i + 1) / n - u[i]) for i in range(n))
        # The inequality of Dvoretzky, Kiefer and Wolfowitz.
        assert distance <= math.sqrt(math.log(2 / LEVEL) / (2 * n)), (case, name, distance)
        for alpha in 0.05, 0.005:
            failures = sum(row["p_value"] <= alpha for row in rows)
            assert failures <= most_failures(n, alpha), (case, name, alpha, failures)


def test_every_family_has_cases():
    assert set(CASES) == stream_families()


if __name__ == "__main__":
    run_tests(globals() | tests_for_each(CASES, check_case))
