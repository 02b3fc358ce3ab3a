"""Which rows of a table of edges are titles, which is its header, and what its columns mean."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in
from korient.formats.parsers.names import MOST_TITLES, counts_up, is_title, skip
from korient.formats.parsers.rows import Row

_NUMBERED = "node|vertex|v|n|end|endpoint|id|name"
_ROLES = {
    "tail": rf"(source|src|from|tail|start|origin)(node|vertex|id)?|u|({_NUMBERED})[1a]",
    "head": rf"(target|dst|dest|destination|to|head|end)(node|vertex|id)?|v|({_NUMBERED})[2b]",
    "times": "multiplicity|mult|count|times|copies|(number|num|no|n)(of)?(parallel)?edges",
    "weight": "weight|weights|w|value|cost|length|capacity|distance",
    "kind": "type|directed",
}
_LETTER_PAIRS = [set(pair) for pair in ("vw", "ij", "xy", "st")]
EDGE_NAME = r"(?i:e|edge)[_ ]?\d+"


@dataclass(frozen=True)
class Columns:
    """Which column of a table holds what."""

    tail: int = 0
    head: int = 1
    times: int | None = None
    weight: int | None = 2
    kind: int | None = None
    header: Sequence[str] = ()

    @property
    def unused(self) -> list[str]:
        used = self.tail, self.head, self.times, self.weight, self.kind
        return [name for i, name in enumerate(self.header) if name and i not in used]


def roles_in(header: Sequence[str]) -> Columns | None:
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in header]
    tail, head, times, weight, kind = (
        next((i for i, word in enumerate(words) if re.fullmatch(pattern, word)), None)
        for pattern in _ROLES.values()
    )
    return (
        None if tail is None or head is None else Columns(tail, head, times, weight, kind, header)
    )


def split_header(rows: list[Row], builder: Builder) -> tuple[Columns, list[Row]]:
    if builder.options.header == "no":
        return _bare_columns(rows, builder), rows
    for index, row in enumerate(rows[:MOST_TITLES]):
        header, body = _with_index(row, rows[index + 1 :]), rows[index + 1 :]
        if columns := _named_columns(header, rows[:index] + body) or _frame_columns(header, body):
            for title in rows[:index]:
                skip(title.number, "a title", builder)
            return columns, body
    if builder.options.header == "yes" and rows:
        return _unknown_columns(rows[0].cells, rows[1:], builder), rows[1:]
    rows = without_titles(rows, builder)
    if len(rows) > 1 and _is_header(rows[0], rows[1:]):
        skip(rows[0].number, "a header", builder)
        return _unknown_columns(rows[0].cells, rows[1:], builder), rows[1:]
    return _bare_columns(rows, builder), rows


def names_in(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}


def stands_apart(row: Row, rest: list[Row]) -> bool:
    return names_in(rest).isdisjoint(row.cells[:2])


def without_titles(rows: list[Row], builder: Builder) -> list[Row]:
    while len(rows) > 1 and rows[0].number <= MOST_TITLES and _is_title(rows[0], rows[1:]):
        skip(rows[0].number, "a title", builder)
        rows = rows[1:]
    return rows


def _is_title(row: Row, rest: list[Row]) -> bool:
    cells, text = row.cells, " ".join(row.cells)
    if len(cells) == 1 and number_in(text) is not None:
        return False
    if len(cells) == 1 and re.fullmatch(r"\w+", text) and stands_apart(row, rest):
        return True
    wordy = any(number_in(cell) is None for cell in cells[2:]) and len(cells) != len(rest[-1].cells)
    wordy |= row.is_spaced and not any(other.is_spaced for other in rest)
    is_prose = len(cells) == 1 or wordy or cells[0].endswith(":") or cells[-1].endswith(":")
    return is_title(
        (" " if row.is_spaced else ",").join(cells), names_in(rest), could_be_an_edge=not is_prose
    ) and not _is_header(row, rest)


def _is_header(row: Row, rest: list[Row]) -> bool:
    if {cell.lower() for cell in row.cells[:2]} in _LETTER_PAIRS and not row.is_spaced and rest[1:]:
        return stands_apart(row, rest)
    numeric = all(number_in(name) is not None for name in names_in(rest))
    words = all(number_in(cell) is None for cell in row.cells)
    return numeric and words and len(row.cells) == len(rest[-1].cells)


def _with_index(header: Row, body: list[Row]) -> list[str]:
    """A printed data frame has nothing above the numbers of its rows."""
    is_wider = body and all(len(row.cells) == len(header.cells) + 1 for row in body)
    index = {row.cells[0] for row in body}
    is_frame = is_wider and len(index) == len(body) and all(map(str.isdecimal, index))
    return ["", *header.cells] if is_frame and header.is_spaced else header.cells


def _named_columns(header: list[str], others: list[Row]) -> Columns | None:
    if not (columns := roles_in(header)):
        return None
    # u and v, or v1 and v2, may just as well be vertices.
    ends = {header[columns.tail], header[columns.head]}
    if any(re.search(r"[][(){}]", end) for end in ends):
        return None
    if any(ends & set(other.cells) for other in others) and min(map(len, ends)) < 4:
        return None
    if not others and len(header) == 2 and max(map(len, ends)) <= 2:
        return None
    return columns


def _frame_columns(header: list[str], body: list[Row]) -> Columns | None:
    """pandas numbers the rows, and columns that have no names."""
    if len(header) not in (3, 4) or header[0] or not body:
        return None
    is_numbered = header[1:] == ["0", "1", "2"][: len(header) - 1]
    is_named = all(number_in(name) is None for name in header[1:])
    is_frame = counts_up(row.cells[0] for row in body) and (is_numbered or is_named)
    return Columns(1, 2, weight=3, header=header) if is_frame or header == ["", "0", "1"] else None


def _unknown_columns(header: list[str], body: list[Row], builder: Builder) -> Columns:
    """Under a header that does not say which columns are the ends."""
    numbers_the_rows = re.fullmatch(r"|#|id|index|no\.?|e|edge|name", header[0], re.I)
    if len(header) > 2 and numbers_the_rows and len({row.cells[0] for row in body}) == len(body):
        columns = Columns(1, 2, weight=3, header=header)
    else:
        columns = Columns(header=header)
    if builder.evidence.strict and len(header) > columns.head + 2:
        raise KorientError(
            "The header does not say which columns are the ends. Call them from and to."
        )
    if times := [
        i for i, name in enumerate(header) if (roles_in(["u", "v", name]) or columns).times
    ]:
        return replace(columns, times=times[0], weight=None)
    return columns


def _bare_columns(rows: list[Row], builder: Builder) -> Columns:
    """With no header, a first column is told from an end only if it plainly names the edges."""
    first = [row.cells[0] for row in rows]
    if len(rows) > 1 and all(len(row.cells) == 3 for row in rows):
        ends = {cell for row in rows for cell in row.cells[1:]}
        are_names = all(re.fullmatch(EDGE_NAME, cell) for cell in first)
        are_numbers = counts_up(first) and all(number_in(end) is None for end in ends)
        if (are_names or are_numbers) and ends.isdisjoint(first) and len(set(first)) == len(first):
            builder.unused("column", ["1"])
            return Columns(1, 2, weight=None)
    return Columns()
