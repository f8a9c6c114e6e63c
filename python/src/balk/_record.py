"""Gives the keys of Balk's JSON as attributes."""

from __future__ import annotations

import copy
import functools
import keyword
import re
import reprlib
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, ClassVar

# For each varied key, the caller's own object for each exact value.
Given = dict[str, dict[Fraction, Any]]

_NUMBER = re.compile(r"-?[\d.]+(?:[eE][+-]?\d+)?(?:/\d+)?")


@functools.lru_cache(maxsize=4096)
def attribute(key: str) -> str:
    """``balkFraction`` is ``balk_fraction``, ``from`` is ``from_``, and ``service.2.rate`` is ``service_2_rate``."""
    name = re.sub(r"(?<=[a-z\d])(?=[A-Z])|\W", "_", key).lower()
    return name + "_" if keyword.iskeyword(name) else name


def values_as_given(data: dict[str, Any], given: Given) -> dict[str, Any]:
    """A point's ``values``, which JSON has as doubles. Its ``set`` says exactly which of the caller's they are."""
    values = dict(data["values"])
    for assignment in data.get("set", ()) if given else ():
        key, _, written = assignment.rpartition("=")
        if key in given and key in values and (number := _NUMBER.match(written)):
            values[key] = given[key].get(Fraction(number[0]), values[key])
    return values


class Record:
    """An object of Balk's JSON. ``record.balk_fraction`` is ``record["balkFraction"]``.

    It does not inherit from Mapping, because ``values`` is one of Balk's keys.
    """

    # Attributes that are None where Balk leaves the key out.
    _optional: ClassVar[tuple[str, ...]] = ()

    def __init__(self, data: dict[str, Any], given: Given | None = None) -> None:
        self._data = data
        self._given = given or {}
        self._wrapped: dict[str, Any] = {}

    def __getitem__(self, key: str) -> Any:
        if key not in self._wrapped:
            value = self._data[key]
            if key == "values" and isinstance(value, dict):
                value = values_as_given(self._data, self._given)
            self._wrapped[key] = self._wrap(value, _KINDS.get(key, Entry))
        return self._wrapped[key]

    def _wrap(self, value: Any, kind: type[Record]) -> Any:
        if isinstance(value, list):
            return [self._wrap(item, kind) for item in value]
        return kind(value, self._given) if isinstance(value, dict) else value

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self._data:
            return self[name]
        for key in self._data:
            if attribute(key) == name:
                return self[key]
        if name in self._optional:
            return None
        raise AttributeError(f"This {type(self).__name__} has no {name}. It has "
                             f"{', '.join(map(attribute, self._data)) or 'no keys'}.")

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"{name} cannot be changed. Use to_dict() for a copy that can, or the option set.")
        super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *map(attribute, self._data), *self._optional})

    def _ipython_key_completions_(self) -> list[str]:
        return self.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __contains__(self, key: object) -> bool:
        return key in self._data

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Record, dict)):
            return NotImplemented
        return self._data == (other._data if isinstance(other, Record) else other)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_wrapped": {}}

    def keys(self) -> list[str]:
        return list(self._data)

    def items(self) -> list[tuple[str, Any]]:
        return [(key, self[key]) for key in self._data]

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self._data else default

    def to_dict(self) -> dict[str, Any]:
        """A copy as plain dictionaries and lists, as Balk's JSON has it."""
        return copy.deepcopy(self._data)

    def __repr__(self) -> str:
        fields = ", ".join(f"{attribute(key)}={_brief(value)}" for key, value in self.items())
        return f"{type(self).__name__}({fields})"


def _brief(value: Any) -> str:
    """Short enough that a list of records stays readable."""
    if isinstance(value, Record):
        small = len(value) <= 4 and not any(isinstance(each, (dict, list)) for each in value._data.values())
        return repr(value) if small else f"{type(value).__name__}(...)"
    if isinstance(value, list):
        return f"[{', '.join(map(_brief, value[:6]))}{', ...' if len(value) > 6 else ''}]"
    return repr(value) if not isinstance(value, str) or len(value) < 300 else reprlib.repr(value)


class Entry(Record):
    """An object inside a result. It passes for a Mapping, or pandas would fill a frame with the names of its keys."""

    def __getattr__(self, name: str) -> Any:
        if name == "values" and name not in self._data:
            return lambda: [value for _, value in self.items()]
        measures = None if name.startswith("_") else self.get("measures")
        try:
            return super().__getattr__(name)
        except AttributeError:
            # As in a frame, the measures stand beside the other keys.
            if isinstance(measures, Record) and any(name in (key, attribute(key)) for key in measures):
                return getattr(measures, name)
            raise


Mapping.register(Entry)


class Equilibrium(Entry):
    """One equilibrium. An interval has ``from_`` and ``to``, and a shape that is no threshold has ``strategy``."""

    _optional = ("threshold", "from_", "to", "join", "strategy", "basin", "measures")

    kind: str
    threshold: float | None
    from_: float | None
    to: float | None
    join: list[float] | None
    strategy: list[Record] | None
    stability: str
    subgame_perfect: bool | None
    trap: bool
    basin: Any
    measures: Any


class Row(Entry):
    """A point of a sweep, with the keys of a solution. A point that is no valid model has an ``error``."""

    _optional = ("error",)

    values: Record
    equilibria: list[Equilibrium]
    error: str | None


_KINDS: dict[str, type[Record]] = {
    "equilibria": Equilibrium, "otherEquilibria": Equilibrium, "equilibrium": Equilibrium, "rows": Row}
