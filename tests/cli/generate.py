import random
import re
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


def stream(*arguments):
    return [int(word) for word in output("generate", *arguments, "-n", 4).split()]


def test_java_takes_negative_seeds():
    # new Random(-1).nextInt(), by the recurrence in Java's documentation.
    for seed in -1, -123456789, -(2**63):
        state, expected = seed ^ 0x5DEECE66D, []
        for _ in range(4):
            state = (state * 0x5DEECE66D + 11) % 2**48
            expected.append(state >> 16)
        assert stream("java", "--seed", seed) == expected
    assert stream("java", "--seed", -1)[0] == 1155099827
    assert stream("drand48", "--seed", -2) == stream("drand48", "--seed", 2**32 - 2)
    refused("generate java --seed -2^63-1 -n 1", "out of range", str(-(2**63)))
    refused("generate minstd --seed -1 -n 1", "out of range", "from 1 to")


def test_philox_says_when_its_key_is_wider_than_the_standard_engines():
    words, key = [0, 0, 0, 0], [7, 5]
    for _ in range(10):
        high0, low0 = divmod(0xD2511F53 * words[0], 2**32)
        high1, low1 = divmod(0xCD9E8D57 * words[2], 2**32)
        words = [high1 ^ words[1] ^ key[0], low1, high0 ^ words[3] ^ key[1], low0]
        key = [(key[0] + 0x9E3779B9) % 2**32, (key[1] + 0xBB67AE85) % 2**32]
    assert stream("philox4x32", "--seed", 5 * 2**32 + 7) == words
    for seed, is_noted in (2**32, True), (2**32 - 1, False):
        text = crible("test", "philox4x32", "--seed", seed, "-n", 100).stdout
        assert (b"std::philox4x32" in text) == is_noted


def test_the_documented_pipe_tests_pythons_own_stream():
    page = (Path(__file__).resolve().parents[2] / "docs/generators.md").read_text()
    program = re.search(r"python3 -c '(import random.*?)' \| crible", page, re.S)[1]
    with subprocess.Popen(
        [sys.executable, "-c", program], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as producer:
        words = output("generate", "-", "--input", "u32", "-n", 4, stdin=producer.stdout).split()
        producer.kill()
    source = random.Random(42)
    assert list(map(int, words)) == [source.getrandbits(32) for _ in range(4)]


def test_every_gsl_generator_stays_in_its_range():
    for name in json_of("list", "generators")["gsl_names"]:
        assert report(f"gsl:{name}", "--tests", "mean", status=None)["n"] == 10**6, name


run_tests(globals())
