"""Lays a result out as flat rows, for a data frame. Columns are named as the JSON keys are."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ._record import Given, values_as_given

Data = dict[str, Any]

# Their keys stand for themselves, as in Balk's CSV.
_UNPREFIXED = ("measures", "equilibrium")
_OF_THE_GAME = ("complete", "coverage", "otherSearch", "growsForEver", "error")


def flat(data: Data, given: Given) -> Data:
    """Nested keys are joined by dots. A list of numbers stays in one cell, however many levels there are."""
    row: Data = {}
    _flatten({key: value for key, value in data.items() if key not in ("values", "set")}, "", row)
    return _with_values(data, given, row)


def _flatten(data: Data, prefix: str, row: Data) -> None:
    for key, value in data.items():
        if isinstance(value, dict):
            _flatten(value, prefix if key in _UNPREFIXED else f"{prefix}{key}.", row)
        elif key in ("byCustomers", "byBelief") and value:
            for place, each in enumerate(value, 1):
                _flatten(each, f"{prefix}{key}.{place}.", row)
        elif isinstance(value, list):
            row[prefix + key] = tuple(value)
        else:
            row[prefix + key] = value


def _with_values(data: Data, given: Given, row: Data) -> Data:
    values = values_as_given(data, given) if data.get("values") else {}
    return {**{f"values.{key}" if key in row else key: value for key, value in values.items()}, **row}


def equilibria(game: Data, given: Given, **labels: Any) -> Iterator[Data]:
    """A row for each equilibrium and undecided range. A game with neither keeps one row, so that it does not vanish."""
    found = [*game.get("equilibria", ()), *game.get("otherEquilibria", ()),
             *({"kind": "undecided", **each} for each in game.get("undecided") or ())]
    about = {key: game[key] for key in _OF_THE_GAME if key in game}
    for each in found or [{"kind": "invalid" if game.get("error") else "none"}]:
        yield _with_values(game, given, {**labels, "kind": None, "threshold": None, **flat(each, {}), **about})


def check(data: Data) -> Iterator[Data]:
    if data.get("signals"):
        yield from (flat(signal, {}) for signal in data["signals"])
        return
    exact = data.get("exactDelays")
    for seen, delay in enumerate(data.get("delays") or ()):
        yield {"seen": seen, "delay": delay, **({"exactDelay": exact[seen]} if exact else {})}


def prices(data: Data) -> Iterator[Data]:
    for key in ("socialOptimum", "secondBest", "profitMaximum", "otherwise"):
        if data.get(key):
            own = {name: value for name, value in data[key].items() if name != "beyond"}
            yield {"optimum": key, "assume": None if key == "socialOptimum" else data["assume"], **flat(own, {})}


def policies(data: Data, given: Given) -> Iterator[Data]:
    ranked = [data["best"], *data["runnersUp"]] if data["best"] else []
    others = [(key, data.get(key)) for key in ("nearestMiss", "asGiven")]
    for rank, policy in [*enumerate(ranked, 1), *others]:
        if policy:
            yield {"rank": rank, **flat(policy, given)}


def estimates(run: Data, **labels: Any) -> Iterator[Data]:
    """A row for each simulated measure, beside the solver's value where Balk gives one."""
    theory = dict(_leaves({**(run.get("theory") or {}), "waitPercentiles": run.get("theoryWaitPercentiles")}))
    own = {**(run.get("measures") or {}), **{key: run.get(key) for key in ("waitPercentiles", "delay")}}
    for name, value in _leaves(own):
        if isinstance(value, dict):
            yield {**labels, "measure": name, **value, **({"theory": theory.get(name)} if "theory" in run else {})}


def _leaves(value: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, list):
        value = dict(enumerate(value, 1))
    if isinstance(value, dict) and "mean" not in value:
        for key, each in value.items():
            yield from _leaves(each, f"{name}.{key}" if name else key)
    else:
        yield name, value


def frame(rows: Iterable[Data]) -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_frame() needs pandas. Install it, or use to_dict().") from error
    table = pandas.DataFrame(list(rows))
    # An object that is null in some rows has left a column beside those of its keys.
    parents = {name.rpartition(".")[0] for name in table.columns} | set(_UNPREFIXED)
    return table.drop(columns=[name for name in table.columns if name in parents and table[name].isna().all()])
