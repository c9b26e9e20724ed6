"""Keywords, written as the command line takes them."""

from __future__ import annotations

import os
from collections.abc import Mapping

Options = Mapping[str, object]

# What goes between the items of a tuple or a list; for the other options, a comma.
_SEPARATORS = {"range": "..", "bits": "..", "shard": "/"}


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return os.fsencode(text)


def option_text(name: str, value: object) -> str:
    if isinstance(value, range) and name in ("range", "bits"):
        if value.step != 1:
            raise ValueError(f"{name} must have a step of 1, not {value!r}")
        value = (value.start, value.stop - 1)
    if isinstance(value, (tuple, list, range)):
        return _SEPARATORS.get(name, ",").join(option_text("", item) for item in value)
    if isinstance(value, (bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = str(value)
    # By its text, so that NumPy's booleans count too.
    return text.lower() if text in ("True", "False") and not isinstance(value, str) else text


def is_given(options: Options, *names: str) -> bool:
    return any(options.get(name) is not None for name in names)
