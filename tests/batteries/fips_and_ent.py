"""The FIPS 140-2 and ent batteries against rngtest 5, ent 1.2 and the standard's text."""

import math
from collections import Counter
from itertools import groupby

from bit_sources import biased_bytes, borderline_blocks
from harness import *

MT19937 = ["mt19937", "--seed", 5489, "-n", 3125000]


def counts_of(document):
    failures = [row["statistic"] for row in document["results"][:5]]
    return document["blocks_passed"], document["blocks_failed"], failures


def test_rngtest_s_counts_on_a_sound_source():
    assert counts_of(report(*MT19937, "--battery", "fips")) == (4997, 2, [0, 1, 0, 1, 0])


def test_rngtest_s_counts_on_blocks_near_the_limits():
    document = report("-", "--battery", "fips", input=borderline_blocks(2000), status=1)
    assert counts_of(document) == (915, 1085, [742, 103, 50, 319, 196])


def failures_as_written(block):
    bits = f"{int.from_bytes(block, 'big'):020000b}"
    poker = 16 / 5000 * sum(count**2 for count in Counter(block.hex()).values()) - 5000
    lengths = [(bit, len(list(run))) for bit, run in groupby(bits)]
    runs = Counter((bit, min(6, length)) for bit, length in lengths)
    allowed = [(2315, 2685), (1114, 1386), (527, 723), (240, 384), (103, 209), (103, 209)]
    return [
        not 9725 < bits.count("1") < 10275,
        not 2.16 < poker < 46.17,
        any(not a <= runs[bit, i] <= b for bit in "01" for i, (a, b) in enumerate(allowed, 1)),
        max(length for _, length in lengths) >= 26,
    ]


def test_the_counts_as_the_standard_writes_them():
    data = borderline_blocks(200)
    blocks = [failures_as_written(data[i : i + 2500]) for i in range(4, len(data), 2500)]
    rows = report("-", "--battery", "fips", input=data, status=1)["results"][:4]
    assert [row["details"]["failures_as_written"] for row in rows] == list(map(sum, zip(*blocks)))


def test_a_block_needs_its_first_word():
    data = biased_bytes(2504, 0.5)
    assert report("-", "--battery", "fips", input=data)["blocks"] == 1
    short = report("-", "--battery", "fips", input=data[:-1], status=2)
    assert short["results"][0]["reason"] == "needs 20,032 bits and has 20,024 (8 missing)"


def check_figures(document, expected):
    figures = {row["test"]: row["statistic"] for row in document["results"]}
    for name, figure in expected.items():
        assert abs(figures[name] - figure) <= 5.1e-7, (name, figures[name])


def test_ent_s_figures_on_a_sound_source():
    document = report(*MT19937, "--battery", "ent")
    check_figures(document, {"entropy": 7.999985, "chi2": 262.796780, "mean": 127.539550})
    check_figures(document, {"pi": 3.140963, "serial-correlation": 0.000030})
    check_figures(document, {"bit-chi2": 2.177986, "bit-mean": 0.500074})
    check_figures(document, {"bit-correlation": -0.000057})
    assert abs(row(document, "chi2")["p_right"] - 0.3552) < 1e-4
    z = (127.539550 - 127.5) / math.sqrt((256**2 - 1) / 12 / 12.5e6)
    assert abs(row(document, "mean")["p_value"] - math.erfc(z / math.sqrt(2))) < 1e-5


def test_ent_s_figures_on_a_biased_source():
    document = report("-", "--battery", "ent", input=biased_bytes(300007, 0.6), status=1)
    check_figures(document, {"entropy": 7.769786, "chi2": 109184.115247, "mean": 152.913435})
    check_figures(document, {"pi": 2.427071, "serial-correlation": -0.000767})
    check_figures(document, {"bit-entropy": 0.971294, "bit-chi2": 94873.895077})
    check_figures(document, {"bit-mean": 0.599411, "bit-correlation": 0.000079})


def test_a_short_file_has_figures_and_no_verdict():
    document = report("-", "--battery", "ent", input=bytes([0, 1, 2, 255]), status=2)
    check_figures(document, {"entropy": 2, "mean": 64.5, "chi2": 252})


run_tests(globals())
