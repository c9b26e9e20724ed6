"""Draws, shuffles and tallies, with statistics worked out here from their definitions."""

import math
import random
from collections import Counter

from harness import *

FIELD = DATA / "field"
LOTTERY = "--range 1..49 --rows draws".split()
FAILING = [
    [FIELD / "lottery-biased.txt", *LOTTERY],
    [FIELD / "shuffles-naive.txt", "--rows", "shuffles"],
    ["tally.txt"],
]


def write(rows, name="rows.txt"):
    Path(name).write_text("".join(" ".join(map(str, values)) + "\n" for values in rows))
    return name


def sampled(count, length, population):
    generator = random.Random(1)
    return [generator.sample(range(1, population + 1), length) for _ in range(count)]


def found(document, test, statistic_name=None):
    return next(
        row
        for row in document["results"]
        if row["test"] == test and statistic_name in (None, row["statistic_name"])
    )


def pearson(counts, expected):
    return sum((count - expected) ** 2 / expected for count in counts)


def tally(text, *options, status=0):
    return report("-", "--input", "counts", *options, input=text.encode(), status=status)


def test_statistics_of_draws():
    rows = sampled(300, 6, 49)
    document = report(write(rows), *LOTTERY, status=None)
    counts = Counter(number for draw in rows for number in draw)
    expected = {
        "chi2": 48 / 43 * pearson([counts[number] for number in range(1, 50)], 1800 / 49),
        "draw-sum": sum(map(sum, rows)),
        "odd-values": sum(number % 2 for draw in rows for number in draw),
        "overlap": sum(len({*draw} & {*after}) for draw, after in zip(rows, rows[1:])),
        "neighbours": sum(number + 1 in draw for draw in rows for number in draw),
        "repeated-rows": len(rows) - len({frozenset(draw) for draw in rows}),
    }
    for test, statistic in expected.items():
        assert math.isclose(found(document, test)["statistic"], statistic), test
    assert math.isclose(found(document, "overlap")["details"]["expected"], 299 * 36 / 49)
    assert math.isclose(found(document, "neighbours")["details"]["expected"], 300 * 30 / 49)
    assert found(document, "draw-order")["df"] == 25


def test_sorting_changes_only_the_test_of_order():
    rows = sampled(300, 6, 49)
    results = report(write(rows), *LOTTERY, status=None)["results"]
    for arrange in sorted, lambda draw: sorted(draw[:5]) + draw[5:], lambda d: sorted(d)[::-1]:
        document = report(write(map(arrange, rows)), *LOTTERY, status=None)
        for before, after in zip(results, document["results"]):
            if after["test"] == "draw-order":
                assert "sorted" in after["reason"]
            else:
                assert after["p_value"] == before["p_value"]
    half_sorted = [sorted(draw) if index % 2 else draw for index, draw in enumerate(rows)]
    document = report(write(half_sorted), *LOTTERY, status=1)
    assert "sort them all" in found(document, "draw-order", "trend")["note"]


def test_statistics_of_shuffles():
    rows = sampled(200, 10, 10)
    document = report(write(rows), "--rows", "shuffles", status=None)
    cells = Counter(cell for order in rows for cell in enumerate(order, 1))
    table = [cells[position, item] for position in range(1, 11) for item in range(1, 11)]
    assert math.isclose(found(document, "positions")["statistic"], 0.9 * pearson(table, 20))
    assert found(document, "positions")["df"] == 81
    measures = {
        "fixed-points": lambda order: sum(item == i for i, item in enumerate(order)),
        "rising-sequences": lambda order: 1
        + sum(order.index(item + 1) < order.index(item) for item in range(9)),
        "kept-pairs": lambda order: sum(b == a + 1 for a, b in zip(order, order[1:])),
        "trend": lambda order: sum(i * item for i, item in enumerate(order)),
        "parity": lambda order: sum(b < a for i, a in enumerate(order) for b in order[i:]) % 2,
    }
    orders = {
        "start": [[item - 1 for item in order] for order in rows],
        "previous": [[*map(before.index, order)] for before, order in zip(rows, rows[1:])],
    }
    for test, measure in measures.items():
        for name, listed in orders.items():
            assert found(document, test, name)["statistic"] == sum(map(measure, listed)), test


def test_a_pair_that_always_comes_together_is_named():
    rows = [[3, 40, *(number + 3 for number in draw)] for draw in sampled(12, 4, 36)]
    document = report(write(rows + sampled(60, 6, 49)), *LOTTERY, status=1)
    assert "both 3 and 40" in found(document, "number-pairs")["note"]


def test_a_huge_tally_is_not_expanded():
    sixth = 10**12 // 6
    counts = [sixth + 500000, sixth - 500000, *[sixth] * 4]
    document = tally(" ".join(map(str, counts)))
    assert document["n"] == 6 * sixth
    assert math.isclose(found(document, "chi2")["statistic"], pearson(counts, sixth), rel_tol=1e-6)
    document = tally(" ".join(map(str, [sixth + 10**7, *[sixth] * 5])), status=1)
    assert found(document, "value-count")["note"].startswith("too frequent: 1")


def test_a_header_makes_a_tally_of_grouped_counts():
    expected = tally("1074 1038 1010")["results"]
    for text in (
        'face,count\n1,"1,074"\n2,"1,038"\n3,"1,010"\n',
        "face;count\n1;1.074\n2;1.038\n3;1.010\n",
        "face;count\n1;1 074\n2;1 038\n3;1 010\n",
        "face|count\n--|--\n1|1074\n2|1038\n3|1010\n",
    ):
        assert report("-", input=text.encode())["results"] == expected, text


def test_the_cells_of_a_tally():
    expected = tally("1074 1038 1010")["results"]
    for text in (
        "face,count\ndark red,1074\nblue,1038\nshade 7,1010\n",
        "Face 1: 1074 times\nFace 2: 1038 times\nFace 3: 1010 times\n",
        "1 -> 1074 (34.4%)\n2 -> 1038 (33.2%)\n3 -> 1010 (32.4%)\n",
        "Face 1 2 3\nCount 1074 1038 1010\n",
        "Face 1;1074\nFace 2;1038\nFace 3;1010\n",
        ",face,note,count\n0,1,,1074\n1,2,worn,1038\n2,3,,1010\n",
        json.dumps([{"face": i, "count": n} for i, n in enumerate((1074, 1038, 1010), 1)]),
        json.dumps([{"side": i, "count": n} for i, n in zip("abc", (1074, 1038, 1010))], indent=1),
    ):
        assert tally(text)["results"] == expected, text
    refused("test - --input counts", "'a'", "twice", input=b"a 10\nb 12\na 9\n")
    refused("test - --input counts", "keys", input=b'[{"a": 1, "b": 9}, {"a": 2, "b": 8}]')
    for row in ",1074", "1,":
        refused("test -", "line 2", input=f"face,count\n{row}\n2,1038\n3,1010\n".encode())


def test_faces_that_never_come_fail_a_small_tally():
    # Merged classes, ranges and the count of odd faces all look even here.
    document = tally("5 0 0 5 " * 5, status=1)
    assert found(document, "repeated-values")["note"].startswith("10 of the 20 possible")


def test_a_coin_gets_the_exact_binomial_test():
    document = tally("Heads 16\nTails 4\n", status=1)
    exact = 2 * sum(math.comb(20, heads) for heads in range(16, 21)) / 2**20
    assert math.isclose(found(document, "value-count")["p_value"], exact)
    assert "needs 100 values" in found(document, "chi2")["reason"]


def test_a_tally_against_a_law():
    # Mendel's peas, as textbooks work them: chi2 = 0.470 on 3 degrees of freedom.
    peas = "face,count\ngreen,108\nround,315\nboth,32\nwrinkled,101\n"
    law = "table:round=9,green=3,wrinkled=3,both=1"
    chi2 = found(report("-", "--law", law, input=peas.encode()), "chi2")
    assert round(chi2["statistic"], 3) == 0.470 and chi2["df"] == 3
    # The values that a tally leaves out still count: here, half of the law.
    tally("0 250\n1 250\n", "--law", "integer:low=0,high=3", status=1)
    impossible = tally("0 250\n1 250\n2 1\n", "--law", "bernoulli:p=0.5", status=1)
    assert found(impossible, "value-count")["p_value"] == 0


def test_too_little_data_is_no_pass():
    assert "about 6 values" in found(tally("2 2", status=2), "value-count")["reason"]
    document = report(write([[2, 1, 3]]), "--rows", "shuffles", status=2)
    assert found(document, "chi2")["reason"] == "needs 30 rows and has 1"


def test_one_row_repeated_fails():
    report(write(sampled(1, 6, 49) * 2), *LOTTERY, status=1)
    report(write(sampled(1, 52, 52) * 2), "--rows", "shuffles", status=1)


def test_refusals():
    draws = ["test", FIELD / "lottery-fair.txt", *LOTTERY]
    counts = ["test", write([["face", "count"], [1, 40], [2, 60]])]
    for battery in "classic", "independence", "scan", "smallcrush", "shuffles", "tally":
        refused([*draws, "--battery", battery], battery, "--rows draws")
    for battery in "classic", "independence", "scan", "smallcrush", "draws":
        refused([*counts, "--battery", battery], battery, "only counts")
    refused([*draws, "--tests", "1,serial:dimension=2"], "serial", "--rows draws")
    refused([*draws, "-n", 100], "multiple")
    refused([*counts, "-n", 50], "tested whole")
    refused([*counts, "--bits", "0..1"], "--bits needs a sequence")
    refused([*counts, "-n", 100, "--retest"], "tested whole")
    for law in "normal", "unknown":
        refused([*counts, "--range", "1..2", "--law", law], "integers or labels")
    refused("test mt19937 --battery draws", "--rows draws")
    refused("test mt19937 --battery shuffles", "--rows shuffles")
    refused("test mt19937 --battery tally", "--input counts")
    refused("test mt19937 --tests overlap", "--rows draws")
    refused("test mt19937 --tests parity:", "--rows shuffles")
    refused("lcg minstd --battery draws", "--rows draws")


def test_baselines_stored_reports_and_formats():
    write([["face", "count"], [1, 40], [2, 90], [3, 50], [4, 45]], "tally.txt")
    for run in FAILING:
        output("test", *run, "-o", "saved.json", status=1)
        assert report(*run, "--baseline", "saved.json", "--same-stream")["baseline"]["known"]
        for language in "en", "fr":
            fresh = output("test", *run, "--lang", language, status=1)
            stored = output("report", "saved.json", "--lang", language, status=None)
            # What follows the first underlined heading is about the run itself.
            assert fresh.split("\n===")[0] == stored.split("\n===")[0]
        for name in "csv", "junit", "markdown", "latex", "html":
            assert "chi2" in output("test", *run, "--explain", "--format", name, status=1)
    write([["face", "count"], [1, 40], [2, 90], [3, 45], [4, 50]], "tally.txt")
    assert report("tally.txt", "--baseline", "saved.json")["baseline"]["stream_changed"]


def test_a_retest_takes_the_rows_that_follow():
    name = write(sampled(1, 6, 49) * 2 + sampled(198, 6, 49))
    document = report(name, *LOTTERY, "-n", 600, "--retest", status=None)
    repeats = found(document, "repeated-rows")
    assert repeats["details"]["first_p_value"] < 1e-6 and repeats["statistic"] == 0


def test_worked_solutions():
    assert "= 48/43 × " in output("test", *FAILING[0], "--explain", status=1)
    lines = output("test", *FAILING[1], "--explain", status=1).splitlines()
    counts = Counter((FIELD / "shuffles-naive.txt").read_text().replace(" ", "").split())
    for order, count in counts.items():
        assert [order, str(count), "500"] in [line.split()[:3] for line in lines]


run_tests(globals())
