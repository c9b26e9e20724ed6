"""Times the Python package: on an array beside SciPy, and on NumPy's PCG64 beside a C plugin.

Usage: PYTHON bench/python_package.py    where PYTHON has NumPy and SciPy
"""

import importlib
import json
import math
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from classic_numpy import three_tests
from measure import ROOT, built_crible, check, run_once, times_in_turns

# NumPy's PCG64, one call for each value.
PLUGIN = """
#include <stdint.h>
#define WIDE(high, low) ((unsigned __int128)high##u << 64 | low##u)
static unsigned __int128 state = WIDE({state_high}, {state_low});
uint64_t crible_next64(void)
{{
    state = state * WIDE(0x2360ED051FC65DA4, 0x4385DF649FCCF645) + WIDE({step_high}, {step_low});
    const uint64_t folded = (uint64_t)(state >> 64) ^ (uint64_t)state;
    const unsigned turn = (unsigned)(state >> 122);
    return folded >> turn | folded << (-turn & 63);
}}
"""


def medians_in_turns(runs: int, *functions: Callable[[], object]) -> list[float]:
    return [statistics.median(times) for times in times_in_turns(runs, *functions)]


def build_plugin(folder: Path) -> str:
    state = np.random.PCG64(1).state["state"]
    halves = {
        f"{name}_{half}": hex(number >> shift & 2**64 - 1)
        for name, number in (("state", state["state"]), ("step", state["inc"]))
        for half, shift in (("high", 64), ("low", 0))
    }
    (folder / "pcg64.c").write_text(PLUGIN.format(**halves))
    subprocess.check_call("cc -O3 -shared -fPIC pcg64.c -o pcg64.so".split(), cwd=folder)
    return str(folder / "pcg64.so")


def main() -> bool:
    program = built_crible()
    sys.path.insert(0, str(ROOT / "build/release/python"))
    crible = importlib.import_module("crible")

    reals = np.random.default_rng(1).random(10**7)
    rows = {row.test: row for row in crible.test(reals).rows}
    for test, (statistic, _) in three_tests(reals).items():
        if not math.isclose(rows[test].statistic, statistic, rel_tol=1e-9):
            raise SystemExit(f"{test}: SciPy finds {statistic}, and we {rows[test]}")
    theirs, ours = medians_in_turns(9, lambda: three_tests(reals), lambda: crible.test(reals))
    label = f"classic, {ours:.3f} s: times as fast as SciPy, {theirs:.2f} s"
    met = [check(label, theirs / ours, low=25)]

    with tempfile.TemporaryDirectory() as folder:
        command = [program, "test", build_plugin(Path(folder)), "--battery", "smallcrush"]
        expected = json.loads(run_once([*command, "--format", "json"]).output)["results"]
        if crible.test(np.random.PCG64(1), "smallcrush").rows != expected:
            raise SystemExit("the plugin and NumPy's PCG64 have different results")
        for threads in 1, 2:
            plugin, ours = medians_in_turns(
                9,
                lambda: run_once([*command, "--threads", str(threads)]),
                lambda: crible.test(np.random.PCG64(1), "smallcrush", threads=threads),
            )
            label = f"{threads} thread(s), {ours:.2f} s: percent of the plugin's {plugin:.2f} s"
            met.append(check(label, 100 * ours / plugin, high=120))
    return all(met)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
