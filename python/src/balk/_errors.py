"""What the package raises, and how it warns."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Sequence

_MOST_SHOWN = 5


class BalkError(Exception):
    """Balk gave no result. Raised as it is, it means a fault in Balk or too little memory."""

    __module__ = "balk"


class InputError(BalkError, ValueError):
    """A model, a log or an option cannot be used, or is past a limit. The message gives the cause and the remedy."""

    __module__ = "balk"


class JavaError(BalkError, RuntimeError):
    """Java could not be started, or ended before it answered. The next call starts it again."""

    __module__ = "balk"


class BalkWarning(UserWarning):
    """A result comes with a caveat, such as something undecided or a simulation that was too short."""

    __module__ = "balk"


def warn(messages: Sequence[str]) -> None:
    """Gives one warning for all the messages, at the line that called the package."""
    if not messages:
        return
    lines = list(messages[:_MOST_SHOWN])
    if len(messages) > _MOST_SHOWN:
        lines.append(f"The result's .messages has {len(messages) - _MOST_SHOWN:,} more.")
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("balk."):
        frame, level = frame.f_back, level + 1
    warnings.warn("\n".join(lines), BalkWarning, stacklevel=level)
