"""Pipes each of PractRand's own weak generators into PractRand and into `scan`, on one thread.

Usage: python3 bench/scan_practrand.py WRITER TESTER FIGURES [tuning|held-out] [--peer-only]

WRITER is a shell command that writes the generator {name} for ever, such as
"RNG_output '{name}' inf 1". TESTER tests standard input of {bits} bits up to 2^34 bytes, such as
"RNG_test stdin{bits} -tlmax 34". It takes minutes, so its results are added to the CSV file
FIGURES, and read from there the next time. Times are the tester's CPU time, without the writer's.
"""

import csv
import hashlib
import json
import os
import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import IO

from measure import ROOT, built_crible, check

HALVES = ("tuning", "held-out")
EARLY_BYTES = 2**30


@dataclass
class Finding:
    name: str
    bytes_read: int
    seconds: float
    test: str  # empty after a pass


def half_of(name: str) -> str:
    return HALVES[hashlib.sha256(name.encode()).digest()[0] % 2]


@contextmanager
def written(writer: str, name: str) -> Iterator[IO[bytes] | None]:
    with subprocess.Popen(shlex.split(writer.format(name=name)), stdout=subprocess.PIPE) as process:
        try:
            yield process.stdout
        finally:
            process.kill()


def cpu_seconds(process: "subprocess.Popen[str]") -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return round(float(usage.ru_utime + usage.ru_stime), 3)


def ask_peer(writer: str, tester: str, name: str, bits: str) -> Finding:
    command = ["stdbuf", "-oL", *shlex.split(tester.format(bits=bits))]
    bytes_read, test = 0, ""
    with written(writer, name) as words:
        with subprocess.Popen(command, stdin=words, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout
            for line in process.stdout:
                if length := re.search(r"\(2\^(\d+) bytes\)", line):
                    bytes_read = 2 ** int(length[1])
                if "FAIL" in line:
                    test = line.split()[0]
                    os.kill(process.pid, signal.SIGKILL)
                    break
            seconds = cpu_seconds(process)
    if not test and bytes_read < 2**34:
        raise SystemExit(f"the peer stopped early on {name}")
    return Finding(name, bytes_read, seconds, test)


def ask_scan(writer: str, crible: str, name: str, bits: str) -> Finding:
    command = [crible, "test", "-", "--input", f"u{bits}", "--battery", "scan", "--threads", "1"]
    command += ["--format", "json"]
    with written(writer, name) as words:
        with subprocess.Popen(command, stdin=words, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout
            report = json.load(process.stdout)
            seconds = cpu_seconds(process)
    failed = [
        row
        for row in report["results"]
        if row["verdict"] == "fail" and row["p_adjusted"] <= report["alpha"]
    ]
    test = min(failed, key=lambda row: float(row["p_value"]))["test"] if failed else ""
    return Finding(name, report["n"] * int(bits) // 8, seconds, test)


def peer_finding(writer: str, tester: str, figures: Path, name: str, bits: str) -> Finding:
    with figures.open("a+", newline="") as file:
        file.seek(0)
        for kept, bytes_read, seconds, test in csv.reader(file):
            if kept == name:
                return Finding(name, int(bytes_read), float(seconds), test)
        finding = ask_peer(writer, tester, name, bits)
        csv.writer(file, lineterminator="\n").writerow(astuple(finding))
    return finding


def cell(finding: Finding) -> str:
    size = f"2^{finding.bytes_read.bit_length() - 1}"
    return f"{finding.test or 'passes':<34}{size:>5}{finding.seconds:8.2f} s"


def summarise(half: str, pairs: list[tuple[Finding, Finding]]) -> bool:
    flawed = [(theirs, ours) for theirs, ours in pairs if theirs.test]
    early = [ours for theirs, ours in flawed if theirs.bytes_read <= EARLY_BYTES]
    caught = sum(bool(ours.test) for _, ours in flawed)
    beyond = sum(bool(ours.test) for theirs, ours in pairs if not theirs.test)
    their_time, our_time = (sum(pair[side].seconds for pair in flawed) for side in (0, 1))
    print(f"{half}: the peer fails {len(flawed)} of {len(pairs)}, {len(early)} of them by 2^30")
    print(f"scan fails {caught} of those, and {beyond} others")
    print(f"On those: the peer {their_time:.1f} s, scan {our_time:.1f} s")
    return all(
        [
            check("Missed of those by 2^30", sum(not ours.test for ours in early), high=0),
            check("Caught of those by 2^34, %", 100 * caught / len(flawed), low=90),
            check("Peer's CPU time / scan's", their_time / our_time, low=5),
        ]
    )


def main(writer: str, tester: str, figures: str, *options: str) -> bool:
    crible = "" if "--peer-only" in options else built_crible()
    with (ROOT / "bench/practrand_catalogue.csv").open(newline="") as file:
        catalogue = [(row["name"], row["bits"]) for row in csv.DictReader(file)]
    met = []
    for half in [half for half in HALVES if half in options] or HALVES:
        pairs = []
        for name, bits in (member for member in catalogue if half_of(member[0]) == half):
            theirs = peer_finding(writer, tester, Path(figures), name, bits)
            if crible:
                pairs.append((theirs, ask_scan(writer, crible, name, bits)))
                print(f"{name:<22}{cell(theirs)}   {cell(pairs[-1][1])}", flush=True)
        met.append(not crible or summarise(half, pairs))
    return all(met)


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    sys.exit(0 if main(*sys.argv[1:]) else 1)
