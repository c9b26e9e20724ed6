"""crible report, and reports that earlier releases wrote."""

import re

from runs import *

STORED = DATA / "stored" / "schema-1"


def test_a_stored_report_gives_the_same_data():
    for name in RUNS:
        written(name, "-o", "old.json")
        assert json_of("report", "old.json") == json.loads(Path("old.json").read_text()), name
        for form in "csv", "junit":
            assert output("report", "old.json", "--format", form) == written(
                name, "--format", form
            ), (name, form)


def test_a_stored_report_is_shown_in_every_format():
    for name in "randu", "crush", "scan", "lcg", "comparison", "awkward-file":
        written(name, "-o", "old.json")
        for form in "text", "markdown", "latex", "html":
            text = output("report", "old.json", "--format", form)
            assert (
                "crible" in text and "\x1b" not in text and "<b>&_" not in text * (form == "html")
            ), (name, form)
    written("crush", "-o", "old.json")
    stored, live = (
        re.findall(r"^\d.*  (?:pass|fail)(?: +[\d,]+)?", text, re.M)
        for text in (output("report", "old.json"), written("crush"))
    )
    assert len(stored) == 5 and stored == live


def test_reports_of_schema_1_still_open_whole():
    for path in sorted(STORED.iterdir()):
        document = json.loads(path.read_text())
        assert json_of("report", path) == document
        text = output("report", path)
        assert all(row["test"] in text for row in document["results"]) and document[
            "repeat"
        ] in " ".join(text.split())


def test_a_baseline_of_schema_1_still_serves():
    options = ["--battery", "smallcrush", "--baseline", STORED / "smallcrush.json", "--same-stream"]
    assert len(report("lcg:a=69069,c=1,m=2^32", *options)["baseline"]["known"]) == 13


def test_shards_of_schema_1_still_merge():
    merged = json_of("merge", STORED / "shard-1.json", STORED / "shard-2.json")
    assert (
        merged["results"]
        == report("pcg32", "--seeds", 2, "-n", 1000, "--tests", "ks,runs")["results"]
    )


def test_other_files_are_refused():
    refused(["report", SAMPLE_A], "not a JSON report")
    refused(
        "report -",
        "control codes",
        input=b'{"schema": 1, "command": "test", "source": "\\u001b[2J"}',
    )
    refused("report -", "'command'", input=b'{"schema": 1, "command": "dance"}')
    refused("report absent.json", "absent.json")


run_tests(globals())
