"""Tables whose other cells are hostile to guessing, and the forms that they are saved in."""

import csv
import gzip
import io
import json
import math
from dataclasses import dataclass

from container_files import ods_of, xlsx_of

WORDS = ["Total", "Min", "Max", "mean", "Sum", "count", "Ann", "Bo", "H", "T", "face", "n/a", "NA"]
MARKS = ["#", "#2", "# note", "% 5", "// x", "#100", "--", "...", "> 3", "x=1", "note: 4", "[1]", "(a"]
NUMBERS = ["3", "0.5", "12", "1,5", "2026-03-02", "-7", "1e5", "5 6"]
QUOTES = ['5" disk', '"a"', "it's", 'say ""hi"', "a,b", "a;b", "a|b", "a\tb", "two\nlines", "3\n4", ""]
KINDS = {
    "dice": (lambda chance: chance.randint(1, 6), {"range": "1..6"}),
    "large": (lambda chance: chance.getrandbits(20), {"modulus": "2^20"}),
    "reals": (lambda chance: round(chance.random(), 6), {}),
    "waits": (lambda chance: round(chance.expovariate(1), 4), {"law": "exponential:rate=1"}),
}


@dataclass
class Case:
    values: list
    rows: list  # the header comes first, if there is one
    options: dict  # for the values alone
    column: dict  # the option that chooses it, or none
    has_header: bool
    is_ordinary: bool  # so it may not be refused


def other_column(chance, count, is_mild):
    kind = chance.choice(["index", "words", "marks", "quotes", "any", "sparse"] + ["numbers"] * (not is_mild))
    if kind == "index":
        return list(range(1, count + 1))
    pool = {
        "words": WORDS,
        "marks": MARKS + WORDS[:3],
        "quotes": QUOTES + WORDS[:3],
        "any": WORDS + MARKS + NUMBERS + QUOTES,
        "sparse": chance.sample(WORDS + MARKS, 2) + [""] * 6,
        "numbers": NUMBERS + ["", "Total"],
    }[kind]
    pool = chance.choice([pool, pool, pool if is_mild else chance.sample(pool, 2)])
    cells = [chance.choice(pool) for _ in range(count)]
    return sorted(cells) if chance.random() < 0.2 else cells


def new_case(chance):
    make, options = KINDS[chance.choice(sorted(KINDS))]
    count = chance.choice([chance.randint(30, 300)] * 15 + [3500])
    values = [make(chance) for _ in range(count)]
    is_mild, has_header = chance.random() < 0.6, chance.random() < 0.8
    columns = [other_column(chance, count, is_mild) for _ in range(chance.randint(1, 3))]
    place = chance.randint(0, len(columns))
    columns.insert(place, values)
    rows = [list(row) for row in zip(*columns)]
    names = chance.sample(["who", "note", "Total", "my label", "a,b"], len(columns) - 1)
    names.insert(place, "x")
    is_chosen = chance.random() < 0.5
    column = {"column": "x" if has_header else place + 1} if is_chosen else {}
    # With no header, a first line that starts with # could as well be a comment.
    return Case(values, [names] * has_header + rows, options, column, has_header, has_header and (is_mild or is_chosen))


def delimited(chance, case):
    text = io.StringIO()
    delimiter, ending = chance.choice(",,;\t|"), chance.choice(["\n", "\r\n"])
    quoting = chance.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
    rows = case.rows
    if delimiter == ";" and chance.random() < 0.5:
        rows = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows]
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=ending).writerows(rows)
    before = chance.choice(["", "", "", f"My experiment{ending}{ending}", f"# made on Monday{ending}"])
    after = chance.choice(["", "", "", f"{ending}Made on 2026-03-02 by hand{ending}"])
    data = (before + text.getvalue() + after).encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))
    return gzip.compress(data) if chance.random() < 0.1 else data


def drawn(chance, case):
    """As Markdown, psql, MySQL and SQLite's box mode print a table."""
    rows = [[str(cell).replace("\n", " ").replace("\t", " ").replace("|", "\\|") for cell in row] for row in case.rows]
    widths = [max(3, *map(len, column)) for column in zip(*rows)]
    edge, bar, cross, dash = chance.choice(["|||-", " |+-", "||+-", "││┼─"])

    def line(cells, mark, fill):
        ends = mark if edge != " " else ""
        return ends + mark.join(f"{cell:{fill}^{width + 2}}" for cell, width in zip(cells, widths)) + ends

    lines = [line(row, bar, " ") for row in rows]
    rule = line([""] * len(widths), cross, dash)
    lines.insert(case.has_header, rule)
    frame = [rule] * (cross != edge != " ")
    count = chance.choice(["", f"({len(case.values)} rows)", f"{len(case.values)} rows in set (0.00 sec)"])
    return "\n".join([*frame, *lines, *frame, count]).encode()


def spaced(chance, case):
    """As R's write.table does."""

    def written(cell):
        return '"' + cell.replace('"', "'").replace("\n", " ") + '"' if isinstance(cell, str) else str(cell)

    rows = [map(written, row) for row in case.rows]
    return "\n".join(map(" ".join, rows)).encode()


def in_json(chance, case):
    names = case.rows[0] if case.has_header else [f"k{i}" for i in range(len(case.rows[0]))]
    records = [dict(zip(names, row)) for row in case.rows[case.has_header :]]
    if chance.random() < 0.3:
        return "\n".join(map(json.dumps, records)).encode()
    by_columns = {name: [record[name] for record in records] for name in names}
    return json.dumps(chance.choice([records, by_columns]), indent=chance.choice([None, 1])).encode()


def in_workbook(chance, case):
    rows = [[None if cell == "" else cell for cell in row] for row in case.rows]
    return chance.choice([xlsx_of, ods_of])({"a": chance.choice([[], [["My experiment"], []]]) + rows})


FORMS = [delimited, delimited, delimited, drawn, spaced, in_json, in_workbook]


def place_of_values(case):
    return list(map(list, zip(*case.rows[case.has_header :]))).index(case.values)


def with_fault(chance, case):
    """The case with one value spoilt, so that no n is right."""
    rows = [list(row) for row in case.rows]
    place = place_of_values(case)
    # A first row of text could be a header, and one with no word or number a blank line or a rule.
    spoilable = [row for row in rows[1:] if any(str(cell)[:1].isalnum() for cell in row[:place] + row[place + 1 :])]
    is_marked = [str(row[0]).startswith(("#", "%", "//")) for row in rows]
    spoilable = [row for row in spoilable if sum(is_marked) > 2 or not is_marked[rows.index(row)]]
    row = chance.choice([*spoilable[:2], spoilable[len(spoilable) // 2]] if spoilable else rows[2:3])
    row[place] = chance.choice(["n/a", "NaN", "#DIV/0!"] + ["", "oops"] * bool(spoilable))
    return Case(case.values, rows, case.options, case.column, case.has_header, False)


def with_total(chance, case):
    """The case with a last row that sums up the others, in some language."""
    place = place_of_values(case)
    total = math.fsum(case.values)
    row = [""] * len(case.rows[-1])
    row[place == 0] = chance.choice(["Gesamt", "合計", "Moyenne", ""])
    mean = round(total / len(case.values), 8)
    # A whole mean could as well be one more roll.
    row[place] = chance.choice([round(total, 6)] + [mean] * (mean % 1 > 0))
    return Case(case.values, [*case.rows, row], case.options, case.column, case.has_header, False)
