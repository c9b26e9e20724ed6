"""NIST's battery against NIST's program, and against the right laws where that program is wrong."""

import math
import random
from itertools import groupby

from bit_sources import biased_bytes
from harness import *

NIST = ["--battery", "nist"]
MT19937 = ["mt19937", "--seed", 5489]
E_BITS = f"{int.from_bytes((DATA / 'bits/e.bin').read_bytes(), 'big'):b}"


def check_one_sequence(column, source):
    rows = report(*source, *NIST)["results"]
    for row, line in zip(rows, table_of("bits/nist-one-sequence.tsv"), strict=True):
        assert row["index"] == int(line["test"])
        if line[column] == "n/a":
            assert row["verdict"] == "skipped" and "500" in row["reason"]
        else:
            assert abs(row["p_nist"] - float(line[column])) <= 1e-6, (line, row)


SEQUENCES = {name: [[DATA / f"bits/{name}.bin"]] for name in ("e", "pi", "sqrt2")}
SEQUENCES["mt19937"] = [[*MT19937, "-n", 31250]]


def test_other_lengths_and_parameters():
    names = {row["index"]: row["test"] for row in report(DATA / "bits/e.bin", *NIST)["results"]}
    for line in table_of("bits/nist-other-parameters.tsv"):
        test, length = names[int(line["test"])], int(line["length"])
        tests = f"{test}:{line['parameters']}" if line["parameters"] else test
        sizes = ["--length", length, "-n", -(-length // 32)]
        rows = report(*MT19937, *NIST, *sizes, "--tests", tests)["results"]
        for row, p in zip(rows, line["p"].split(), strict=True):
            assert row["index"] == int(line["test"])
            assert abs(row["p_nist"] - float(p)) <= 1e-6, (line["length"], tests, row, p)


def test_the_table_of_100_sequences():
    document = report(*MT19937, *NIST)
    assert (document["sequences"], document["n"]) == (100, 3125000)
    for row, line in zip(document["results"], table_of("bits/nist-100-sequences.tsv"), strict=True):
        assert row["counts"] == [int(count) for count in line["counts"].split()], line
        assert abs(row["uniformity"] - float(line["uniformity"])) <= 1e-6, line
        assert f"{row['passed']}/{row['tested']}" == line["proportion"]
        assert row["marked"] == (line["marked"] == "1")
    Path("run.json").write_text(json.dumps(document))
    text = words_of("report", "run.json")
    assert "frequency 8 13 11 7 6 10 11 9 13 12 0.798139 100/100" in text
    assert "95/100*" in text and "1 row is marked (*)" in text
    assert max(map(len, output("report", "run.json").splitlines())) <= 80
    lines = list(csv.DictReader(output("report", "run.json", "--format", "csv").splitlines()))
    assert [lines[0][key] for key in ("counts.1", "counts.10", "passed")] == ["8", "12", "100"]


def chi2_of(outcomes, law):
    expected = [len(outcomes) * p for p in law]
    return sum((outcomes.count(i) - each) ** 2 / each for i, each in enumerate(expected))


def blocks_of(size):
    return [E_BITS[i : i + size] for i in range(0, len(E_BITS) - size + 1, size)]


def row_on_e(test):
    return report(DATA / "bits/e.bin", *NIST, "--tests", test)["results"][0]


# These probabilities and variances are published ones.
def test_the_longest_run_has_the_right_classes():
    law = [0.0866323111, 0.2082006484, 0.2484185819, 0.1939127867, 0.1214584851, 0.0680110893]
    longest = [max(map(len, block.split("0"))) for block in blocks_of(10000)]
    expected = chi2_of([min(6, max(0, run - 10)) for run in longest], [*law, 0.0733660975])
    assert math.isclose(row_on_e("longest-run")["statistic"], expected, rel_tol=1e-7)


def test_the_overlapping_template_has_the_right_classes():
    law = [0.3640910532, 0.1856589001, 0.1393811305, 0.1005711440, 0.0704323263, 0.1398654459]
    matches = [sum(max(0, len(run) - 8) for run in block.split("0")) for block in blocks_of(1032)]
    expected = chi2_of([min(5, count) for count in matches], law)
    assert math.isclose(row_on_e("overlapping-template")["statistic"], expected, rel_tol=1e-7)


def test_linear_complexity_has_the_right_classes():
    # The counts for M = 1000 are in section 2.10.8 of the standard.
    counts = [11, 31, 116, 501, 258, 57, 26]
    law = [1 / 96, 1 / 32, 1 / 8, 1 / 2, 1 / 4, 1 / 16, 1 / 48]
    row = row_on_e("linear-complexity:M=1000")
    assert abs(row["p_nist"] - 0.845406) <= 1e-6
    outcomes = [i for i, count in enumerate(counts) for _ in range(count)]
    assert math.isclose(row["statistic"], chi2_of(outcomes, law))


def test_the_spectral_test_has_the_right_variance():
    row = row_on_e("spectral")
    as_nist = abs(row["statistic"]) * math.sqrt(4 / 3.7903)
    assert abs(math.erfc(as_nist / math.sqrt(2)) - 0.847187) <= 1e-5


def test_unbalanced_bits_do_not_fail_the_runs_test_by_themselves():
    # 72 ones in 100 are over four deviations off, and 47 changes of bit are as usual.
    bits = "1110" * 24 + "0000"
    assert (bits.count("1"), len(list(groupby(bits)))) == (72, 48)
    options = ["--input", "bits", "--length", 100, "--tests", "runs"]
    row = report("-", *NIST, *options, input=bits.encode())["results"][0]
    assert row["p_nist"] == 0 and row["p_value"] > 0.5


def test_approximate_laws_do_not_fail_many_sequences():
    cases = {
        100: "1-4,block-frequency:M=20,serial:m=2,approximate-entropy:m=1",
        1000: "1-5,7,non-overlapping-template:m=4,serial:m=6,approximate-entropy:m=4",
        40000: "5,6,8",
    }
    for length, tests in cases.items():
        sequences = min(50000, 10**8 // length) // (10 if IS_BRIEF else 1)
        sizes = ["--length", length, "-n", sequences * length // 32]
        rows = report("chacha20", *NIST, *sizes, "--tests", tests)["results"]
        # The standard's own check of uniformity is fooled.
        assert IS_BRIEF or any(row.get("uniformity", 1) < 1e-10 for row in rows), length


def test_one_stuck_sequence_among_many_fails():
    data = bytearray(random.Random(1).randbytes(100 * 1250))
    data[41 * 1250 : 42 * 1250] = b"\x55" * 1250
    runs = row(report("-", *NIST, "--length", 10000, input=data, status=1), "runs")
    assert not runs["marked"] and "sequence 42 " in runs["note"], runs


def test_a_bias_that_no_sequence_shows_fails():
    data = biased_bytes(125000, 0.505)
    frequency = report("-", *NIST, "--length", 128, input=data, status=1)["results"][0]
    assert "too many ones" in frequency["note"]


def test_parameters_replace_those_of_the_battery():
    tests = "1-15,serial:m=10,block-frequency:M=20000,serial:m=5"
    rows = report(DATA / "bits/e.bin", *NIST, "--tests", tests)["results"]
    assert len(rows) == 190 and rows[1]["parameters"] == {"M": 20000}
    serial = [(row["index"], row["parameters"]["m"]) for row in rows if row["test"] == "serial"]
    assert serial == [(14, 10), (14, 10), (16, 5), (16, 5)]
    refused("test pcg32 --battery nist --tests serial:m=1", "m of serial")
    refused("test pcg32 --tests universal", "--battery nist")


def test_a_short_length_skips_tests_and_says_what_they_need():
    arguments = ["pcg32", *NIST, "--length", 387839, "-n", 12120]
    skipped = row(report(*arguments), "universal")
    assert skipped["reason"] == "needs 387,840 bits and has 387,839 (1 missing)"
    assert "need a larger --length" in words_of("test", *arguments)
    enough = report("pcg32", *NIST, "--length", 387840, "-n", 12120)
    assert row(enough, "universal")["verdict"] == "pass"


def test_data_shorter_than_a_sequence_has_no_verdict():
    document = report("-", *NIST, input=(DATA / "bits/e.bin").read_bytes()[:-1], status=2)
    assert "999,992 bits" in document["incomplete"] and "--length" in document["incomplete"]
    assert "(8 missing)" in document["results"][0]["reason"]


run_tests(globals() | tests_for_each(SEQUENCES, check_one_sequence))
