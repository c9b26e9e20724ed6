"""Counts how often each bit battery fails chacha20 at alpha = 0.05, at its usual size.

Usage: python3 bench/bit_false_alarms.py [SEEDS]   (default 1000)
"""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from measure import built_crible, check, run_once
from policies import most_failures

CASES = ("nist -n 31250", "nist", "rabbit", "alphabit", "fips", "ent")


def adjusted_p(program: str, case: str, seed: int) -> float:
    command = [program, "test", "chacha20", "--seed", str(seed), "--battery", *case.split()]
    rows = json.loads(run_once([*command, "--threads", "1", "--format", "json"]).output)["results"]
    return float(min(row["p_adjusted"] for row in rows if row["p_adjusted"] is not None))


def main() -> None:
    seeds = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    program, results = built_crible(), []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for case in CASES:
            found = list(pool.map(adjusted_p, [program] * seeds, [case] * seeds, range(seeds)))
            for alpha in 0.05, 0.001:
                failures = sum(p <= alpha for p in found)
                allowed = most_failures(seeds, alpha, 1e-4 / (2 * len(CASES)))
                results.append(check(f"{case}: failures at {alpha}", failures, high=allowed))
    sys.exit(0 if all(results) else 1)


main()
