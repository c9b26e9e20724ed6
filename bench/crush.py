"""Times a Crush battery beside TestU01, test by test, and compares their answers on the way.

Usage: python3 bench/crush.py BATTERY [--sample SHARE] -- PEER COMMAND...

The peer is called as `PEER COMMAND FAMILY KEY=VALUE...`, with the names of `crible list tests`. It
must run that test of TestU01 from the start of MT19937's stream (seed 5489), and print one line:
its seconds, the words used, and its p-value for each of crible's rows.

With --sample 0.05, the peer does about that share of each test, and its time is scaled up.
"""

import argparse
import json
import math
import subprocess
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from measure import built_crible, check, median_of, run_once
from references import TOLERANCE, in_testu01_convention

# Ratio on one thread, ratio on two, and the megabytes that 0.1.0 takes on two.
FLOORS = {"smallcrush": (20, 30, 57.5), "crush": (20, 38, 276), "bigcrush": (20, 38, 567)}
LEAST_GAIN_OF_TWO_THREADS = 1.9
MOST_WORDS_GENERATED = 2 * 10**10

# In these families n sets the shape of the work, so only replications are left out.
NOT_LINEAR_IN_N = {
    "birthday-spacings", "close-pairs", "close-pairs-bit-match", "collision", "collision-over",
    "collision-permut", "fourier3", "lempel-ziv", "linear-comp", "max-of-t", "sample-mean",
    "sample-prod",
}  # fmt: skip

Parameters = dict[str, float]


@dataclass
class Run:
    seconds: float
    megabytes: float
    report: dict[str, Any]

    def seconds_of(self, index: int) -> float:
        tests = self.report["timings"]["tests"]
        return float(next(test["seconds"] for test in tests if test["index"] == index))


def run_battery(crible: str, battery: str, threads: int, isa: str = "") -> Run:
    command = [crible, "test", "mt19937", "--battery", battery, "--threads", str(threads)]
    runs = 9 if battery == "smallcrush" else 1
    measure = median_of(runs, [*command, "--format", "json"], {"CRIBLE_ISA": isa})
    return Run(measure.seconds, measure.megabytes, json.loads(measure.output))


def time_generation(crible: str, words: int) -> float:
    count = min(words, MOST_WORDS_GENERATED)
    start = time.perf_counter()
    command = [crible, "generate", "mt19937", "--as", "raw", "-n", str(count)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return (time.perf_counter() - start) * words / count


def least_size(family: str, parameters: Parameters) -> float:
    """Each class must expect ten observations."""
    if family == "serial-over":
        return float(10 * parameters["d"] ** parameters["t"])
    return 10 * math.factorial(int(parameters["t"])) if family == "permutation" else 40


def reduce(family: str, parameters: Parameters, share: float) -> Parameters:
    reduced = dict(parameters)
    if family != "fourier3":
        reduced["N"] = math.ceil(parameters["N"] * share)
        share *= parameters["N"] / reduced["N"]
    if family not in NOT_LINEAR_IN_N and share < 1:
        size = "K" if "K" in parameters else "n"
        least = least_size(family, parameters)
        reduced[size] = min(parameters[size], max(least, 2 * round(parameters[size] * share / 2)))
    return reduced


def ask_peer(crible: str, peer: list[str], row: dict[str, Any], share: float) -> tuple[float, str]:
    """The peer's seconds for the whole test, and any difference between its answers and ours."""
    parameters = reduce(row["test"], row["parameters"], share)
    settings = [f"{key}={value:.17g}" for key, value in parameters.items()]
    seconds, words, *theirs = map(float, run_once([*peer, row["test"], *settings]).output.split())

    test = f"{row['test']}:{','.join(settings)}"
    answer = run_once([crible, "test", "mt19937", "--tests", test, "--format", "json"])
    rows = json.loads(answer.output)["results"]
    ours = [row.get("p_testu01", in_testu01_convention(row)) for row in rows]
    same = words == rows[0]["words"] and all(
        abs(a - b) <= TOLERANCE for a, b in zip(ours, theirs, strict=True)
    )
    difference = "" if same else f"{test}: {words:.0f} {theirs}, not {rows[0]['words']} {ours}"
    return seconds * (row["words"] / words if share < 1 else 1), difference


def print_line(label: str, peer: float, ours: list[float]) -> None:
    columns = "".join(f"{seconds:10.3f}{peer / seconds:7.1f}x" for seconds in ours)
    print(f"{label:<28}{peer:10.2f}{columns}", flush=True)


def main() -> bool:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("battery", choices=FLOORS)
    parser.add_argument("--sample", type=float, default=1)
    parser.add_argument("peer", nargs="+")
    options = parser.parse_args()

    crible = built_crible()
    runs = {
        f"{threads} thread(s)": run_battery(crible, options.battery, threads) for threads in (1, 2)
    }
    one, two = runs.values()
    if one.report["timings"]["isa"] == "avx512":
        runs["1 thread, AVX2"] = run_battery(crible, options.battery, 1, "avx2")
    if any(run.report["results"] != one.report["results"] for run in runs.values()):
        raise SystemExit("the results depend on the threads or the instruction set")
    failed = {row["index"] for row in one.report["results"] if row["verdict"] != "pass"}
    print(f"{options.battery} with {one.report['timings']['isa']}; tests failed: {sorted(failed)}")

    print(f"{'Seconds':<28}{'TestU01':>10}" + "".join(f"{name:>18}" for name in runs))
    families: dict[str, dict[int, float]] = defaultdict(dict)
    differences = []
    for index, row in {row["index"]: row for row in one.report["results"]}.items():
        seconds, difference = ask_peer(crible, options.peer, row, options.sample)
        families[row["test"]][index] = seconds
        differences += [difference] if difference else []
        print_line(
            f"{index:3} {row['test']}", seconds, [run.seconds_of(index) for run in runs.values()]
        )
    print()
    for family, tests in families.items():
        print_line(
            family, sum(tests.values()), [sum(map(run.seconds_of, tests)) for run in runs.values()]
        )
    total = sum(sum(tests.values()) for tests in families.values())
    print_line("Whole command", total, [run.seconds for run in runs.values()])
    print_line("Generation alone", total, [time_generation(crible, int(one.report["n"]))])
    print(f"\nTests whose answers differ: {len(differences)}", *differences, sep="\n")

    one_thread, two_threads, megabytes = FLOORS[options.battery]
    gain = 100 * one.seconds / two.seconds
    least_gain = 100 if options.battery == "smallcrush" else 100 * LEAST_GAIN_OF_TWO_THREADS
    return all(
        [
            check("TestU01 / crible, one thread", total / one.seconds, low=one_thread),
            check("TestU01 / crible, two threads", total / two.seconds, low=two_threads),
            check("Speed on two threads, percent of that on one", gain, low=least_gain),
            check("Megabytes", max(run.megabytes for run in runs.values()), high=megabytes),
        ]
    )


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
