"""Statistical tests for pseudo-random number generators.

    result = crible.test(numpy.random.default_rng(1), battery="smallcrush")
    print(result)

Options are those of `crible test` and `crible lcg`, as keywords: `n=10**6`, `range=(1, 6)`,
`keep_going=True`. Bad input raises ValueError.
"""

from __future__ import annotations

import operator
from typing import SupportsIndex

from ._library import VERSION, library
from ._options import encode
from ._results import LcgResult, Result, Row
from ._run import Progress, Run
from ._sources import attach

__all__ = ["LcgResult", "Result", "Row", "assert_random", "lcg", "test"]
__version__ = VERSION


def test(
    source: object,
    battery: str | None = None,
    *,
    progress: Progress | None = None,
    **options: object,
) -> Result:
    """Runs a battery: "standard", unless `battery`, `law` or `rows` calls for another.

    The source is an array, a list, a pandas column or table, bytes, a path, a generator's name, a
    NumPy Generator or BitGenerator, a random.Random, or a function that returns blocks of values.
    `progress(done, task)` is called now and then with the share done, and stops the run by raising.
    """
    run = Run()
    run.execute(
        lambda: attach(run, source, {**options, "battery": battery}),
        lambda: int(library.crible_test(run.handle, None)),
        progress,
    )
    return Result(run)


# Otherwise pytest takes it for a test, in a file that imports it by name.
setattr(test, "__test__", False)


def assert_random(
    source: object,
    battery: str | None = None,
    *,
    progress: Progress | None = None,
    **options: object,
) -> Result:
    """As `test`, but raises AssertionError with the finding unless the source passes."""
    __tracebackhide__ = True  # pytest then shows the caller's line
    result = test(source, battery, progress=progress, **options)
    if not result.passed:
        raise AssertionError(result.finding)
    return result


def _integer(name: str, value: SupportsIndex) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be an integer, not {value!r}") from None


def lcg(
    a: SupportsIndex,
    c: SupportsIndex,
    m: SupportsIndex,
    *,
    progress: Progress | None = None,
    **options: object,
) -> LcgResult:
    """Judges x <- (a x + c) mod m by its period and the spectral test, for m up to 2**128."""
    name = f"a={_integer('a', a)},c={_integer('c', c)},m={_integer('m', m)}"
    run = Run()
    run.execute(
        lambda: run.open(library.crible_new_source(encode(name)), options),
        lambda: int(library.crible_lcg(run.handle)),
        progress,
    )
    return LcgResult(run)
