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

from ._library import BYTES, TYPES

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


def _text_of(value: object, place: int) -> str:
    if isinstance(value, str):
        if not value.strip() or len(value.splitlines()) > 1:
            raise ValueError(f"value {place} is {value!r}, which is neither a number nor a label")
        return value
    if isinstance(value, numbers.Integral) or is_instance(value, "numpy", "bool_"):
        return str(int(value))  # type: ignore[call-overload]
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if is_instance(value, "decimal", "Decimal"):
        return str(value)
    if isinstance(value, (list, tuple)) or is_instance(value, "numpy", "ndarray"):
        items: Any = value
        return ";".join(_text_of(item, place) for item in items)
    raise ValueError(f"value {place} is {value!r}, which is not a number")


def _as_text(values: Sequence[Any]) -> Values:
    lines = (_text_of(value, place) + "\n" for place, value in enumerate(values, start=1))
    return _of_bytes("".join(lines).encode(), is_file=True)


def _of_sequence(values: Sequence[Any]) -> Values:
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
    return _as_text(values)


def _of_numpy(values: Any) -> Values:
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
    # The library knows from a NumPy file what rows there are, and which types to refuse.
    file = io.BytesIO()
    numpy.save(file, values, allow_pickle=False)
    return _of_bytes(file.getvalue(), is_file=True)


def values_of(source: Any) -> Values | None:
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
        return _of_bytes(source.to_csv(index=False, na_rep="NaN").encode(), is_file=True)
    if is_instance(source, "numpy", "ndarray"):
        return _of_numpy(source)
    if hasattr(source, "__array__") and "numpy" in sys.modules:
        return _of_numpy(sys.modules["numpy"].asarray(source))
    if isinstance(source, Sequence) and not isinstance(source, str):
        return _of_sequence(source)
    return None
