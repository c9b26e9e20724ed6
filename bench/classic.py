"""Times the classic battery beside NumPy and SciPy, which must agree, and beside `standard`.

Usage: python3 bench/classic.py [PYTHON]    where PYTHON has NumPy and SciPy
"""

import json
import math
import statistics
import sys

from measure import ROOT, built_crible, check, median_of, run_once


def standard_over_classic(source: str, count: str, rounds: int) -> float:
    """The two take turns, so that both meet the same noise."""
    command = [built_crible(), "test", source, "-n", count, "--format", "json", "--battery"]
    return statistics.median(
        run_once([*command, "standard"]).seconds / run_once([*command, "classic"]).seconds
        for _ in range(rounds)
    )


def main(python: str) -> int:
    crible = [built_crible(), "test", "--battery", "classic", "--format", "json"]
    peer = median_of(5, [python, str(ROOT / "bench/classic_numpy.py"), str(10**7)])
    ours = median_of(11, [*crible, "mt19937", "-n", "1e7"])
    large = median_of(11, [*crible, "mt19937", "-n", "1e8"])
    small = median_of(21, [*crible, str(ROOT / "tests/data/inputs/plain.txt")])

    rows = {row["test"]: row for row in json.loads(ours.output)["results"]}
    for test, (statistic, p_value) in json.loads(peer.output).items():
        # The peer's law for runs is the normal approximation, hence the looser p-value.
        if not (
            math.isclose(rows[test]["statistic"], statistic, rel_tol=1e-9)
            and math.isclose(rows[test]["p_value"], p_value, abs_tol=1e-3)
        ):
            raise SystemExit(f"{test}: the peer finds {statistic}, p = {p_value}; we {rows[test]}")

    for label, measure in (
        ("NumPy and SciPy, 1e7", peer),
        ("crible, 1e7", ours),
        ("crible, 1e8", large),
    ):
        print(f"{label:<24}{measure.seconds:8.3f} s{measure.megabytes:8.0f} MB")
    met = [
        check("n = 1e7: times as fast as NumPy and SciPy", peer.seconds / ours.seconds, low=10),
        check("n = 1e7: memory, MB", ours.megabytes, high=200),
        check("n = 1e8 against 1e7: time", large.seconds / ours.seconds, high=12),
        check("n = 1e8 against 1e7: memory", large.megabytes / ours.megabytes, high=12),
        check("25 values: time, ms", small.seconds * 1000, high=20),
    ]
    for source in "mt19937", "splitmix64", "pcg64", "chacha20":
        for count, rounds in ("1e6", 41), ("1e8", 5):
            ratio = standard_over_classic(source, count, rounds)
            met.append(check(f"{source}, n = {count}: standard over classic", ratio, high=2))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if len(sys.argv) > 1 else sys.executable))
