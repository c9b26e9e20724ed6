"""A row judges the user's values, on whatever grid they lie, and nothing random of ours."""

import math
import random
import struct

from flaws import *

STRICT = ["--alpha", "1e-4"]


def fit_of(values, law, *options, status=0):
    text = "\n".join(map(repr, values)).encode()
    return report("-", "--law", law, *options, input=text, status=status)


def rounded(values, step, offset=0):
    return [round(step * round((value - offset) / step) + offset, 9) for value in values]


def with_bits(value, bits):
    fraction, exponent = math.frexp(value)
    return math.ldexp(round(fraction * 2**bits), exponent - bits)


def test_ten_ones_in_a_row_fail_a_rare_event():
    fit_of([0] * 1000 + [1] * 10 + [0] * 990, "bernoulli:p=0.005", *STRICT, status=1)
    places = set(random.Random(1).sample(range(2000), 10))
    fit_of([int(place in places) for place in range(2000)], "bernoulli:p=0.005", *STRICT)


def test_the_observed_counts_are_the_file_s():
    path = DATA / "field/waits.txt"
    values = [float(word) for word in path.read_text().split()]
    counts = [0] * 10
    for value in values:
        counts[int(-10 * math.expm1(-value / 2))] += 1
    assert counts[:5] == [10, 10, 14, 9, 7]
    options = ["--law", "exponential:mean=2", "--bins", 10, "--tests", "chi2", "--explain"]
    table = output("test", path, *options).split("Observed count O")[-1].splitlines()[2:12]
    assert [int(line.split()[-3]) for line in table] == counts


def test_sound_values_pass_on_any_regular_grid_and_others_fail():
    draws = random.Random(1)
    waits = [draws.expovariate(1) for _ in range(20000)]
    heights = [draws.gauss(170, 10) for _ in range(20000)]
    cases = [(waits, "exponential", step, 0) for step in (1, 0.5, 0.25, 0.2, 2, 2**-7)]
    cases += [(heights, "normal:mean=170,sd=10", step, 0) for step in (5, 2, 2.54, 1 / 3, 10)]
    cases += [(heights, "normal:mean=170,sd=10", 5, 2.5)]
    for values, law, step, offset in cases:
        found = fit_of(rounded(values, step, offset), law, *STRICT)["resolution"]
        assert math.isclose(found, step, rel_tol=1e-6), (step, found)
        fit_of(rounded([1.15 * value for value in values], step, offset), law, *STRICT, status=1)


def test_uniform_values_may_be_rounded_to_the_nearest_fraction():
    draws = random.Random(1)
    for steps in 64, 100, 255:
        values = [round(draws.random() * steps) / steps for _ in range(50000)]
        report("-", *STRICT, input="\n".join(map(repr, values)).encode())
        report("-", *STRICT, "--input", "f64", input=struct.pack("50000d", *values))


def test_short_floats_pass():
    draws = random.Random(1)
    for bits in 11, 8:  # float16 and bfloat16
        normal = [with_bits(draws.gauss(0, 1), bits) for _ in range(10**5)]
        uniform = [with_bits(draws.random(), bits) for _ in range(10**5)]
        for values, law in (normal, ["--law", "normal"]), (uniform, []):
            report("-", *law, *STRICT, "--input", "f32", input=struct.pack("100000f", *values))
        fit_of(normal, "normal", *STRICT)
        fit_of(normal, "normal:sd=1.05", *STRICT, status=1)


run_tests(globals())
