import json
import re
import subprocess
from datetime import timedelta

import pytest
from support import EXAMPLES, PUBLISHED, TWO_SPEED, naor, pure

import balk
from balk import _calls, _launcher, _request


def command_line(*arguments):
    return subprocess.run([*_launcher.command(), *map(str, arguments)], capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("model", [TWO_SPEED, EXAMPLES / "two-speed.yaml", str(EXAMPLES / "two-speed.yaml")])
def test_solve_finds_the_published_equilibria(model):
    assert pure(balk.solve(model)) == PUBLISHED


def test_a_result_is_that_of_the_command_line():
    model = EXAMPLES / "two-speed.yaml"
    result = balk.optimize(model, {"price": "0:2:0.5", "service.2.above": range(5, 12, 3)}, maximize="profit",
                           require=["balkFraction<=5%", "meanTime<=4"], set={"arrivalRate": 3.5}, any_strategy=True)
    typed = command_line("optimize", model, "--vary", "price=0:2:0.5", "--vary", "service.2.above=5,8,11", "--maximize",
                         "profit", "--require", "balkFraction<=5%", "--require", "meanTime<=4", "--set",
                         "arrivalRate=3.5", "--any-strategy", "--format", "json")
    assert result.best and result.to_dict() == json.loads(typed.stdout)


def test_check_takes_a_strategy_in_every_form():
    solution = balk.solve(TWO_SPEED)
    for strategy in ({"threshold": 16}, {"join": [1] * 16}, {"strategy": solution.equilibria[0]},
                     {"equilibrium": solution.equilibria[0]}, {"strategy": [{"threshold": 16}]}):
        result = balk.check(TWO_SPEED, **strategy)
        assert result.equilibrium is True
        # M/M/1 with room for 16, at a load of 1.5.
        assert result.measures.balk_fraction == pytest.approx(0.5 * 1.5**16 / (1.5**17 - 1), rel=1e-12)
    assert balk.check(TWO_SPEED, threshold=15).equilibrium is False


def test_a_check_is_true_only_for_an_equilibrium():
    assert [whole for whole in range(10, 40) if balk.check(TWO_SPEED, threshold=whole)] == PUBLISHED


def test_a_rounded_equilibrium_does_not_fail_without_a_word():
    mixed = next(each for each in balk.solve(TWO_SPEED).equilibria if each.kind == "mixed")
    with pytest.warns(balk.BalkWarning, match=r"add tolerance=1e-14\.$"):
        assert not balk.check(TWO_SPEED, threshold=mixed.threshold)
    assert balk.check(TWO_SPEED, threshold=mixed.threshold, tolerance=1e-14)


def test_a_mixed_equilibrium_from_solve_passes_in_its_own_game_only():
    for model in (TWO_SPEED, EXAMPLES / "unseen-queue.yaml"):
        mixed = [each for each in balk.solve(model).equilibria if each.kind == "mixed"]
        assert [0 < balk.check(model, equilibrium=each).tolerance < 1e-12 for each in mixed] == [True] * 3
        assert all(balk.check(model, strategy=each) for each in mixed)
        with pytest.warns(balk.BalkWarning, match="add tolerance"):
            assert not any(balk.check(model, equilibrium=each, set={"price": 1e-7}) for each in mixed)


def test_a_model_may_be_its_text_or_an_open_file():
    path = EXAMPLES / "two-speed.yaml"
    with path.open() as text, path.open("rb") as binary:
        assert [pure(balk.solve(each)) for each in (path.read_text(), text, binary)] == [PUBLISHED] * 3


def test_flags_are_booleans():
    assert balk.check(naor(3.5, 3), threshold=2, exact=True).exact_delays == ["1/3", "2/3", "1/1"]
    assert "exactDelays" not in balk.check(naor(3.5, 3), threshold=2, exact=False)


def test_set_takes_lists_and_none():
    assert pure(balk.solve(naor(8.5), set={"arrivalRate": 3, "service": TWO_SPEED["service"]})) == PUBLISHED
    everyone = balk.solve(naor(1.5, 3), set={"reward": None})
    assert everyone.equilibria[0].measures.mean_time == pytest.approx(1 / (3 - 1))


def test_lists_and_pythons_keywords_as_options():
    assert [point.delay for point in balk.curve(naor(9, 2), from_=2, to=4, step=1).points] == [1, 1.5, 2]
    for given, expected in (([9, 23], [[9, 23]]), ([[9], [12, 23]], [[9], [12, 23]])):
        cases = balk.compare(TWO_SPEED, announce_above=given).cases
        assert [case.announce_above for case in cases if case.get("announceAbove")] == expected


def test_price_finds_naors_optimum():
    def welfare(n):
        shares = [0.5**count for count in range(n + 1)]
        return (10 * (1 - shares[-1] / sum(shares))
                - sum(count * share for count, share in enumerate(shares)) / sum(shares))

    assert balk.price(naor(10, 2)).social_optimum.threshold == max(range(21), key=welfare)
    assert isinstance(balk.price(naor(10, 2), vary={"price": [1, 2]}), balk.Optimization)


def test_staff_gives_the_erlang_c_answer():
    result = balk.staff(calls="100 per 30 min", handling_time="3min", service_level=0.8, answered_within="20s")
    assert result.servers == 14


def test_a_plan_goes_into_simulate():
    day = EXAMPLES / "call-centre-day.yaml"
    options = {"answered_within": "1min", "periods": [{"time": "08:00", "calls": 10}, {"time": "09:00", "calls": 20}]}
    plan = balk.plan(day, vary={"service.1.servers": None}, service_level="80%", **options)
    run = balk.simulate(day, plan=plan, days=400, seed=1, **options)
    assert plan.met and plan.arrivals == 30
    assert [period.measures.mean_servers.mean for period in run.periods] == pytest.approx(
        [period.servers for period in plan.periods])


def test_a_fit_goes_into_solve():
    fit = balk.fit(EXAMPLES / "simulated-counter.csv")
    # The log was simulated under threshold 8.
    assert 8 in pure(balk.solve(fit))
    assert balk.solve(fit.model) == balk.solve(fit) == balk.solve({**fit.model})
    assert balk.plan(fit, periods={"time": ["08:00", "09:00"], "calls": [10, 20]}).arrivals == 30


def test_relative_paths_follow_chdir(tmp_path, monkeypatch):
    for whole in (3, 4):
        folder = tmp_path / f"dossier {whole}"
        folder.mkdir()
        (folder / "model.json").write_text(json.dumps(naor(whole + 0.5)))
        monkeypatch.chdir(folder)
        assert pure(balk.solve("model.json")) == [whole]
    balk.fit(EXAMPLES / "simulated-counter.csv", out="fitted.yaml")
    assert "arrivalRate" in (folder / "fitted.yaml").read_text()


def test_every_option_that_names_a_file_or_a_column_is_known_as_one():
    source = "".join(path.read_text(encoding="utf-8") for path in (EXAMPLES.parent / "balk-app/src/main/java").rglob(
        "*.java"))
    files = re.findall(r'names = "--([\w-]+)",[^)]*?paramLabel = "(?:FILE|MODEL|TABLE|LOG|DIR|FOLDER)', source)
    assert set(files) == {*_request.READ, *_request.WRITTEN}
    assert set(re.findall(r"--([\w-]+)=COL", command_line("fit", "--help").stdout)) == set(_request.COLUMNS)


@pytest.mark.parametrize("call, message", [
    (lambda: balk.solve({**TWO_SPEED, "arrivalRate": -3}), "arrivalRate is -3: it must be positive"),
    (lambda: balk.solve(TWO_SPEED, set={"rewad": 9}), "Did you mean reward"),
    (lambda: balk.solve(TWO_SPEED, anystrategy=False), "Did you mean --any-strategy"),
    (lambda: balk.solve("absent.yaml"), "absent.yaml: there is no such file"),
    (lambda: balk.solve([TWO_SPEED]), "use balk.batch"),
    (lambda: balk.solve(TWO_SPEED, format="csv"), "to_frame"),
    (lambda: balk.solve(TWO_SPEED, reward=9), "give set={'reward': "),
    (lambda: balk.sweep(TWO_SPEED, {"reward": [8]}, columns=["threshold"]), "to_frame"),
    (lambda: balk.sweep(TWO_SPEED, {"reward": [8]}, executor=4), "ProcessPoolExecutor"),
    (lambda: balk.optimize(TWO_SPEED, {"reward": [8]}, executor=4), "only sweep takes an executor"),
    (lambda: balk.solve(naor(5, lambda n: n)), "Write a formula as a string"),
    (lambda: balk.sweep(TWO_SPEED, {"reward": range(0)}), "no values for reward"),
    (lambda: balk.sweep(TWO_SPEED, {"reward": ["1,5", 2]}), "not one number"),
    (lambda: balk.check(TWO_SPEED, strategy=[{"treshold": 1}]), "^strategy.json"),
    (lambda: balk.fit(EXAMPLES / "simulated-counter.csv", plot=True), "Give the path"),
    (lambda: balk.fit(3), "holds no table"),
])
def test_bad_input_raises_the_message(call, message):
    with pytest.raises(balk.InputError, match=message):
        call()


def test_balks_messages_become_a_warning_at_the_callers_line():
    with pytest.warns(balk.BalkWarning, match="too short") as caught:
        result = balk.simulate(TWO_SPEED, threshold=16, customers=2000, seed=1)
    assert result.too_short and "too short" in result.messages[0]
    assert [each.filename for each in caught] == [__file__]


def test_what_is_undecided_is_not_passed_over():
    with pytest.warns(balk.BalkWarning, match="undecided"):
        result = balk.solve(TWO_SPEED, set={"reward": 300, "service.2.above": 899}, time_limit=0)
    assert result.status == 3 and result.undecided and not result.complete


def test_batch_keeps_the_order_of_many_models():
    count = 2 * _calls._AHEAD + 7
    results = balk.batch("solve", (naor(place % 40 + 1.5) for place in range(count)))
    assert [pure(each) for each in results] == [[place % 40 + 1] for place in range(count)]


def test_batch_gives_each_model_its_label_and_options():
    models = {"slow": naor(3.25), "fast": (naor(3.25), {"set": {"service.1.rate": 2}})}
    results = balk.batch(balk.solve, models, set={"price": 1})
    assert [(label, pure(each)) for label, each in results.items()] == [("slow", [2]), ("fast", [4])]


def test_a_batch_is_indexed_as_its_models_were():
    models = {whole: naor(whole + 0.5) for whole in (1, 2, 3)}
    keyed, listed = balk.batch("solve", models), balk.batch("solve", models.values())
    assert pure(keyed[1]) == pure(listed[0]) == [1] and pure(keyed[1:][3]) == pure(listed[-1]) == [3]
    assert list(keyed) == list(listed) == list(reversed(keyed))[::-1] and keyed.index(keyed[2]) == 1
    with pytest.raises(KeyError):
        keyed[0]


def test_values_in_two_units_keep_their_own_rows():
    model = {"arrivalRate": "3/min", "patience": "1min", "service": "4.2/min"}
    rows = balk.sweep(model, {"patience": ["2min", timedelta(seconds=2)]}).rows
    assert [(row.values.patience, pure(row)) for row in rows] == [(2, [8]), (pytest.approx(2 / 60), [0])]


def test_batch_names_a_bad_model_or_keeps_its_error():
    models = [naor(2.5), naor(2.5, -1), naor(float("nan")), naor(4.5)]
    with pytest.raises(balk.InputError, match="Model 1: .*-1"):
        balk.batch("solve", models)
    with pytest.warns(balk.BalkWarning, match="Model 2: reward is nan"):
        first, negative, nan, last = balk.batch("solve", models, errors="keep")
    assert (pure(first), pure(last)) == ([2], [4])
    assert isinstance(negative, balk.InputError) and isinstance(nan, balk.InputError)
