"""Rabbit and Alphabit against TestU01 on a file."""

import math

from harness import *

MT19937 = ["mt19937", "--seed", 5489]


def answers(battery, bits):
    rows = report(*MT19937, "--battery", battery, "--length", bits)["results"]
    return [row for row in rows if "p_testu01" in row]


def check_reference(name, bits):
    lines = table_of(f"bits/{name}-{bits}.tsv")
    for row, line in zip(answers(name, bits), lines, strict=True):
        assert row["index"] == int(line["test"]) and line["name"].startswith(row["testu01_name"])
        assert abs(row["p_testu01"] - float(line["p"])) <= 1e-3, (line, row)


def test_other_sizes():
    for line in table_of("bits/testu01-other-sizes.tsv"):
        for row, p in zip(answers(line["battery"], line["bits"]), line["p"].split(), strict=True):
            assert abs(row["p_testu01"] - float(p)) <= 1e-3, (line["bits"], row, p)


def test_the_report_says_that_the_tests_share_their_bits():
    text = words_of("test", "pcg32", "--battery", "alphabit", "-n", 4096)
    assert "Every test reads the same bits" in text and "multinomial-bits-over L=16" in text


def test_tests_whose_law_does_not_hold_yet_are_skipped():
    skipped = row(report("pcg32", "--battery", "rabbit", "-n", 1023), "lempel-ziv")
    assert skipped["reason"] == "needs 32,768 bits and has 32,736 (32 missing)"
    assert skipped["p_value"] is None and 0 < skipped["p_testu01"] < 1
    assert row(report("pcg32", "--battery", "rabbit", "-n", 1024), "lempel-ziv")["p_value"] > 0


def test_bits_beyond_one_window_give_what_each_test_gives_alone():
    words = 2**24 + 100001
    alone = {
        11: f"hamming-weight:n={words},s=32,L=32",
        13: f"hamming-corr:n={words // 2},s=32,L=64",
        20: f"run-of-bits:n={32 * words // 5},s=32",
    }
    options = ["--input", "u32", "--battery", "rabbit", "--tests", "5,11,13,20", "-n", words]
    rows = piped_report(["splitmix64", "--bits", "0..31", "-n", str(words)], *options)["results"]
    for index, test in alone.items():
        expected = report("splitmix64", "--bits", "0..31", "--tests", test)["results"][0]
        found = next(row for row in rows if row["index"] == index)
        assert math.isclose(found["statistic"], expected["statistic"]), test


def test_data_that_ends_in_a_later_window_is_refused():
    command = [CRIBLE, "generate", "splitmix64", "-n", str(2**23 + 5), "--as", "raw"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as writer:
        arguments = "test - --input u64 --battery rabbit --tests 11,18 -n 1e7"
        refused(arguments, "8,388,613", stdin=writer.stdout)


REFERENCES = {"rabbit": [2**20, 2**25], "alphabit": [2**20, 2**25]}
run_tests(globals() | tests_for_each(REFERENCES, check_reference))
