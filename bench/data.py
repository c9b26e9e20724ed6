"""Times reading text and raw pipes, and a plugin beside the same generator built in.

Usage: python3 bench/data.py PYTHON    a Python that has NumPy
"""

import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import ROOT, built_crible, check, median_of

LOADTXT = (
    "import sys, time, numpy; start = time.perf_counter(); numpy.loadtxt(sys.argv[1]); "
    "print(time.perf_counter() - start)"
)
STYLES = {"six decimals": "{:.6f}\n", "Python's repr": "{!r}\n", "numpy.savetxt": "{:.18e}\n"}
PIPE_WORDS = 10**9


def time_text(crible: str, python: str, folder: Path) -> list[bool]:
    chance = random.Random(1)
    reals = [chance.random() for _ in range(10**6)]
    small, large = folder / "small.txt", folder / "large.txt"
    met = []
    for name, style in STYLES.items():
        text = "".join(map(style.format, reals))
        small.write_text(text)
        large.write_text(text * 10)
        # The whole command, with the cheapest test, against the call of loadtxt alone.
        short, long = (
            median_of(5, [crible, "test", str(path), "--tests", "runs"]) for path in (small, large)
        )
        loadtxt = statistics.median(
            float(median_of(1, [python, "-c", LOADTXT, str(large)]).output) for _ in range(3)
        )
        print(f"Ten million values, {name}: crible {long.seconds:.3f} s, loadtxt {loadtxt:.3f} s")
        met.append(check("  loadtxt / crible", loadtxt / long.seconds, low=3))
        met.append(check("  Time for ten times the values", long.seconds / short.seconds, high=12))
    return met


def time_pipe(writer: list[str], reader: list[str]) -> float:
    start = time.perf_counter()
    with subprocess.Popen(writer, stdout=subprocess.PIPE) as source:
        subprocess.run(reader, stdin=source.stdout, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def time_raw(crible: str) -> bool:
    writer = [crible, "generate", "mt19937", "--as", "raw", "-n", str(PIPE_WORDS)]
    test = [
        crible,
        "test",
        "-",
        "--input",
        "u32",
        "--threads",
        "1",
        "--tests",
        f"sample-corr:n={PIPE_WORDS},k=1",
    ]
    times = [(time_pipe(writer, ["cat"]), time_pipe(writer, test)) for _ in range(5)]
    cat, ours = (4 * PIPE_WORDS / statistics.median(each) / 1e9 for each in zip(*times))
    print(f"A raw pipe: cat {cat:.2f} GB/s; crible, with a test on every word, {ours:.2f} GB/s")
    return check("  Percent of cat's rate", 100 * ours / cat, low=80)


def time_plugin(crible: str) -> bool:
    options = ["--battery", "smallcrush", "--threads", "1", "--format", "json"]
    sources = ["xoshiro256starstar", str(ROOT / "bench/xoshiro_plugin.c")]
    runs = [
        [median_of(1, [crible, "test", source, *options]) for source in sources] for _ in range(11)
    ]
    if json.loads(runs[0][0].output)["results"] != json.loads(runs[0][1].output)["results"]:
        raise SystemExit("the plugin and the built-in generator disagree")
    built_in, plugin = (statistics.median(run.seconds for run in each) for each in zip(*runs))
    print(f"SmallCrush: built in {built_in:.3f} s; the plugin, compiling included, {plugin:.3f} s")
    return check("  Percent of the built-in generator's time", 100 * plugin / built_in, high=120)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = built_crible()
    with tempfile.TemporaryDirectory() as scratch:
        results = [
            *time_text(program, sys.argv[1], Path(scratch)),
            time_raw(program),
            time_plugin(program),
        ]
    sys.exit(0 if all(results) else 1)
