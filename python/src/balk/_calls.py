"""Sends requests and waits for their replies, here or on an executor's workers."""

from __future__ import annotations

import concurrent.futures
import contextlib
import json
import os
import re
import shutil
import tempfile
from collections import deque
from collections.abc import Generator, Iterable
from typing import Any, NamedTuple

from . import _session
from ._errors import BalkError, InputError, JavaError
from ._request import File, Request

_BAD_INPUT = 2
_UNDECIDED = 3
# Enough to keep every core busy, and few enough that another thread's request soon gets its turn.
_AHEAD = max(128, 8 * (os.cpu_count() or 1))
# After an error, requests that are this near their end are cheaper to finish than to stop.
_GRACE = 0.5


class Reply(NamedTuple):
    data: dict[str, Any]
    status: int
    messages: list[str]
    text: str


class _Call:
    """A request under way, with the temporary files that it needs."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.job = _session.Job()
        self._folders: list[str] = []

    def start(self, session: _session.Session) -> None:
        self.job.line = self.request.line(self._store)
        session.submit(self.job)

    def outcome(self) -> Reply | BalkError:
        line = self.job.reply().decode()
        for folder in self._folders:
            # The name of a temporary folder would tell the reader of a message nothing.
            line = line.replace(json.dumps(folder + os.sep, ensure_ascii=False)[1:-1], "")
        reply = json.loads(line)
        if "error" in reply:
            error = reply["error"]
            return (InputError if error["status"] == _BAD_INPUT else BalkError)(_for_python(error["message"]))
        return Reply(reply["result"], reply["status"], reply.get("messages", []), reply.get("text", ""))

    def clean(self) -> None:
        for folder in self._folders:
            shutil.rmtree(folder, ignore_errors=True)

    def _store(self, file: File) -> str:
        self._folders.append(os.path.abspath(tempfile.mkdtemp(prefix="balk-")))
        path = os.path.join(self._folders[-1], file.name)
        with open(path, "wb") as out:
            out.write(file.content or b"")
        return path


def _for_python(message: str) -> str:
    """A keyword that is no option is most often meant as a key of the model."""
    unknown = re.match(r"Unknown options?: '--([^=']+)=", message)
    if not unknown or "Did you mean" in message:
        return message
    return f"{message} Keywords are those options. To change the model, give set={{'{unknown[1]}': ...}}."


def stream(requests: Iterable[Request | InputError]) -> Generator[tuple[Request, Reply] | BalkError, None, None]:
    """The outcome of each request, in order. Closing it or interrupting it stops the work that is left."""
    session = _session.current()
    waiting: deque[_Call | InputError] = deque()

    def first() -> tuple[Request, Reply] | BalkError:
        call = waiting[0]
        if isinstance(call, InputError):
            waiting.popleft()
            return call
        outcome = call.outcome()
        call.clean()
        waiting.popleft()
        return outcome if isinstance(outcome, BalkError) else (call.request, outcome)

    grace = _GRACE
    try:
        for request in requests:
            if isinstance(request, InputError):
                waiting.append(request)
            else:
                call = _Call(request)
                waiting.append(call)
                call.start(session)
            if len(waiting) >= _AHEAD:
                yield first()
        while waiting:
            yield first()
    except KeyboardInterrupt:
        grace = 0
        raise
    finally:
        left = [call for call in waiting if isinstance(call, _Call)]
        try:
            if left:
                left[-1].job.wait(grace)
        finally:
            session.abandon(call.job for call in left)
            for call in left:
                call.clean()


def run(request: Request) -> Reply:
    (outcome,) = stream([request])
    if isinstance(outcome, BalkError):
        raise outcome
    return outcome[1]


def balk_shard(request: Request) -> Reply:
    """What a worker runs. An executor replaces a worker that dies, but cannot know of its Java process."""
    try:
        return run(request)
    except JavaError:
        return run(request)


def run_sharded(request: Request, executor: concurrent.futures.Executor, shards: int) -> Reply:
    """Balk's shards, in order, have the rows of the whole sweep."""
    portable = request.detached().replace(given={})
    futures: list[concurrent.futures.Future[Reply]] = []
    try:
        for shard in range(1, shards + 1):
            options = (*portable.options, ("shard", f"{shard}/{shards}"))
            futures.append(executor.submit(balk_shard, portable.replace(options=options)))
        unfinished = set(futures)
        while unfinished:
            done, unfinished = concurrent.futures.wait(unfinished, _session.TICK, concurrent.futures.FIRST_EXCEPTION)
            # An executor that was shut down may never report the futures that it cancelled.
            for future in done | {each for each in unfinished if each.cancelled()}:
                future.result()
    finally:
        for future in futures:
            with contextlib.suppress(Exception):
                future.cancel()
    parts = [future.result() for future in futures]
    # What every shard says is about the model, and the rest is about its own rows.
    common = [message for message in parts[0].messages if all(message in part.messages for part in parts)]
    own = [f"Shard {shard}/{shards}: {message}" for shard, part in enumerate(parts, 1)
           for message in part.messages if message not in common]
    return Reply({**parts[0].data, "rows": [row for part in parts for row in part.data["rows"]]},
                 max(part.status for part in parts), [f"Every shard: {message}" for message in common] + own, "")


def caveats(reply: Reply) -> list[str]:
    """What a caller is warned of."""
    undecided = ["Something is undecided, or a search fell short, as the result says. A longer time_limit may help."]
    return (undecided if reply.status == _UNDECIDED else []) + reply.messages
