"""A run that examined less than was asked for, or than its baseline did, has no pass."""

import random
import struct

from flaws import *

SCAN = ["--battery", "scan"]


def words(count, seed=1):
    return random.Random(seed).randbytes(4 * count)


def reals(count, bits, kind="d"):
    draws = random.Random(bits)
    return struct.pack(f"{count}{kind}", *(draws.getrandbits(bits) / 2**bits for _ in range(count)))


def test_a_battery_that_skips_most_rows_has_no_verdict():
    document = report("gsl:ranlux", "--battery", "smallcrush", status=2)
    assert document["verdict"] == "incomplete"
    assert (document["evidence"]["rows"], document["evidence"]["rows_judged"]) == (15, 1)


def test_a_named_test_that_cannot_run_leaves_no_verdict():
    options = ["pcg64", "--battery", "nist", "--length", "1e4", "--tests"]
    assert "universal" in report(*options, "universal,frequency", status=2)["incomplete"]
    report(*options, "frequency")


def test_the_answer_says_which_bits_a_pass_did_not_examine():
    arguments = [planted("LOW_BITS_ZERO", bit=31), "--battery", "smallcrush", "--tests", "1,10"]
    assert set(range(32)) <= set(report(*arguments)["evidence"]["unexamined_bits"])
    answer = " ".join(output("test", *arguments).split("\n\n")[0].split())
    assert "Not examined: the low 34" in answer and "32 never vary" in answer, answer
    assert "Not examined" not in output("test", "pcg64")


def test_a_scan_reads_the_low_bits_of_floats():
    draws = random.Random(1)
    counting = [(draws.getrandbits(16) << 8 | place % 256) / 2**24 for place in range(10**5)]
    report("-", *SCAN, "--input", "f32", input=struct.pack("100000f", *counting), status=1)
    sound = report("-", *SCAN, "--input", "f32", input=reals(10**5, 24, "f"))
    assert (sound["evidence"]["value_bits"], sound["evidence"]["unexamined_bits"]) == (24, [])


def test_a_pipe_that_ends_long_before_its_time_has_no_verdict():
    for count in 1000, 10**5:
        report("-", *SCAN, "--input", "u32", "--time", "10m", input=words(count), status=2)
    report("-", *SCAN, "--input", "u32", input=words(10**5))


def test_less_data_than_the_baseline_had_gives_no_verdict():
    Path("data.bin").write_bytes(words(10**5))
    arguments = ["data.bin", *SCAN, "--input", "u32"]
    output("test", *arguments, "-o", "old.json")
    report(*arguments, "--baseline", "old.json")
    Path("data.bin").write_bytes(words(5000))
    assert "100,000" in report(*arguments, "--baseline", "old.json", status=2)["incomplete"]


def test_a_pipe_that_ends_before_the_known_flaw_shows_gives_no_verdict():
    stream = crible("generate", "mt19937", "-n", 2**20, "--as", "raw").stdout
    arguments = ["-", *SCAN, "--input", "u32"]
    output("test", *arguments, "-o", "old.json", input=stream, status=1)
    report(*arguments, "--baseline", "old.json", input=stream)
    cut = report(*arguments, "--baseline", "old.json", input=stream[:20000], status=2)
    assert not cut["baseline"]["fixed"]


def test_fewer_random_bits_than_the_baseline_had_give_no_pass():
    for battery in "scan", "standard":
        arguments = ["-", "--battery", battery, "--input", "f64", "--alpha", "1e-4"]
        output("test", *arguments, "-o", "old.json", input=reals(10**5, 53))
        narrow = report(*arguments, "--baseline", "old.json", input=reals(10**5, 24), status=2)
        assert "24 random bits" in narrow["incomplete"] and "53" in narrow["incomplete"]


def test_equal_streams_fail():
    for flaw in "SEED_IGNORED", "SEED_LOW_BIT_IGNORED":
        arguments = [planted(flaw), "--seeds", 3, "-n", "1e4", "--alpha", "1e-4"]
        assert failing_tests(report(*arguments, status=1)) == {"equal-streams"}
        for shard in 1, 2, 3:
            output("test", *arguments, "--shard", f"{shard}/3", "-o", f"{shard}.json")
        merged = json_of("merge", "1.json", "2.json", "3.json", status=1)
        assert failing_tests(merged) == {"equal-streams"}
    report(planted("NONE"), "--seeds", 3, "-n", "1e4", "--alpha", "1e-4")


def test_results_from_before_an_edit_are_not_joined_to_those_after_it():
    # The two builds agree on their first values.
    arguments = ["./mine.so", "--seeds", 2, "-n", "1e5", "--alpha", "1e-4"]
    planted("NONE", "mine")
    output("test", *arguments, "--shard", "1/2", "-o", "1.json")
    planted("STOPS_MOVING", "mine")
    output("test", *arguments, "--shard", "2/2", "-o", "2.json")
    refused("merge 1.json 2.json", "plugin")


run_tests(globals())
