"""Files as programs and people save them."""

import codecs
import itertools
import re

from harness import *

A = SAMPLE_A.read_text().split()
SAMPLE_A_FILES = [
    path
    for prefix in ("plain", "typed", "r-", "numpy", "matlab", "excel", "powershell", "python")
    for path in sorted(INPUTS.glob(prefix + "*"))
]
ENCODINGS = [
    ("utf-8", b""),
    ("utf-8", codecs.BOM_UTF8),
    ("utf-16-le", codecs.BOM_UTF16_LE),
    ("utf-16-be", codecs.BOM_UTF16_BE),
    ("utf-16-le", b""),
    ("cp1252", b""),
]


def with_other_separators(text):
    """The text as it is, then with its separators swapped."""
    yield text
    has_decimal_commas = "0,01" in text
    separator = ";" if ";" in text else ", " if has_decimal_commas else ","
    if separator in text:
        for other in ";", "\t", " ":
            yield text.replace(separator, other)
    if not has_decimal_commas and "=====" not in text:
        yield re.sub(r"(\d)\.(\d)", r"\1,\2", text.replace(",", ";"))


def saved_again(path):
    raw = path.read_bytes()
    text = raw.decode("utf-16" if raw.startswith(codecs.BOM_UTF16_LE) else "cp1252")
    forms = with_other_separators(text.replace("\r\n", "\n"))
    for form, (encoding, mark), end in itertools.product(forms, ENCODINGS, ["\n", "\r\n", "\r"]):
        yield mark + form.replace("\n", end).encode(encoding)


def check_sample_a(data):
    document = report("-", input=data)
    found = [row(document, test)["statistic"] for test in ("chi2", "ks", "runs")]
    assert document["n"] == 25 and [round(x, 12) for x in found] == [2, 0.19, 10], data


def test_sample_a_however_it_is_saved():
    assert len(SAMPLE_A_FILES) == 13
    for path in SAMPLE_A_FILES:
        for data in path.read_bytes(), *saved_again(path):
            check_sample_a(data)


def test_dieharder_s_format():
    for data in saved_again(INPUTS / "dieharder-ascii.txt"):
        document = report("-", "--bins", 5, "--battery", "uniformity", input=data)
        assert (document["n"], round(row(document, "chi2")["statistic"], 12)) == (200, 1)
        assert round(row(document, "ks")["statistic"], 7) == 0.0332441
    refused("test -", "199", "200", input=(INPUTS / "dieharder-ascii.txt").read_bytes()[:-12])


def test_class_edges_and_constant_data():
    for data in saved_again(INPUTS / "class-edges.txt"):
        document = report("-", "--bins", 100, "--battery", "uniformity", input=data)
        assert (document["n"], row(document, "chi2")["statistic"]) == (500, 0)
    for data in saved_again(INPUTS / "constant.txt"):
        report("-", input=data, status=1)


def test_bad_files_are_refused_with_their_line():
    for name, *words in [
        ("bad-out-of-range.txt", "line 3", "is outside [0, 1]", "--modulus", "--law"),
        ("bad-word-in-data.txt", "line 13", "is not a number"),
        ("bad-missing-value.csv", "line 8 has a missing value"),
        ("bad-two-columns.csv", "'u'", "'v'", "--column"),
        ("bad-empty.txt", "no numbers"),
    ]:
        for data in saved_again(INPUTS / name):
            refused("test -", *words, input=data)


def lines(pattern, start=0):
    return "".join(pattern.format(i=i, u=u) + "\n" for i, u in enumerate(A, start))


def rows(width, separator=" "):
    return [separator.join(A[i : i + width]) for i in range(0, 25, width)]


def test_what_programs_print():
    numbers = list(map(float, A))
    for text in [
        # R
        "> x\n" + "\n".join(f"{f'[{1 + 9 * i}]':>4} {line}" for i, line in enumerate(rows(9))),
        "     [,1] [,2] [,3] [,4] [,5]\n"
        + "\n".join(f"[{i + 1},] {r}" for i, r in enumerate(rows(5))),
        "      x\n" + lines("{i:<2} {u}", 1),
        "x <- c(" + ", \n".join(rows(9, ", ")) + ")",
        "# A tibble: 25 × 1\n       x\n   <dbl>\n" + lines("{i:>2}  {u}", 1),
        # NumPy
        "[" + "\n ".join(rows(12)) + "]",
        "array([[" + "],\n       [".join(rows(5, ", ")) + "]], dtype=float32)",
        "[" + ", ".join(f"np.float64({u})" for u in A) + "]",
        # pandas
        ",0\n" + lines("{i},{u}"),
        lines("{i},{u}"),
        lines("{i:<4} {u}") + "dtype: float64",
        "       0\n" + lines("{i:<3} {u}"),
        lines("{i:<4} {u}") + "Name: u, dtype: float64",
        "|    |    u |\n|---:|-----:|\n" + lines("| {i:>2} | {u} |"),
        json.dumps(dict(enumerate(numbers))),
        json.dumps({"u": dict(enumerate(numbers))}),
        json.dumps({"name": None, "index": list(range(25)), "data": numbers}),
        lines('{{"i":{i},"u":{u}}}'),
        # MATLAB and Octave
        ">> x = rand(25, 1)\n\nx =\n\n" + lines("    {u}") + "\n>> ",
        "x =\n\n Columns 1 through 24:\n\n {}\n\n Column 25:\n\n {}\n".format(*rows(24)),
        "x = [" + ";".join(rows(5)) + "];",
        "# Created by Octave\n# name: x\n# type: matrix\n# rows: 1\n# columns: 25\n " + rows(25)[0],
        # Spreadsheets and PowerShell
        "sep=,\nN,Valeur\n" + lines('{i},"{u}"', 1).replace(".", ","),
        "Draws;;;;\n" + "\n".join(rows(5, ";")),
        ",,\n" + lines(",{u},"),
        "Draws," + rows(25, ",")[0],
        '"x",""\n' + lines('{u},"{i}"', 1),
        "```\nu\n" + lines("{u}") + "```",
        "i;x;u\n" + lines("{i};16807;{u}", 1),
        "when,who,u\n" + lines("2026-01-01 12:00:{i:02},Sensor B,{u}"),
        '#TYPE System.Double\n"Value"\n' + lines('"{u}"'),
        "\nu\n-\n" + lines("{u}"),
        # JSON and people
        json.dumps(numbers, indent="\t"),
        json.dumps({"seed": 1, "alpha": 0.05, "note": 'a "b"', "values": numbers}, indent=2),
        json.dumps([{"id": i, "label": "a", "u": u} for i, u in enumerate(numbers)]),
        "25 random numbers, December 21, 2026\nalpha = 0.05\n\n" + "  # a comment\n".join(rows(4)),
        "Values: " + rows(25, ", ")[0],
        lines("{i}) {u}", 1),
        lines("u{i} = {u}", 1),
    ]:
        check_sample_a(text.encode())


def test_the_report_says_how_it_read_the_file():
    text = words_of("test", INPUTS / "excel-french-title.csv")
    for words in (
        "decimal commas",
        "column 2 ('Valeur')",
        "column 1 is an index",
        "header on line 3",
    ):
        assert words in text
    assert "resolution of 0.01, taken as cut off" in text


def values(text, *options):
    return output("generate", "-", *options, input=text.encode()).split()


def test_a_quoted_decimal_comma_shows_that_the_others_separate():
    assert values('n,u\n1,"0,5"\n2,"0,25"\n3,1') == ["0.5", "0.25", "1"]


def test_two_readings_are_refused_and_an_option_settles_them():
    numbers = [str(float(u)) for u in A]
    pairs = "u,v\n0.1,0.2\n0.3,0.4\n"
    for text, asked, words, settled, expected in [
        (pairs, [], "--column", ["--column", "v"], ["0.2", "0.4"]),
        (pairs, [], "--column", ["--column", "1"], ["0.1", "0.3"]),
        (pairs, [], "--column all", ["--column", "all"], ["0.1", "0.2", "0.3", "0.4"]),
        ('{"u":[0.1,0.2],"v":[0.3,0.4]}', [], "'u', 'v'", ["--column", "v"], ["0.3", "0.4"]),
        ("0 0.5\n1 0.25\n", [], "index or data", ["--column", "2"], ["0.5", "0.25"]),
        (
            "1 0.1 0.2\n2 0.3 0.4\n",
            [],
            "--column",
            ["--column", "all"],
            ["0.1", "0.2", "0.3", "0.4"],
        ),
        ("0\n" + lines("{u}"), [], "--skip 1", ["--skip", "1"], numbers),
        ("0\n" + lines("{u}"), [], "--skip 0", ["--skip", "0"], ["0", *numbers]),
        ("0,5,0,25", [], "--decimal comma", ["--decimal", "comma"], ["0.5", "0.25"]),
        ("0,5,0,25", [], "--modulus", ["--modulus", "26"], ["0", "5", "0", "25"]),
        (
            "1,234\n56,789",
            ["--modulus", "1e5"],
            "thousands",
            ["--decimal", "point"],
            ["1", "234", "56", "789"],
        ),
        ("1 4\n2 0\n3 1", ["--modulus", "6"], "index or data", ["--column", "2"], ["4", "0", "1"]),
    ]:
        refused(["generate", "-", *asked], words, input=text.encode())
        assert values(text, *asked, *settled) == expected, text


def test_no_value_is_dropped_silently():
    many = lines("{u}") * 200
    for text, *words in [
        ("NA\n0.5\n0.25\n", "line 1", "missing"),
        ("O.99\n0.5\n0.25\n", "line 1", "not a number"),
        ("0.1 abc 0.2\n0.3 0.4 0.5\n", "line 1", "'abc'"),
        ("1,abc\n2,0.5\n3,0.25\n4,0.1\n", "line 1", "'abc'"),
        ("0.1\n> 0.5\n0.3\n", "line 2", "'>'"),
        ("0.1\n#N/A\n0.3\n", "line 2", "missing"),
        ('0.1\n""\n0.3\n', "line 2", "missing"),
        ("0.1,,0.2\n", "line 1", "missing"),
        ("0.1,0.2\n,0.4\n", "line 2", "missing"),
        ("i;u\n1;0,5\n2;\n3;0,1\n", "line 3", "missing"),
        ("i,day,u\n0,2026-03-01,\n1,2026-03-02,0.5\n2,2026-03-03,0.1\n", "line 2", "missing"),
        ("day u\n2026-03-01\n" + "2026-03-02 0.5\n2026-03-03 0.1\n" * 3, "line 2", "missing"),
        ("who;u\nA;\nB;0.5\nC;0.1\nD;0.2\n", "line 2", "missing"),
        ("i u\n1 0.5\n2 0.2\n3 0.7 0.8\n4 0.1\n", "line 4", "beyond"),
        ("i;u\n1;0,5\n2;0,1\n3;0,3\n4;0,8\n5;0,2\nEnd;0,7\n", "line 7", "--skip-last"),
        ("[0.1, null, 0.2]", "missing"),
        ("[0.1, 0.2, 0.", "cut short"),
        ("[0.1 0.2 0.3 ... 0.7 0.8 0.9]", "left values out"),
        ("   1.0e-03 *\n\n 0.1 0.2\n", "line 1"),
        ("Columns 1 through 2\n0.1 0.2\n0.3 0.4\nColumn 3\n0.5\n0.6\n", "out of order"),
        ("# name: x\n0.1 0.2\n# name: y\n0.3 0.4\n", "second variable"),
        (many + "0,1\n", "line 5001", "comma"),
        (many + "1.5\n", "line 5001", "outside"),
        ("0\n1\n" * 20000 + "0.7\n", "line 40001"),
        ('{"u":[' + many.replace("\n", ",\n") + '0.5],"v":' + str([0.5] * 20) + "}", "second key"),
        ("\x93NUMPY\x01", ".npy", "truncated"),
    ]:
        refused("test -", *words, input=text.encode("latin-1"))
    refused("test -", "line 1", input="０.５\n0.25\n0.1\n".encode())


def test_integers_bits_and_hexadecimal():
    assert values("3 1 6\n2,4\n5.0 1e0", "--range", "1..6") == list("3162451")
    assert values("-2\n2\n0", "--range", "-2..2") == ["-2", "2", "0"]
    assert values("31415 92653\n589", "--modulus", 10) == list("3141592653589")
    assert values(str(2**128 - 1), "--modulus", "2^128") == [str(2**128 - 1)]
    assert values("0101\n1 01") == values("0,1,0,1,1,0,1") == list("0101101")
    assert values("0x1f 0xA0 0x3 0xff") == ["31", "160", "3", "255"]
    assert values("0 1 1 0\n1 1 0 0") == list("01101100")
    assert values("0xff\n0x1") == ["255", "1"]
    refused("test - --modulus 10", "10 is outside", input=b"10 25 99")
    assert values("10 20", "--input", "hex") == ["16", "32"]
    assert values("deadbeef0000000a0001\n0000") == [str(0xDEADBEEF), "10", "65536"]
    refused("test - --range 1..6", "line 2", "7 is outside 1 to 6", input=b"3\n7\n")
    refused("test - --modulus 10", "line 2", "not an integer", input=b"3\n2.5\n")
    refused("test - --input integers", "--modulus", input=b"3 4")


def test_a_line_of_ten_million_values():
    document = report("-", "--tests", "runs", input=b"0.25 0.75 " * 5_000_000, status=1)
    assert row(document, "runs")["statistic"] == 10**7


def test_limits():
    refused("test -", "longer than 4096", input=b"0.5 0." + b"5" * 10**7)
    refused("test -", "nested more than 64", input=b"[" * 100 + b"0.5")
    refused("test -", "nested more than 64", input=b"[" * 10**7)
    refused("test -", "65,535 cells", input=b"a,0.5\n" * 9000 + b",0.5" * 70000)
    with subprocess.Popen(["yes", "hello"], stdout=subprocess.PIPE) as endless:
        refused("test -", "no numbers", stdin=endless.stdout)


run_tests(globals())
