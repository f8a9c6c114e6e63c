from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from support import PUBLISHED, TWO_SPEED, naor, pure

import balk

TINY = Fraction(1, 10**30)


@pytest.fixture
def np():
    return pytest.importorskip("numpy")


# With a reward of exactly seven services, one who sees six is indifferent. Any rounding breaks the tie.
@pytest.mark.parametrize("reward, rate, expected", [
    (Fraction(7, 3), 3, [6, 7]),
    (Fraction(7, 3) + TINY, 3, [7]),
    (Fraction(7, 3) - TINY, 3, [6]),
    (21, Fraction(1, 3), [6, 7]),
    (Decimal("0.7"), 10, [6, 7]),
    (Decimal("0.6999999999999999999999999999999999"), 10, [6]),
    (Decimal("7E+2"), Decimal("1E-2"), [6, 7]),
    (0.7, 10, [6, 7]),
    (7e-05, 10**5, [6, 7]),
])
def test_numbers_arrive_exactly(reward, rate, expected):
    assert pure(balk.solve(naor(reward, rate))) == expected
    assert pure(balk.solve(naor(1), set={"reward": reward, "service.1.rate": rate})) == expected
    assert pure(balk.sweep(naor(1, rate), {"reward": [reward]}).rows[0]) == expected


def test_a_sweep_gives_back_the_values_that_it_was_given():
    values = [Fraction(7, 3) + TINY, Fraction(7, 3), Decimal("2.50"), 2.25, 2, 1e-7, 10**3]
    rows = balk.sweep(naor(1, 3), {"price": "0:1:1", "reward": iter(values)}).rows
    assert [repr(row.values.reward) for row in rows] == [repr(value) for value in values] * 2
    assert [row.values["price"] for row in rows] == [0] * 7 + [1] * 7
    assert [pure(row) for row in rows[:2]] == [[7], [6, 7]]


def test_so_does_a_shard_and_an_optimum():
    thirds = [Fraction(top, 3) for top in (1, 2, 4, 5)]
    assert [row.values.price for row in balk.sweep(naor(9.5), {"price": thirds}, shard="2/2").rows] == thirds[2:]
    assert balk.optimize(naor(9.5), {"price": thirds}, maximize="profit").best.values.price == Fraction(5, 3)


def test_a_range_leaves_out_its_end():
    for values in (range(2, 9, 3), range(5, 2, -1), range(4, 5)):
        assert [row.values.reward for row in balk.sweep(naor(1), {"reward": values}).rows] == list(values)


def test_a_timedelta_is_a_time():
    model = {"timeUnit": "min", "arrivalRate": 1, "service": {"serviceTime": timedelta(seconds=30)}}
    patience = [timedelta(minutes=2, microseconds=1), timedelta(seconds=100)]
    rows = balk.sweep(model, {"patience": patience}).rows
    assert [(row.values.patience, pure(row)) for row in rows] == [(patience[0], [4]), (patience[1], [3])]


def test_numpy_scalars_and_arrays(np):
    model = {"arrivalRate": np.int8(3), "reward": np.array(8.5), "service": np.array([2] * 23 + [5], dtype=np.uint16)}
    assert pure(balk.solve(model, any_strategy=np.False_)) == PUBLISHED
    for kind in (np.float16, np.float32, np.float64):
        assert pure(balk.solve(naor(kind(0.7), np.int64(10)))) == [6, 7]
    assert balk.check(TWO_SPEED, join=np.ones(16, dtype=np.float32)).equilibrium is True
    assert pure(balk.solve(naor(1), set={"timeUnit": np.str_("s"), "patience": np.timedelta64(2500, "ms")})) == [2]


def test_float32_stands_for_its_shortest_digits(np):
    pd = pytest.importorskip("pandas")
    values = np.array([0.7, 0.9], dtype=np.float32)
    for given in (values, pd.Series(values, index=[5, 6]), pd.Series(values, dtype="Float32")):
        rows = balk.sweep(naor(1, 10), {"reward": given}).rows
        assert [pure(row) for row in rows] == [[6, 7], [8, 9]]
        assert [repr(row.values.reward) for row in rows] == [repr(value) for value in values]


@pytest.mark.parametrize("bad", [float("nan"), float("-inf"), Decimal("NaN"), Decimal("sNaN"), Decimal("Infinity")])
def test_what_is_not_finite_is_refused_by_name(bad):
    with pytest.raises(balk.InputError, match=r"^service\.2\.rate is .*finite"):
        balk.solve({**TWO_SPEED, "service": [{"rate": 2}, {"above": 3, "rate": bad}]})
    with pytest.raises(balk.InputError, match="^value 2 of reward is .*finite"):
        balk.sweep(TWO_SPEED, {"reward": [1, bad]})


def test_so_are_the_missing_values_of_numpy_and_pandas(np):
    pd = pytest.importorskip("pandas")
    for bad in (np.float32("nan"), np.float32("inf"), np.timedelta64("NaT"), pd.NA, pd.NaT):
        with pytest.raises(balk.InputError, match="^reward is .*finite"):
            balk.solve(TWO_SPEED, set={"reward": bad})


def test_a_model_that_holds_itself_is_refused():
    model = naor(1)
    model["service"] = [model]
    with pytest.raises(balk.InputError, match="holds itself"):
        balk.solve(model)
