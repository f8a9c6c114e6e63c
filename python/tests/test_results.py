import copy
import json
import pickle
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from support import EXAMPLES, PUBLISHED, TWO_SPEED, naor, pure

import balk

MARKUP = "<img src=x onerror=alert(1)> & Zoë 行列"


@pytest.fixture(scope="module")
def results():
    return {
        "solve": balk.solve(TWO_SPEED),
        "check": balk.check(naor(3.5), threshold=3, exact=True),
        "curve": balk.curve(naor(3.5), from_=1, to=5, step=1),
        "compare": balk.compare(naor(3.5, 2)),
        "sweep": balk.sweep(naor(1), {"reward": [Fraction(7, 3), Fraction(10, 3)]}),
        "price": balk.price(naor(3.5)),
        "optimize": balk.optimize(naor(3.5), {"price": [1, 2], "arrivalRate": [1, 2]}, maximize="profit"),
        "staff": balk.staff(calls="200/h", handling_time="3min", service_level="80%", answered_within="20s"),
        "plan": balk.plan(EXAMPLES / "call-centre-day.yaml"),
        "fit": balk.fit(EXAMPLES / "simulated-counter.csv"),
        "simulate": balk.simulate(naor(3.5), threshold=3, seed=1),
    }


@pytest.fixture
def pd():
    return pytest.importorskip("pandas")


def test_keys_are_attributes_that_complete(results):
    first, interval = results["solve"].equilibria[:2]
    assert first.measures.balk_fraction == first.measures.balkFraction == first["measures"]["balkFraction"]
    assert (interval.from_, interval.to, interval.threshold, interval.measures) == (16, 17, None, None)
    assert {"subgame_perfect", "to_dict"} <= set(dir(first))
    assert "subgamePerfect" in first._ipython_key_completions_()
    with pytest.raises(AttributeError, match="no througput. It has throughput, balk_fraction"):
        first.measures.througput
    with pytest.raises(AttributeError, match="cannot be changed"):
        results["fit"].model.patience = 10


def test_an_equilibrium_has_its_measures_as_attributes(results):
    first = results["solve"].equilibria[0]
    assert first.balk_fraction == first.balkFraction == first.measures.balk_fraction
    with pytest.raises(AttributeError, match="This Equilibrium has no througput"):
        first.througput


def test_a_sweep_is_a_sequence_of_its_rows(results):
    sweep = results["sweep"]
    assert len(sweep) == 2 and list(sweep) == sweep[:] == sweep["rows"] == dict(sweep)["rows"]
    assert list(sweep[-1].values.values()) == [Fraction(10, 3)]


def test_pandas_takes_a_list_of_a_result(pd, results):
    frame = pd.DataFrame(results["solve"].equilibria)
    assert list(frame[frame.kind == "pure"].threshold) == PUBLISHED
    assert list(pd.DataFrame(results["curve"].points).delay) == [1, 2, 3, 4, 5]


def test_every_attribute_that_a_type_declares_is_there(results):
    for record in (*results.values(), *results["solve"].equilibria, *results["sweep"].rows):
        for name in type(record).__annotations__:
            getattr(record, name)


def test_results_can_be_pickled_copied_and_dumped(results):
    for result in results.values():
        for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert twin == result == json.loads(json.dumps(result.to_dict()))
            assert type(twin) is type(result) and repr(twin) == repr(result) != ""
    assert pickle.loads(pickle.dumps(results["sweep"].rows[0])).values.reward == Fraction(7, 3)
    assert pure(pickle.loads(pickle.dumps(balk.batch("solve", [TWO_SPEED])))[0]) == PUBLISHED
    assert str(pickle.loads(pickle.dumps(balk.InputError("why")))) == "why"


def test_a_result_reads_as_a_report(results):
    assert "tipping point" in repr(results["solve"])
    assert ["10/3", "3"] in [line.split() for line in repr(results["sweep"]).splitlines()]
    long = balk.sweep(naor(1), {"reward": "1.5:100.5:1"})
    assert "100 points" in repr(long) and "100.5" in repr(long) and len(repr(long).splitlines()) < 30


@pytest.mark.filterwarnings("ignore::balk.BalkWarning")
def test_users_text_stays_text():
    model = {**naor(2.5), "name": MARKUP}
    for result in (balk.solve(model), balk.sweep(model, {"reward": [1.5]}), balk.batch("solve", {MARKUP: model}),
                   balk.batch("solve", [naor(MARKUP[:12])], errors="keep")):
        page = ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")
        assert MARKUP[:12] in "".join(page.itertext()) and not page.findall(".//img")
    assert balk.solve(model).name == MARKUP


def test_a_frame_has_a_row_for_each_equilibrium(pd, results):
    frame = results["solve"].to_frame()
    assert list(frame[frame.kind == "pure"].threshold) == PUBLISHED
    assert frame.balkFraction.dtype == float and frame.balkFraction.isna().sum() == 1
    assert frame.levelShare[0] == (1, 0) and "basin" not in frame


def test_a_sweeps_frame_keeps_its_invalid_points(pd):
    with pytest.warns(balk.BalkWarning, match="not a valid model"):
        frame = balk.sweep(naor(Fraction(7, 3)), {"service.1.rate": [3, -1, Fraction(1, 2)]}).to_frame()
    assert list(zip(frame["service.1.rate"], frame.kind)) == [
        (3, "pure"), (3, "interval"), (3, "pure"), (-1, "invalid"), (Fraction(1, 2), "pure")]
    assert "-1" in frame.error[3]


def test_the_frames_of_the_other_commands(pd, results):
    frames = {name: result.to_frame() for name, result in results.items()}
    assert frames["check"].values.tolist() == [[seen, seen + 1, f"{seen + 1}/1"] for seen in range(4)]
    assert list(frames["curve"].delay) == [1, 2, 3, 4, 5]
    assert {"full", "none"} <= set(frames["compare"].information)
    assert list(frames["price"].optimum) == ["socialOptimum", "profitMaximum", "otherwise"]
    assert list(frames["optimize"]["rank"]) == [1, 2, 3, 4, "asGiven"]
    assert frames["staff"].query("met").servers.min() == 14
    assert list(frames["plan"].arrivals) == pytest.approx([30, 90, 120, 100, 45, 70, 60, 25])
    assert frames["fit"].balks.sum() == 243
    assert list(results["fit"].to_frame("levels").servers) == [1, 2]
    # At a load of 1 the four counts are equally likely.
    lost = frames["simulate"].set_index("measure").loc["balkFraction"]
    assert lost.low < 1 / 4 < lost.high
    with pytest.raises(balk.InputError, match="It has .*levels"):
        results["fit"].to_frame("level")


def test_a_frame_has_columns_for_each_class_and_labels_for_a_batch(pd):
    frame = balk.batch("solve", {"a": EXAMPLES / "classes.yaml", "b": naor(2.5)}).to_frame()
    classes = frame[frame.model == "a"].dropna(subset="throughput")
    assert list(classes["byCustomers.1.throughput"] + classes["byCustomers.2.throughput"]) == pytest.approx(
        list(classes.throughput))
    assert list(frame[frame.model == "b"].threshold) == [2]


def test_a_plot_takes_a_size_on_paper_and_asks_for_the_unit_of_a_pair(results):
    svg = results["solve"].plot(size="8.5x7cm", bare=True).content.decode()
    assert 'width="8.5cm" height="7cm"' in svg and 'class="plot-caption"' not in svg
    with pytest.raises(balk.InputError, match="no unit. Give text, such as '8.5x6cm'"):
        results["solve"].plot(size=(3.5, 2.5))


def test_to_frame_says_when_pandas_is_missing(results, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="needs pandas"):
        results["solve"].to_frame()


@pytest.mark.parametrize("command, chart", [
    ("solve", "sawtooth"), ("check", "stays"), ("curve", "sawtooth"), ("compare", "sawtooth"), ("sweep", "diagram"),
    ("price", "price"), ("optimize", "heatmap"), ("simulate", "stationary"), ("plan", None), ("fit", None)])
def test_plot_draws_the_chart_that_suits_the_result(results, command, chart):
    figure = results[command].plot()
    assert ElementTree.fromstring(figure._repr_svg_()).tag.endswith("svg")
    assert [each.chart for each in figure.charts] == ([chart] if chart else [])


def test_plot_shows_the_input_as_it_was(tmp_path):
    model, path = copy.deepcopy(TWO_SPEED), tmp_path / "model.json"
    path.write_text(json.dumps(model))
    solutions = [balk.solve(each, set={"price": 1}) for each in (model, path)]
    model["service"][0]["rate"] = 1
    path.unlink()
    expected = balk.plot(TWO_SPEED, set={"price": 1, "arrivalRate": 4}, chart="stationary").charts
    for solution in solutions:
        assert solution.plot(chart="stationary", set={"arrivalRate": 4}).charts == expected


def test_plot_writes_a_file_and_no_other(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fit = balk.fit(EXAMPLES / "simulated-counter.csv", out="model.yaml")
    (tmp_path / "model.yaml").unlink()
    figure = fit.plot("rates.svg")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("rates.svg", figure.content)]


def test_a_fitted_day_has_its_periods_and_the_chart_of_a_plan(pd):
    totals = EXAMPLES / "simulated-half-hours.csv"
    day = balk.fit(totals, by="2h", weekdays=["mon", "tue", "wed", "thu", "fri"])
    frame = day.to_frame()
    assert list(frame["from"]) == ["08:00", "10:00", "12:00", "14:00"] and frame.arrivals.sum() == day.customers
    assert "Demand" in day.plot()._repr_svg_()
    steady = balk.fit(totals)
    assert steady.to_frame().arrivals.sum() == steady.customers and steady.plot().charts
