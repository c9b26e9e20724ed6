"""crible test --baseline"""

import random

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


def test_a_scan_that_failed_by_chance_hides_no_decisive_failure():
    scan = ["--battery", "scan", "-n", "2^15", "--alpha", 0.2]
    # This is the first seed under which bit-frequency fails a sound generator's run.
    by_chance = row(store("old.json", "chacha20", *scan, "--seed", 582, status=1), "bit-frequency")
    assert by_chance["p_value"] > 1e-3 and by_chance["p_adjusted"] <= 0.2
    biased = ["gsl:random256-bsd", *scan]
    assert "far worse" in output("test", *biased, "--baseline", "old.json", status=1)

    store("biased.json", *biased, status=1)
    report(*biased, "--baseline", "biased.json")


def test_a_changed_stream_fails_on_request():
    store("old.json", "mt19937", *QUICK)
    options = [*QUICK, "--baseline", "old.json"]
    assert "stream is unchanged" in output("test", "mt19937", *options, "--same-stream")
    assert not piped_report(["mt19937"], "--input", "u32", *options)["baseline"]["stream_changed"]
    assert "stream has changed" in output("test", "mt19937-64", *options)
    assert "The reason is that the stream has changed" in words_of(
        "test", "mt19937-64", *options, "--same-stream", status=1
    )
    refused("test mt19937 --same-stream", "--baseline")


def test_another_kind_of_run_is_refused():
    document = store("old.json", "mt19937", *QUICK)
    refused(
        "test mt19937 -n 1e5 --battery uniformity --baseline old.json",
        "battery",
        "standard",
        "uniformity",
    )
    refused("test mt19937 -n 2e5 --baseline old.json", "100000", "200000")
    refused("test mt19937 -n 1e5 --tests ks --baseline old.json", "tests")
    refused("test mt19937 -n 1e5 --bins 10 --baseline old.json", "--bins")
    refused("test mt19937 -n 1e5 --seeds 2 --baseline old.json", "seeds")
    Path("later.json").write_text(json.dumps({**document, "battery_version": 3}))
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


def test_a_row_that_failed_by_chance_is_no_known_failure():
    # In this run, which passes, the row that catches RANDU fails when taken alone.
    options = *QUICK, "--tests", "1-8"
    triples = store("old.json", "pcg32", "--seed", 91, *options)["results"][-1]
    assert triples["p_value"] <= 0.05 < triples["p_adjusted"]
    found = report("randu", *options, "--baseline", "old.json", status=1)["baseline"]
    assert names(found["new"]) == names([triples]) and not found["known"] and not found["fixed"]


def write_squeezed(name, top):
    """Uniform values below `top`, whose Kolmogorov-Smirnov distance is about 1 - top."""
    chance = random.Random(name)
    Path(name).write_text("\n".join(repr(chance.random() * top) for _ in range(10**4)))
    return name


def test_a_known_failure_that_is_far_worse_fails():
    # The second baseline's p-value is too small to compare, so its statistic must serve.
    for known_top, worse_top in (0.96, 0.8), (0.85, 0.2):
        old = store("old.json", write_squeezed("old", known_top), "--tests", "ks", status=1)
        options = ["--tests", "ks", "--baseline", "old.json"]
        worse = report(write_squeezed("worse", worse_top), *options, status=1)["baseline"]
        assert names(worse["worse"]) == names(old["results"])
        assert not worse["known"] and not worse["new"]
        assert "far worse" in output("test", "worse", *options, status=1)
        same = report(write_squeezed("same", known_top), *options)["baseline"]
        assert names(same["known"]) == names(old["results"]) and not same["worse"]


def write_biased(name, chance_of_1):
    """Words whose lowest bit is biased."""
    chance = random.Random(name)
    words = (chance.getrandbits(31) * 2 + (chance.random() < chance_of_1) for _ in range(2**18))
    Path(name).write_bytes(b"".join(word.to_bytes(4, "little") for word in words))
    return name


def test_a_known_flaw_that_a_scan_finds_far_sooner_fails():
    # A bias b takes about 8 / b^2 values to show: 80,000 for 0.01, and the first batch for 0.4.
    options = ["--input", "u32", "--battery", "scan", "--tests", "bit-frequency"]
    old = store("old.json", write_biased("old", 0.51), *options, status=1)
    options += ["--baseline", "old.json"]
    worse = report(write_biased("worse", 0.9), *options, status=1)["baseline"]
    assert names(worse["worse"]) == names(old["results"])
    same = report(write_biased("same", 0.51), *options)["baseline"]
    assert names(same["known"]) == names(old["results"])


def test_a_scan_of_chosen_probes_may_stop_sooner_than_its_baseline():
    options = ["--tests", "complexity:", *QUICK]
    old = store("old.json", "pcg64", *options)
    new = report("xoshiro256plus", *options, "--baseline", "old.json", status=1)
    assert new["n"] < old["n"] and names(new["baseline"]["new"]) == names(old["results"])


run_tests(globals())
