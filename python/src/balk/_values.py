"""Writes Python's values as Balk reads them, and never rounds one."""

from __future__ import annotations

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import InputError

_DEEPEST = 50
_NANOS_IN = {"W": 604800 * 10**9, "D": 86400 * 10**9, "h": 3600 * 10**9, "m": 60 * 10**9, "s": 10**9, "ms": 10**6,
             "us": 10**3, "ns": 1}


def is_mapping(value: Any) -> bool:
    """Whether it has keys. A pandas Series has them too, but stands for its values."""
    return hasattr(value, "keys") and not hasattr(value, "dtype")


def is_list(value: Any) -> bool:
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and not is_mapping(value)
            and getattr(value, "ndim", 1) > 0)


def as_list(values: Any) -> list[Any]:
    # A Series of float32 would yield doubles, with digits that nobody wrote.
    if hasattr(values, "to_numpy") and kind(values) == "f":
        values = values.to_numpy(dtype=getattr(values.dtype, "numpy_dtype", None), na_value=math.nan)
    return list(values)


def kind(value: Any) -> str:
    """NumPy's letter for the type, if it has one."""
    return str(getattr(getattr(value, "dtype", None), "kind", ""))


def is_missing(value: Any) -> bool:
    """Whether it is NaN, NaT or pandas' NA."""
    if isinstance(value, Decimal):
        return value.is_nan()
    return type(value).__name__ == "NAType" or bool(value != value)


def seconds(value: Any) -> Fraction | None:
    """The exact length of a timedelta of Python, pandas or NumPy, and None for any other value."""
    if isinstance(value, datetime.timedelta):
        micros = (value.days * 86400 + value.seconds) * 10**6 + value.microseconds
        return Fraction(micros * 1000 + getattr(value, "nanoseconds", 0), 10**9)
    if kind(value) != "m":
        return None
    unit = str(value.dtype).partition("[")[2].rstrip("]")
    if unit not in _NANOS_IN:
        raise InputError(f"{value!r} is not a fixed length of time. Give it in days, seconds or nanoseconds.")
    return Fraction(int(value.astype("int64")) * _NANOS_IN[unit], 10**9)


def decimal(length: Fraction) -> str:
    """A whole number of nanoseconds, in seconds."""
    whole, nanos = divmod(abs(int(length * 10**9)), 10**9)
    return ("-" if length < 0 else "") + f"{whole}.{nanos:09}".rstrip("0").rstrip(".")


def plain(value: Any, where: str, depth: int = 0) -> Any:
    """The value in JSON's types. A number that a double cannot hold becomes a string, which Balk reads exactly."""
    if value is None or type(value) in (str, int, bool):
        return value
    if type(value) is float and math.isfinite(value):
        return value
    if depth > _DEEPEST:
        raise InputError(f"{where.partition('.')[0]} is nested too deeply, or holds itself.")
    prefix = where and where + "."
    if is_mapping(value):
        return {str(key): plain(value[key], f"{prefix}{key}", depth + 1) for key in value.keys()}
    if is_list(value):
        return [plain(item, f"{prefix}{place}", depth + 1) for place, item in enumerate(as_list(value), 1)]
    return _scalar(value[()] if type(value).__name__ == "ndarray" else value, where)


def _scalar(value: Any, where: str) -> Any:
    if isinstance(value, str):
        return str.__str__(value)
    if is_missing(value) or (isinstance(value, (float, Decimal)) or kind(value) == "f") and abs(value) == math.inf:
        raise InputError(f"{where} is {value}: it must be a finite number. Give one, or leave it out.")
    if kind(value) == "b":
        return bool(value)
    if (length := seconds(value)) is not None:
        return decimal(length) + "s"
    if isinstance(value, numbers.Rational):
        return int(value.numerator) if value.denominator == 1 else f"{value.numerator}/{value.denominator}"
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Decimal) or kind(value) in ("f", "M"):
        # A float32 is taken at the shortest digits that identify it, as a double is.
        return str(value)
    if isinstance(value, datetime.time):
        return value.isoformat("auto" if value.second or value.microsecond else "minutes")
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    raise InputError(f"{where} has the type {type(value).__name__}, which Balk cannot read. Give a number, a string, a "
                     "list or a dictionary." + (" Write a formula as a string, as in '2 + log(n)'." * callable(value)))


def text(value: Any, where: str) -> str:
    """The value as it would be typed in an option."""
    written = plain(value, where)
    if written is None:
        return "none"
    return written if isinstance(written, str) else json.dumps(written, ensure_ascii=False)
