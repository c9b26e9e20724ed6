"""The default battery: classic, with rows on every bit and on repeats."""

import math
import random
import struct

from flaws import *

# Each with its settings, and a row that must fail.
PLAIN_FLAWS = {
    "LOW_BITS_ZERO": ({"bit": 31}, "bits"),
    "HALF_COPIED": ({}, "bit-agreement"),
    "BIT_ALTERNATES": ({}, "bit-position"),
    "LOW_BITS_COUNT": ({"bit": 9}, "bit-position"),
    "BIT_FROM_EARLIER_VALUE": ({}, "bit-lags"),
    "SOMETIMES_ZERO": ({}, "repeats"),
    "SOMETIMES_REPEATED": ({}, "repeats"),
    "BLOCKS_SERVED_FOUR_TIMES": ({}, "repeats"),
    "ONLY_2_TO_32_VALUES": ({}, "repeats"),
    "BIT_INVERTS_OTHER": ({"bit": 5, "other_bit": 22}, "bit-agreement"),
    "BIT_LINGERS": ({"bit": 13}, "bit-lags"),
}


def test_each_plain_flaw_fails_decisively_by_default():
    for flaw, (settings, test) in PLAIN_FLAWS.items():
        document = report(planted(flaw, **settings), "--alpha", "1e-10", status=1)
        assert document["battery"] == "standard" and test in failing_tests(document), flaw


def test_it_starts_with_the_rows_of_classic():
    def judged(*options):
        rows = report("pcg64", "-n", "1e5", *options, status=None)["results"]
        return [(row["index"], row["test"], row["statistic"], row["p_value"]) for row in rows]

    classic = judged("--battery", "classic")
    assert judged()[: len(classic)] == classic and len(judged()) == len(classic) + 4


def test_a_small_sample_reads_as_it_does_under_classic():
    assert report(SAMPLE_A)["results"] == report(SAMPLE_A, "--battery", "classic")["results"]


def test_a_baseline_brings_its_battery():
    output("test", "pcg64", "-n", "1e4", "--battery", "classic", "-o", "old.json")
    assert report("pcg64", "-n", "1e4", "--baseline", "old.json")["battery"] == "classic"


def test_repeats_counts_the_values_that_came_before():
    draws = random.Random(1)
    for bits, count in (12, 3000), (20, 20000), (32, 300000):
        values = [draws.getrandbits(bits) for _ in range(count)]
        options = ["--input", "u32", "--modulus", 2**bits, "--tests", "repeats"]
        data = struct.pack(f"{count}I", *values)
        (found,) = report("-", *options, input=data, status=None)["results"]
        assert found["statistic"] == count - len(set(values))
        expected = count + 2**bits * math.expm1(count * math.log1p(-(2**-bits)))
        assert math.isclose(found["details"]["expected"], expected, rel_tol=1e-6)


def test_a_generator_that_never_repeats_fails():
    # A million values below 2^31 should have about 233 repeats.
    assert failing_tests(report("minstd", "--alpha", "1e-10", status=1)) == {"repeats"}


def test_workers_that_repeat_each_other_are_no_cycle():
    draws = random.Random(1)
    for length, workers in (1000, 4), (64, 2), (5000, 3):
        blocks = [draws.randbytes(8 * length) for _ in range(30)]
        data = b"".join(block * workers for block in blocks)
        for battery in "standard", "scan":
            options = ["--input", "u64", "--battery", battery]
            text = words_of("test", "-", *options, input=data, status=1)
            assert "repeat" in text and not re.search("a cycle|period of|its period", text), text
    assert "a cycle" in words_of("test", planted("SHORT_CYCLE"), status=1)


run_tests(globals())
