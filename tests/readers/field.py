"""Files like those that people bring, with values worked out apart from crible."""

from harness import *

FIELD = DATA / "field"


def tested(name, *options, status=0):
    return report(FIELD / name, *options, status=status)


def assert_chi2(document, statistic, df, p_value):
    found = row(document, "chi2")
    assert abs(found["statistic"] - statistic) < 5e-4 and found["df"] == df, found
    assert abs(found["p_value"] / p_value - 1) < 1e-3, found


def test_bytes_in_every_form():
    raw = tested("bytes.bin", "--input", "u8")
    assert raw["n"] == 2048
    assert_chi2(raw, 254, 255, 0.5059)
    forms = [*FIELD.glob("bytes-*.txt"), FIELD / "bytes.npy"]
    assert len(forms) == 6
    for path in forms:
        assert tested(path)["results"] == raw["results"], path
    assert tested("bytes-xxd.txt")["read_as"].startswith(
        "xxd dump, 2,048 bytes; offsets and text column left out"
    )


def test_reals_in_every_form():
    left_out = {"reals-average-row.csv": "a summary, left out", "reals-timestamps.txt": "column 1 is an"}
    forms = list(FIELD.glob("reals*"))
    assert len(forms) == 6
    for path in forms:
        document = tested(path)
        assert document["n"] == 200 and round(row(document, "ks")["statistic"], 5) == 0.06796, path
        assert left_out.get(path.name, "") in document["read_as"]


def test_integers_in_every_form():
    plain = tested("integers.txt", "--modulus", "2^20")
    assert plain["n"] == 600
    for name in "integers-thousands.txt", "integers-unpadded-binary.txt":
        assert tested(name, "--modulus", "2^20")["results"] == plain["results"], name
    refused(["test", FIELD / "integers-unpadded-binary.txt"], "--input binary", "--input bits")


def test_coin_flips():
    document = tested("coin-flips.txt")
    assert document["n"] == 200 and row(document, "runs")["statistic"] == 110


def test_rows_are_not_taken_for_independent_values():
    refused(["test", FIELD / "lottery-fair.txt", "--range", "1..49"], "--rows draws")
    refused(["test", FIELD / "lottery-fair.txt"], "--rows draws")
    refused(["test", FIELD / "shuffles-fair.txt"], "--rows shuffles")
    assert tested("lottery-fair.txt", "--range", "1..49", "--rows", "values", status=1)["n"] == 1800


def test_tally():
    document = tested("d20-tally.txt", "--input", "counts")
    assert document["n"] == 100
    assert_chi2(document, 19.6, 19, 0.419)
    assert "no test of order" in output("test", FIELD / "d20-tally.txt", "--input", "counts")


def test_lottery_draws():
    options = "--range", "1..49", "--rows", "draws"
    tested("lottery-fair.txt", *options)
    biased = tested("lottery-biased.txt", *options, status=1)
    assert row(biased, "value-range")["note"].startswith("1 to 7 come too often")


def test_shuffles():
    assert_chi2(tested("shuffles-fair.txt", "--rows", "shuffles"), 2.012, 5, 0.8475)
    assert_chi2(tested("shuffles-naive.txt", "--rows", "shuffles", status=1), 32.048, 5, 5.813e-06)


def test_uuids():
    document = tested("uuids.txt")
    assert document["n"] == 400 and "122 bits" in document["read_as"]


def test_low_bits_of_a_column():
    document = tested("timing-deltas.txt", "--column", 1, "--bits", "0..7")
    assert document["n"] == 2000
    assert_chi2(document, 279.936, 255, 0.1358)


def test_packed_bits():
    packed = crible("generate", FIELD / "bits.txt", "--as", "packed").stdout
    assert packed == (FIELD / "bytes.bin").read_bytes()


run_tests(globals())
