"""Where crible and TestU01 assume different laws: how often each rejects chacha20 at 5%.

Usage: python3 bench/corrections.py
"""

import json

from measure import built_crible, run_once

TESTS_A_SEED, ALPHA = 50, 0.05
# Each with its number of runs.
CASES = {
    "collision-over:n=3e4,d=4,t=11": 10000,
    "close-pairs-bit-match:n=2000,t=2": 10000,
    "close-pairs:N=30,n=5000,r=14,t=3,m=10": 10000,
    "run:n=5e7,r=20": 500,
    "sample-corr:n=2e4,k=1": 10000,
    "fourier3:N=512,k=8,s=30": 10000,
    "run-of-bits:n=1e5,s=30": 10000,
    "collision-bits-over:n=32000,s=32,L=22": 10000,
    "fourier1:k=14,s=32": 10000,
}


def measure(crible: str, case: str, runs: int) -> None:
    rejections: dict[str, list[int]] = {}
    for seed in range(1, runs // TESTS_A_SEED + 1):
        options = ["--seed", str(seed), "--tests", ",".join([case] * TESTS_A_SEED)]
        report = run_once([crible, "test", "chacha20", *options, "--format", "json"])
        for row in json.loads(report.output)["results"]:
            if "p_testu01" in row:
                counts = rejections.setdefault(row["statistic_name"], [0, 0])
                counts[0] += not ALPHA / 2 < row["p_testu01"] < 1 - ALPHA / 2
                counts[1] += row["p_value"] <= ALPHA
    for name, counts in rejections.items():
        rates = "".join(f"{count / runs:10.1%}" for count in counts)
        print(f"{case + ' (' + name + ')':<50}{runs:8,}{rates}", flush=True)


if __name__ == "__main__":
    program = built_crible()
    print(f"{'Rejections':<50}{'Runs':>8}{'TestU01':>10}{'crible':>10}")
    for each in CASES.items():
        measure(program, *each)
