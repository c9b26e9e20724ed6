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


def results(source, threads, *options, tests=TESTS):
    document = report(source, "--tests", tests, "--threads", threads, *options, status=None)
    assert all(row["verdict"] != "skipped" for row in document["results"])
    return document["results"]


def test_generators_that_jump_quickly():
    for source in "pcg32", "mrg32k3a", "xoshiro256starstar", "chacha20", "lcg:a=2^64+13,c=1,m=2^128":
        alone = results(source, 1)
        assert results(source, 2) == alone and results(source, 16) == alone, source


def test_a_view_that_splits_values():
    view = ["--view", "interleaved"]
    assert results("pcg64", 7, *view) == results("pcg64", 1, *view)


def test_the_mersenne_twisters():
    tests = "sample-corr:N=2,n=20000001,k=1"
    for source in "mt19937", "mt19937-64":
        assert results(source, 16, tests=tests) == results(source, 1, tests=tests)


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
