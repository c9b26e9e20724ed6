"""Times a default scan of a sound generator on one thread and on two.

Usage: python3 bench/scan_threads.py [GENERATOR...]
"""

import json
import sys

from measure import built_crible, check, run_once


def main(generators: list[str]) -> bool:
    command = [built_crible(), "test", "--battery", "scan", "--format", "json"]
    met = []
    for name in generators:
        one, two = (run_once([*command, name, "--threads", threads]) for threads in "12")
        if json.loads(one.output)["results"] != json.loads(two.output)["results"]:
            raise SystemExit(f"{name}: the results depend on the threads")
        speed = 100 * one.seconds / two.seconds
        met += [
            check(f"{name}: seconds on one thread", one.seconds, high=36),
            check(f"{name}: {two.seconds:.1f} s on two, speed in %", speed, low=170),
            check(f"{name}: {one.megabytes:.0f} MB on one, MB on two", two.megabytes, high=1000),
        ]
    return all(met)


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:] or ["xoshiro256starstar", "pcg64", "chacha20"]) else 1)
