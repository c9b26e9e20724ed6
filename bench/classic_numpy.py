"""The peer of `crible test mt19937 -n N`: the same stream, then chi-square, KS and runs."""

import json
import math
import sys
from typing import Any

import numpy as np
from scipy import stats


def three_tests(u: Any) -> dict[str, list[float]]:
    """Each one's statistic and p-value."""
    n = len(u)
    classes = math.ceil((4 * n) ** 0.4)
    chi2 = stats.chisquare(np.bincount((u * classes).astype(np.intp), minlength=classes))
    ks = stats.kstest(u, "uniform")

    low = u < 0.5
    runs = 1 + int(np.count_nonzero(low[1:] != low[:-1]))
    n1 = int(np.count_nonzero(low))
    product = 2.0 * n1 * (n - n1)
    z = (runs - product / n - 1) / math.sqrt(product * (product - n) / (n * n * (n - 1.0)))
    return {
        "chi2": [chi2.statistic, chi2.pvalue],
        "ks": [ks.statistic, ks.pvalue],
        "runs": [runs, 2 * stats.norm.sf(abs(z))],
    }


def main(n: int) -> None:
    words = np.random.RandomState(5489).randint(0, 2**32, size=n, dtype=np.uint32)
    json.dump(three_tests(words / 2.0**32), sys.stdout)


if __name__ == "__main__":
    main(int(sys.argv[1]))
