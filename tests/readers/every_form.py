"""The same numbers in every form give the same results, or a refusal that names an option."""

import gzip
import lzma
import random

import container_files
import forms
from harness import *

CASES = int(os.environ.get("CRIBLE_TEST_CASES", 10 if IS_BRIEF else 40))


def saved(chance, text):
    if isinstance(text, bytes):
        return chance.choice([bytes] * 6 + [gzip.compress, lzma.compress])(text)
    text = text.replace("\n", chance.choice(["\n", "\n", "\r\n", "\r"])) + chance.choice(["", "\n"])
    data = text.encode(chance.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
    return chance.choice([bytes] * 6 + [gzip.compress, lzma.compress])(data)


def results_of(data, options):
    result = crible("test", "-", *options, "--format", "json", input=data)
    if result.returncode == 2:
        return result.stderr.decode()
    document = json.loads(result.stdout)
    return document["fingerprint"], document["results"]


def check(name, make_values, plain_options, options, writers):
    chance = random.Random(name)
    refusals = []
    for _ in range(CASES):
        values = make_values(chance, 9000 if chance.random() < 0.05 else chance.randint(60, 400))
        expected = results_of("\n".join(map(str, values)).encode(), plain_options)
        assert not isinstance(expected, str), expected
        for write in writers:
            text, more_options = write(chance, values)
            found = results_of(saved(chance, text), options + more_options)
            if isinstance(found, str):
                assert " --" in found, (text[:400], found)
                refusals.append((text[:200], found))
            else:
                assert found == expected, (text[:400], text[-100:], more_options)
    # Refusing everything would be safe, and useless.
    assert len(refusals) <= CASES * len(writers) / 20, refusals


def of_fields(write, style="{}"):
    return lambda chance, values: write(chance, [style.format(value) for value in values])


LAYOUTS = [of_fields(write) for write in (forms.log, forms.numbered_lines, forms.table)]
LAYOUTS += [container_files.in_npy, container_files.in_xlsx, container_files.in_ods]


def test_bytes():
    def make(chance, count):
        data = chance.randbytes(count)
        return data[:50] + bytes(chance.choice([0, 0, 100])) + data[50:]

    dumps = (
        forms.xxd,
        forms.hexdump_canonical,
        forms.od_or_hexdump,
        forms.in_base64,
        forms.hex_digits,
    )
    in_logs = of_fields(forms.log, "{:#04x}"), of_fields(forms.log, "{:02X}")
    check("bytes", make, ["--modulus", 256], [], dumps + in_logs)


def test_reals():
    def make(chance, count):
        return [f"{chance.randrange(10**6) / 10**6:.6f}" for _ in range(count)]

    check("reals", make, [], [], [*LAYOUTS, forms.fortran])


def test_dice():
    def make(chance, count):
        return [chance.randint(1, 6) for _ in range(count)]

    check("dice", make, ["--range", "1..6"], ["--range", "1..6"], LAYOUTS)


def test_large_integers():
    def make(chance, count):
        return [chance.getrandbits(20) for _ in range(count)]

    writers = [*LAYOUTS, forms.with_thousands, forms.in_radix, forms.dieharder]
    writers.append(of_fields(forms.log, "{:x}"))
    check("large", make, ["--modulus", "2^20"], ["--modulus", "2^20"], writers)


def test_coins():
    def make(chance, count):
        return [chance.getrandbits(1) for _ in range(count)]

    check("coins", make, [], [], [forms.coins])


def test_uuids():
    def make(chance, count):
        return [chance.getrandbits(122) for _ in range(count)]

    check("uuids", make, ["--modulus", "2^122"], [], [forms.uuids])


run_tests(globals())
