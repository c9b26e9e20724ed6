"""Counts the sequences of chacha20 that fail at 1% by NIST's program's laws, and by the right ones.

Usage: python3 bench/nist_corrections.py [SEQUENCES]   (default 200,000, of 10^6 bits)
"""

import json
import sys

from measure import built_crible, run_once

TESTS = "4,5,7,9,10,15,approximate-entropy:m=14"


def main() -> None:
    sequences = int(float(sys.argv[1])) if len(sys.argv) > 1 else 200_000
    command = [built_crible(), "test", "chacha20", "--battery", "nist", "--tests", TESTS]
    report = json.loads(run_once([*command, "-n", str(31250 * sequences), "--format=json"]).output)
    for row in report["results"]:
        print(
            f"{row['test']:<22}{row['parameters'] or ''!s:<12}"
            f"NIST's program: {1 - row['passed'] / sequences:.3%} fail,"
            f" uniformity {row['uniformity']:<9.2g}"
            f" right law: {row['details']['sequences_failing'] / sequences:.3%} fail,"
            f" distance {row['details']['distance']:.4f}"
        )


main()
