"""Shares one Java process among the threads of a Python process, and replaces it when needed."""

from __future__ import annotations

import atexit
import os
import queue
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial

from ._errors import JavaError, warn
from ._jvm import Jvm

# A wait without a time limit cannot be interrupted on Windows.
TICK = 0.1


class Job:
    """A request's line, and later its reply."""

    def __init__(self, line: bytes = b"") -> None:
        self.line = line
        self.remark = ""
        self._outcome: bytes | Exception | None = None
        self._latch = threading.Lock()
        self._latch.acquire()

    @property
    def finished(self) -> bool:
        return self._outcome is not None

    def finish(self, outcome: bytes | Exception = b"") -> None:
        self._outcome = outcome
        self._latch.release()

    def wait(self, seconds: float) -> None:
        if not self.finished:
            self._latch.acquire(timeout=seconds)

    def reply(self) -> bytes:
        while self._outcome is None:
            self.wait(TICK)
        if self.remark:
            warn([self.remark])
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome


class Session:
    """Only its own thread changes its state, so a KeyboardInterrupt in a caller cannot leave that half changed."""

    def __init__(self) -> None:
        self._tasks: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._thread: threading.Thread | None = None
        self._serving = threading.Lock()
        self._jvm: Jvm | None = None
        self._pending: deque[Job] = deque()
        self._unreported = ""
        # Held over a fork, whose child would otherwise keep pipes open that it does not know of.
        self.starting = threading.RLock()

    def submit(self, job: Job) -> None:
        self._post(partial(self._send, job))

    def abandon(self, jobs: Iterable[Job]) -> None:
        """Stops the work on these jobs, and returns once it has stopped."""
        unwanted = {job for job in jobs if not job.finished}
        if unwanted:
            self._await(partial(self._restart_without, unwanted))

    def close(self) -> None:
        if self._thread:
            self._await(partial(self._fail, JavaError("Balk's Java process was closed before it answered.")))

    def disown(self) -> None:
        if self._jvm:
            self._jvm.disown()

    def _post(self, task: Callable[[], None]) -> None:
        if not self._thread:
            thread = threading.Thread(target=self._serve, name="balk session", daemon=True)
            thread.start()
            self._thread = thread
        self._tasks.put(task)

    def _await(self, task: Callable[[], None]) -> None:
        done = Job()
        self._post(task)
        self._post(done.finish)
        done.reply()

    def _serve(self) -> None:
        # Two callers may each have started a thread.
        if not self._serving.acquire(blocking=False):
            return
        while True:
            try:
                self._tasks.get()()
            except Exception as error:
                self._fail(error)

    def _send(self, job: Job) -> None:
        self._pending.append(job)
        if not self._jvm:
            with self.starting:
                self._jvm = Jvm(lambda jvm, line: self._tasks.put(partial(self._hear, jvm, line)))
            job.remark, self._unreported = self._unreported, ""
        self._jvm.send(job.line)

    def _hear(self, jvm: Jvm, line: bytes | None) -> None:
        if jvm is not self._jvm:
            return
        if line is not None:
            self._pending.popleft().finish(line)
            return
        if not self._pending:
            self._unreported = "A new Java process was started. " + jvm.cause_of_death()
        self._fail(JavaError(jvm.cause_of_death()))

    def _restart_without(self, unwanted: set[Job]) -> None:
        """A request cannot be cancelled, so the process is replaced and the other requests are sent again."""
        if unwanted.isdisjoint(self._pending):
            return
        self._stop()
        self._pending = deque(job for job in self._pending if job not in unwanted)
        for _ in range(len(self._pending)):
            self._send(self._pending.popleft())

    def _fail(self, error: Exception) -> None:
        self._stop()
        while self._pending:
            # Each caller raises an exception of its own, since raising one changes its traceback.
            self._pending.popleft().finish(JavaError(str(error)))

    def _stop(self) -> None:
        if self._jvm:
            self._jvm.stop()
            self._jvm = None


_current = Session()


def current() -> Session:
    return _current


def close() -> None:
    """Ends the Java process, which frees its memory. The next call starts another, with the environment as it is then.

    Calls that other threads are waiting for raise JavaError. Python's exit ends the process too.
    """
    _current.close()


def _start_afresh() -> None:
    global _current
    _current.disown()
    _current = Session()


atexit.register(close)
if sys.platform != "win32":
    os.register_at_fork(before=lambda: _current.starting.acquire(),
                        after_in_parent=lambda: _current.starting.release(), after_in_child=_start_afresh)
