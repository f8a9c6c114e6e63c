"""What the commands return. The keys of each are those of its JSON."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from . import _display, _frames, _request
from ._calls import Reply, caveats
from ._errors import BalkError, InputError
from ._figure import Figure, PathLike, draw
from ._frames import Data
from ._record import Equilibrium, Record, Row, attribute
from ._request import File, Option, Request

# The options that a chart shares with the command whose result it shows.
_OF_THE_GAME = ("set", "any-strategy", "time-limit", "threads")


def tolerance_for_rounding(reply: Reply) -> str | None:
    """What Balk advises where a strategy fails its check by no more than rounding."""
    advice = re.search(r"allow for the rounding, add --tolerance (\S+)\.", " ".join(reply.text.split()))
    return advice[1] if advice else None


class Result(Record):
    """A command's result. Printing it gives Balk's report, and its attributes are the keys of Balk's JSON."""

    # The charts that can take the options of this result's own chart.
    _charts: tuple[str, ...] = ()

    def __init__(self, request: Request, reply: Reply) -> None:
        super().__init__(reply.data, request.given)
        self._request = request.detached()
        self._reply = reply

    @property
    def status(self) -> int:
        """The command's exit status: 0, or 3 if something is undecided."""
        return self._reply.status

    @property
    def messages(self) -> list[str]:
        """What the command line would have written to standard error."""
        return caveats(self._reply)

    @property
    def text(self) -> str:
        """The report for people. Its wording may change."""
        return self._reply.text.rstrip()

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return _display.report(self.text)

    def to_frame(self, key: str | None = None) -> Any:
        """The result's main table as a pandas data frame, or the list of objects that ``key`` names."""
        if key is None:
            return _frames.frame(self._rows())
        lists = {name: value for name, value in self._data.items()
                 if isinstance(value, list) and all(isinstance(item, dict) for item in value)}
        for name, items in lists.items():
            if key in (name, attribute(name)):
                return _frames.frame(_frames.flat(item, self._given) for item in items)
        raise InputError(f"this result has no table {key!r}. It has {', '.join(map(attribute, lists)) or 'no other'}.")

    def plot(self, out: PathLike | None = None, **options: Any) -> Figure:
        """Has Balk draw the chart that suits this result, on the input as it was then. That solves it again.

        ``out`` is an SVG, PNG or PDF file to write. The options are those of ``balk plot``, such as
        ``chart="stationary"``, ``size="8.5cm"`` or ``bare=True``.
        """
        wanted = _request.build("plot", None, options).options
        named = {name for name, _ in wanted} - {"set"}
        chart = self._chart() if "chart" not in named or dict(wanted)["chart"] in self._charts else self._game()
        # Each of these says which equilibria to draw.
        if named & {"equilibria", "equilibrium", "strategy"}:
            named |= {"equilibria", "equilibrium", "strategy"}
        return draw(chart.replace(options=(*(each for each in chart.options if each[0] not in named), *wanted)), out)

    def _rows(self) -> Iterable[Data]:
        raise NotImplementedError

    def _listed(self, key: str) -> Iterable[Data]:
        return (_frames.flat(item, self._given) for item in self._data[key])

    def _chart(self) -> Request:
        return self._game()

    def _game(self, *kept: str, more: Iterable[Option] = ()) -> Request:
        options = (each for each in self._request.options if each[0] in _OF_THE_GAME + kept)
        return self._request.replace(command="plot", options=(*options, *more))

    def _again(self) -> Request:
        """The same command, without the files that it wrote."""
        return self._request.replace(options=tuple(
            each for each in self._request.options if each[0] not in _request.WRITTEN))

    def _strategy_chart(self, chart: str) -> Request:
        entries: list[Data] = [{"threshold": each} for each in self._request.option("threshold")]
        entries += [{"join": str(each).split(",")} for each in self._request.option("join")]
        more: list[Option] = [("chart", chart)]
        if entries:
            more.append(("strategy", File.of_json("strategy", entries)))
        return self._game("equilibrium", "strategy", more=more)


class Solution(Result):
    """The result of ``solve``. Its frame has a row for each equilibrium."""

    equilibria: list[Equilibrium]
    other_equilibria: list[Equilibrium]
    coverage: str
    complete: bool
    undecided: list[Record]

    def _rows(self) -> Iterable[Data]:
        return _frames.equilibria(self._data, {})


class Sweep(Result):
    """The result of ``sweep``, and a sequence of its rows. Its frame has a row for each equilibrium at each point."""

    rows: list[Row]
    _charts = ("diagram", "heatmap")

    def __getitem__(self, key: str | int | slice) -> Any:
        return super().__getitem__(key) if isinstance(key, str) else self.rows[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self._data["rows"])

    @property
    def text(self) -> str:
        return _display.as_text(*self._summary())

    def _repr_html_(self) -> str:
        return _display.as_html(*self._summary())

    def _summary(self) -> tuple[str, _display.Table, str]:
        rows = self.rows
        table = _display.rows(
            [*(rows[0].values.keys() if rows else []), "Equilibria"], rows,
            lambda row: [*(_display.number(value) for _, value in row.values.items()), _display.equilibria(row)])
        points = "1 point" if len(rows) == 1 else f"{len(rows):,} points"
        return f"{self.get('name') or 'Sweep'}: {points}", table, _display.LEGEND

    def _rows(self) -> Iterable[Data]:
        return (each for row in self._data["rows"] for each in _frames.equilibria(row, self._given))

    def _chart(self) -> Request:
        return self._game("vary")


class Comparison(Result):
    """The result of ``compare``. Its frame has a row for each equilibrium under each kind of information."""

    cases: list[Record]

    def _rows(self) -> Iterable[Data]:
        return (each for case in self._data["cases"] for each in _frames.equilibria(
            case, {}, information=case["information"], announceAbove=tuple(case.get("announceAbove") or ())))


class Check(Result):
    """The result of ``check``. Its frame has a row for each count that an arrival sees, or each range from 0."""

    equilibrium: bool | None
    subgame_perfect: bool | None
    max_gain: float | None
    measures: Any
    _charts = ("stays", "stationary", "joining")

    def __bool__(self) -> bool:
        """Whether it is an equilibrium."""
        if self["equilibrium"] is None:
            raise BalkError("this check has no verdict, as its .messages say. Look at .equilibrium, which is None.")
        return bool(self["equilibrium"])

    @property
    def messages(self) -> list[str]:
        """What the command line would have written to standard error, and the report's advice on rounding."""
        tolerance = tolerance_for_rounding(self._reply)
        return super().messages + ([
            "The verdict is exact, so a mixed equilibrium that was rounded fails it. To allow for the "
            f"rounding, add tolerance={tolerance}."] if tolerance else [])

    def _rows(self) -> Iterable[Data]:
        return _frames.check(self._data)

    def _chart(self) -> Request:
        return self._strategy_chart("stays")


class Curve(Result):
    """The result of ``curve``. Its frame has a row for each threshold."""

    points: list[Record]
    _charts = ("sawtooth", "delay")

    def _rows(self) -> Iterable[Data]:
        return self._listed("points")

    def _chart(self) -> Request:
        return self._game("from", "to")


class Pricing(Result):
    """The result of ``price``. Its frame has a row for each optimum."""

    social_optimum: Any
    profit_maximum: Any

    def _rows(self) -> Iterable[Data]:
        return _frames.prices(self._data)

    def _chart(self) -> Request:
        return self._game(more=[("chart", "price")])


class Optimization(Result):
    """The result of ``optimize``. Its frame has a row for each of the best policies, and the model as given."""

    best: Any
    runners_up: list[Record]
    _charts = ("diagram", "heatmap")

    def _rows(self) -> Iterable[Data]:
        return _frames.policies(self._data, self._given)

    def _chart(self) -> Request:
        keys = len(self._request.option("vary"))
        if keys == 1:
            return self._game("vary")
        # A heat map knows nothing of requirements, so it could show a best point that fails them.
        if keys == 2 and self["maximize"] and not self._request.option("require"):
            return self._game("vary", "assume", more=[("maximize", self["maximize"])])
        return self._game()

    def _game(self, *kept: str, more: Iterable[Option] = ()) -> Request:
        policy = None if kept else self["best"] or self["nearestMiss"]
        return super()._game(*kept, more=[*more, *(("set", each) for each in (policy["set"] if policy else ()))])


class Staffing(Result):
    """The result of ``staff``. Its frame has a row for each number of agents near the fewest."""

    servers: int | None
    measures: Any

    def _rows(self) -> Iterable[Data]:
        return self._listed("nearby")

    def _game(self, *kept: str, more: Iterable[Option] = ()) -> Request:
        raise InputError("Balk has no chart for one interval. Draw to_frame(), or a day with plan.")


class Plan(Result):
    """The result of ``plan``. Its frame has a row for each period."""

    met: bool
    server_hours: float
    periods: list[Record]

    def _rows(self) -> Iterable[Data]:
        return self._listed("periods")

    def _chart(self) -> Request:
        return self._again()


class Fit(Result):
    """The result of ``fit``, which any command takes as its model. Its frame has a row for each count or period."""

    model: Record
    warnings: list[Record]

    def _rows(self) -> Iterable[Data]:
        if self.get("day"):
            return (_frames.flat(period, {}) for period in self._data["day"]["periods"])
        # Totals say nothing of counts.
        return self._listed("states" if self["states"] else "periods")

    def _chart(self) -> Request:
        if self.get("day"):
            return _request.build("plan", self, {})
        return self._again() if self["states"] else self._game()

    def _game(self, *kept: str, more: Iterable[Option] = ()) -> Request:
        return _request.build("plot", self, {})


class Simulation(Result):
    """The result of ``simulate``. Its frame has a row for each measure, and its chart is the solver's."""

    seed: int
    too_short: bool
    _charts = Check._charts

    def _rows(self) -> Iterable[Data]:
        if "periods" not in self:
            return _frames.estimates(self._data)
        return (each for period in self._data["periods"] for each in _frames.estimates(
            period, **{key: period[key] for key in ("day", "from", "to") if key in period}))

    def _chart(self) -> Request:
        if "periods" in self:
            raise InputError("Balk has no chart for a simulated day. Draw to_frame(), or the day's plan.")
        return self._strategy_chart("stationary")
