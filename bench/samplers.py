"""Times the default samplers beside GSL's and NumPy's, all on MT19937.

Usage: python3 bench/samplers.py PYTHON

PYTHON is an interpreter that has NumPy. Each side fills a small buffer again and again, and its
time leaves out starting up. A peer's time is that of its fastest way.
"""

import json
import subprocess
import sys
import tempfile

from measure import ROOT, built_crible, check, run_once

COUNT, RUNS = 10**7, 3
LAWS = [
    "uniform",
    "normal",
    "exponential",
    *(f"poisson:mean={m}" for m in (4, 100, 10000, 1000000)),
]

NUMPY = """
import sys, time, numpy
name, _, mean = sys.argv[1].partition(":mean=")
best = 1e9
for source in numpy.random.Generator(numpy.random.MT19937(1)), numpy.random.RandomState(1):
    draw = {"uniform": source.random, "normal": source.standard_normal,
            "exponential": source.standard_exponential,
            "poisson": lambda size: source.poisson(float(mean), size)}[name]
    start = time.perf_counter()
    for _ in range(300):
        draw(10000)
    best = min(best, (time.perf_counter() - start) / 3e6)
print(1e9 * best)
"""


def ours(crible: str, law: str) -> float:
    command = [crible, "sample", law, "-n", str(COUNT), "--format", "json"]
    times = json.loads(run_once(command).output)["timings"]["nanoseconds_per_value"]
    return float(*times.values())


def main(python: str) -> bool:
    crible = built_crible()
    met = []
    with tempfile.TemporaryDirectory() as folder:
        gsl = f"{folder}/gsl"
        source = ROOT / "bench/gsl_samplers.c"
        subprocess.run(["cc", "-O3", "-DHAVE_INLINE", source, "-o", gsl, "-lgsl"], check=True)
        for law in LAWS:
            mine = min(ours(crible, law) for _ in range(RUNS))
            peers = [
                min(float(run_once([*command, law]).output) for _ in range(RUNS))
                for command in ([gsl], [python, "-c", NUMPY])
            ]
            print(f"{law}, ns a value: crible {mine:.1f}, GSL {peers[0]:.1f}, NumPy {peers[1]:.1f}")
            met.append(check("  The faster peer / crible", min(peers) / mine, low=1))

    stream = f"{crible} sample normal --values -n {{}} | tail -n 1"
    small, large = (run_once(["sh", "-c", stream.format(n)]).megabytes for n in ("1e5", "1e7"))
    print(f"--values: {small:.1f} MB for 1e5 values, {large:.1f} MB for 1e7")
    return all([*met, check("  Memory for 100 times the values", large / small, high=1.1)])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1]) else 1)
