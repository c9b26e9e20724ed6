"""Times how soon `scan` and other suites catch each of a panel of generators, through a pipe.

Usage: python3 bench/scan.py PANEL [NAME PATTERN COMMAND]...

PANEL is a program that lists "name width flawed|sound" lines, and with NAME SEED writes that
generator's raw words. Each peer has a name, a regular expression that a line of its output matches
once it has found a flaw, and a shell command that reads standard input, with {bits} for the width.
Peers take turns in the order given, and each is stopped at the best time so far, or at ten minutes.
"""

import json
import os
import re
import signal
import subprocess
import sys
import threading
import time

from measure import built_crible, check, run_once

LONGEST, SEEDS = 600.0, range(1, 6)


def scan(crible: str, writer: str, bits: str) -> tuple[float, str, int]:
    """Seconds, the tests that failed, and the values read."""
    command = f"{writer} | {crible} test - --input u{bits} --battery scan --threads 1 --format json"
    measure = run_once(["sh", "-c", command])
    report = json.loads(measure.output)
    failed = [
        r["test"]
        for r in report["results"]
        if (r["p_adjusted"] or 0) <= report["alpha"] and r["verdict"] == "fail"
    ]
    return measure.seconds, " ".join(failed), report["n"]


def peer_time(command: str, pattern: str, limit: float) -> float:
    """Seconds until a line matches; infinite when none does within the limit."""
    start = time.perf_counter()
    with subprocess.Popen(
        command,
        shell=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as process:
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        assert process.stdout
        found = any(re.search(pattern, line) for line in process.stdout)
        seconds = time.perf_counter() - start
        timer.cancel()
        os.killpg(process.pid, signal.SIGKILL)
    return seconds if found else float("inf")


def main(panel: str, peers: list[tuple[str, ...]]) -> bool:
    crible = built_crible()
    members = [line.split() for line in run_once([panel]).output.splitlines()]
    met, ours, theirs = [], 0.0, 0.0
    for name, bits, _ in (member for member in members if member[2] == "flawed"):
        runs = [scan(crible, f"{panel} {name} {seed}", bits) for seed in SEEDS[: 5 if peers else 1]]
        seconds, tests, values = runs[0]
        best, winner = LONGEST, "no peer"
        for peer, pattern, command in peers:
            pipeline = f"{panel} {name} 1 | {command.format(bits=bits)}"
            best, winner = min((best, winner), (peer_time(pipeline, pattern, best), peer))
        slowest = max(run[0] for run in runs)
        print(
            f"{name:<14}{seconds:7.3f} s (slowest {slowest:.3f}) {values:>13,} {tests or 'MISSED'}",
            end="",
        )
        print(f"; {winner} {best:.2f} s, {best / seconds:.1f} times" if peers else "", flush=True)
        met.append(
            all(run[1] for run in runs) and (not peers or (slowest <= 10 and seconds <= best))
        )
        ours, theirs = ours + seconds, theirs + best
    if not peers:
        return all(met)
    sound = [(name, f"{panel} {name} 1", bits) for name, bits, kind in members if kind == "sound"]
    for name, writer, bits in [*sound, ("chacha20", f"{crible} generate chacha20 --as raw", "32")]:
        seconds, tests, values = scan(crible, writer, bits)
        print(f"{name:<20}{seconds:7.1f} s {values:>13,} {tests or 'passes'}", flush=True)
        met.append(not tests)
    print(f"In all: crible {ours:.2f} s, the best peers {theirs:.1f} s")
    return all([*met, check("Peers / crible", theirs / ours, low=10)])


if __name__ == "__main__":
    if len(sys.argv) % 3 != 2:
        sys.exit(__doc__)
    triples = [tuple(sys.argv[i : i + 3]) for i in range(2, len(sys.argv), 3)]
    sys.exit(0 if main(sys.argv[1], triples) else 1)
