"""Times the reader beside raw doubles, pandas.read_csv and an older release, and at two sizes.

Usage: PYTHON bench/reading.py OLD_CRIBLE [COUNT]    where PYTHON has NumPy and pandas

COUNT is the number of values in plain text: 5e6 by default, and at least 5e5. Arrays have four
times as many, and CSV files 40% as many rows. At a small COUNT, much of the time is start-up.
"""

import gzip
import importlib
import json
import random
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from forms import FORMS
from measure import ROOT, built_crible, check, least_in_turns, run_once

RUNS = 5
Reading = Callable[[], object]
Line = Callable[[random.Random, int], str]

LABELS = ["Ann", "Bo", "Smith, Jo", '5"" disk', "left hand"]
WORDS = "--modulus 2^32"
# A line, the number of values on it, and the options.
TEXTS: dict[str, tuple[Line, int, str]] = {
    "six decimals": (lambda c, _: f"{c.random():.6f}", 1, ""),
    "Python's repr": (lambda c, _: repr(c.random()), 1, ""),
    "integers": (lambda c, _: str(c.getrandbits(32)), 1, WORDS),
    "ten reals a line": (lambda c, _: " ".join(f"{c.random():.6f}" for _ in range(10)), 10, ""),
    "ten integers a line": (
        lambda c, _: " ".join(str(c.getrandbits(32)) for _ in range(10)),
        10,
        WORDS,
    ),
}
# The header, a line, and the options. The column x is tested.
TABLES: dict[str, tuple[str, Line, str]] = {
    "six decimals": ("a,b,x,c", lambda c, _: ",".join(f"{c.random():.6f}" for _ in range(4)), ""),
    "Python's repr": ("a,x,b", lambda c, _: ",".join(repr(c.random()) for _ in range(3)), ""),
    "integers": ("i,die,x", lambda c, i: f"{i},{c.randint(1, 6)},{c.getrandbits(32)}", WORDS),
    "quoted labels": ("i,who,x", lambda c, i: f'{i},"{c.choice(LABELS)}",{c.random():.6f}', ""),
}


def cheapest_test(count: int) -> str:
    """It takes one product for each value, and keeps none of them."""
    return f"sample-corr:n={count},k=1"


def require_all_read(report: dict[str, Any], count: int) -> None:
    if report["n"] != count or report["verdict"] == "incomplete":
        raise SystemExit(f"{report['source']}: n is {report['n']} of {count}, {report['verdict']}")


def read_file(program: str, path: Path, count: int, options: str = "") -> None:
    command = [program, "test", str(path), "--tests", cheapest_test(count), "--format", "json"]
    require_all_read(json.loads(run_once(command + options.split()).output), count)


def read_object(source: Any, **options: str) -> None:
    package = importlib.import_module("crible")
    result = package.test(source, tests=cheapest_test(len(source)), **options)
    require_all_read(result.to_dict(), len(source))


def text_of(line: Line, count: int) -> str:
    """A tenth of the lines, ten times over, since Python is slow to write them."""
    chance = random.Random(1)
    return "".join(line(chance, i) + "\n" for i in range(count // 10)) * 10


def compare(name: str, ours: Reading, theirs: Reading, tenth: Reading, limit: int) -> bool:
    """`tenth` is `ours` on a tenth of the values."""
    large, other, small = least_in_turns(RUNS, ours, theirs, tenth)
    print(f"{name}: {large:.3f} s against {other:.3f} s")
    is_quick = check("  Percent", 100 * large / other, high=limit)
    return check_growth(large, small) and is_quick


def check_growth(large: float, small: float) -> bool:
    return check("  Time for ten times the values", large / small, high=12)


def time_doubles(program: str, folder: Path, count: int) -> list[bool]:
    reals = np.random.default_rng(1).random(count)
    raw, large, small = folder / "raw", folder / "large.npy", folder / "small.npy"
    reals.tofile(raw)
    np.save(large, reals)
    np.save(small, reals[: count // 10])
    met = [
        compare(
            ".npy beside raw doubles",
            partial(read_file, program, large, count),
            partial(read_file, program, raw, count, "--input f64"),
            partial(read_file, program, small, count // 10),
            150,
        )
    ]
    frames: dict[str, tuple[Any, dict[str, str]]] = {
        "one column": (pd.DataFrame(reals), {}),
        "two columns": (pd.DataFrame({"i": np.arange(count), "x": reals}), {"column": "x"}),
    }
    for name, (frame, options) in frames.items():
        met.append(
            compare(
                f"DataFrame of {name} beside raw doubles in memory",
                partial(read_object, frame, **options),
                partial(read_object, reals, input="f64"),
                partial(read_object, frame[: count // 10], **options),
                150,
            )
        )
    return met


def time_table(program: str, folder: Path, count: int, name: str) -> bool:
    header, line, options = TABLES[name]
    large, small = folder / "large.csv", folder / "small.csv"
    large.write_text(f"{header}\n{text_of(line, count)}")
    small.write_text(f"{header}\n{text_of(line, count // 10)}")
    # The whole command, against the call of read_csv alone.
    return compare(
        f"CSV of {name} beside pandas.read_csv",
        partial(read_file, program, large, count, f"--column x {options}"),
        partial(pd.read_csv, large),
        partial(read_file, program, small, count // 10, f"--column x {options}"),
        100,
    )


def time_text(program: str, older: str, folder: Path, count: int, name: str) -> bool:
    line, per_line, options = TEXTS[name]
    large, small = folder / "large.txt", folder / "small.txt"
    large.write_text(text_of(line, count // per_line))
    small.write_text(text_of(line, count // per_line // 10))
    return compare(
        f"Text of {name} beside the older release",
        partial(read_file, program, large, count, options),
        partial(read_file, older, large, count, options),
        partial(read_file, program, small, count // 10, options),
        100,
    )


def in_json(count: int) -> bytes:
    records = text_of(lambda c, i: f'{{"i": {i}, "x": {c.random():.6f}}},', count)
    return ("[" + records.rstrip(",\n") + "]").encode()


def in_gzip(count: int) -> bytes:
    return gzip.compress(text_of(TEXTS["six decimals"][0], count).encode(), 1)


def in_xlsx(count: int) -> bytes:
    # That writer makes a quarter as many cells as it is asked for.
    return FORMS["xlsx"][0](random.Random(1), 4 * count)


def time_form(
    program: str, folder: Path, count: int, name: str, write: Callable[[int], bytes], options: str
) -> bool:
    readings = []
    for size in count, count // 10:
        path = folder / f"{size}.{name}"
        path.write_bytes(write(size))
        readings.append(partial(read_file, program, path, size, options))
    large, small = least_in_turns(RUNS, *readings)
    print(f"{count:,} values in {name}: {large:.3f} s")
    return check_growth(large, small)


def main(program: str, older: str, count: int) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        met = [
            *time_doubles(program, folder, 4 * count),
            *(time_table(program, folder, 2 * count // 5, name) for name in TABLES),
            *(time_text(program, older, folder, count, name) for name in TEXTS),
            time_form(program, folder, count // 5, "json", in_json, "--column x"),
            time_form(program, folder, count // 5, "gz", in_gzip, ""),
            time_form(program, folder, 10**5, "xlsx", in_xlsx, ""),
        ]
    return all(met)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    values = int(float(sys.argv[2])) // 1000 * 1000 if sys.argv[2:] else 5 * 10**6
    sys.path.insert(0, str(ROOT / "build/release/python"))
    sys.exit(0 if main(built_crible(), sys.argv[1], values) else 1)
