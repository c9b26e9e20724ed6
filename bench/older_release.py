"""Times each battery beside an older release.

Usage: python3 bench/older_release.py OLD_CRIBLE [NAME...]

The limits are for 0.1.0 as the older release. CRIBLE_ISA caps the instruction set of both.
"""

import sys
from functools import partial

from measure import built_crible, check, least_in_turns, run_once

# The arguments of `crible test`, and how many times to run them. Rows added since 0.1.0 are left out,
# and so are `scan` and `seeding`, whose tests have changed.
BATTERIES = {
    "uniformity": ("mt19937 --battery uniformity -n 1e7", 21),
    "independence": ("mt19937 --battery independence --tests 1-5 -n 1e7", 21),
    "classic": ("mt19937 --tests 1-8 -n 1e7", 21),
    "fit": ("mt19937 --law uniform -n 1e6", 21),
    "smallcrush": ("mt19937 --battery smallcrush --threads 1", 15),
}
# The number of tests, and of runs. Each test is timed alone, so that both programs meet the same noise.
LONG_BATTERIES = {"crush": (96, 2), "bigcrush": (106, 1)}
# These take at most two thirds of the time of 0.1.0.
FASTER = ("smallcrush", *LONG_BATTERIES)


def least_times(programs: list[str], arguments: str, runs: int) -> list[float]:
    commands = [[program, "test", *arguments.split()] for program in programs]
    return least_in_turns(runs, *(partial(run_once, command) for command in commands))


def times_by_test(programs: list[str], battery: str, tests: int, runs: int) -> list[float]:
    times = [
        least_times(programs, f"mt19937 --battery {battery} --tests {test} --threads 1", runs)
        for test in range(1, tests + 1)
    ]
    return [sum(column) for column in zip(*times)]


def compare(name: str, times: list[float], limit: float) -> bool:
    old, new = times
    limit = 66.6 if name in FASTER else limit
    return check(f"{name}: {new:.3f} s against {old:.3f} s, percent", 100 * new / old, high=limit)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    both = [sys.argv[1], built_crible()]
    names = sys.argv[2:] or [*BATTERIES, *LONG_BATTERIES]
    met = []
    for name in filter(BATTERIES.__contains__, names):
        met.append(compare(name, least_times(both, *BATTERIES[name]), 103))
    for name in filter(LONG_BATTERIES.__contains__, names):
        met.append(compare(name, times_by_test(both, name, *LONG_BATTERIES[name]), 103))
    sys.exit(0 if all(met) else 1)
