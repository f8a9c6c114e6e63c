"""A chart that Balk draws."""

from __future__ import annotations

import os
import tempfile
from typing import Union

from . import _calls, _request
from ._calls import caveats
from ._errors import warn
from ._frames import Data
from ._record import Record
from ._request import Request

PathLike = Union[str, "os.PathLike[str]"]


class Figure(Record):
    """A chart that Balk drew. A notebook shows it, and ``charts`` has its points."""

    def __init__(self, data: Data, content: bytes, file: str | None) -> None:
        super().__init__({"charts": data.get("charts", []), "omitted": data.get("omitted", []), "file": file})
        self._content = content

    @property
    def content(self) -> bytes:
        """The bytes of the file, which is SVG unless a path with another ending was given."""
        return self._content

    def _repr_svg_(self) -> str | None:
        return self._content.decode() if (self["file"] or ".svg").lower().endswith(".svg") else None

    def _repr_png_(self) -> bytes | None:
        return self._content if self._content.startswith(b"\x89PNG") else None

    def __repr__(self) -> str:
        titles = "; ".join(str(chart["title"]) for chart in self["charts"])
        return "<Figure" + (f": {titles}" if titles else "") + (f", in {self['file']}>" if self["file"] else ">")


def draw(request: Request, out: PathLike | None) -> Figure:
    with tempfile.TemporaryDirectory(prefix="balk-") as folder:
        path = _request.absolute(os.path.join(folder, "chart.svg") if out is None else out)
        option = "out" if request.command == "plot" else "plot"
        reply = _calls.run(request.replace(options=(*request.options, (option, path))))
        with open(path, "rb") as file:
            content = file.read()
    # Another command draws beside its own result, whose messages the caller has had.
    if request.command == "plot":
        warn(caveats(reply))
    return Figure(reply.data if request.command == "plot" else {}, content, None if out is None else path)
