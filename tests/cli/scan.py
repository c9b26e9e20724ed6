"""crible test --battery scan"""

import random
import signal
import time

from harness import *

SCAN = ["--battery", "scan"]


def test_known_flaws_are_found_and_described():
    for source, test, words in (
        ("mt19937", "complexity", "order 19,937"),
        ("xoshiro256plus", "complexity", "order 256"),
        ("lcg:a=437799614237992725,c=0,m=2^61-1", "integer-relation", "near 0"),
        ("gsl:random-glibc2", "lagged-sum", "x_(n−3) + x_(n−31)"),
    ):
        document = report(source, *SCAN, "--tests", test, status=1)
        found = row(document, test)
        assert document["n"] < 10**6 and words in found["note"] and found["suggests"], found
    text = output("test", "mt19937", *SCAN, status=1)
    assert "fails in bit 0, after" in text and "Mersenne Twister" in text


def test_a_pass_says_how_much_was_examined():
    text = words_of("test", "pcg64", *SCAN, "-n", "1e5")
    assert "100,000 values (800.0 kB)" in text and "no proof of fitness for cryptography" in text


def test_a_stored_scan_has_no_empty_column():
    output("test", "pcg64", *SCAN, "-n", "1e5", "-o", "scan.json")
    text = output("report", "scan.json")
    assert "Times run" in text and "What it looks at" not in text


def test_results_depend_on_the_values_alone():
    options = [*SCAN, "-n", 300000]
    first = report("pcg32", *options, "--threads", 1, env={"CRIBLE_ISA": "scalar"})["results"]
    assert report("pcg32", *options, "--threads", 3)["results"] == first
    assert piped_report(["pcg32"], "--input", "u32", *options)["results"] == first


def test_a_timed_run_gives_the_amount_that_repeats_it():
    timed = report("chacha20", *SCAN, "--time", "1s")
    assert f"-n {timed['n']} " in timed["repeat"]
    assert json_of(*timed["repeat"].split()[1:])["results"] == timed["results"]


def test_an_interrupted_run_is_incomplete():
    with subprocess.Popen(
        [CRIBLE, "test", "chacha20", *SCAN, "-o", "r.json"], stderr=subprocess.PIPE
    ) as run:
        time.sleep(1)
        run.send_signal(signal.SIGINT)
        assert run.wait() == 2
    assert json.loads(Path("r.json.partial").read_text())["verdict"] == "incomplete"


def test_data_that_is_short_constant_or_rounded():
    report("-", "--input", "u32", *SCAN, input=bytes(10**5), status=1)
    report("-", "--input", "u64", *SCAN, input=b"", status=2)
    chance = random.Random(1)
    assert (
        report("-", "--input", "u32", *SCAN, "-n", 9999, input=chance.randbytes(4000), status=2)[
            "n"
        ]
        == 1000
    )
    for form in "{:.3f}", "{:.6g}", "{!r}":
        text = "\n".join(form.format(chance.random()) for _ in range(30000))
        assert report("-", *SCAN, input=text.encode())["n"] >= 29998


def test_options_of_other_batteries_are_refused():
    refused("test pcg64 --battery scan --view low", "--view")
    refused("test pcg64 --time 1s", "--battery scan")
    refused("test pcg64 --battery scan --memory 1MB", "300MB")
    refused("test pcg64 --tests spacings", "--battery scan")


def test_a_short_stream_that_ends_in_a_loop_never_passes():
    chance = random.Random(1)
    values = [chance.random() for _ in range(74)]
    values += (values[-4:] * 7)[:26]
    result = crible("test", "-", *SCAN, input="\n".join(map(repr, values)).encode())
    has_found_it = result.returncode == 1 and b"4 places later" in result.stdout
    asks_for_more = result.returncode == 2 and b"the scan needs" in result.stderr
    assert has_found_it or asks_for_more, result


def test_a_scan_that_keeps_going_finds_the_later_flaws_too():
    def failing(document):
        return {row["test"] for row in document["results"] if row["verdict"] == "fail"}

    first = report("randu", *SCAN, "-n", "1e5", status=1)
    whole = report("randu", *SCAN, "-n", "1e5", "--keep-going", status=1)
    assert first["n"] < whole["n"] == 10**5 and failing(first) < failing(whole)
    assert (first["ending"], whole["ending"]) == ("flaw", "planned")


run_tests(globals())
