"""Measures how far each NIST test's p-values are from uniform, beside the error that it allows for.

Usage: python3 bench/nist_laws.py [--bits BITS] [LENGTH[:TESTS]...]

Each case runs on BITS bits of chacha20 (default 2e10), in at most 2,000,000 sequences. "Distance" is
the largest among a test's rows, less what chance adds; "least" is the least p-value of any sequence
and row, times their number, which a right law keeps above 0.01 in 99 runs of 100.
"""

import argparse
import json
import math
import sys
from collections import defaultdict
from typing import Any

from measure import built_crible, run_once

MOST_SEQUENCES = 2_000_000
DEGREES = 10  # of freedom in the eleven classes
CASES = (
    "100:1-4,block-frequency:M=20,serial:m=2,approximate-entropy:m=1",
    "128",
    "256:block-frequency:M=128,serial:m=5,approximate-entropy:m=3,non-overlapping-template:m=2",
    "1000:1-15,block-frequency:M=8,serial:m=3,non-overlapping-template:m=4",
    "2048:7,block-frequency:M=1024,serial:m=8,approximate-entropy:m=6",
    "6400:5,7,block-frequency:M=100,linear-complexity:M=32",
    "20544",
    "38912",
    "100000",
    "524288",
    "1000000",
    "1000000:10,12,13",
)


def measure(program: str, case: str, bits: float) -> bool:
    length, _, tests = case.partition(":")
    sequences = min(MOST_SEQUENCES, int(bits / int(length)))
    command = [program, "test", "chacha20", "--battery", "nist", "--format", "json"]
    command += ["--length", length, "-n", str(sequences * int(length) // 32)]
    report = json.loads(run_once(command + (["--tests", tests] if tests else [])).output)
    print(f"\n{report['sequences']:,} sequences of {case}: {report['verdict']}")
    by_test: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for row in report["results"]:
        if row["verdict"] != "skipped":
            by_test[row["test"]].append(row)
    holds = True
    for test, rows in by_test.items():
        # Chance gives the squared distance a mean of DEGREES over the number of sequences.
        noise = math.sqrt(DEGREES / rows[0]["tested"])
        distance = max(row["details"]["distance"] for row in rows)
        allowed = rows[0]["details"]["distance_allowed"]
        least = len(rows) * min(row["details"]["p_worst_sequence"] for row in rows)
        is_within = distance <= allowed + 2 * noise
        holds &= is_within
        print(
            f"  {test:<28}distance {math.sqrt(max(0, distance**2 - noise**2)):.4f} (chance"
            f" {noise:.4f}), allowed {allowed:.4f}   least {min(1, least):<8.2g}"
            f"{'' if is_within else 'EXCEEDED'}",
            flush=True,
        )
    return holds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bits", type=float, default=2e10)
    parser.add_argument("cases", nargs="*", default=CASES)
    arguments = parser.parse_args()
    program = built_crible()
    results = [measure(program, case, arguments.bits) for case in arguments.cases]
    sys.exit(0 if all(results) else 1)


main()
