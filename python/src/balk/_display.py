"""Shows results in a terminal and in a notebook. Names and messages are users' text, and are always escaped."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from typing import Any

from ._record import Record

_CELL = "text-align: left; padding: 0.2em 0.7em"
_ENDS = 10
_MOST_EQUILIBRIA = 12

Table = list[list[str]]


def report(text: str) -> str:
    return f'<pre style="line-height: 1.3">{html.escape(text)}</pre>'


def rows(header: list[str], items: Sequence[Any], cells: Callable[[Any], list[str]]) -> Table:
    """The header, and a row for the first and the last few items."""
    if len(items) <= 2 * _ENDS + 1:
        return [header, *map(cells, items)]
    return [header, *map(cells, items[:_ENDS]), ["..."] * len(header), *map(cells, items[-_ENDS:])]


def as_text(title: str, table: Table, footer: str) -> str:
    widths = [max(map(len, column)) for column in zip(*table)]
    lines = ("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
    return "\n".join([title, "", *lines, "", footer])


def as_html(title: str, table: Table, footer: str) -> str:
    def row(tag: str, cells: list[str]) -> str:
        # A notebook would typeset what stands between two dollar signs, unless it is code.
        return "<tr>" + "".join(
            f'<{tag} style="{_CELL}"><code style="background: none">{html.escape(cell)}</code></{tag}>'
            for cell in cells) + "</tr>"

    return (f"{report(title)}<table><thead>{row('th', table[0])}</thead>"
            f"<tbody>{''.join(row('td', cells) for cells in table[1:])}</tbody></table><p>{html.escape(footer)}</p>")


def number(value: Any) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


LEGEND = "Unstable equilibria are in parentheses, and a star marks a trap. to_frame() has the measures."


def equilibria(game: Record) -> str:
    """A game's equilibria on one line."""
    if game.get("error"):
        return f"invalid: {game['error']}"
    if game.get("growsForEver"):
        return "the queue grows for ever"
    words = [_equilibrium(each) for each in [*game["equilibria"], *game.get("otherEquilibria", ())]]
    if len(words) > _MOST_EQUILIBRIA:
        half = _MOST_EQUILIBRIA // 2
        words[half:-half] = [f"{len(words) - 2 * half:,} more"]
    words += [f"undecided from {each['from']:g} to {each['to']:g}" for each in game.get("undecided", ())]
    return ", ".join(words) or "none found"


def _equilibrium(each: Record) -> str:
    if each.get("threshold") is not None:
        word = f"{round(each['threshold'], 2):.12g}"
    elif each.get("join"):
        word = "[" + ", ".join(f"{share:.3g}" for share in each["join"]) + "]"
    elif each.get("from") is not None:
        word = f"{each['from']:.12g} to {each['to']:.12g}"
    elif each.get("measures"):
        word = f"serving {each['measures']['throughput']:.4g}"
    else:
        word = each["kind"]
    return (f"({word})" if each.get("stability") == "unstable" else word) + ("*" if each.get("trap") else "")
