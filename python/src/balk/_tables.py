"""Writes a data frame as the CSV file that Balk reads."""

from __future__ import annotations

import csv
import io
import numbers
import re
from decimal import Decimal
from typing import Any

from . import _values
from ._errors import InputError

_DECIMALS_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def write(table: Any, where: str, index: str, units_in_header: bool) -> tuple[bytes, dict[str | int, str]]:
    """Gives the file, and what Balk calls each column whose label is a number or, in lower case, got a unit.

    An unnamed index of times becomes the column ``index``. A log needs the unit of its timedeltas in the header, since
    they may be times since some start.
    """
    columns = _columns(table, where, index)
    if len({len(values) for _, values in columns}) > 1:
        raise InputError(f"the columns of {where} differ in length. Fill the shorter ones with None.")
    header, cells, units = [], [], False
    renamed: dict[str | int, str] = {}
    for place, (label, values) in enumerate(columns, 1):
        name = " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)
        if isinstance(label, numbers.Integral):
            renamed[int(label)], name = str(place), f"column {label}"
        first = next((value for value in values if value is not None and not _is_blank(value)), None)
        bare = units_in_header and _values.seconds(first) is not None
        if bare:
            renamed[name.lower()], units = f"{name} (s)", True
        header.append(f"{name} (s)" if bare else name)
        cells.append([_cell(value, f"a cell of '{name}'", "" if bare else "s") for value in values])
    out = io.StringIO()
    writer = csv.writer(out)
    # Labels 0, 1, 2 say that the frame has no header, and would pass for a row.
    if units or not all(isinstance(label, numbers.Integral) for label, _ in columns):
        writer.writerow(header)
    writer.writerows(zip(*cells))
    return out.getvalue().encode(errors="replace"), renamed


def _columns(table: Any, where: str, index: str) -> list[tuple[Any, list[Any]]]:
    if hasattr(table, "iloc") and hasattr(table, "columns"):
        columns = [(label, _values.as_list(values)) for label, values in table.items()]
        # The index comes last, so that the other columns keep their numbers.
        for level, label in enumerate(table.index.names):
            values = table.index.get_level_values(level)
            if label is None and not _holds_times(values):
                continue
            if (index if label is None else label) not in table.columns:
                columns.append((index if label is None else label, _values.as_list(values)))
        return columns
    if _values.is_mapping(table) and all(_values.is_list(table[label]) for label in table.keys()):
        return [(label, _values.as_list(table[label])) for label in table.keys()]
    if fields := getattr(getattr(table, "dtype", None), "names", None):
        return [(label, list(table[label])) for label in fields]
    if getattr(table, "ndim", None) == 2:
        return [(label, list(values)) for label, values in enumerate(table.T)]
    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in (table if _values.is_list(table) else ())]
    if rows and all(map(_values.is_mapping, rows)):
        return [(label, [row.get(label) for row in rows])
                for label in dict.fromkeys(label for row in rows for label in row.keys())]
    raise InputError(f"{where}, of type {type(table).__name__}, holds no table. Give a path, a pandas data frame, a "
                     "dictionary of columns, or a list with a dictionary for each row.")


def _holds_times(index: Any) -> bool:
    if index.inferred_type == "string":
        return bool(index.str.match(r".*\d:\d\d").all())
    return index.inferred_type in ("datetime64", "datetime", "date", "time", "timedelta64", "timedelta", "period")


def _is_blank(value: Any) -> bool:
    return not _values.is_list(value) and _values.is_missing(value)


def _cell(value: Any, where: str, unit: str) -> str:
    if isinstance(value, str):
        return str.__str__(value)
    if value is None or _is_blank(value):
        return ""
    if isinstance(value, (float, Decimal)) or _values.kind(value) == "f":
        return _positional(repr(float(value)) if isinstance(value, float) else str(value))
    if (length := _values.seconds(value)) is not None:
        return _positional(_values.decimal(length)) + unit
    if hasattr(value, "start_time"):
        value = value.start_time
    if hasattr(value, "isoformat"):
        return str(value.isoformat())
    if hasattr(value, "denominator") and value.denominator != 1:
        return _positional(repr(float(value)))
    try:
        return _values.text(value, where)
    except InputError:
        # The column may be one that Balk does not read. If it is not, Balk names the row.
        return str(value)


def _positional(number: str) -> str:
    """Without an exponent, and never so that the point could mark thousands."""
    if "e" in number or "E" in number:
        number = format(Decimal(number), "f")
    return number + "0" if _DECIMALS_OR_THOUSANDS.fullmatch(number) else number.removesuffix(".0")
