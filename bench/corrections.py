"""Where crible and TestU01 assume different laws: how often each rejects chacha20 at 5%.

Usage: python3 bench/corrections.py
"""

import json

from measure import built_crible, run_once

SEEDS, TESTS_A_SEED, ALPHA = 200, 50, 0.05
CASES = [
    "collision-over:n=3e4,d=4,t=11",
    "close-pairs-bit-match:n=2000,t=2",
    "close-pairs:N=30,n=5000,r=15,t=3,m=10",
    "run:n=1e6,r=20",
    "sample-corr:n=2e4,k=1",
    "fourier3:N=512,k=8,s=30",
    "run-of-bits:n=1e5,s=30",
]


def measure(crible: str, case: str) -> None:
    rejections: dict[str, list[int]] = {}
    for seed in range(1, SEEDS + 1):
        options = ["--seed", str(seed), "--tests", ",".join([case] * TESTS_A_SEED)]
        report = run_once([crible, "test", "chacha20", *options, "--format", "json"])
        for row in json.loads(report.output)["results"]:
            if "p_testu01" in row:
                counts = rejections.setdefault(row["statistic_name"], [0, 0])
                counts[0] += not ALPHA / 2 < row["p_testu01"] < 1 - ALPHA / 2
                counts[1] += row["p_value"] <= ALPHA
    for name, counts in rejections.items():
        rates = "".join(f"{count / (SEEDS * TESTS_A_SEED):10.1%}" for count in counts)
        print(f"{case + ' (' + name + ')':<50}{rates}", flush=True)


if __name__ == "__main__":
    program = built_crible()
    print(f"{f'Rejections in {SEEDS * TESTS_A_SEED:,} runs':<50}{'TestU01':>10}{'crible':>10}")
    for each in CASES:
        measure(program, each)
