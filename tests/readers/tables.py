"""Tables that are easy to misread, with values worked out apart from crible."""

import shlex
import shutil

from harness import *

TABLES = DATA / "tables"
DICE = "--range 1..6"
ITEMS = "amber bronze gold iron jade onyx opal pearl ruby silver steel topaz".split()
WHEEL = "--law table:00=1," + ",".join(f"{number}=1" for number in range(37))

# The file, its options, its n, a test, that test's statistic, and words of "Read as".
READ = [
    ("comments-at-first.csv", DICE, 140, "chi2", 43.8571, "column 1 ('roll')"),
    ("hash-in-cell.csv", DICE + " --column roll", 200, "chi2", 223.9, "on 200 lines"),
    ("ticket.csv", DICE, 100, "chi2", 3.8, "column 3"),
    ("named-max.csv", DICE, 110, "chi2", 2.90909, "on 110 lines"),
    ("quoted.csv", "", 120, "ks", 0.0790767, 'the "u" value'),
    ("percent.csv", "", 120, "ks", 0.0790767, "a header on line 1"),
    ("footer.txt", "", 120, "ks", 0.0790767, "other print on 2 lines"),
    ("prose-around.txt", DICE, 100, "chi2", 3.8, "closing text on line 24"),
    ("first-cell-only.xlsx", DICE + " --column roll", 100, "chi2", 3.8, "workbook"),
    ("loot.csv", "--law table:" + "=1,".join(ITEMS) + "=1", 600, "chi2", 1172.4, "tally"),
    ("wheel-tally.csv", "", 3000, "chi2", 35.3893, "38 labels"),
    ("wheel-tally.csv", WHEEL, 3000, "chi2", 35.3893, "38 labels"),
    ("wheel.txt", WHEEL, 3000, "chi2", 35.3893, "labels"),
    ("bars.txt", "--input counts", 800, "chi2", 60.8, "a title on line 1"),
    ("l'essai.txt", "", 120, "ks", 0.0790767, "on 120 lines"),
]


def read(name, options=""):
    return report(TABLES / name, *options.split(), status=None)


def test_each_gives_its_statistic():
    for name, options, n, test, statistic, words in READ:
        document = read(name, options)
        assert document["n"] == n and words in document["read_as"], (name, document["read_as"])
        assert abs(row(document, test)["statistic"] / statistic - 1) < 2e-6, name


def test_a_total_is_left_out_and_named():
    for name, words in ("german-total.csv", "Gesamt"), ("formula-total.xlsx", "318.97"):
        document = read(name, "--law exponential:rate=1")
        assert document["n"] == 300 and f"line 302 ('{words}')" in document["read_as"], name
        assert read(name, "--law exponential:rate=1 --skip-last 0")["n"] == 301


def test_doubts_are_refused():
    refused(["test", TABLES / "labels-beside.csv"], "--range", "--column")
    refused(["test", TABLES / "missing-first.csv", *DICE.split()], "line 2 has a missing value")
    refused(["test", TABLES / "wheel.txt", "--range", "0..36"], "both 0 and 00", "--law table:")


def test_a_tally_says_that_it_may_lack_a_face():
    arguments = "test", TABLES / "five-faces.csv"
    answer = " ".join(output(*arguments).split("\n\n")[0].split())
    assert "only its listed faces were judged" in answer and "--range" in answer
    output(*arguments, "-o", "stored.json")
    assert "only its listed faces" in words_of("report", "stored.json")
    output(*arguments, *DICE.split(), status=1)


def test_bytes_are_those_that_the_file_stands_for():
    assert read("base32.txt")["read_as"].startswith("base32, 2,001 bytes")
    for name, count in ("repeated.lzma", 400000), ("noise.bin", 20000), ("starts-with-bom.bin", 20000):
        document = read(name, "--battery ent")
        assert document["n"] == count, (name, document["n"])
        assert (document["verdict"] == "fail") == (name != "starts-with-bom.bin"), name


def test_the_command_that_repeats_a_run_quotes_its_file():
    shutil.copy(TABLES / "l'essai.txt", ".")
    first = report("l'essai.txt")
    assert json_of(*shlex.split(first["repeat"])[1:])["results"] == first["results"]


run_tests(globals())
