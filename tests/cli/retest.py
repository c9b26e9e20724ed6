"""crible test --retest"""

import random

from harness import *


def retested(document):
    return [row for row in document["results"] if "first_p_value" in row["details"]]


def test_the_values_that_follow_decide():
    chance = random.Random(1)
    low, sound = [[chance.random() * top for _ in range(1000)] for top in (0.92, 1)]
    for name, values in (
        ("low", low),
        ("sound", sound),
        ("low-sound", low + sound),
        ("low-low", low + low),
    ):
        Path(name).write_text("\n".join(map(repr, values)))
    options = ["--tests", "ks", "-n", 1000]
    first, second = report("low", *options, status=1), report("sound", *options)
    (found,) = retested(report("low-sound", *options, "--retest"))
    assert found["details"]["first_p_value"] == first["results"][0]["p_value"]
    assert found["p_value"] == second["results"][0]["p_value"]
    assert report("low-low", *options, "--retest", status=1)["false_alarm_probability"] == 0.0025

    # With nothing left to read, the first result stands, and so does its risk.
    assert report("low", *options, "--retest", status=1)["false_alarm_probability"] == 0.05
    assert "no fresh data" in output("test", "low", *options, "--retest", status=1)


def test_a_real_flaw_fails_again():
    for battery, options in ("classic", []), ("smallcrush", ["--tests", "1,2"]), ("scan", []):
        document = report("randu", "--battery", battery, *options, "--retest", status=1)
        assert any(row["verdict"] == "fail" for row in retested(document)), battery


def test_a_test_of_the_stream_is_retested_on_later_words():
    options = ["--tests", "simp-poker:n=1e4,d=8,k=8", "--alpha", 0.999]
    twice = ["--tests", ",".join([options[1]] * 2), "--alpha", 1e-9]
    first, second = report("chacha20", *twice)["results"]
    (found,) = retested(
        json.loads(crible("test", "chacha20", *options, "--retest", "--format", "json").stdout)
    )
    assert (found["details"]["first_p_value"], found["p_value"]) == (
        first["p_value"],
        second["p_value"],
    )


def test_false_alarms_fall_to_the_stated_rate():
    # At most 0.3^2 of the runs should fail: 9 of 100, and over 21 with probability below 1e-4.
    runs = [
        crible(
            "test",
            "chacha20",
            "-n",
            100,
            "--tests",
            "ks",
            "--alpha",
            0.3,
            "--retest",
            "--seed",
            seed,
        )
        for seed in range(1, 101)
    ]
    assert sum(run.returncode != 0 for run in runs) <= 21
    assert all(b"at most 0.09" in b" ".join(run.stdout.split()) for run in runs)


def test_runs_with_no_fresh_data_are_refused():
    refused(["test", SAMPLE_A, "--retest"], "-n")
    refused("test pcg32 --battery seeding --retest", "--retest")
    refused("test pcg32 --seeds 3 --retest", "--retest")


def test_a_scan_s_retest_does_not_clear_a_generator_with_a_linear_relation():
    # Both are lagged Fibonacci generators, which a plain scan fails within its first batches.
    for source in ["gsl:uni"], ["gsl:random256-glibc2", "--seed", 5]:
        report(*source, "--battery", "scan", status=1)
        report(*source, "--battery", "scan", "--retest", status=1)


def test_a_scan_that_is_cleared_goes_on_through_its_budget():
    def biased(words):
        return bytes(byte | 1 for byte in chance.randbytes(4 * words))

    chance = random.Random(1)
    # The lowest bit is 5.5 deviations off in the first batch: a failure, but not a decisive one.
    first = [chance.getrandbits(31) * 2 + (place < 512 + 88) for place in range(1024)]
    start = b"".join(word.to_bytes(4, "little") for word in first) + chance.randbytes(4 * 30000)
    Path("sound").write_bytes(start + chance.randbytes(4 * 10**5))
    Path("flawed").write_bytes(start + biased(10**5))
    options = ["--input", "u32", "--battery", "scan", "--tests", "bit-frequency", "-n", 10**5]
    assert report("sound", *options, status=1)["n"] < 10**4
    cleared = report("sound", *options, "--retest")
    assert cleared["n"] == 10**5 and retested(cleared)
    assert report("flawed", *options, "--retest", status=1)["n"] > 30000


run_tests(globals())
