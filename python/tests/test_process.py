"""Java's process through interrupts, deaths, threads and forks."""

import multiprocessing
import os
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import TWO_SPEED, alive, endless, jvm, naor, naor_threshold, pending, posix, pure, python, until

import balk
from balk import _launcher

pytestmark = posix


def interrupt_when(condition):
    def watch():
        until(condition)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=watch, daemon=True).start()


@pytest.fixture(autouse=True)
def interruptible():
    # A job in a shell's background starts with SIGINT ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_one_process_serves_all_threads():
    pid = jvm()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(naor_threshold, range(1, 200))) == list(range(1, 200))
    assert jvm() == pid


def test_an_interrupt_stops_the_work_and_spares_other_threads():
    pid = jvm()

    def behind(whole):
        until(pending)
        return naor_threshold(whole)

    with ThreadPoolExecutor(3) as pool:
        others = [pool.submit(behind, whole) for whole in (4, 5, 6)]
        interrupt_when(lambda: pending() == 4)
        with pytest.raises(KeyboardInterrupt):
            endless()
        assert not alive(pid)
        assert [other.result() for other in others] == [4, 5, 6]
    assert naor_threshold(7) == 7


def test_an_interrupt_drops_the_rest_of_a_batch():
    interrupt_when(lambda: pending() == 20)
    with pytest.raises(KeyboardInterrupt):
        balk.batch("simulate", [TWO_SPEED] * 20, threshold=16, customers=10**10)
    assert pending() == 0
    assert naor_threshold(7) == 7


def test_a_death_is_reported_and_the_process_replaced():
    pid = jvm()
    with ThreadPoolExecutor(2) as pool:
        calls = [pool.submit(endless), pool.submit(endless)]
        until(lambda: pending() == 2)
        os.kill(pid, signal.SIGKILL)
        for call in calls:
            with pytest.raises(balk.JavaError, match="killed by signal 9"):
                call.result()
    assert jvm() != pid


def test_a_death_between_calls_is_only_a_warning():
    os.kill(jvm(), signal.SIGKILL)
    until(lambda: not balk._session.current()._jvm)
    with pytest.warns(balk.BalkWarning, match="A new Java process.*signal 9"):
        assert naor_threshold(5) == 5


@pytest.mark.parametrize("ending", ["exit", "kill"])
def test_no_java_outlives_python(ending):
    with python("print(busy_jvm(), flush=True)\nsys.stdin.read()", stdin=subprocess.PIPE,
                stderr=subprocess.PIPE) as child:
        pid = int(child.stdout.readline())
        assert alive(pid)
        if ending == "kill":
            # The child is not collected yet, so its id still exists.
            child.kill()
            until(lambda: not alive(pid))
        else:
            assert child.communicate() == ("", "") and child.returncode == 0
            assert not alive(pid)


def test_ctrl_c_at_a_prompt_does_not_reach_java():
    code = ("signal.signal(signal.SIGINT, lambda *_: None)\npid = jvm()\nos.killpg(0, signal.SIGINT)\n"
            "time.sleep(0.3)\nprint(jvm() == pid)")
    with python(code, start_new_session=True) as child:
        assert child.stdout.read() == "True\n"


def test_a_fork_has_its_own_java_and_leaves_its_parents_alone():
    code = """
pid = busy_jvm()
if os.fork() == 0:
    print(jvm() != pid, pending(), flush=True)
    sys.exit()
print(os.wait()[1], alive(pid), pending())
"""
    with python(code) as child:
        assert child.stdout.read() == "True 0\n0 True 1\n"


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    own = jvm()
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert [pure(each) for each in pool.map(balk.solve, [naor(2.5), naor(3.5)])] == [[2], [3]]
        with pytest.raises(balk.InputError, match="-1"):
            pool.apply(balk.solve, [naor(1, -1)])
        pid = pool.apply(jvm)
    until(lambda: not alive(pid))
    assert pid != own == jvm()


@pytest.fixture
def environment(monkeypatch):
    balk.close()
    yield monkeypatch
    balk.close()


def test_a_java_that_cannot_start_is_quoted(environment):
    environment.setenv("JAVA_TOOL_OPTIONS", "-Xmx1k")
    with pytest.raises(balk.JavaError, match="(?s)Java 17 or later.*heap"):
        balk.solve(TWO_SPEED)
    environment.setenv("BALK_COMMAND", "no-such-launcher")
    with pytest.raises(balk.JavaError, match="BALK_COMMAND is no-such-launcher"):
        balk.solve(TWO_SPEED)


def test_a_missing_java_is_named(environment, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "balk.jar").touch()
    environment.setattr(_launcher, "_RELEASE", tmp_path)
    environment.delenv("BALK_COMMAND", raising=False)
    environment.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(balk.JavaError, match="Java was not found. Install Java 17"):
        balk.solve(TWO_SPEED)


def test_windows_gets_no_second_collector(monkeypatch):
    for name in _launcher._OPTION_VARIABLES:
        monkeypatch.delenv(name, raising=False)
    assert "-XX:+UseSerialGC" in _launcher._without_shell("java", Path("balk.jar"))
    monkeypatch.setenv("BALK_JAVA_OPTIONS", "-Xmx2g -XX:+UseG1GC")
    line = _launcher._without_shell("java", Path("balk.jar"))
    assert "-XX:+UseSerialGC" not in line and line[-4:] == ["-Xmx2g", "-XX:+UseG1GC", "-jar", "balk.jar"]
