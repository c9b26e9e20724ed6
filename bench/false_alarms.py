"""Counts how often a battery fails chacha20.

Usage: python3 bench/false_alarms.py SEEDS ALPHA OPTION...
"""

import collections
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from measure import built_crible, run_once


def main(seeds: int, alpha: str, options: list[str]) -> None:
    command = [
        built_crible(),
        "test",
        "chacha20",
        "--alpha",
        alpha,
        "--threads",
        "1",
        "--format",
        "json",
        *options,
    ]

    def failures(seed: int) -> list[str]:
        report = json.loads(run_once([*command, "--seed", str(seed)]).output)
        rows = [
            f"{r['index']} {r['test']} {r['statistic_name']}"
            for r in report["results"]
            if r["verdict"] == "fail"
        ]
        has_skipped = any(r["verdict"] == "skipped" for r in report["results"])
        return rows + ["the run"] * (report["verdict"] != "pass") + ["a skip"] * has_skipped

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = collections.Counter(
            name for names in pool.map(failures, range(1, seeds + 1)) for name in names
        )
    print(f"{counts.pop('a skip', 0)} runs skip a row")
    print(f"{counts.pop('the run', 0)} of {seeds} runs fail; rows: {counts.most_common(3)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3:])
