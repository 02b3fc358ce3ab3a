"""Adjacency matrices, where an entry is a multiplicity. Rows and columns may have names."""

import re
from collections.abc import Sequence
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in, whole
from korient.formats.parsers.headers import report_skipped
from korient.formats.parsers.rows import Row, blocks_of, line_of, lines_of, rows_of
from korient.limits import check_graph_size


class _Table(NamedTuple):
    titles: list[Row]
    names: list[str] | None
    rows: list[Row]
    labelled: bool = False


def _table(text: str, first_line: int = 1) -> _Table:
    if re.fullmatch(r"\s*+\[[\d\s,.]++(?:;[\d\s,.]++)++\]\s*+;?\s*+", text):
        # MATLAB.
        text = text.strip("[]; \n").replace(";", "\n")
    lines = lines_of(text, first_line)
    if lines and lines[-1].text.lstrip().startswith("["):
        lines = [line._replace(text=re.sub(r"[\[\]]", "", line.text)) for line in lines]
    rows = rows_of(lines)[0]
    if len(rows) > 2 and all(re.fullmatch(f"[01]{{{len(rows)}}}", " ".join(r.cells)) for r in rows):
        return _Table([], None, [Row(number, list("".join(cells))) for number, cells in rows])
    for start, row in enumerate(rows[:10]):
        body = rows[start + 1 :]
        names = row.cells[-len(body) :]
        if body and len(names) == len(body) >= len(row.cells) - 1:
            if labelled := _labelled(row, body):
                return labelled._replace(titles=rows[:start])
            if len(row.cells) == len(body) > 2 and all(len(r.cells) == len(body) for r in body):
                return _Table(rows[:start], names, body)
        if all(number_in(cell) is not None for cell in row.cells) and len(row.cells) > 1:
            return _Table(rows[:start], None, rows[start:])
    return _Table([], None, rows)


def _labelled(header: Row, body: list[Row]) -> _Table | None:
    """The table, if the header has the names that the rows have, in any order or letter case."""
    n, names = len(body), [row.cells[0] for row in body]
    corner, columns = header.cells[:-n], header.cells[-n:]
    if sorted(columns) != sorted(names):
        columns = [next((n for n in names if n.lower() == c.lower()), c) for c in columns]
    # The first row and column of a plain symmetric matrix agree too, but its corner is a number.
    has_corner = number_in(corner[0]) is None if corner else len(body[0].cells) > n
    if sorted(columns) != sorted(names) or not has_corner:
        return None
    order = [1 + columns.index(name) for name in names]
    # Spreadsheets leave zeros blank.
    padded = [(row.number, [cell or "0" for cell in row.cells + [""] * n]) for row in body]
    rows = [Row(number, [cells[i] for i in order]) for number, cells in padded]
    return _Table([], names, rows, labelled=True)


def _is_matrix(table: _Table) -> bool:
    n = len(table.rows)
    if n < 2 or any(len(row.cells) != n for row in table.rows):
        return False
    entries = [[number_in(cell) for cell in row.cells] for row in table.rows]
    if any(None in row for row in entries):
        return False
    symmetric = all(entries[u][v] == entries[v][u] for u, v in product(range(n), repeat=2))
    hollow = not any(entries[v][v] for v in range(n))
    if table.names:
        return symmetric or hollow or n > 3
    if n == 2:
        # `0 1` and `1 0` is more often a list of two edges.
        return symmetric and hollow and entries[0][1] != 1
    if n == 3:
        return symmetric or (hollow and all(entry in (0, 1) for row in entries for entry in row))
    return symmetric or hollow


def _graphs_in(text: str) -> list[str]:
    blocks = blocks_of(text)
    return blocks if len(blocks) > 1 and _is_matrix(_table(blocks[0])) else [text]


def recognises(text: str) -> bool:
    """Also if it is a faulty matrix: rows of zeros and ones are no edges."""
    table = _table(_graphs_in(text)[0])
    cells = [cell for row in table.rows for cell in row.cells]
    binary = len(table.rows) > 1 and len(cells) > 2.5 * len(table.rows) and set(cells) == {"0", "1"}
    return binary or (table.labelled and len(table.rows) > 2) or _is_matrix(table)


def read(text: str, builder: Builder) -> None:
    chosen = builder.pick(_graphs_in(text))
    titles, names, rows, _ = _table(chosen, line_of(text, chosen))
    for title in titles:
        report_skipped(title.number, "a title", builder)
    check_graph_size(vertices=len(rows))
    entries = []
    for row in rows:
        builder.at_line(row.number)
        if len(row.cells) != len(rows):
            raise KorientError(
                f"This row has {len(row.cells)} entries, but there are {len(rows)} rows."
            )
        entries.append([whole(cell, "An entry") for cell in row.cells])
    builder.where = ""
    add_matrix(names or range(len(rows)), entries, builder)


def add_matrix(names: Sequence[object], entries: list[list[int]], builder: Builder) -> None:
    """One that is neither symmetric nor triangular is directed."""
    if len({builder.vertex(name) for name in names}) < len(names):
        raise KorientError("Two rows of the matrix have the same name.")
    pairs = list(combinations_with_replacement(range(len(names)), 2))
    above, below = [entries[u][v] for u, v in pairs], [entries[v][u] for u, v in pairs]
    halves = [
        any(entries[u][v] for u, v in pairs if u < v),
        any(entries[v][u] for u, v in pairs if u < v),
    ]
    directed = above != below and all(halves)
    for (u, v), forward, backward in zip(pairs, above, below, strict=True):
        if directed and u != v:
            builder.edge(names[u], names[v], times=forward, directed=True)
            builder.edge(names[v], names[u], times=backward, directed=True)
        elif forward or backward:
            builder.edge(names[u], names[v], times=max(forward, backward))
