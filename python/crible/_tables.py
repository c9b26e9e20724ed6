"""Rows and columns, which the library reads where they lie, each column in its own type."""

from __future__ import annotations

import array
import ctypes
import itertools
import numbers
from collections.abc import Sequence
from typing import Any

from ._library import TEXT_ROWS, Column, Texts, library
from ._options import Options
from ._run import Run

# It pads the shorter rows of a list.
NO_CELL = object()


def _text_of(value: object) -> str:
    """The library takes NaN for a missing value, and an empty text for no cell at all."""
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, float):
        return repr(float(value))
    return "NaN" if value is None else str(value).replace("\0", "?").strip() or "NaN"


class Table:
    """Each column is an array, or any sequence of objects."""

    def __init__(
        self, columns: Sequence[Any], names: Sequence[str] = (), has_header: bool = False
    ) -> None:
        self._columns = columns
        self._names = [name.encode(errors="replace") for name in names]
        self._has_header = has_header
        self._texts: dict[int, ctypes.Array[ctypes.c_char]] = {}

    def _describe(self, values: Any, name: bytes | None) -> Column:
        if isinstance(values, array.array):
            return Column(name, b"f", values.itemsize, values.buffer_info()[0], values.itemsize)
        kind = values.dtype.kind if hasattr(values, "strides") else "O"
        if kind in "biuf" and values.itemsize <= 8 and values.dtype.isnative:
            address = values.__array_interface__["data"][0]
            return Column(name, kind.encode(), values.itemsize, address, values.strides[0])
        return Column(name, b"M" if kind in "Mm" else b"O", 1, None, 0)

    def open(self, run: Run, options: Options) -> None:
        def texts(column: int, first_row: int) -> int:
            try:
                cells = self._columns[column][first_row : first_row + TEXT_ROWS]
                joined = "\0".join("" if cell is NO_CELL else _text_of(cell) for cell in cells)
                self._texts[column] = ctypes.create_string_buffer(joined.encode(errors="replace"))
                return ctypes.addressof(self._texts[column])
            except BaseException as exception:
                run.abort(exception)
                return 0

        described = itertools.starmap(
            self._describe, itertools.zip_longest(self._columns, self._names)
        )
        columns = (Column * len(self._columns))(*described)
        rows = len(self._columns[0]) if self._columns else 0
        callback = Texts(texts)
        run.keep(self, columns, callback)
        handle = library.crible_python_new_table(
            columns, len(columns), rows, self._has_header, callback
        )
        run.open(handle, options)


def table_of_rows(rows: Sequence[Sequence[Any]]) -> Table:
    def typed(cells: tuple[Any, ...]) -> Any:
        return array.array("d", cells) if set(map(type, cells)) == {float} else cells

    return Table([typed(cells) for cells in itertools.zip_longest(*rows, fillvalue=NO_CELL)])


def table_of_frame(frame: Any) -> Table:
    def values_of(series: Any) -> Any:
        # A nullable column keeps its type, unless it does lack a value.
        is_whole = hasattr(series.dtype, "numpy_dtype") and not series.hasnans
        return series.to_numpy(series.dtype.numpy_dtype if is_whole else None)

    names = list(frame.columns)
    # The labels that pandas makes up say nothing of the columns.
    has_header = names != list(range(len(names)))
    return Table([values_of(series) for _, series in frame.items()], [*map(str, names)], has_header)
