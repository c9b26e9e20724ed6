"""Times tests/testu01/harness.c built against TestU01 and against the stand-in, and compares them.

Usage: python3 bench/stand_in.py PEER [BATTERY]

PEER is that harness built against TestU01. BATTERY is its argument, by default SmallCrush.
"""

import importlib
import statistics
import subprocess
import sys
import tempfile

from measure import ROOT, built_crible, check, run_once


def build_harness(path: str) -> None:
    built_crible()
    folder = ROOT / "build/release/testu01"
    source, headers = ROOT / "tests/testu01/harness.c", ROOT / "testu01/include"
    flags = [f"-I{headers}", f"-L{folder}", f"-Wl,-rpath,{folder}", "-lcrible-testu01"]
    subprocess.check_call(["cc", "-O2", str(source), *flags, "-o", path])


def compare(peer: str, ours: str, generator: str, battery: str) -> bool:
    output = importlib.import_module("testu01_output")
    runs = 5 if battery == "SmallCrush" else 1
    commands = [[program, generator, battery] for program in (peer, ours)]
    pairs = [list(map(run_once, commands)) for _ in range(runs)]
    differences = output.differing_slots(*(measure.output for measure in pairs[0]))
    print(f"{generator}: {len(differences)} slots differ", *differences, sep="\n")
    slow, fast = (statistics.median(run.seconds for run in column) for column in zip(*pairs))
    label = f"{generator}, {fast:.2f} s: times as fast as TestU01, {slow:.2f} s"
    return check(label, slow / fast, low=8) and not differences


def main(peer: str, battery: str = "SmallCrush") -> bool:
    sys.path.insert(0, str(ROOT / "tests/support"))
    with tempfile.TemporaryDirectory() as folder:
        ours = f"{folder}/harness"
        build_harness(ours)
        return all([compare(peer, ours, generator, battery) for generator in ("bits", "reals")])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(0 if main(*sys.argv[1:]) else 1)
