"""crible test --law, on data that other programs made."""

import random
import struct
from math import *
from statistics import NormalDist

from harness import *


def judge(values, law, *options, status=0, form=repr):
    Path("data").write_text("\n".join(map(form, values)) + "\n")
    return report("data", "--law", law, "--alpha", "1e-4", *options, status=status)


def poisson(chance, mean):
    count, total = 0, chance.expovariate(1)
    while total < mean:
        count, total = count + 1, total + chance.expovariate(1)
    return count


def test_statistics_match_their_definitions():
    chance = random.Random(1)
    values = [chance.gauss(10, 3) for _ in range(200)]
    document = judge(values, "normal:mean=10,sd=3", "--bins", 8)
    u, n = sorted(map(NormalDist(10, 3).cdf, values)), len(values)
    chi2 = sum((sum(floor(8 * x) == k for x in u) - 25) ** 2 / 25 for k in range(8))
    d = max(max((i + 1) / n - x, x - i / n) for i, x in enumerate(u))
    a2 = -n - sum((2 * i + 1) * (log(u[i]) + log(1 - u[-1 - i])) for i in range(n)) / n
    for test, expected in ("chi2", chi2), ("ks", d), ("anderson-darling", a2):
        assert isclose(row(document, test)["statistic"], expected, rel_tol=1e-9), test
    assert row(document, "tails")["statistic"] == sum(x < 0.1 for x in u)
    farthest = 1 - (1 - 2 * min(u[0], 1 - u[-1])) ** n
    assert isclose(row(document, "outlier")["p_value"], farthest, rel_tol=1e-9)


def test_the_uniform_law_gives_the_textbook_answers():
    document = report(SAMPLE_A, "--law", "uniform")
    assert isclose(row(document, "chi2")["statistic"], 2)
    assert isclose(row(document, "ks")["p_value"], 0.289291, abs_tol=1e-6)


def test_small_classes_are_merged():
    # Expected: 1.8 + 7.3, 14.7, 19.5, 19.5, 15.6, 10.4, 6.0, and 5.1 from 8 on.
    counts = [2, 8, 15, 20, 18, 17, 9, 6, 3, 1, 1]
    values = [k for k, count in enumerate(counts) for _ in range(count)]
    expected = [100 * exp(-4) * 4**k / factorial(k) for k in range(8)]
    expected = [sum(expected[:2]), *expected[2:], 100 - sum(expected)]
    observed = [10, *counts[2:8], 5]
    found = row(judge(values, "poisson:mean=4", "--tests", "chi2"), "chi2")
    assert found["df"] == 7
    assert isclose(found["statistic"], sum((o - e) ** 2 / e for o, e in zip(observed, expected)))


def test_near_laws_are_told_apart():
    chance = random.Random(2)
    judge([poisson(chance, 4) for _ in range(10**5)], "poisson:mean=4")
    judge([poisson(chance, 4.1) for _ in range(10**5)], "poisson:mean=4", status=1)
    student = [chance.gauss(0, 1) / sqrt(chance.gammavariate(10, 0.1)) for _ in range(10**5)]
    judge(student, "normal", status=1)
    judge(student, "normal:variance=20/18", status=1)


def test_dependence_fails():
    chance = random.Random(3)
    judge(sorted(chance.gauss(0, 1) for _ in range(500)), "normal", status=1)
    judge(
        [k for k in (poisson(chance, 4) for _ in range(500)) for _ in "ab"],
        "poisson:mean=4",
        "--tests",
        "autocorrelation",
        status=1,
    )


def test_rounding_is_no_failure():
    chance = random.Random(4)
    waits = [chance.expovariate(1) for _ in range(10**5)]
    document = judge(waits, "exponential", form="{:.1f}".format)
    assert document["resolution"] == 0.1 and document["rounding"] == "nearest"
    judge(waits, "exponential", form="{:.2g}".format)
    judge(waits, "exponential", form=lambda x: f"{x:.2f}".replace(".", ","))
    judge(waits, "exponential:rate=1.03", form="{:.1f}".format, status=1)
    cut = judge([floor(100 * chance.random()) / 100 for _ in waits], "uniform")
    assert cut["rounding"] == "cut off"
    floats = struct.pack("100000f", *(chance.gauss(1e5, 1) for _ in waits))
    report("-", "--input", "f32", "--law", "normal:mean=1e5", "--alpha", "1e-4", input=floats)
    judge([0] * 50, "exponential:rate=1000", status=1)


def test_impossible_values_are_named():
    chance = random.Random(5)
    waits = [chance.expovariate(1) for _ in range(100)]
    for law, values, value in (
        ("exponential", waits, "-0.25"),
        ("exponential", waits, "inf"),
        ("poisson:mean=1", [poisson(chance, 1) for _ in waits], "2.5"),
        ("table:1=1,3=1", [1, 3], "2"),
        ("density:f=x*x>1,from=-2,to=2", [1.5, -1.5], "0.5"),
    ):
        support = row(judge([*values, value], law, status=1, form=str), "support")
        assert (
            support["p_value"] == 0 and f"{len(values) + 1}, {value}, is outside" in support["note"]
        )
    assert row(judge([*waits, 40], "exponential", status=1), "outlier")["statistic"] == 40


def test_labels_tables_and_integers():
    chance = random.Random(6)
    labels = chance.choices("ABC", [5, 1, 4], k=300)
    assert judge(["grade", *labels], "table:A=5,B=1,C=4", form=str)["n"] == 300
    judge(labels, "table:A=1,B=1,C=1", form=str, status=1)
    assert "'D'" in judge([*labels, "D"], "table:A=5,B=1,C=4", form=str, status=1)["source_note"]
    rolls = [chance.randint(1, 6) for _ in range(600)]
    first = judge(rolls, "integer:to=6")["results"]
    assert judge(rolls, "integer:to=6", "--range", "1..6")["results"] == first
    assert judge(["".join(map(str, rolls))], "integer:to=6", form=str)["results"] == first
    assert (
        judge(["i,roll", *(f"{i},{x}" for i, x in enumerate(rolls))], "integer:to=6", form=str)[
            "results"
        ]
        == first
    )
    rows = [f'"{i + 1}";{chance.gauss(0, 5):.6f}'.replace(".", ",") for i in range(50)]
    assert judge(['"";"x"', *rows], "normal:sd=5", form=str)["n"] == 50


def test_generators_and_other_batteries():
    report("chacha20", "--law", "uniform", "-n", "1e4", "--alpha", "1e-4")
    assert (
        report("chacha20", "--law", "uniform:to=2", "--battery", "uniformity", "-n", 99, status=1)[
            "battery"
        ]
        == "uniformity"
    )
    refused("test mt19937 --battery fit", "--law")
    refused("test mt19937 --battery smallcrush --law normal", "uniform bits")
    assert (
        report("-", "--law", "poisson:mean=4", input=b"3 4 5", status=2)["verdict"] == "incomplete"
    )


run_tests(globals())
