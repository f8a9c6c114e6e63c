"""What the tests share. Worker processes import it too."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import balk
from balk import _session

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
TWO_SPEED = {"arrivalRate": 3, "reward": 8.5, "service": [{"rate": 2}, {"above": 23, "rate": 5}]}
# The pure equilibria of that model, as Burnetas and Dimitrakopoulos give them.
PUBLISHED = [16, 17, 25, 36, 37]

posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals")


def naor(reward, rate=1):
    """One server at one speed, where customers join on seeing fewer than reward * rate, rounded down (Naor 1969)."""
    return {"arrivalRate": 1, "reward": reward, "service": rate}


def pure(solution):
    return [each.threshold for each in solution.equilibria if each.kind == "pure"]


def naor_threshold(whole):
    return pure(balk.solve(naor(whole + 0.5)))[0]


def endless():
    """It would take hours."""
    return balk.simulate(TWO_SPEED, threshold=16, customers=10**10, threads=1)


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def pending():
    return len(_session.current()._pending)


def jvm():
    """The id of this process's Java process, which is started if need be."""
    assert naor_threshold(3) == 3
    return _session.current()._jvm._process.pid


def busy_jvm():
    """Leaves Java at work for a thread, so that closing its pipe is not enough to end it."""
    def work():
        try:
            endless()
        except balk.JavaError:
            pass

    pid = jvm()
    threading.Thread(target=work, daemon=True).start()
    until(pending)
    return pid


def alive(pid):
    """A zombie counts as ended, since a container may have nobody to collect it."""
    try:
        os.kill(pid, 0)
        return not Path("/proc/self").exists() or Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def python(code, **options):
    """Another Python, which has imported these names."""
    path = os.pathsep.join([str(Path(__file__).parent), *filter(None, sys.path)])
    return subprocess.Popen([sys.executable, "-c", "from support import *\n" + code], stdout=subprocess.PIPE,
                            text=True, env={**os.environ, "PYTHONPATH": path}, **options)


def die_once_at(shard, marker, function, request):
    """Kills the worker that first gets this shard, while its Java process is busy."""
    if request.option("shard") == [shard] and not marker.exists():
        marker.write_text(f"{os.getpid()} {busy_jvm()}")
        os.kill(os.getpid(), signal.SIGKILL)
    return function(request)
