"""One ``balk batch`` process and its pipes."""

from __future__ import annotations

import contextlib
import os
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import IO

from . import _launcher
from ._errors import JavaError

_CHUNK = 1 << 16
_KEPT_OUTPUT = 4000
_SECONDS_TO_END = 2


class Jvm:
    """Threads of its own serve the pipes, so that no caller blocks on one or is interrupted in mid-line.

    The pipes are unbuffered, since a buffer has a lock and content that a fork would copy.
    """

    def __init__(self, heard: Callable[[Jvm, bytes | None], None]) -> None:
        """Starts the process. ``heard`` gets each reply, and then None when the process has ended."""
        line = [*_launcher.command(), "batch", "--parent", str(os.getpid())]
        # Ctrl-C and a notebook's interrupt go to a whole process group, and must not end other threads' work.
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        else:
            flags = 0
        try:
            self._process = subprocess.Popen(line, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                             stderr=subprocess.PIPE, start_new_session=True, creationflags=flags)
        except OSError as error:
            raise JavaError(f"Balk could not be started: {error}") from error
        assert self._process.stdin and self._process.stdout and self._process.stderr
        self._stdin, self._stdout, self._stderr = self._process.stdin, self._process.stdout, self._process.stderr
        self._heard = heard
        self._unsent: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._output = b""
        self._answered = False
        self._listener = threading.Thread(target=self._listen, name="balk messages", daemon=True)
        self._listener.start()
        threading.Thread(target=self._write, name="balk requests", daemon=True).start()
        threading.Thread(target=self._read, name="balk replies", daemon=True).start()

    def send(self, line: bytes) -> None:
        self._unsent.put(line)

    def stop(self) -> None:
        """Returns once the process has ended. It is asked first, so that it can delete its unfinished files."""
        self._signal(force=False)
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._signal(force=True)
            self._process.wait()

    def disown(self) -> None:
        """In a forked child: lets go of the parent's process."""
        for pipe in (self._stdin, self._stdout, self._stderr):
            pipe.close()
        self._process.returncode = 0

    def cause_of_death(self) -> str:
        status = self._process.returncode
        how = f"was killed by signal {-status}" if status < 0 else f"ended with exit status {status}"
        said = self._output.decode(errors="replace").strip()
        if status == -9:
            advice = " If the system ran out of memory, limit Java's, as in BALK_JAVA_OPTIONS=-Xmx2g."
        elif status > 0 and not self._answered:
            advice = " Balk needs Java 17 or later. Check 'java -version', JAVA_HOME and BALK_JAVA_OPTIONS."
        else:
            advice = ""
        return f"Balk's Java process {how}.{advice}" + (f" It said:\n{said}" if said else "")

    def _signal(self, force: bool) -> None:
        if self._process.poll() is not None:
            return
        # The process may be a launcher that has Java as its child.
        with contextlib.suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL if force else signal.SIGTERM)
            elif force:
                self._process.kill()
            else:
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(self._process.pid)], capture_output=True,
                               creationflags=subprocess.CREATE_NO_WINDOW)

    def _write(self) -> None:
        # A broken pipe means that the process has ended, which the reader reports.
        with contextlib.suppress(OSError), self._stdin:
            for line in iter(self._unsent.get, None):
                rest = memoryview(line)
                while rest:
                    rest = rest[os.write(self._stdin.fileno(), rest):]

    def _read(self) -> None:
        try:
            for line in _lines(self._stdout):
                # An option such as -verbose:gc makes Java itself write here.
                if line.startswith(b"{"):
                    self._answered = True
                    self._heard(self, line)
                else:
                    self._keep(line + b"\n")
        finally:
            self._unsent.put(None)
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_END)
            self.stop()
            self._listener.join(_SECONDS_TO_END)
            self._heard(self, None)

    def _listen(self) -> None:
        for chunk in _chunks(self._stderr):
            self._keep(chunk)

    def _keep(self, output: bytes) -> None:
        self._output = (self._output + output)[-_KEPT_OUTPUT:]


def _chunks(pipe: IO[bytes]) -> Iterator[bytes]:
    with pipe:
        while chunk := pipe.read(_CHUNK):
            yield chunk


def _lines(pipe: IO[bytes]) -> Iterator[bytes]:
    """The whole lines. One that the end of the process cut short is dropped."""
    parts: list[bytes] = []
    for chunk in _chunks(pipe):
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            yield b"".join([*parts, end])
            parts.clear()
        parts.append(rest)
