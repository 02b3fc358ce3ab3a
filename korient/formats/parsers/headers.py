"""Which rows of an edge list are titles, which is its header, and what its columns mean."""

import re
from dataclasses import dataclass

from korient.formats.builder import Builder, number_in
from korient.formats.options import Notice
from korient.formats.parsers.rows import Row

_NUMBERED = "node|vertex|v|n|end|endpoint|id|name"
_ROLES = {
    "tail": rf"(source|src|from|tail|start|origin)(node|vertex|id)?|u|({_NUMBERED})[1a]",
    "head": rf"(target|dst|dest|destination|to|head|end)(node|vertex|id)?|v|({_NUMBERED})[2b]",
    "times": "multiplicity|mult|count|times|copies",
    "weight": "weight|weights|w|value|cost|length|capacity|distance",
    "kind": "type|directed",
}
MOST_TITLE_ROWS = 10


@dataclass(frozen=True)
class Columns:
    tail: int = 0
    head: int = 1
    times: int | None = None
    weight: int | None = 2
    kind: int | None = None
    named: bool = False


def split_header(rows: list[Row], builder: Builder) -> tuple[Columns, list[Row]]:
    if builder.options.header == "no":
        return Columns(), rows
    for index, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if columns := _named_columns(row, rows[:index] + rows[index + 1 :]):
            for title in rows[:index]:
                report_skipped(title.number, "a title", builder)
            return columns, rows[index + 1 :]
    if rows and rows[0].cells == ["", "0", "1"]:
        # pandas numbers the rows, and columns that have no names.
        return Columns(1, 2, weight=None, named=True), rows[1:]
    if builder.options.header == "yes":
        return Columns(), rows[1:]
    while len(rows) > 1 and (what := _not_an_edge(rows[0], rows[1:])):
        report_skipped(rows[0].number, what, builder)
        rows = rows[1:]
        if what != "a title" or rows[0].number > MOST_TITLE_ROWS:
            break
    if len(rows) > 2 and (_stands_apart(rows[0], rows[1:]) or _gives_sizes(rows[0], rows[1:])):
        text = f"Line {rows[0].number} was read as an edge, but may be a header."
        builder.notices.append(Notice(text, "header", "yes", "Skip it"))
    return Columns(), rows


def _named_columns(row: Row, others: list[Row]) -> Columns | None:
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in row.cells]
    found = {
        role: next((i for i, word in enumerate(words) if re.fullmatch(pattern, word)), None)
        for role, pattern in _ROLES.items()
    }
    tail, head = found["tail"], found["head"]
    if tail is None or head is None:
        return None
    # u and v, or v1 and v2, may just as well be vertices.
    ends = {row.cells[tail], row.cells[head]}
    if any(ends & set(other.cells) for other in others) and min(map(len, ends)) < 4:
        return None
    if not others and len(words) == 2 and max(map(len, ends)) <= 2:
        return None
    return Columns(tail, head, found["times"], found["weight"], found["kind"], named=True)


def _names(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}


def _stands_apart(row: Row, rest: list[Row]) -> bool:
    return _names(rest).isdisjoint(row.cells[:2])


def _gives_sizes(row: Row, rest: list[Row]) -> bool:
    """Programming contests begin with the numbers of vertices and edges."""
    return row.cells == [str(len(_names(rest))), str(len(rest))]


def _not_an_edge(row: Row, rest: list[Row]) -> str | None:
    cells = row.cells
    if _gives_sizes(row, rest) and (cells[0] == cells[1] or not _names(rest) >= set(cells)):
        return "the numbers of vertices and edges"
    if cells == [str(len(_names(rest)))]:
        return "the number of vertices"
    if not _stands_apart(row, rest):
        return None
    wordy = any(number_in(cell) is None for cell in cells[2:]) and len(cells) != len(rest[-1].cells)
    if len(cells) == 1 or wordy or cells[0].endswith(":") or cells[-1].endswith(":"):
        return "a title"
    numeric = all(number_in(name) is not None for name in _names(rest))
    if numeric and all(number_in(cell) is None for cell in cells):
        return "a header"
    return None


def report_skipped(line: int, what: str, builder: Builder) -> None:
    text = f"Line {line} was skipped as {what}."
    builder.notices.append(Notice(text, "header", "no", "Read every line"))
