"""Threads that make their own parts of a stream get the results of one thread."""

from harness import *

MINSTD = DATA.parent.parent / "examples/plugins/minstd.c"
# Passes with an overlap, after words that were handed back, and from an odd word on.
TESTS = ",".join(
    [
        "sample-corr:n=1200001,k=3",
        "gap:n=1e4,alpha=0,beta=1/8",
        "hamming-corr:N=2,n=400003,s=10,L=30",
        "max-of-t:n=3e5,d=100,t=5",
        "longest-head-run:n=200,s=10,L=1e5",
        "serial-over:n=1e6,d=8,t=3",
    ]
)

# Each chunk of these depends on the one before.
IN_TURNS = ",".join(
    [
        "gap:N=2,n=2e5,r=3,alpha=0,beta=1/16",
        "coupon-collector:N=2,n=2e5,r=7,d=8",
        "coupon-collector:n=1e5,d=13",
        "sum-collector:N=2,n=3e5,r=1,g=7.5",
        "gcd:N=2,n=5e5,r=2,s=14",
        "run-of-bits:N=2,n=3e6,r=5,s=3",
        "appearance-spacings:N=2,Q=1e6,K=2e6,s=16,L=8",
        "longest-head-run:N=2,n=200,s=10,L=1e5",
        "sample-corr:n=1e5,k=1",
    ]
)


def results(source, threads, *options, tests=TESTS):
    document = report(source, "--tests", tests, "--threads", threads, *options, status=None)
    assert all(row["verdict"] != "skipped" for row in document["results"])
    return document["results"]


def test_generators_that_jump_quickly():
    for source in "pcg32", "mrg32k3a", "xoshiro256starstar", "chacha20", "lcg:a=2^64+13,c=1,m=2^128":
        alone = results(source, 1)
        assert results(source, 2) == alone and results(source, 16) == alone, source


def test_tests_that_take_turns():
    for source, *view in ["pcg32"], ["pcg64", "--view", "interleaved"]:
        alone = results(source, 1, *view, tests=IN_TURNS)
        for threads in 2, 16:
            assert results(source, threads, *view, tests=IN_TURNS) == alone, source


def test_lanes_that_never_fall_into_step_or_end_the_test_early():
    # These repeat or creep, so a rehearsal misses the carry or a test ends far too soon.
    for source in "lcg:a=1,c=1,m=2^32", "lcg:a=1,c=2^29,m=2^32", "lcg:a=1,c=123456789,m=2^32":
        documents = [
            report(source, "--tests", IN_TURNS, "--threads", threads, status=1) for threads in (1, 5)
        ]
        assert documents[0]["results"] == documents[1]["results"], source


def test_close_pairs_are_shared_out():
    tests = "close-pairs:N=2,n=1e5,t=2,m=10,close-pairs:n=6e4,r=2,t=12,m=10"
    assert results("pcg32", 5, tests=tests) == results("pcg32", 1, tests=tests)


def test_a_view_that_splits_values():
    view = ["--view", "interleaved"]
    assert results("pcg64", 7, *view) == results("pcg64", 1, *view)


def test_the_mersenne_twisters():
    tests = "sample-corr:N=2,n=20000001,k=1"
    for source in "mt19937", "mt19937-64":
        assert results(source, 16, tests=tests) == results(source, 1, tests=tests)


def test_a_file_is_read_in_lanes_up_to_its_end():
    with open("words.bin", "wb") as words:
        command = [CRIBLE, "generate", "pcg64", "--as", "raw", "-n", "6000000"]
        words.write(subprocess.run(command, capture_output=True, check=True).stdout + b"odd")
    tests = f"{TESTS},gap:n=1e5,alpha=0,beta=1/8,hamming-corr:n=2e7,s=10,L=30"
    for options in (
        ["--input", "u32"],
        ["--input", "u32", "--endian", "big"],
        ["--input", "u64", "--view", "interleaved"],
        ["--input", "u16"],
    ):
        alone, shared = (
            report("words.bin", *options, "--tests", tests, "--threads", threads, status=None)
            for threads in (1, 5)
        )
        assert alone["results"][-1]["verdict"] == "skipped" != alone["results"][1]["verdict"]
        assert "part of a word" in alone["source_note"]
        for key in "results", "n", "source_note", "read_as", "ending", "fingerprint":
            assert shared[key] == alone[key], (options, key)


def test_a_plugin_that_jumps():
    assert results(MINSTD, 16, "--seed", 7) == results("minstd", 1, "--seed", 7)


def check_bad_jump(plugin, *words):
    """Where every plugin is kept to one thread, its jump is never called and does no harm."""
    if report(MINSTD, "--tests", TESTS, "--threads", 2, status=None)["timings"]["threads"] == 1:
        assert results(plugin, 16) == results("minstd", 1)
    else:
        refused(["test", plugin, "--tests", TESTS, "--threads", 16], *words)


def test_a_wrong_jump_gets_no_verdict():
    Path("wrong.c").write_text(MINSTD.read_text().replace("power = MULTIPLIER", "power = 16807"))
    check_bad_jump("wrong.c", "crible_jump", "other values")


def test_a_jump_needs_a_seed():
    Path("unseeded.c").write_text(MINSTD.read_text().replace(".seed = seed,", ""))
    refused("test unseeded.c", "crible_jump", "seed function")


def test_a_value_out_of_range_in_a_later_lane_is_reported():
    # Only a jump reaches the state 0, from which this generator leaves its range.
    to_zero = MINSTD.read_text().replace("*x = *x * power % MODULUS;", "*x = 0;")
    step = "x * MULTIPLIER % MODULUS"
    Path("wide.c").write_text(to_zero.replace(step, f"x ? {step} : MODULUS"))
    check_bad_jump("wide.c", "outside its declared range")


run_tests(globals())
