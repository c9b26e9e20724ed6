"""crible test --baseline"""

from harness import *

LCG = "lcg:a=69069,c=1,m=2^32"
SMALL = ["--battery", "smallcrush"]
QUICK = ["-n", "1e5"]


def store(name, *arguments, status=0):
    output("test", *arguments, "-o", name, status=status)
    return json.loads(Path(name).read_text())


def names(rows):
    return [(row["index"], row["statistic_name"]) for row in rows]


def test_only_a_new_failure_fails():
    weak = store("lcg.json", LCG, *SMALL, status=1)
    store("mt.json", "mt19937", *SMALL)
    failing = names(row for row in weak["results"] if row["verdict"] == "fail")

    same = report(LCG, *SMALL, "--baseline", "lcg.json")["baseline"]
    assert names(same["known"]) == failing and not same["new"] and not same["fixed"]
    assert same["battery_verdict"] == "fail" and not same["stream_changed"]

    worse = report(LCG, *SMALL, "--baseline", "mt.json", status=1)["baseline"]
    assert names(worse["new"]) == failing and not worse["known"] and worse["stream_changed"]

    better = report("mt19937", *SMALL, "--baseline", "lcg.json")["baseline"]
    assert names(better["fixed"]) == failing and not better["new"]


def test_a_row_that_fails_only_taken_alone_is_not_new():
    store("old.json", "chacha20", *QUICK)
    lone = 0
    for seed in range(1, 11):
        result = crible(
            "test", "chacha20", *QUICK, "--seed", seed, "--baseline", "old.json", "--format", "json"
        )
        document = json.loads(result.stdout)
        assert all(row["p_value"] <= 0.05 / 6 for row in document["baseline"]["new"])
        assert result.returncode == bool(document["baseline"]["new"])
        lone += result.returncode == 0 and any(
            row["verdict"] == "fail" for row in document["results"]
        )
    assert lone


def test_a_changed_stream_fails_on_request():
    store("old.json", "mt19937", *QUICK)
    options = [*QUICK, "--baseline", "old.json"]
    assert "stream is unchanged" in output("test", "mt19937", *options, "--same-stream")
    assert not piped_report(["mt19937"], "--input", "u32", *options)["baseline"]["stream_changed"]
    assert "stream has changed" in output("test", "mt19937-64", *options)
    assert "as the stream has changed" in output(
        "test", "mt19937-64", *options, "--same-stream", status=1
    )
    refused("test mt19937 --same-stream", "--baseline")


def test_another_kind_of_run_is_refused():
    document = store("old.json", "mt19937", *QUICK)
    refused(
        "test mt19937 -n 1e5 --battery uniformity --baseline old.json",
        "battery",
        "classic",
        "uniformity",
    )
    refused("test mt19937 -n 2e5 --baseline old.json", "100000", "200000")
    refused("test mt19937 -n 1e5 --tests ks --baseline old.json", "tests")
    refused("test mt19937 -n 1e5 --bins 10 --baseline old.json", "--bins")
    refused("test mt19937 -n 1e5 --seeds 2 --baseline old.json", "seeds")
    Path("later.json").write_text(json.dumps({**document, "battery_version": 2}))
    refused("test mt19937 -n 1e5 --baseline later.json", "battery_version")
    store("view.json", "pcg64", *SMALL, "--tests", 4)
    refused(
        "test pcg64 --battery smallcrush --tests 4 --view low --baseline view.json",
        "view",
        "high",
        "low",
    )
    store("scan.json", "pcg64", "--battery", "scan", "-n", 5000)
    refused("test pcg64 --battery scan -n 9000 --baseline scan.json", "5000", "9000")


def test_a_damaged_baseline_is_refused():
    document = store("old.json", "mt19937", *QUICK)
    rows = document["results"]
    for text, words in (
        ("", "not a JSON report"),
        (json.dumps(document)[:900], "damaged"),
        ("[1]", "no schema"),
        (json.dumps({**document, "schema": 99}), "later crible"),
        (json.dumps({**document, "results": rows[1:]}), "lacks the row 1"),
        (json.dumps({**document, "results": [{**rows[0], "verdict": "?"}]}), "'verdict' of row 1"),
        (json.dumps({**document, "fingerprint": None}), "fingerprint"),
        (json.dumps({**document, "verdict": "incomplete"}), "whole run"),
    ):
        Path("bad.json").write_text(text)
        refused("test mt19937 -n 1e5 --baseline bad.json", "bad.json", words)
    refused("test mt19937 --baseline absent.json", "absent.json")


def test_the_baseline_is_never_overwritten():
    before = store("old.json", "mt19937", *QUICK)
    refused("test randu -n 1e5 --baseline old.json -o old.json", "overwrite")
    assert json.loads(Path("old.json").read_text()) == before


run_tests(globals())
