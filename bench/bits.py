"""Times the bit batteries beside their peers, on the same file, and compares their answers.

Usage: python3 bench/bits.py [--nist COMMAND] [--testu01 COMMAND] [--rounds N]

`rngtest` and `ent` are taken from the PATH. The other two peers are shell commands:

  --nist     is given a file of 100 sequences of 10^6 bits, and runs all 15 tests on them.
  --testu01  is given rabbit or alphabit, a file and a number of bits. It must run that battery on
             the file, and print a line for each p-value: P, its name and itself, between tabs.
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measure import built_crible, check, run_once

NIST_WORDS = 3_125_000
LARGE_WORDS = 2**25
Report = dict[str, Any]


def run_peer(command: str) -> tuple[float, str]:
    start = time.perf_counter()
    result = subprocess.run(command, shell=True, capture_output=True, text=True, check=False)
    return time.perf_counter() - start, result.stdout + result.stderr


def agrees_with_testu01(report: Report, printed: str) -> bool:
    theirs = [float(line.split("\t")[2]) for line in printed.splitlines() if line.startswith("P\t")]
    ours = [row["p_testu01"] for row in report["results"] if "p_testu01" in row]
    return len(ours) == len(theirs) and all(abs(a - b) <= 1e-3 for a, b in zip(ours, theirs))


def agrees_with_rngtest(report: Report, printed: str) -> bool:
    theirs = [int(count) for count in re.findall(r"FIPS 140-2.*: (\d+)\n", printed)]
    failures = [row["statistic"] for row in report["results"][:5]]
    return theirs == [report["blocks_passed"], report["blocks_failed"], *failures]


def agrees_with_ent(report: Report, printed: str) -> bool:
    theirs = map(float, printed.splitlines()[1].split(",")[2:])
    return all(abs(row["statistic"] - each) <= 1e-6 for row, each in zip(report["results"], theirs))


class Bench:
    def __init__(self, rounds: int) -> None:
        self.program, self.rounds = built_crible(), rounds
        self.results: list[bool] = []

    def make_file(self, path: Path, words: int) -> Path:
        command = [self.program, "generate", "mt19937", "-n", str(words), "--as", "packed"]
        with path.open("wb") as out:
            subprocess.run(command, stdout=out, check=True)
        return path

    def command(self, options: str, threads: int = 1) -> list[str]:
        return [self.program, "test", *options.split(), f"--threads={threads}", "--format=json"]

    def compare(
        self, options: str, peer: str, floor: float, agrees: Callable[[Report, str], bool] | None
    ) -> None:
        """The rounds take turns, so that the machine's moods touch all alike."""
        theirs, ours, narrower = [], [], []
        for _ in range(self.rounds):
            seconds, printed = run_peer(peer)
            theirs.append(seconds)
            ours += [run_once(self.command(options)) for _ in range(3)]
            narrower += [run_once(self.command(options), {"CRIBLE_ISA": "avx2"}) for _ in range(3)]
        report = json.loads(ours[0].output)
        peer_time = statistics.median(theirs)
        own_time = statistics.median(run.seconds for run in ours)
        avx2_time = statistics.median(run.seconds for run in narrower)
        print(
            f"{report['battery']} on {report['bits']:,} bits: peer {peer_time:.3f} s,"
            f" crible {own_time:.3f} s, with AVX2 alone {avx2_time:.3f} s"
        )
        self.results.append(check("  times as fast", peer_time / own_time, low=floor))
        self.results.append(check("  with AVX2 alone", peer_time / avx2_time, low=floor))
        self.results.append(check("  megabytes", max(run.megabytes for run in ours), high=200))
        if agrees and not agrees(report, printed):
            print("  THE ANSWERS DIFFER")
            self.results.append(False)

    def scale(self, options: str) -> None:
        pairs = [
            [run_once(self.command(options, threads)) for threads in (1, 2)]
            for _ in range(3 * self.rounds)
        ]
        ratio = statistics.median(one.seconds / two.seconds for one, two in pairs)
        print(f"{options}: two threads are {ratio:.2f} times as fast as one")
        self.results.append(check("  percent", 100 * ratio, low=180))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--nist")
    parser.add_argument("--testu01")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    bench = Bench(arguments.rounds)
    with tempfile.TemporaryDirectory() as folder:
        small = bench.make_file(Path(folder) / "small.bin", NIST_WORDS)
        large = bench.make_file(Path(folder) / "large.bin", LARGE_WORDS)
        if arguments.nist:
            bench.compare(f"{small} --battery nist", f"{arguments.nist} {small}", 5, None)
        bench.scale("mt19937 --battery nist")
        bench.scale(f"mt19937 --battery nist -n {10 * NIST_WORDS}")
        for battery in ("rabbit", "alphabit") if arguments.testu01 else ():
            peer = f"{arguments.testu01} {battery} {small} {2**25}"
            options = f"{small} --battery {battery} --length 2^25"
            bench.compare(options, peer, 10, agrees_with_testu01)
        bench.compare(f"{large} --battery fips", f"rngtest < {large}", 10, agrees_with_rngtest)
        bench.compare(f"{large} --battery ent", f"ent -t {large}", 10, agrees_with_ent)
        print(f"Reading that file alone takes {run_peer(f'cat {large} > /dev/null')[0]:.3f} s")
    sys.exit(0 if all(bench.results) else 1)


main()
