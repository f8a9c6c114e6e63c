"""A sweep on an executor has the rows of one process."""

import json
import os
import signal
from concurrent.futures import Executor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from support import TWO_SPEED, alive, die_once_at, jvm, posix, until

import balk
from balk import _calls

GRID = {"reward": [Fraction(top, 3) for top in range(20, 31)], "service.2.above": range(5, 30, 4)}


class Through(Executor):
    """Has an executor call ``wrapper(*arguments, function, request)`` for each shard."""

    def __init__(self, executor, wrapper, *arguments):
        self.executor, self.call = executor, (wrapper, *arguments)

    def submit(self, function, request):
        return self.executor.submit(*self.call, function, request)


@pytest.fixture(scope="module")
def whole():
    return balk.sweep(TWO_SPEED, GRID)


@pytest.fixture
def pool():
    with ThreadPoolExecutor(3) as threads:
        yield threads


@pytest.mark.parametrize("shards", [None, 1, 5, 100])
def test_any_number_of_shards(whole, pool, shards):
    result = balk.sweep(TWO_SPEED, GRID, executor=pool, shards=shards)
    assert len(result.rows) == 77 and result == whole
    assert [row.values.reward for row in result.rows[::7]] == GRID["reward"]


def test_workers_need_no_shared_files(whole, pool, tmp_path):
    path = tmp_path / "model.json"
    path.write_text(json.dumps(TWO_SPEED))

    def elsewhere(function, request):
        path.unlink(missing_ok=True)
        return function(request)

    assert balk.sweep(path, GRID, executor=Through(pool, elsewhere), shards=3) == whole


def test_errors_and_messages_come_back(pool):
    with pytest.raises(balk.InputError, match="Did you mean reward"):
        balk.sweep(TWO_SPEED, {"rewad": [1, 2]}, executor=pool)
    with pytest.warns(balk.BalkWarning, match="Shard 2/2: 1 point is not a valid model"):
        assert balk.sweep(TWO_SPEED, {"arrivalRate": [3, -1]}, executor=pool, shards=2).rows[1].error
    for options in ({"shards": 2}, {"executor": pool, "shards": 0}, {"executor": pool, "shard": "1/2"}):
        with pytest.raises(balk.InputError, match="^shard"):
            balk.sweep(TWO_SPEED, GRID, **options)


@posix
def test_a_shard_whose_java_dies_is_solved_again(whole, pool, monkeypatch):
    victims, line = [jvm()], _calls._Call.start

    def start_and_kill(call, session):
        if not victims:
            return line(call, session)
        os.kill(victims[0], signal.SIGSTOP)
        line(call, session)
        until(lambda: session._pending)
        os.kill(victims.pop(), signal.SIGKILL)

    monkeypatch.setattr(_calls._Call, "start", start_and_kill)
    assert balk.sweep(TWO_SPEED, GRID, executor=pool, shards=1) == whole
    assert not victims


@posix
def test_a_dask_cluster_that_loses_a_worker(whole, tmp_path):
    distributed = pytest.importorskip("distributed")
    psutil = pytest.importorskip("psutil")
    marker = tmp_path / "killed"
    # Even without a dashboard each node has a status server, which listens everywhere unless it is given an address.
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    scheduler = {"cls": distributed.Scheduler, "options": {**local, "port": 0}}
    nanny = {"cls": distributed.Nanny, "options": {**local, "nthreads": 1, "local_directory": str(tmp_path)}}
    with distributed.SpecCluster({0: nanny, 1: nanny}, scheduler) as cluster, distributed.Client(cluster) as client:
        client.wait_for_workers(2)
        own = psutil.Process()
        assert {connection.laddr.ip for process in (own, *own.children()) if process.status() != "zombie"
                for connection in process.connections() if connection.status == "LISTEN"} == {"127.0.0.1"}
        javas = set(client.run(jvm).values())
        assert len(javas - {jvm()}) == 2

        assert balk.sweep(TWO_SPEED, GRID, executor=client, shards=16) == whole
        failing = Through(client.get_executor(), die_once_at, "9/16", marker)
        assert balk.sweep(TWO_SPEED, GRID, executor=failing, shards=16) == whole

        worker, its_java = map(int, marker.read_text().split())
        assert its_java in javas and not alive(worker)
        client.wait_for_workers(2)
        javas |= set(client.run(jvm).values())
    until(lambda: not any(map(alive, javas)))
