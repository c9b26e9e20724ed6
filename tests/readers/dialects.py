"""Random values in random dialects must read back."""

import math
import random

from harness import *

CASES = 300 if IS_BRIEF else 1500


def write_real(value, style, mark):
    text = {
        "repr": repr(value),
        "fixed": f"{value:.12f}",
        "e": f"{value:.10e}",
        "E": f"{value:.10E}",
    }
    return text[style].replace(".", mark)


def write_rows(chance, fields, separator, quote):
    """A sequence in rows, or a table with the values in one column."""
    fields = [quote + field + quote for field in fields]
    if chance.random() < 0.5:
        width = chance.choice([1, 2, 5, 13, len(fields)])
        rows = [separator.join(fields[i : i + width]) for i in range(0, len(fields), width)]
        return (
            ["Tirages aléatoires de la séance du lundi matin"] if chance.random() < 0.3 else []
        ) + rows
    start = chance.choice([0, 1, 100])
    columns = [("N°", [str(start + i) for i in range(len(fields))]), ("valeur", fields)]
    if chance.random() < 0.3:
        columns.insert(chance.choice([1, 2]), ("label", [chance.choice("xyz") for _ in fields]))
    names, cells = zip(*columns)
    rows = [separator.join(row) for row in zip(*cells)]
    if chance.random() < 0.7:
        rows.insert(0, separator.join(quote + name + quote for name in names))
        rows[:0] = chance.choice([[], ["Essai 3"], ["Essai", ""]])
    return rows


def write_file(chance, fields, separators):
    rows = write_rows(chance, fields, chance.choice(separators), chance.choice(["", "", '"']))
    for _ in range(chance.choice([0, 0, 3])):
        rows.insert(chance.randrange(len(rows) + 1), chance.choice(["", "# 0.5, à noter", "  "]))
    end = chance.choice(["\n", "\r\n", "\r"])
    text = end.join(rows) + chance.choice(["", end])
    return text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def count_of(chance):
    # A few pass the window from which the dialect is found, and the buffer.
    return 90000 if chance.random() < 0.01 else chance.randint(20, 300)


def test_reals():
    chance = random.Random(5)
    for _ in range(CASES):
        places, mark = chance.choice([1, 2, 5, 10]), chance.choice(".,")
        values = [
            round(chance.random() ** chance.choice([1, 9]), places) for _ in range(count_of(chance))
        ]
        style = chance.choice(["repr", "fixed", "e", "E"])
        separators = [" ", "   ", "\t", ";", "; ", ", "] + [","] * (mark == ".")
        data = write_file(chance, [write_real(u, style, mark) for u in values], separators)
        result = crible("generate", "-", input=data)
        found = list(map(float, result.stdout.split()))
        assert len(found) == len(values), (data[:400], result.stderr)
        assert all(
            math.isclose(a, b, abs_tol=1e-18, rel_tol=1e-15) for a, b in zip(found, values)
        ), data[:400]


def test_integers():
    chance = random.Random(6)
    for _ in range(CASES // 3):
        low, span = chance.choice([(1, 6), (0, 10), (-50, 101), (0, 2**31), (0, 2**100)])
        values = [chance.randrange(span) for _ in range(count_of(chance))]
        data = write_file(chance, [str(low + x) for x in values], [" ", "\t", ";", ",", ", "])
        result = crible("generate", "-", "--range", f"{low}..{low + span - 1}", input=data)
        assert list(map(int, result.stdout.split())) == [low + x for x in values], (data[:400], result.stderr)


run_tests(globals())
