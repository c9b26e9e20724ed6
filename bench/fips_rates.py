"""Measures how often sound blocks fail each test of FIPS 140-2, beside the rate that crible assumes.

Usage: python3 bench/fips_rates.py [BLOCKS]   (default 2e8, of chacha20)
"""

import json
import math
import sys

from measure import built_crible, run_once

WORDS_IN_BLOCK = 625


def main() -> None:
    blocks = int(float(sys.argv[1])) if len(sys.argv) > 1 else 200_000_000
    command = [built_crible(), "test", "chacha20", "--battery", "fips", "--tests", "1-5"]
    command += ["-n", str(blocks * WORDS_IN_BLOCK + 1), "--format", "json"]
    report = json.loads(run_once(command).output)
    for row in report["results"]:
        failures, details = row["statistic"], row["details"]
        print(
            f"{row['test']:<16}{failures / blocks:.4e} ± {math.sqrt(failures) / blocks:.1e},"
            f" assumed {details['expected'] / blocks:.4e};"
            f" as written {details['failures_as_written'] / blocks:.4e}"
        )
    sys.exit(report["verdict"] != "pass")


main()
