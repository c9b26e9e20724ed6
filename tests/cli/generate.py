import struct

from harness import *


def test_the_first_output_is_x1_unless_the_seed_is_asked_for():
    command = "generate lcg:a=3,c=0,m=5 --seed 4 -n 4".split()
    assert output(*command).split() == ["2", "1", "3", "4"]
    assert output(*command, "--include-seed").split() == ["4", "2", "1", "3"]
    assert output(*command, "--as", "real").split() == ["0.4", "0.2", "0.6", "0.8"]
    refused("generate mt19937 --include-seed -n 1", "--include-seed")


def test_raw_words_are_as_wide_as_the_range_needs():
    def raw(name):
        return crible("generate", name, "--as", "raw", "-n", 1).stdout

    assert raw("msvc-rand") == struct.pack("<I", 41)
    assert raw("lcg:a=3,c=2^32,m=2^33") == struct.pack("<Q", 2**32 + 3)
    assert raw("lcg:a=1,c=2^127,m=2^128") == struct.pack("<Q", 2**63)


def test_integers_of_128_bits():
    assert int(output("generate", "lcg:a=-1,c=0,m=2^128", "-n", 1)) == 2**128 - 1


def test_a_reduced_multiplier_is_noted():
    result = crible("generate", "lcg:a=1103515245,c=12345,m=2^30", "--seed", 0, "-n", 1)
    assert result.stdout == b"12345\n" and b"a was reduced modulo m to 29773421" in result.stderr


def test_a_random_seed_is_printed_and_repeats_the_stream():
    first, second = (crible("generate", "pcg64", "--seed", "random", "-n", 3) for _ in range(2))
    seed = first.stderr.split()[-1].decode()
    assert first.stdout != second.stdout
    assert crible("generate", "pcg64", "--seed", seed, "-n", 3).stdout == first.stdout


def test_a_full_disk():
    with open("/dev/full", "wb") as full:
        refused("generate mt19937", "No space left", stdout=full)
        refused("generate mt19937 -n 1", "No space left", stdout=full)


run_tests(globals())
