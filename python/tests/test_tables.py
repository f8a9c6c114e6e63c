"""The same visits in any kind of data frame give the fit of the file that they came from."""

import tempfile

import pytest
from support import EXAMPLES

import balk

pd = pytest.importorskip("pandas")
LOG = EXAMPLES / "simulated-counter.csv"
TIMES = ["arrival", "start", "departure"]


@pytest.fixture
def log():
    return pd.read_csv(LOG, skiprows=2).set_axis([*TIMES, "balked"], axis="columns")


@pytest.fixture(scope="module")
def expected():
    return balk.fit(LOG)


def same(fit, expected, per_minute):
    assert (fit.served, fit.balked, fit.skipped, fit.threshold.mean) == (1757, 243, [], 8)
    assert fit.mean_time == pytest.approx(expected.mean_time * per_minute, rel=1e-9)
    assert [(level.above, level.servers, level.rate.mean * per_minute) for level in fit.levels] == [
        (level.above, level.servers, pytest.approx(level.rate.mean, rel=1e-9)) for level in expected.levels]


def spans(log):
    return log.assign(**{name: (log[name] * 60000).round() * pd.Timedelta(milliseconds=1) for name in TIMES})


def stamped(log, start):
    return log.assign(**{name: start + spans(log)[name] for name in TIMES})


@pytest.mark.parametrize("change", [
    lambda log: log,
    lambda log: log.assign(balked=log.balked == "yes"),
    lambda log: log.assign(balked=(log.balked == "yes").astype(float)),
    lambda log: log.astype({"balked": "category", "arrival": "float32", "start": "Float32"}),
    lambda log: log.assign(balked=log.balked == "yes").convert_dtypes(),
    lambda log: log.sample(frac=1, random_state=1),
    lambda log: log.set_index("arrival"),
    lambda log: log.set_index(["arrival", "balked"], drop=False),
    lambda log: log.assign(note='a "b", c;\nd\te', tags=[[1, 2]] * len(log), score=float("inf")),
    lambda log: log.to_dict("records"),
    lambda log: log.to_dict("list"),
    lambda log: log.to_records(index=False),
    lambda log: log.itertuples(index=False),
    lambda log: log.to_csv(index=False),
])
def test_plain_numbers(log, expected, change):
    same(balk.fit(change(log)), expected, 1)


# The clocks go forward in the first of these and back in the second.
@pytest.mark.parametrize("start", [
    pd.Timestamp("2024-03-30 20:00", tz="Europe/Berlin"), pd.Timestamp("2024-11-02 20:00", tz="America/New_York"),
    pd.Timestamp("2024-01-02 00:00:00.000000001")])
def test_datetimes(log, expected, start):
    same(balk.fit(stamped(log, start)), expected, 60)


def test_an_unnamed_index_of_times_is_the_arrival_unless_a_column_is(log, expected):
    frame = stamped(log, pd.Timestamp("2024-05-06 08:00", tz="UTC"))
    same(balk.fit(frame.set_index("arrival").rename_axis(None)), expected, 60)
    same(balk.fit(frame.set_axis(pd.date_range("2024-05-06", periods=len(frame), freq="min"))), expected, 60)


def test_timedeltas_as_times_and_as_durations(log, expected):
    frame = spans(log)
    same(balk.fit(frame.rename(columns={"arrival": "T0"}), arrival="T0"), expected, 60)
    durations = pd.DataFrame({"arrival": pd.Timestamp("2024-05-06") + frame.arrival, "balked": frame.balked,
                              "wait_min": frame.start - frame.arrival, "service": frame.departure - frame.start})
    same(balk.fit(durations), expected, 60)


def test_three_decimals_are_not_thousands():
    rows = [{"arrival": place + 1.125, "departure": place + 1.625} for place in range(200)]
    assert balk.fit(rows).mean_time == 0.5


def test_where_and_column_numbers(log, expected):
    both = pd.concat([log.assign(desk=1.0, open=True), log.assign(desk=2.0, open=True)])
    assert balk.fit(both, where={"desk": 1, "open": True}).levels == expected.levels
    same(balk.fit(log, arrival=1, start=2, departure=3, balked=4), expected, 1)


def test_a_number_is_a_label_where_labels_are_numbers(log, expected):
    labels = {"arrival": 1, "start": 2, "departure": 3, "balked": 4}
    headless = log.assign(desk=7).set_axis([1, 2, 3, 4, 0], axis="columns").sort_index(axis="columns")
    for table in (headless, headless.iloc[:, ::-1], headless.assign(note="x"), headless.to_numpy()):
        same(balk.fit(table, where={0: 7}, **labels), expected, 1)
    same(balk.fit(spans(log).set_axis([1, 2, 3, 4], axis="columns").iloc[:, ::-1], **labels), expected, 60)
    with pytest.raises(balk.InputError, match="balked is 5: no column has that label"):
        balk.fit(headless, balked=5)


def test_a_number_is_a_label_in_totals_too():
    report = pd.DataFrame({2: ["08:00", "08:30", "09:00"], 3: [50, 70, 60], 1: [45, 66, 51]})
    fit = balk.fit(report, period_start=2, offered=3, answered=1)
    assert (fit.customers, fit.served) == (180, 162)


def test_a_skipped_row_has_its_line_and_no_file_is_left(log, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    log.loc[10, "departure"] = 0.01
    assert [row.line for row in balk.fit(log).skipped] == [12]
    with pytest.raises(balk.InputError, match="^data-frame.csv"):
        balk.fit(log[["balked"]])
    assert not list(tmp_path.iterdir())


def test_periods_from_a_frame():
    forecast = pd.read_csv(EXAMPLES / "forecast.csv")
    options = {"set": {"service.1.servers": 30}}
    expected = balk.plan(periods=EXAMPLES / "forecast.csv", **options)
    typed = pd.DataFrame({"calls": forecast.Calls.values, "AHT": pd.to_timedelta(forecast["AHT (s)"].values, unit="s")},
                         index=pd.to_datetime("2024-05-06 " + forecast.Interval).values)
    for frame in (forecast, forecast.set_index("Interval").rename_axis(None), typed):
        assert balk.plan(periods=frame, **options).total == expected.total
