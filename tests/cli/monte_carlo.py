"""Integrals, volumes and quantizers, against values from textbooks."""

from math import *

from harness import *

WAVE = ["cos(x)*exp(-x/5)+1", "--from", 0, "--to", "2*pi"]


def estimates(*arguments, **options):
    document = json_of(*arguments, **options)
    return document, {item["method"]: item for item in document["estimates"]}


def near(found, expected, tolerance):
    assert len(found) == len(expected) and all(
        abs(a - b) <= tolerance for a, b in zip(found, expected)
    ), (found, expected)


def test_grid_rules():
    for n, expected in (11, [6.650307047, 6.200813966, 6.425560507]), (
        101,
        [6.443282129, 6.398332821, 6.420807475],
    ):
        document, found = estimates("integrate", *WAVE, "-n", n)
        near([found[rule]["value"] for rule in ("left", "right", "trapezoid")], expected, 5e-10)
        near([document["exact"]], [6.42076039499958], 1e-13)
        assert found["left"]["low"] is None and max(s["n"] for s in document["convergence"]) < n


def test_random_methods_by_hand():
    # On [0, 2] in the box -1..1: (0.2, -0.9) and (1.8, 0.2) are under x - 1, and (1, 0.5) is not.
    arguments = ["integrate", "x-1", "--from", 0, "--to", 2, "--source", "-", "--method"]
    data = b"0.1 0.05 0.5 0.75 0.9 0.6"
    found = estimates(*arguments, "hit-or-miss", input=data)[1]["hit-or-miss"]
    near([found["hits"], found["value"]], [2, 2 * (-1 + 2 * 2 / 3)], 1e-14)
    near([found["low"], found["high"]], [4 * 0.0942993 - 2, 4 * 0.9915962 - 2], 1e-6)
    found = estimates(*arguments, "mean-value", input=b"0.1 0.5 0.75")[1]["mean-value"]
    reach = 4.3026527 * 2 * sqrt(0.43 / 3)
    near([found["value"], found["low"], found["high"]], [-0.2, -0.2 - reach, -0.2 + reach], 1e-6)


def test_signs_and_directions():
    for formula, start, end, exact in (
        ("sin(x)", 0, 5, 1 - cos(5)),
        ("(-x**2)", 2, -1, 3),
        ("sin(x)/x", 0, "pi", 1.851937051982466),
        ("abs(x)<1?3:-1", -2, 2, 4),
    ):
        document, found = estimates("integrate", formula, "--from", start, "--to", end, "-n", "1e5")
        near([document["exact"]], [exact], 1e-9)
        for method in "hit-or-miss", "mean-value":
            width = found[method]["high"] - found[method]["low"]
            assert 0 < width < 0.2 and abs(found[method]["value"] - exact) < width, (
                formula,
                method,
            )


def test_a_pole_leaves_the_methods_that_apply():
    document, found = estimates("integrate", "log(x)", "--from", 0, "--to", 1, "-n", 1000)
    near([document["exact"]], [-1], 1e-10)
    assert [m for m in found if found[m]["value"] is not None] == ["right", "mean-value"]


def test_mistakes_are_named():
    refused("integrate 1/x --from 0 --to 1", "diverge")
    refused("integrate 1/(x-0.3)^2 --from 0 --to 1", "diverge", "0.3")
    refused("integrate sqrt(x) --from -1 --to 1", "no finite value")
    refused("integrate x --from 0 --to 2 --box 0..1", "outside the box")
    refused("integrate log(x) --from 0 --to 1 --method left", "not finite")
    refused("integrate y+1 --from 0 --to 1", "cannot be read")
    refused("integrate 0,5*x --from 0 --to 1", "comma")
    refused("integrate x=2 --from 0 --to 1", "equals")
    refused("integrate x --from 0", "--to")
    refused("volume 3", "only options")
    refused("quantize cauchy --levels 2", "no variance")
    refused("quantize bernoulli --levels 3", "only 2")
    refused("quantize normal", "--levels")


def test_balls():
    document, found = estimates("volume")
    ball = found["hit-or-miss"]
    near([document["exact"]], [4 * pi / 3], 1e-14)
    share = ball["hits"] / 1e6
    near(
        [ball["value"], ball["high"]],
        [8 * share, 8 * (share + 1.959964 * sqrt(share * (1 - share) / 1e6))],
        1e-8,
    )
    assert abs(ball["error"]) < 0.016 and not ball["warning"]
    document, found = estimates("volume", "--dim", 20, "-n", 1000)
    near([document["exact"]], [pi**10 / factorial(10)], 1e-15)
    assert "too few" in found["hit-or-miss"]["warning"]
    near([found["hit-or-miss"]["high"]], [2**20 * (1 - 0.025**0.001)], 1e-5)


def mirrored(*levels):
    return [-x for x in reversed(levels)] + list(levels)


def test_quantizers():
    for law, levels, distortion, fourth, exact in (
        ("normal", mirrored(0.79788), 0.363380, 0.40528, 3),
        ("normal", mirrored(0.45278, 1.51042), 0.117482, 1.72657, 3),
        ("normal", mirrored(0.24509, 0.75601, 1.34391, 2.15195), 0.034548, 2.52835, 3),
        ("exponential", [0.59362, 2.59362], 0.352390, 9.29340, 24),
        ("exponential", [0.33008, 1.17799, 2.36523, 4.36523], 0.108952, 17.37223, 24),
        ("uniform", [1 / 6, 1 / 2, 5 / 6], 1 / 108, 707 / 3888, 0.2),
        ("integer:to=4", [1.5, 3.5], 0.25, 77.5625, 88.5),
    ):
        document = json_of("quantize", law, "--levels", len(levels))
        near(document["levels"] + [document["fourth_moment"]], levels + [fourth], 5e-6)
        near([document["distortion"], sum(document["weights"])], [distortion, 1], 5e-7)
        near(document["moments"]["exact"][3:], [exact], 1e-9)


def test_many_levels_approach_the_limit_of_panter_and_dite():
    for law, constant in ("normal", pi * sqrt(3) / 2), ("exponential", 9 / 4):
        document = json_of("quantize", law, "--levels", 256)
        assert document["converged"] and 0.98 < document["distortion"] * 256**2 / constant < 1


def test_a_quantizer_from_a_sample():
    document = json_of("quantize", "normal", "--levels", 4, "-n", "1e5")
    near(document["levels"], mirrored(0.45278, 1.51042), 0.04)
    document = json_of(
        "quantize", "uniform", "--levels", 2, "-n", 5, "--source", "-", input=b"0.1 0.9 0.2 0.3 0.7"
    )
    near(document["levels"] + document["weights"], [0.2, 0.8, 0.6, 0.4], 1e-14)


def test_a_narrow_peak_is_not_missed():
    for formula, start, end, integral in (
        ("exp(-x^2)", -1e5, 1e6, sqrt(pi)),
        ("exp(-(x-12345)^2)", -1e5, 1e6, sqrt(pi)),
        ("1+1e6*exp(-1e14*(x-.3)^2)", 0, 1, 1 + sqrt(pi) / 10),
        ("abs(x-0.4321)<1e-7", 0, 1, 2e-7),
        ("1/cosh(x-777)", -1e7, 1e7, pi),
    ):
        exact = json_of("integrate", formula, "--from", start, "--to", end, "-n", 1000)["exact"]
        assert isclose(exact, integral, rel_tol=1e-6), (formula, exact)


def test_an_integral_that_diverges_is_refused():
    for formula in "1/x", "1/(x-0.3)", "1/(x-0.3)^2", "x^(-1.5)", "tan(2*x)":
        refused(["integrate", formula, "--from", 0, "--to", 1, "-n", 1000], "diverge")


def test_an_interval_that_is_given_holds_the_integral_95_times_in_100():
    def intervals(formula):
        for seed in range(1, 101):
            options = ["-n", 1000, "--method", "mean-value", "--seed", seed]
            yield estimates("integrate", formula, "--from", 0, "--to", 1, *options)[1]["mean-value"]

    assert all(each["low"] is None for each in intervals("x^(-0.9)"))
    for formula, integral in ("x^(-0.2)", 1.25), ("x^2", 1 / 3):
        # More than 15 misses have a chance below 1e-4.
        assert sum(each["low"] <= integral <= each["high"] for each in intervals(formula)) >= 85


run_tests(globals())
