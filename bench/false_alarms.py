"""Counts how often a battery fails chacha20.

Usage: python3 bench/false_alarms.py SEEDS ALPHA[,ALPHA...] OPTION...

Each seed is run once, at the least alpha, and its p-values are compared with every alpha.
"""

import collections
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from measure import built_crible, run_once


def print_failures(reports: list[dict[str, Any]], alpha: float) -> None:
    rows: collections.Counter[str] = collections.Counter()
    runs = 0
    for report in reports:
        judged = [row for row in report["results"] if row["verdict"] != "skipped"]
        runs += report["verdict"] != "pass" or any(row["p_adjusted"] <= alpha for row in judged)
        rows.update(
            f"{row['index']} {row['test']} {row['statistic_name']}"
            for row in judged
            if row["p_value"] <= alpha
        )
    print(f"At {alpha}: {runs} of {len(reports)} runs fail; rows: {rows.most_common(3)}")


def main(seeds: int, alphas: list[float], options: list[str]) -> None:
    command = [built_crible(), "test", "chacha20", "--alpha", str(min(alphas))]
    command += ["--format", "json", *options]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        commands = ([*command, "--seed", str(seed)] for seed in range(1, seeds + 1))
        reports = [json.loads(measure.output) for measure in pool.map(run_once, commands)]
    skipping = sum(any(row["verdict"] == "skipped" for row in r["results"]) for r in reports)
    print(f"{skipping} runs skip a row")
    for alpha in alphas:
        print_failures(reports, alpha)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(int(sys.argv[1]), [float(alpha) for alpha in sys.argv[2].split(",")], sys.argv[3:])
