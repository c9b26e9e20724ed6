import random
import struct

from harness import *

CHANCE = random.Random(7)


def values(data, *options):
    return output("generate", "-", *options, input=data).split()


def test_every_width_in_either_order():
    for kind, code, bits in ("u8", "B", 8), ("u16", "H", 16), ("u32", "I", 32), ("u64", "Q", 64):
        words = [CHANCE.getrandbits(bits) for _ in range(20001)]
        for order, sign in ("little", "<"), ("big", ">"):
            data = struct.pack(f"{sign}{len(words)}{code}", *words)
            assert values(data, "--input", kind, "--endian", order) == list(map(str, words))


def test_floats():
    for kind, code, bits in ("f32", "f", 24), ("f64", "d", 53):
        reals = [CHANCE.getrandbits(bits) / 2**bits for _ in range(20001)]
        for order, sign in ("little", "<"), ("big", ">"):
            data = struct.pack(f"{sign}{len(reals)}{code}", *reals)
            options = ["--input", kind, "--endian", order]
            assert list(map(float, values(data, *options))) == reals
            assert (
                report("-", *options, "--alpha", "1e-4", input=data)["resolution"] * 2**bits
                > 0.999
            )
    for bad in float("nan"), -0.5, 1.5:
        refused(
            "test - --input f64", "value 2", "outside [0, 1]", input=struct.pack("dd", 0.5, bad)
        )


def test_floats_give_crush_the_words_that_they_stand_for():
    words = [CHANCE.getrandbits(32) for _ in range(60000)]
    test = ["--tests", "matrix-rank:n=500,s=30,L=60,k=60"]
    as_floats = report(
        "-", "--input", "f64", *test, input=struct.pack("60000d", *(w / 2**32 for w in words))
    )
    assert (
        as_floats["results"]
        == report("-", "--input", "u32", *test, input=struct.pack("60000I", *words))["results"]
    )


def test_ranges():
    assert values(bytes([1, 6, 3]), "--input", "u8", "--range", "1..6") == list("163")
    assert values(struct.pack("3h", -2, 0, 2), "--input", "u16", "--range", "-2..2") == ["-2", "0", "2"]
    assert values(struct.pack("2Q", 9, 0), "--input", "u64", "--modulus", 10) == list("90")
    refused(
        "test - --input u8 --range 1..6", "value 3", "7 is outside 1 to 6", input=bytes([1, 2, 7])
    )
    refused("test - --input u8 --modulus 257", "cannot hold", input=b"a")


def test_a_trailing_part_of_a_word_is_reported():
    for kind, left in ("u16", 1), ("u32", 3), ("u64", 7):
        document = report("-", "--input", kind, "--alpha", "1e-6", input=CHANCE.randbytes(807))
        assert f"{left} byte" in document["source_note"]


def test_text_is_never_read_as_raw_bytes():
    refused("test - --input u8", "holds text", input=b"0110100110" * 100)
    refused(["test", SAMPLE_A, "--input", "u32"], "holds text")


def test_options_that_do_not_go_together():
    for options, *words in [
        ("--endian big", "binary"),
        ("--input u32 --column 2", "--column"),
        ("--input f64 --modulus 6", "integers"),
        ("--modulus 6 --range 1..6", "keep one"),
        ("--range 6..1", "above its start"),
        ("--range 1-6", "LOW..HIGH"),
        ("--input u23", "'u32'"),
    ]:
        refused(f"test - {options}", *words, input=b"1")
    refused("test mt19937 --modulus 6", "generator")


run_tests(globals())
