"""No policy or allowance turns decisive evidence into a pass."""

import random
import struct

from flaws import *


def masked(count, seed, change):
    draws = random.Random(seed)
    return struct.pack(f"{count}Q", *(change(draws.getrandbits(64), draws) for _ in range(count)))


def against(before, after, *options, status):
    """Each is a function that changes a sound value."""
    arguments = ["-", "--input", "u64", "--alpha", "1e-4", *options]
    output("test", *arguments, "-o", "old.json", input=masked(20000, 1, before), status=1)
    report(*arguments, "--baseline", "old.json", input=masked(20000, 2, after), status=status)


def stuck(mask):
    return lambda value, draws: value & ~mask


def biased(mask, chance=0.3):
    return lambda value, draws: value & ~mask if draws.random() < chance else value


def test_a_retest_does_not_clear_a_file_that_starts_with_zeros():
    Path("data.bin").write_bytes(bytes(4 * 10**5) + random.Random(1).randbytes(4 * 10**6))
    for battery in "classic", "standard", "scan":
        arguments = ["data.bin", "--input", "u32", "--battery", battery, "-n", "5e5"]
        report(*arguments, "--retest", status=1)


def test_one_known_bit_forgives_no_others():
    for battery in "classic", "standard", "scan":
        options = ["--battery", battery]
        for flaw in stuck, biased:
            against(flaw(1), flaw(1), *options, status=0)
            against(flaw(1), flaw(2**24 - 1), *options, status=1)
            against(flaw(1), flaw(2), *options, status=1)


def test_chance_seldom_makes_a_sound_bit_a_known_flaw():
    library = planted("BIT_STUCK")
    rows = [row(report(library, "-n", 8000, "--seed", s, status=1), "bits") for s in range(1, 41)]
    # Of 40 x 63 sound bits, 0.25 should be suspect, and more than 4 have a chance below 1e-4.
    assert sum(len(each["suspect_bits"]) - 1 for each in rows) <= 4


def test_a_known_bias_forgives_no_far_deeper_one():
    against(biased(1, 0.1), biased(1, 0.9), status=1)


def test_the_same_flaw_is_known_under_other_seeds():
    for generator in "gsl:uni", "gsl:ran3", "gsl:tt800", "minstd", "xorshift128plus":
        output("test", generator, "--battery", "scan", "--seed", 1, "-o", "old.json", status=1)
        for seed in range(2, 6):
            report(generator, "--battery", "scan", "--seed", seed, "--baseline", "old.json")


def test_nist_s_checks_gain_power_with_the_number_of_sequences():
    def sequences(count, dropped):
        """A health check throws away some of the sequences that have many runs."""
        draws, kept = random.Random(1), []
        while len(kept) < count:
            bits = draws.getrandbits(128)
            if f"{bits:0128b}".count("01") < 35 or draws.random() >= dropped:
                kept.append(bits.to_bytes(16, "big"))
        return b"".join(kept)

    arguments = ["-", "--input", "u8", "--battery", "nist", "--length", 128, "--tests", 4]
    report(*arguments, input=sequences(2 * 10**5, 0))
    (found,) = report(*arguments, input=sequences(2 * 10**5, 0.12), status=1)["results"]
    assert found["details"]["distance"] < found["details"]["distance_allowed"]


run_tests(globals())
