"""Turns a call's arguments into a request of ``balk batch``."""

from __future__ import annotations

import contextlib
import dataclasses
import io
import json
import numbers
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Optional, Union

from . import _tables, _values
from ._errors import InputError
from ._record import Given, Record

READ = ("strategy", "periods", "plan")
WRITTEN = ("out", "plot", "log", "skipped")
# A list is one value of these options, and repeats any other.
_COMMA_SEPARATED = ("join", "equilibria", "announce-above", "weekdays")
COLUMNS = ("arrival", "start", "departure", "hung-up-at", "wait", "service", "stay", "balked", "hung-up", "outcome",
           "date", "where", "id", "event", "event-time", "queue", "period-start", "period-end", "offered", "answered",
           "abandoned", "abandon-wait", "total-wait", "total-service", "agents")
_NOT_FROM_PYTHON = {
    "format": "format is for the command line. A result has .text, .to_dict() and .to_frame().",
    "columns": "columns is for the command line's CSV. Choose from the frame, as in to_frame()[['threshold']].",
    "omit-columns": "omit_columns is for the command line's CSV. Use to_frame().drop(columns=['levelShare']).",
    "executor": "only sweep takes an executor. Leave it out, and this machine's cores share the work.",
}
# The limit on a model file.
_LARGEST_KEPT = 16 << 20


@dataclass(frozen=True)
class File:
    """An input. Its content goes with the request, for a worker on another machine or a chart that is drawn later."""

    name: str
    content: Optional[bytes]
    path: Optional[str] = None

    @staticmethod
    def at(given: Any) -> File:
        path, content = absolute(given), None
        # Balk says what is wrong with a file that cannot be read.
        with contextlib.suppress(OSError, ValueError):
            if os.path.isfile(path) and os.path.getsize(path) <= _LARGEST_KEPT:
                with open(path, "rb") as file:
                    content = file.read()
        return File(os.path.basename(path), content, path)

    @staticmethod
    def of(given: Any, name: str) -> File | None:
        """The file that a path, an open file or a text of several lines stands for."""
        if isinstance(given, io.IOBase):
            content = given.read()
            return File(name, content.encode(errors="replace") if isinstance(content, str) else content)
        if isinstance(given, str) and "\n" in given.strip() and not os.path.exists(given):
            return File(name, given.encode(errors="replace"))
        return File.at(given) if _is_path(given) else None

    @staticmethod
    def of_json(name: str, value: Any) -> File:
        return File(f"{name}.json", json.dumps(_values.plain(value, name)).encode())

    def detached(self) -> File:
        return self if self.content is None else File(self.name, self.content)


Option = tuple[str, Union[str, File]]


@dataclass(frozen=True)
class Request:
    """It shares nothing with the caller's objects that could change, and can be pickled."""

    command: str
    subject: Union[dict[str, Any], File, None]
    options: tuple[Option, ...]
    given: Given = dataclasses.field(default_factory=dict)

    def option(self, name: str) -> list[Union[str, File]]:
        return [value for each, value in self.options if each == name]

    def replace(self, **changes: Any) -> Request:
        return dataclasses.replace(self, **changes)

    def detached(self) -> Request:
        """The request on its files as they were when it was made."""
        return self.replace(
            subject=self.subject.detached() if isinstance(self.subject, File) else self.subject,
            options=tuple((name, each.detached() if isinstance(each, File) else each) for name, each in self.options))

    def line(self, store: Callable[[File], str]) -> bytes:
        """``store`` writes a file that has no path, and gives one."""
        def placed(value: Any) -> Any:
            return (value.path or store(value)) if isinstance(value, File) else value

        request = {"command": self.command, "options": [f"--{name}={placed(value)}" for name, value in self.options]}
        if self.subject is not None:
            request["log" if self.command == "fit" else "model"] = placed(self.subject)
        return json.dumps({**request, "text": self.command not in ("sweep", "plot")}).encode() + b"\n"


def build(command: str, subject: Any, keywords: Mapping[str, Any]) -> Request:
    named = {key.strip("_").replace("_", "-"): value for key, value in keywords.items() if value is not None}
    for name in named.keys() & _NOT_FROM_PYTHON:
        raise InputError(_NOT_FROM_PYTHON[name])
    if _values.is_mapping(named.get("equilibrium")) and "strategy" not in named:
        named["strategy"] = named.pop("equilibrium")
    if file := File.of(subject, "log.csv" if command == "fit" else "model.yaml"):
        subject = file
    elif command == "fit":
        content, renamed = _tables.write(subject, "the log", "timestamp", units_in_header=True)
        subject = File("data-frame.csv", content)
        named = {name: _column(name, value, renamed) if name in COLUMNS else value for name, value in named.items()}
    elif subject is not None:
        subject = _model(subject)
    given: Given = {}
    return Request(command, subject, tuple(
        (name, value) for name, each in named.items() for value in _option(name, each, given)), given)


def absolute(path: Any) -> str:
    """Java's directory stays what it was when it started."""
    expanded = os.path.expanduser(os.fsdecode(path))
    return expanded if os.path.isabs(expanded) else os.path.join(os.getcwd(), expanded)


def _is_path(value: Any) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def _model(model: Any) -> Any:
    if isinstance(model, Record) and "model" in model:
        model = model["model"]
    if not hasattr(model, "keys"):
        raise InputError(f"the model has the type {type(model).__name__}. Give a dictionary, the path of a model file, "
                         "or the result of fit. For many models, use balk.batch.")
    return _values.plain({key: model[key] for key in model.keys()}, "")


def _column(option: str, value: Any, names: Mapping[str | int, str]) -> Any:
    """What Balk calls the column that the caller named. Where labels are numbers, a number is a label and no place."""
    if _values.is_mapping(value):
        return {_column(option, label, names): value[label] for label in value.keys()}
    labels = [label for label in names if isinstance(label, int)]
    if labels and isinstance(value, numbers.Integral):
        if int(value) not in labels:
            raise InputError(f"{option.replace('-', '_')} is {value}: no column has that label. Give one of "
                             f"{', '.join(map(str, labels))}.")
        return names[int(value)]
    if not isinstance(value, str):
        return value
    return names.get(value.lower()) or "+".join(names.get(part.lower(), part) for part in value.split("+"))


def _option(name: str, value: Any, given: Given) -> list[Union[str, File]]:
    """The option's value for each time that it is given."""
    if name in READ:
        if file := File.of(value, name + (".csv" if name == "periods" else ".json")):
            return [file]
        if name == "periods":
            return [File("periods.csv", _tables.write(value, name, "time", units_in_header=False)[0])]
        return [File.of_json(name, value.to_dict() if isinstance(value, Record) else value)]
    if name in WRITTEN and not _is_path(value):
        raise InputError(f"{name} is {value!r}. Give the path of the file to write.")
    if name in WRITTEN or isinstance(value, os.PathLike):
        return [absolute(value)]
    if name == "vary" and _values.is_mapping(value):
        return [_axis(str(key), value[key], given) for key in value.keys()]
    if _values.is_mapping(value) or (name == "set" and hasattr(value, "keys")):
        return [f"{key}={_values.text(value[key], str(key))}" for key in value.keys()]
    if not _values.is_list(value):
        return [_values.text(value, name)]
    items = _values.as_list(value)
    if name == "size" and len(items) > 1:
        # Matplotlib's pair is in inches, and Balk's bare numbers are pixels.
        raise InputError(
            f"size is {value!r}, which has no unit. Give text, such as '8.5x6cm', '3.5x2.5in' or '800x500px'."
        )
    if name not in _COMMA_SEPARATED:
        return [each for item in items for each in _option(name, item, given)]
    lists = items if items and all(map(_values.is_list, items)) else [items]
    return [",".join(_values.text(item, name) for item in _values.as_list(each)) for each in lists]


def _axis(key: str, values: Any, given: Given) -> str:
    if values is None:
        return key
    if isinstance(values, str):
        return f"{key}={values}"
    if isinstance(values, range) and values:
        return f"{key}={values[0]}:{values[-1]}:{values.step}"
    items = _values.as_list(values) if _values.is_list(values) else [values]
    if not items:
        raise InputError(f"vary has no values for {key}. Give at least one.")
    written = [_values.text(item, f"value {place} of {key}") for place, item in enumerate(items, 1)]
    # Balk gives all values in one unit, so beside a string that has another, a number would name the wrong item.
    one_unit = not any(isinstance(item, str) for item in items)
    for item, each in zip(items, written):
        if "," in each or ":" in each:
            raise InputError(f"vary has {each} among the values of {key}, and that is not one number. Give a list of "
                             "numbers, or a range as one string, such as '8:10:0.5'.")
        if one_unit:
            with contextlib.suppress(ValueError):
                given.setdefault(key, {})[Fraction(each.removesuffix("s"))] = item
    return f"{key}={','.join(written)}"
