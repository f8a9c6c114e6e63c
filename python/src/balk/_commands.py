"""A function for each command. Keywords that are not named here go to Balk too, so every option can be given."""

from __future__ import annotations

import contextlib
import operator
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from typing import IO, Any, Literal, Optional, TypeVar, Union, cast

from . import _calls, _request, _results, _values
from ._batch import Batch
from ._errors import BalkError, InputError, warn
from ._figure import Figure, PathLike, draw
from ._record import Equilibrium, Record
from ._request import Request
from ._results import (
    Check,
    Comparison,
    Curve,
    Fit,
    Optimization,
    Plan,
    Pricing,
    Result,
    Simulation,
    Solution,
    Staffing,
    Sweep,
)

Model = Union[Mapping[str, Any], Record, PathLike, IO[Any]]
Assignments = Union[Mapping[str, Any], Record, Iterable[str], str]
Settings = Optional[Assignments]
Bounds = Union[str, Iterable[str], None]
R = TypeVar("R", bound=Result)

_KINDS: dict[str, type[Result]] = {
    "solve": Solution, "check": Check, "curve": Curve, "compare": Comparison, "sweep": Sweep, "price": Pricing,
    "optimize": Optimization, "staff": Staffing, "plan": Plan, "fit": Fit, "simulate": Simulation}
_SHARDS = 64
# Balk's advice also covers a threshold that was printed with few digits, which is too much to allow unasked.
_FLOAT_ROUNDING = 1e-9


def _result(request: Request, reply: _calls.Reply) -> Result:
    searched = request.command == "price" and request.option("vary")
    return _KINDS["optimize" if searched else request.command](request, reply)


def _run(kind: type[R], command: str, subject: Any, /, **options: Any) -> R:
    request = _request.build(command, subject, options)
    result = _result(request, _calls.run(request))
    warn(result.messages)
    return cast(R, result)


def solve(model: Model, *, set: Settings = None, **options: Any) -> Solution:
    """Finds the equilibria, with their stability and their measures.

    ``model`` is a dictionary with the keys of a model file, the path of one, or the result of ``fit``. ``set``
    overrides its keys, as in ``{"reward": 9, "service.2.rate": 4}``. Any option of ``balk solve --help`` is a keyword,
    as in ``any_strategy=True`` or ``answered_within="20s"``.
    """
    return _run(Solution, "solve", model, set=set, **options)


def check(model: Model, *, threshold: Any = None, join: Any = None, equilibrium: int | Record | None = None,
          strategy: Any = None, set: Settings = None, **options: Any) -> Check:
    """Says whether a strategy is an equilibrium, and what it yields.

    Give a ``threshold``, the probabilities to ``join`` with, an ``equilibrium`` from ``solve`` or its number
    from 1, or a ``strategy``, which is a list of entries or a file. The result is true if it is an equilibrium.
    """
    request = _request.build("check", model, {"threshold": threshold, "join": join, "equilibrium": equilibrium,
                                              "strategy": strategy, "set": set, **options})
    reply = _calls.run(request)
    # An equilibrium that Balk itself rounded is allowed for that, as it is when it is given by its number.
    if any(isinstance(each, Equilibrium) for each in (equilibrium, strategy)) and not request.option("tolerance"):
        if (tolerance := _results.tolerance_for_rounding(reply)) and float(tolerance) <= _FLOAT_ROUNDING:
            request = request.replace(options=(*request.options, ("tolerance", tolerance)))
            reply = _calls.run(request)
    result = Check(request, reply)
    warn(result.messages)
    return result


def curve(model: Model, *, set: Settings = None, **options: Any) -> Curve:
    """Gives the stay of the last customer to join, for thresholds ``from_`` one ``to`` another by a ``step``."""
    return _run(Curve, "curve", model, set=set, **options)


def compare(model: Model, *, set: Settings = None, **options: Any) -> Comparison:
    """Finds the equilibria under full, partial and no information. ``announce_above=[9, 23]`` adds an announcement."""
    return _run(Comparison, "compare", model, set=set, **options)


def sweep(model: Model, vary: Assignments, *, set: Settings = None, executor: Executor | None = None,
          shards: int | None = None, **options: Any) -> Sweep:
    """Solves the model at every point of a grid.

    ``vary`` gives each key a list, a range, an array, or a string such as ``"8:10:0.5"``. The first key is the
    outermost loop. With an ``executor``, the grid is cut into ``shards``, 64 by default, which its workers solve. They
    need this package and Java, and no shared files. The rows are the same either way.
    """
    if executor is None:
        if shards is not None:
            raise InputError("shards needs an executor to send them to. For one shard alone, give shard='3/8'.")
        return _run(Sweep, "sweep", model, vary=vary, set=set, **options)
    request = _request.build("sweep", model, {"vary": vary, "set": set, **options})
    if request.option("shard"):
        raise InputError("shard picks one part of the grid, and an executor solves all parts. Give only one of them.")
    if shards is not None and not (hasattr(shards, "__index__") and shards >= 1):
        raise InputError(f"shards is {shards!r}. Give a whole number from 1.")
    # A Dask client's own futures are not those of concurrent.futures.
    executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise InputError(f"executor is {executor!r}. Give one that is running, such as ProcessPoolExecutor(4).")
    result = Sweep(request, _calls.run_sharded(request, executor, operator.index(shards or _SHARDS)))
    warn(result.messages)
    return result


def price(model: Model, *, set: Settings = None, **options: Any) -> Pricing:
    """Finds the prices with the most welfare and the most profit. With ``vary``, the result is that of ``optimize``."""
    return _run(Pricing, "price", model, set=set, **options)


def optimize(model: Model, vary: Assignments, *, maximize: str | None = None, minimize: str | None = None,
             require: Bounds = None, set: Settings = None, **options: Any) -> Optimization:
    """Finds the best point of a grid, as in ``maximize="profit", require=["balkFraction<=5%"]``."""
    return _run(Optimization, "optimize", model, vary=vary, maximize=maximize, minimize=minimize, require=require,
                set=set, **options)


def staff(*, calls: str, handling_time: Any, **options: Any) -> Staffing:
    """Finds the fewest agents for one interval, as in ``calls="200/h", handling_time="3min", service_level=0.8``."""
    return _run(Staffing, "staff", None, calls=calls, handling_time=handling_time, **options)


def plan(model: Model | None = None, *, periods: Any = None, vary: Settings = None, require: Bounds = None,
         set: Settings = None, **options: Any) -> Plan:
    """Finds the cheapest policy for each period of a day or a week, or evaluates the periods as they are.

    ``periods`` is a path or a data frame. ``vary="service.1.servers"`` chooses the staff.
    """
    return _run(Plan, "plan", model, periods=periods, vary=vary, require=require, set=set, **options)


def fit(log: Any, **options: Any) -> Fit:
    """Fits a model to a log, which is a path, a pandas data frame, a dictionary of columns or a list of rows.

    Columns are found by their names, or named by label as in ``arrival="came"``. An index counts as a column if it has
    a name or holds times. In messages, the frame's first row is line 2.
    """
    return _run(Fit, "fit", log, **options)


def simulate(model: Model | None = None, *, threshold: Any = None, join: Any = None,
             equilibrium: int | Record | None = None, strategy: Any = None, seed: int | None = None,
             set: Settings = None, **options: Any) -> Simulation:
    """Simulates a strategy, which is given as for ``check``, or a day. ``plan`` takes the result of ``plan``."""
    return _run(Simulation, "simulate", model, threshold=threshold, join=join, equilibrium=equilibrium,
                strategy=strategy, seed=seed, set=set, **options)


def plot(model: Model, out: PathLike | None = None, *, set: Settings = None, **options: Any) -> Figure:
    """Draws a chart of the model, as in ``chart="stationary"``. ``out`` is a file to write it to."""
    return draw(_request.build("plot", model, {"set": set, **options}), out)


def batch(command: str, models: Iterable[Any] | Mapping[Any, Any], *, errors: Literal["raise", "keep"] = "raise",
          **options: Any) -> Batch[Any]:
    """Runs a command such as ``"solve"`` on many models, on all cores.

    ``models`` is any iterable, or a dictionary whose keys label them. An item is a model, or a pair of a model and a
    dictionary of further options. With ``errors="keep"``, a model that is refused has its exception in place of its
    result, and the rest go on.
    """
    command = getattr(command, "__name__", command)
    if not isinstance(command, str) or command not in _KINDS:
        raise InputError(f"batch takes a command and then the models. The commands are {', '.join(_KINDS)}.")
    if errors not in ("raise", "keep"):
        raise InputError(f"errors is {errors!r}. Give 'raise' or 'keep'.")
    if not isinstance(models, Mapping) and not _values.is_list(models):
        raise InputError(f"models has the type {type(models).__name__}. Give a list or a dictionary of models.")
    # Iterators among the options could be read only once.
    options = {name: _reusable(value) for name, value in options.items()}
    labels: list[Any] = []

    def requests() -> Iterator[Request | InputError]:
        for label, item in models.items() if isinstance(models, Mapping) else enumerate(models):
            labels.append(label)
            try:
                yield _request.build(command, *_with_own_options(item, options))
            except InputError as error:
                yield error

    results: list[Result | BalkError] = []
    with contextlib.closing(_calls.stream(requests())) as outcomes:
        for outcome in outcomes:
            if isinstance(outcome, BalkError) and errors == "raise":
                raise type(outcome)(f"Model {labels[len(results)]!r}: {outcome}")
            results.append(outcome if isinstance(outcome, BalkError) else _result(*outcome))
    whole = Batch(labels, results, keyed=isinstance(models, Mapping))
    warn(whole.messages)
    return whole


def _reusable(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _reusable(each) for key, each in value.items()}
    return list(value) if isinstance(value, Iterator) else value


def _with_own_options(item: Any, common: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    if not (isinstance(item, tuple) and len(item) == 2 and isinstance(item[1], Mapping)):
        return item, common
    model, own = item
    # Settings apply in order, so a model's own add to the common ones.
    settings = [each["set"] for each in (common, own) if each.get("set") is not None]
    return model, {**common, **own, "set": settings}
