"""What the five bit batteries share: their sources, their bad data, and their reports."""

import base64
import gzip
import random
import signal
import time

from bit_sources import biased_bytes
from harness import *

# With options that keep them short.
BATTERIES = {
    "nist": ["--length", 50001],
    "rabbit": [],
    "alphabit": [],
    "fips": [],
    "ent": [],
}
WORDS = 70000
BYTES = crible("generate", "pcg32", "-n", WORDS, "--as", "packed").stdout


def results(battery, *source, **options):
    rows = report(*source, "--battery", battery, *BATTERIES[battery], **options)["results"]
    # The last digits of this one follow the processor.
    return [row for row in rows if row["test"] != "fourier3"]


def check_sources(battery):
    expected = results(battery, "pcg32", "-n", WORDS, "--threads", 1, env={"CRIBLE_ISA": "scalar"})
    bits = f"{int.from_bytes(BYTES, 'big'):0{8 * len(BYTES)}b}"
    forms = {
        "bytes.bin": BYTES,
        "bytes.bin.gz": gzip.compress(BYTES, 1),
        "base64.txt": base64.encodebytes(BYTES),
        "hex.txt": BYTES.hex().encode(),
        "bits.txt": "\n".join(bits[i : i + 80] for i in range(0, len(bits), 80)).encode(),
    }
    for name, data in forms.items():
        Path(name).write_bytes(data)
        assert results(battery, name) == expected, name
    assert (
        results(battery, "-", "--threads", 3, input=BYTES, env={"CRIBLE_ISA": "avx2"}) == expected
    )
    assert results(battery, "bytes.bin", "--input", "u64", "--endian", "big") == expected
    mirrored = BYTES.translate(bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256)))
    assert results(battery, "-", "--bit-order", "lsb", input=mirrored) == expected


def check_flaws(battery):
    size = 125000
    flawed = [bytes(size), b"\xff" * size, biased_bytes(size, 0.51), biased_bytes(size, 0.505)]
    for data in flawed:
        rows = report("-", "--battery", battery, input=data, status=1)["results"]
        assert all(0 <= row["p_value"] <= 1 for row in rows if row["verdict"] != "skipped")
        assert not any(row.get("unfinished") for row in rows)
    text = output("test", "-", "--battery", battery, "--explain", input=flawed[0], status=1)
    assert "nan" not in text.lower().split()
    assert crible("test", "-", "--battery", battery, "--input", "u8", input=b"").returncode == 2


def check_reports(battery):
    run = ["test", "pcg32", "-n", WORDS, "--battery", battery, *BATTERIES[battery]]
    output(*run, "-o", "run.json")
    timeless = lambda text: re.sub(r"Time .*", "", text)
    assert timeless(output("report", "run.json")) == timeless(output(*run))
    assert output("report", "run.json", "--format", "csv") == output(*run, "--format", "csv")
    assert "msb: the most significant bit" in output("report", "run.json")
    for form in "html", "latex", "markdown", "junit":
        assert battery in output("report", "run.json", "--format", form) or form == "junit"
    output(*run, "--seed", 2, "--baseline", "run.json")
    refused([*run, "--bit-order", "lsb", "--baseline", "run.json"], "bit_order")
    run[run.index(WORDS)] *= 2
    refused([*run, "--baseline", "run.json"], "bits")


def check_amounts(battery):
    Path("bytes.bin").write_bytes(BYTES[:5000])
    for source, options in ("bytes.bin", {}), ("-", {"input": BYTES[:5000]}):
        refused(["test", source, "--battery", battery, "-n", 5001], "(1 missing)", **options)
    refused(["test", "bytes.bin", "--battery", battery, "--retest"], "-n")
    refused(["test", "minstd", "--battery", battery], "power of two", "--bits")
    refused(["test", SAMPLE_A, "--battery", battery], "reals")


def test_length_is_the_amount_of_a_battery_with_one_sequence():
    document = report("-", "--battery", "ent", "--length", 20003, input=BYTES)
    assert (document["bits"], document["bits_left_over"], document["n"]) == (20000, 3, 2501)
    refused("test - --battery rabbit --length 1e4", "(8 missing)", input=BYTES[:1249])
    refused("test pcg32 --battery fips --length 1e4", "--length")
    refused("test pcg32 --length 1e4", "--length", "nist")


def test_a_retest_takes_the_next_bits():
    # The first half has 5.5 deviations too many ones: a failure, but not a decisive one.
    chance = random.Random(1)
    ones = 4 * 25004 + round(5.5 * (2 * 25004) ** 0.5)
    bits = chance.sample("1" * ones + "0" * (8 * 25004 - ones), 8 * 25004)
    data = int("".join(bits), 2).to_bytes(25004, "big") + chance.randbytes(25004)
    for battery, test in ("fips", "balance"), ("ent", "bit-mean"), ("nist", "frequency"):
        run = ["-", "--battery", battery, "--tests", test, "-n", 25004, "--retest"]
        run += ["--length", 8 * 25004] if battery == "nist" else []
        assert report(*run, input=data)["false_alarm_probability"] < 1e-6
        assert report(*run, input=data[:-1], status=1)["false_alarm_probability"] == 1e-4


def test_damaged_text_is_not_taken_for_bytes():
    text = b"0110100110010110\n" * 500
    refused("test - --battery ent", "line 6", input=text[:100] + b"\0\xff" + text[100:])


def test_an_interrupt_gives_no_pass():
    for battery in "nist", "alphabit":
        command = [
            CRIBLE,
            "test",
            "chacha20",
            "--battery",
            battery,
            "-n",
            "1e12",
            "--format",
            "json",
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            time.sleep(1.5)
            run.send_signal(signal.SIGINT)
            document = json.load(run.stdout)
        assert (run.returncode, document["ending"]) == (2, "interrupt"), battery


for each in check_sources, check_flaws, check_reports, check_amounts:
    for name in BATTERIES:
        globals()[f"test_{name}_{each.__name__[6:]}"] = lambda check=each, name=name: check(name)

run_tests(globals())
