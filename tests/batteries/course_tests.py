"""The tests that courses use beside `classic`: poker, gap, mean, variance and autocorrelation."""

import random
import statistics
from collections import Counter
from math import comb, isclose, sqrt

from harness import *

SAMPLE_C = DATA / "field/reals.txt"
VALUES = [float(word) for word in SAMPLE_C.read_text().split()]
HANDS = "all_different pair two_pairs three full_house four five".split()
EACH = "poker,poker:digits=3,gap,gap:from=0.3,to=0.4,mean,variance,autocorrelation:lag=2"


def only_row(source, test, *options):
    (found,) = report(source, "--tests", test, *options, status=None)["results"]
    return found


def written(values, form="{:.6f}"):
    Path("values.txt").write_text("\n".join(map(form.format, values)))
    return "values.txt"


def pearson(observed, probabilities):
    n = sum(observed)
    return sum((count - n * p) ** 2 / (n * p) for count, p in zip(observed, probabilities))


def test_poker():
    found = only_row(SAMPLE_C, "poker")
    assert [found["details"][hand] for hand in HANDS] == [62, 97, 23, 16, 2, 0, 0]
    assert found["df"] == 3
    assert isclose(found["statistic"], pearson([62, 97, 23, 18], [0.3024, 0.504, 0.108, 0.0856]))


def test_poker_reads_the_decimals_as_they_are_written():
    shapes = {
        3: {(1, 1, 1): 0, (1, 2): 1, (3,): 3},
        4: {(1, 1, 1, 1): 0, (1, 1, 2): 1, (2, 2): 2, (1, 3): 3, (4,): 5},
    }
    for digits, hands in shapes.items():
        texts = [f"{k:0{digits}}" for k in range(10**digits)]
        found = only_row(written(texts, "0.{}"), f"poker:digits={digits}")
        counts = Counter(hands[tuple(sorted(Counter(text).values()))] for text in texts)
        assert all(found["details"][HANDS[hand]] == count for hand, count in counts.items())
        assert found["statistic"] < 1e-9
    assert "fewer than 5 decimals" in only_row("values.txt", "poker")["reason"]


def test_gap():
    for low, high in (0, 0.5), (0.3, 0.7):
        visits = [i for i, u in enumerate(VALUES) if low <= u < high]
        found = only_row(SAMPLE_C, f"gap:from={low},to={high}" if low else "gap")
        last, p = int(found["df"]), high - low
        gaps = Counter(min(b - a - 1, last) for a, b in zip(visits, visits[1:]))
        law = [p * (1 - p) ** k for k in range(last)] + [(1 - p) ** last]
        assert last == 4 and min(law) * (200 * p - 1) >= 5
        assert isclose(found["statistic"], pearson([gaps[k] for k in range(last + 1)], law))


def test_gap_takes_its_lower_end_and_not_its_upper():
    found = only_row(written([0.3, 0.3, 0.7, 0.1] * 50, "{}"), "gap:from=0.3,to=0.7")
    assert found["details"]["gaps"] == 99 and found["verdict"] == "fail"


def test_gap_fails_values_that_leave_the_interval_for_good():
    for start in [], VALUES:
        values = start + [0.5 + u / 2 for u in VALUES]
        assert only_row(written(values), "gap")["verdict"] == "fail"


def test_gap_with_testu01_s_parameters_is_the_crush_test():
    found = only_row("mt19937", "gap:n=1e4,alpha=0,beta=1/8")
    assert found["parameters"]["beta"] == 0.125
    refused(["test", SAMPLE_C, "--tests", "gap:from=0.7,to=0.3"], "from below to")


def test_mean_and_variance():
    assert isclose(only_row(SAMPLE_C, "mean")["statistic"], 0.864231, abs_tol=1e-6)
    found = only_row(SAMPLE_C, "variance")
    assert isclose(found["statistic"], 0.0769156, abs_tol=1e-7)
    assert isclose(found["details"]["deviation"], sqrt((1 / 80 - 197 / 199 / 144) / 200))


def test_variance_fails_what_the_chi_square_law_passes():
    narrowed = [0.5 + (u - 0.5) * 0.95 for u in VALUES]
    # 161.8 is the lower 2.5% point of chi-square with 199 degrees of freedom.
    assert 12 * 199 * statistics.variance(narrowed) > 161.9
    assert only_row(written(narrowed), "variance")["verdict"] == "fail"


def test_the_variance_s_critical_values_hold_their_level():
    chance, trials = random.Random(1), 2000 if IS_BRIEF else 40000
    for n, draw, options in (
        (10, chance.random, []),
        (40, chance.random, []),
        (20, lambda: chance.randrange(6) / 6, ["--modulus", 6]),
    ):
        values = [k % 6 for k in range(n)] if options else VALUES[:n]
        found = only_row(written(values, "{}"), "variance", *options)
        rejected = 0
        for _ in range(trials):
            sample = [draw() for _ in range(n)]
            variance = (sum(u * u for u in sample) - sum(sample) ** 2 / n) / (n - 1)
            rejected += not found["critical_low"] < variance < found["critical_high"]
        assert 0.03 < rejected / trials < 0.05 + 4 * sqrt(0.05 / trials), (n, rejected)


def test_the_mean_of_bits_is_judged_near_the_binomial_law():
    found = only_row(written([1] * 15 + [0] * 5, "{}"), "mean", "--modulus", 2)
    exact = 2 * sum(comb(20, k) for k in range(15, 21)) / 2**20
    assert exact <= found["p_value"] < 1.1 * exact


def test_autocorrelation_from_a_start():
    found = only_row(SAMPLE_C, "autocorrelation:lag=5,start=3")
    assert found["details"]["M"] == 38 and not found["note"]
    assert isclose(found["details"]["rho"], 0.0612122, abs_tol=1e-7)
    assert isclose(found["statistic"], 1.27987, abs_tol=1e-5)
    assert (
        "M = 4 is too small"
        in only_row(written(VALUES[:30]), "autocorrelation:start=3,lag=5")["note"]
    )
    assert only_row(written(VALUES[:29]), "autocorrelation:lag=5")["verdict"] == "skipped"


def test_sound_sources_pass_under_many_seeds():
    seeds = 100 if IS_BRIEF else 2000
    for source, n in ("chacha20", 30), ("chacha20", 300), ("chacha20", 5000), ("matlab", 1000):
        # Two of the tests cannot run on 30 values, which leaves no verdict.
        options = "--tests", EACH, "-n", n, "--seeds", seeds, "--alpha", "1e-4"
        rows = report(source, *options, status=2 if n == 30 else 0)["results"]
        assert all(row["p_adjusted"] is None or row["p_adjusted"] > 1e-4 for row in rows)


def test_each_has_a_worked_solution():
    text = words_of("test", SAMPLE_C, "--tests", EACH, "--explain", status=None)
    assert text.count("Hypothesis H₀") == text.count("Conclusion") == 7
    for step in "(62 − 60.48)²/60.48", "√(12 × 200) = 0.864231", "12 × 199 × 0.0769156":
        assert step in text, step


run_tests(globals())
