"""The results of one command on many models."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, overload

from . import _display, _frames
from ._errors import BalkError
from ._results import Result, Solution

R = TypeVar("R")


class Batch(Sequence[R]):
    """The results of ``batch``, in the order of the models. It is indexed as they were, by key or by place."""

    def __init__(self, labels: list[Any], results: list[R], keyed: bool = False) -> None:
        self.labels = labels
        self._results = results
        self._by_key = dict(zip(labels, results)) if keyed else None

    @overload
    def __getitem__(self, index: int) -> R: ...

    @overload
    def __getitem__(self, index: slice) -> Batch[R]: ...

    @overload
    def __getitem__(self, index: object) -> Any: ...

    def __getitem__(self, index: Any) -> R | Batch[R]:
        if isinstance(index, slice):
            return Batch(self.labels[index], self._results[index], self._by_key is not None)
        results: Any = self._results if self._by_key is None else self._by_key
        result: R = results[index]
        return result

    def __iter__(self) -> Iterator[R]:
        return iter(self._results)

    def __reversed__(self) -> Iterator[R]:
        return reversed(self._results)

    def index(self, value: Any, start: int = 0, stop: int = sys.maxsize) -> int:
        return self._results.index(value, start, stop)

    def __len__(self) -> int:
        return len(self._results)

    def items(self) -> Iterator[tuple[Any, R]]:
        """Each result with its model's key in the dictionary of models, or else with its place from 0."""
        return zip(self.labels, self._results)

    @property
    def messages(self) -> list[str]:
        """The errors that were kept, and the messages of the results."""
        return [f"Model {label!r}: {message}" for label, result in self.items()
                for message in (result.messages if isinstance(result, Result) else [str(result)])]

    def to_frame(self) -> Any:
        """The frames of all the results, one below the other, with the column ``model`` for their labels."""
        return _frames.frame({"model": label, **row} for label, result in self.items() for row in
                             (result._rows() if isinstance(result, Result) else [{"error": str(result)}]))

    def _summary(self) -> tuple[str, _display.Table, str]:
        def words(result: Any) -> str:
            if isinstance(result, BalkError):
                return f"invalid: {result}"
            return _display.equilibria(result) if isinstance(result, Solution) else type(result).__name__

        table = _display.rows(["Model", "Result"], list(self.items()), lambda item: [str(item[0]), words(item[1])])
        solved = any(isinstance(result, Solution) for result in self._results)
        return ("1 model" if len(self) == 1 else f"{len(self):,} models", table,
                _display.LEGEND if solved else "to_frame() has them all.")

    def __repr__(self) -> str:
        return _display.as_text(*self._summary())

    def _repr_html_(self) -> str:
        return _display.as_html(*self._summary())
