"""Python's collections of numbers, as memory that the library can read."""

from __future__ import annotations

import array
import ctypes
import io
import numbers
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._library import BYTES, MOST_COLUMNS, TYPES
from ._tables import Table, table_of_frame, table_of_rows

_KINDS = {**dict.fromkeys("fd", "f"), **dict.fromkeys("BHILQ", "u"), **dict.fromkeys("bhilq", "i")}


@dataclass
class Values:
    owner: object  # of the memory
    address: int
    count: int
    width: int
    type: int
    is_file: bool = False  # whose bytes are not themselves the values


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Without importing the module, which the user has done if they have one of its objects."""
    return module in sys.modules and isinstance(
        value, tuple(getattr(sys.modules[module], name) for name in classes)
    )


def _of_bytes(data: bytes, is_file: bool = False) -> Values:
    address = ctypes.cast(ctypes.c_char_p(data), ctypes.c_void_p).value or 0
    return Values(data, address, len(data), 1, BYTES, is_file)


def _of_array(values: array.array[Any]) -> Values:
    if values.typecode not in _KINDS:
        raise ValueError(f"an array of type '{values.typecode}' holds no numbers")
    kind = TYPES[f"{_KINDS[values.typecode]}{values.itemsize}"]
    # While a view exists, the array cannot be resized and so moved.
    return Values(memoryview(values), *values.buffer_info(), values.itemsize, kind)


def _of_sequence(values: Sequence[Any]) -> Values | Table:
    kinds = set(map(type, values))
    try:
        if all(issubclass(kind, numbers.Integral) for kind in kinds):
            return _of_array(array.array("q", values))
        if all(issubclass(kind, (numbers.Integral, float)) for kind in kinds):
            return _of_array(array.array("d", values))
    except OverflowError:
        pass
    if len(kinds) == 1 and is_instance(values[0], "numpy", "number", "bool_"):
        return _of_numpy(sys.modules["numpy"].array(values))
    if all(isinstance(row, (list, tuple)) or is_instance(row, "numpy", "ndarray") for row in values):
        return table_of_rows(values)
    return Table([list(values)])


def _of_numpy(values: Any) -> Values | Table:
    numpy = sys.modules["numpy"]
    if is_instance(values, "numpy.ma", "MaskedArray") and numpy.ma.is_masked(values):
        raise ValueError("the array has masked values; test its compressed() to leave them out")
    values = numpy.atleast_1d(numpy.asarray(values))
    if values.dtype.kind in "OU":
        return _of_sequence(values.tolist())
    if values.dtype.kind == "b":
        values = values.astype("i1")
    name = f"{values.dtype.kind}{values.itemsize}"
    if name in TYPES and (values.ndim == 1 or values.size == max(values.shape)):
        values = numpy.require(values, dtype=name, requirements="CA")
        return Values(values, values.ctypes.data, values.size, values.itemsize, TYPES[name])
    if name in TYPES and 0 < values.shape[-1] <= MOST_COLUMNS:
        return Table(list(values.astype(name, copy=False).reshape(-1, values.shape[-1]).T))
    # The library knows from a NumPy file which other types it can read.
    file = io.BytesIO()
    numpy.save(file, values, allow_pickle=False)
    return _of_bytes(file.getvalue(), is_file=True)


def values_of(source: Any) -> Values | Table | None:
    """None when it is no collection of values."""
    if isinstance(source, (bytes, bytearray)):
        return _of_bytes(bytes(source))
    if isinstance(source, memoryview):
        if source.itemsize == 1 and source.format != "b":
            return _of_bytes(source.tobytes())
        if source.format not in _KINDS:
            raise ValueError(f"a memoryview of format '{source.format}' cannot be read")
        return _of_array(array.array(source.format, source.tobytes()))
    if isinstance(source, array.array):
        return _of_array(source)
    if is_instance(source, "pandas", "DataFrame"):
        return table_of_frame(source)
    if is_instance(source, "numpy", "ndarray"):
        return _of_numpy(source)
    if hasattr(source, "__array__") and "numpy" in sys.modules:
        return _of_numpy(sys.modules["numpy"].asarray(source))
    if isinstance(source, Sequence) and not isinstance(source, str):
        return _of_sequence(source)
    return None
