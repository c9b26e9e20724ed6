"""Constant and short-period sources fail each family plainly: it ends, and gives no NaN."""

from crush_uniformity import CASES
from harness import *

SOURCES = {
    "zeros": "lcg:a=1,c=0,m=2^33 --seed 1",
    "ones": "lcg:a=1,c=0,m=2^32 --seed 2^32-1",
    "constant": "lcg:a=1,c=0,m=2^32 --seed 0x12345678",
    "period_4": "lcg:a=1,c=2^30,m=2^32 --seed 0x0BADCAFE",
}


def check_source(_, source):
    tests = ",".join(f"{family}:{cases[0]}" for family, cases in CASES.items())
    rows = report(*source.split(), "--tests", tests, status=1)["results"]
    assert all(0 <= row["p_value"] <= 1 for row in rows if row["verdict"] != "skipped")
    # A repeated word can still have the right share of ones, or of changes between bits.
    passing = set(CASES) - {row["test"] for row in rows if row["verdict"] == "fail"}
    assert passing <= {"auto-cor", "hamming-corr", "hamming-weight2"}, passing


run_tests(tests_for_each({name: [source] for name, source in SOURCES.items()}, check_source))
