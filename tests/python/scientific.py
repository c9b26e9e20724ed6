"""The Python package with NumPy, pandas and pytest."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import crible
from harness import report, run_tests
from hostile_doors import check_door


def rows_of_raw(values, kind, *arguments):
    return report("-", "--input", kind, *arguments, input=values.tobytes(), status=None)["results"]


def check_refused(source, words, **options):
    try:
        crible.test(source, **options)
    except ValueError as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"{source} was taken")


def test_each_bit_generator_gives_its_raw_words():
    for kind in np.random.PCG64, np.random.Philox, np.random.SFC64, np.random.MT19937:
        words = kind(1).random_raw(10**5 + 1).astype("u4" if kind is np.random.MT19937 else "u8")
        expected = rows_of_raw(words[:-1], f"u{8 * words.itemsize}")
        generator = kind(1)
        assert crible.test(generator, n=10**5).rows == expected
        assert generator.random_raw() == words[-1] and not generator.lock.locked()
        assert crible.test(np.random.Generator(kind(1)), n=10**5).rows == expected
    assert crible.test(np.random.RandomState(5489)).rows == report("mt19937")["results"]


def test_smallcrush_on_two_threads():
    words = np.random.PCG64(1).random_raw(2 * 10**7)
    expected = rows_of_raw(words, "u64", "--battery", "smallcrush", "--tests", "1,2")
    result = crible.test(np.random.default_rng(1), "smallcrush", tests="1,2", threads=2)
    assert result.rows == expected and result.to_dict()["source"] == "PCG64"


def test_doubles_in_any_layout():
    reals = np.random.default_rng(1).random(10**4)
    expected = rows_of_raw(reals, "f64")
    generator = np.random.default_rng(1)
    for source in (
        reals,
        reals.tolist(),
        reals.astype(">f8"),
        np.repeat(reals, 2)[::2],
        reals.reshape(-1, 1),
        reals.reshape(-1, 10),
        np.asfortranarray(reals.reshape(-1, 10)),
        pd.DataFrame({"x": reals}),
        pd.Series(reals, index=np.arange(10**4)[::-1]),
        generator.random,
    ):
        assert crible.test(source, n=10**4).rows == expected


def test_arrays_are_read_as_their_files_are():
    generator = np.random.default_rng(1)
    for values, options in (
        (generator.random(1000).round(2), {}),
        (generator.random(1000, dtype="f4"), {}),
        (generator.random(1000) < 0.5, {}),
        (generator.integers(0, 2**16, 1000, dtype="u2"), {}),
        (generator.integers(1, 7, 1000), {"range": "1..6"}),
        (generator.poisson(4, 1000), {"law": "poisson:mean=4"}),
        (np.asfortranarray(generator.random((100, 10))), {}),
        (generator.random((100, 3)), {"column": "2"}),
        (np.array([generator.permutation(8) for _ in range(500)]), {"rows": "shuffles"}),
    ):
        np.save("values.npy", values)
        arguments = [word for name, value in options.items() for word in (f"--{name}", value)]
        expected = report("values.npy", *arguments, status=None)["results"]
        assert crible.test(values, **options).rows == expected, (values.dtype, options)


def test_a_sampler_is_tested_against_its_law():
    generator = np.random.default_rng(1)
    expected = crible.test(np.random.default_rng(1).poisson(4, 5000), law="poisson:mean=4")
    found = crible.test(lambda count: generator.poisson(4, count), law="poisson:mean=4", n=5000)
    assert [row.p_value for row in found.rows] == [row.p_value for row in expected.rows]
    assert not crible.test(lambda count: generator.poisson(4.2, count), law="poisson:mean=4")


def test_a_table_has_columns():
    table = pd.DataFrame(np.random.default_rng(1).random((200, 2)).round(4), columns=["x", "y"])
    assert crible.test(table, column="y").rows == crible.test(table["y"]).rows
    assert list(pd.DataFrame(crible.test(table["y"]).rows)["test"][:2]) == ["chi2", "ks"]
    check_refused(table, "'x', 'y'")


def test_the_labels_that_pandas_makes_up_are_not_data():
    generator = np.random.default_rng(1)
    # Each label could be one of the values.
    for values, kind, options in (
        (generator.random((300, 1)), "f64", {}),
        (generator.random((300, 2)), "f64", {}),
        (generator.integers(0, 6, (300, 1)), "u64", {"range": "0..5"}),
        (generator.integers(0, 10, (300, 10)), "u64", {"range": "0..9"}),
    ):
        arguments = [f"--{name}={value}" for name, value in options.items()]
        result = crible.test(pd.DataFrame(values), **options)
        assert result.to_dict()["n"] == values.size
        assert result.rows == rows_of_raw(values, kind, *arguments), values.shape


def test_a_first_row_that_looks_like_labels_is_data():
    values = np.random.default_rng(1).integers(0, 10, (300, 10))
    values[0] = range(10)
    expected = rows_of_raw(values, "u64", "--range", "0..9")
    for source in values, pd.DataFrame(values):
        assert crible.test(source, range="0..9").rows == expected


def test_hostile_tables_as_data_frames():
    def as_frame(chance, case):
        names = case.rows[0] if case.has_header else None
        frame = pd.DataFrame(case.rows[case.has_header :], columns=names)
        if chance.random() < 0.3:
            frame.index = chance.choices(["Total", "# note", 0.5, 3], k=len(frame))
        kind = chance.choice(["inferred", "inferred", "nullable", "category", "object"])
        if kind == "nullable":
            return frame.convert_dtypes()
        return frame if kind == "inferred" else frame.astype(kind)

    check_door(as_frame)


def test_hostile_tables_as_arrays_of_objects_or_text():
    check_door(lambda chance, case: np.array(case.rows, dtype=chance.choice([object, str])))


def test_other_columns_of_an_array_change_nothing():
    generator = np.random.default_rng(1)
    for _ in range(20):
        count = generator.integers(30, 300)
        reals = generator.random(count)
        others = generator.choice([np.nan, np.inf, -7, 0, 0.5, 1e300], (count, 2))
        columns = [np.arange(count), *others.T]
        place = generator.integers(4)
        columns.insert(place, reals)
        table = np.array(np.transpose(columns), order=generator.choice(["C", "F"]))
        assert crible.test(table, column=place + 1).rows == rows_of_raw(reals, "f64")
        spoilt = generator.choice([0, 1, count // 2, count - 1])
        table[spoilt, place] = np.nan
        check_refused(table, f"row {spoilt + 1}", column=place + 1)


def test_missing_values_are_refused():
    reals = np.random.default_rng(1).random(100)
    check_refused(np.ma.masked_greater(reals, 0.9), "masked")
    check_refused(pd.Series([*reals, None]), "value 101")
    check_refused(pd.Series([1, 2, None], dtype="Int64"), "value 3", range=(1, 2))
    check_refused(np.append(reals, np.inf), "value 101", law="unknown")
    check_refused(reals * 1j, "complex")


def test_pytest_shows_the_finding():
    Path("test_mine.py").write_text(
        "from crible import *\n"
        "def test_good(): assert_random('mt19937')\n"
        "def test_bad(): assert_random('randu')\n"
    )
    text = subprocess.run([sys.executable, "-m", "pytest"], capture_output=True, text=True).stdout
    assert "1 failed, 1 passed in" in text and "bit 0 is 1 in every value" in text, text


run_tests(globals())
