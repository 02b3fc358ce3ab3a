"""Adjacency matrices, where an entry is a multiplicity. Rows and columns may have names."""

import re
from collections.abc import Sequence
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from korient.english import abridged
from korient.errors import KorientError
from korient.formats.builder import Builder, number_in, whole
from korient.formats.options import Notice
from korient.formats.parsers.names import MOST_TITLES, counts_up, skip
from korient.formats.parsers.python_values import is_literal
from korient.formats.parsers.rows import Row, blocks_of, line_of, lines_of, rows_of
from korient.formats.unwrapping import is_total
from korient.limits import check_graph_size


class _Table(NamedTuple):
    """The rows of entries, and what stood around them."""

    rows: list[Row]
    names: list[str] | None = None
    labelled: bool = False
    """Whether rows and columns both have the names."""
    titles: Sequence[Row] = ()
    had_totals: bool = False


def _table(text: str, first_line: int = 1) -> _Table:
    """After as few lines of title as give one of the shapes of a matrix."""
    lines = lines_of(text, first_line)
    if lines and lines[-1].text.lstrip().startswith("["):
        lines = [line._replace(text=re.sub(r"[\[\]]", "", line.text)) for line in lines]
    rows = rows_of(lines)
    for start in range(min(len(rows), MOST_TITLES)):
        for shape in _with_totals, _in_bits, _under_a_header, _with_row_names, _bare:
            if table := shape(rows[start:]):
                return table._replace(titles=rows[:start])
    return _Table(rows)


def _with_totals(rows: list[Row]) -> _Table | None:
    """The last column adds up each row, and the last row may add up each column."""
    header, *body = rows
    name = header.cells[-1].lower()
    if not (name == "all" or is_total(name)):
        return None
    body = [row for row in body if row.cells[0].lower() != name]
    numbers = [[number_in(cell or "0") for cell in row.cells[1:]] for row in body]
    if not (body and all(row[1:] and sum(filter(None, row[:-1])) == row[-1] for row in numbers)):
        return None
    header, *body = (row._replace(cells=row.cells[:-1]) for row in (header, *body))
    table = _labelled(header, body) if len(header.cells) - len(body) in (0, 1) else None
    return table and table._replace(had_totals=True)


def _in_bits(rows: list[Row]) -> _Table | None:
    """Each row is one word of zeros and ones."""
    n = len(rows)
    if n > 2 and all(re.fullmatch(f"[01]{{{n}}}", " ".join(row.cells)) for row in rows):
        return _Table([Row(row.number, [*row.cells[0]]) for row in rows])
    return None


def _under_a_header(rows: list[Row]) -> _Table | None:
    header, *body = rows
    n = len(body)
    if not (body and n <= len(header.cells) <= n + 1):
        return None
    is_square = n > 2 and all(len(row.cells) == n for row in rows)
    return _labelled(header, body) or (_Table(body, header.cells) if is_square else None)


def _with_row_names(rows: list[Row]) -> _Table | None:
    names, n = [row.cells[0] for row in rows], len(rows)
    are_names = all(number_in(name) is None for name in names) or (n > 2 and counts_up(names))
    if n > 1 and are_names and all(len(row.cells) == n + 1 for row in rows):
        return _Table([row._replace(cells=row.cells[1:]) for row in rows], names)
    return None


def _bare(rows: list[Row]) -> _Table | None:
    """It starts with a row of numbers, unless those are its size."""
    first, others = rows[0].cells, len(rows) - 1
    are_sizes = len(first) == 2 < others and first[0] == str(others)
    are_numbers = first[1:] and all(number_in(cell) is not None for cell in first)
    return _Table(rows) if are_numbers and not are_sizes else None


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
    return _Table(rows, names, labelled=True)


def is_adjacency(entries: Sequence[Sequence[float | None]]) -> bool:
    """Whether a square of numbers is likelier a matrix than rows of edges or of neighbours."""
    n = len(entries)
    symmetric = all(entries[u][v] == entries[v][u] for u, v in product(range(n), repeat=2))
    hollow = not any(entries[v][v] for v in range(n))
    if n < 3:
        # `0 1` over `1 0` is more often a list of two edges.
        return n == 2 and symmetric and hollow and entries[0][1] != 1
    return symmetric or hollow


def _is_matrix(table: _Table) -> bool:
    entries = [[number_in(cell) for cell in row.cells] for row in table.rows]
    if any(len(row) != len(entries) or None in row for row in entries):
        return False
    if table.labelled and len(entries) != 3:
        return len(entries) > 3 or (len(entries) == 2 and entries[0][::-1] == entries[1])
    # Numbers above a square may be just one more row.
    names = table.names or []
    are_names = table.labelled or counts_up(names) or any(number_in(name) is None for name in names)
    is_symmetric = entries == [list(column) for column in zip(*entries, strict=True)]
    return is_adjacency(entries) and (are_names or is_symmetric)


def _graphs_in(text: str) -> list[str]:
    blocks = blocks_of(text)
    return blocks if len(blocks) > 1 and _is_matrix(_table(blocks[0])) else [text]


def read(text: str, builder: Builder) -> None:
    builder.evidence.expect(not (is_literal(text) and "," in text))
    builder.evidence.resembles = False
    chosen = builder.pick(_graphs_in(text))
    rows, names, labelled, titles, had_totals = table = _table(chosen, line_of(text, chosen))
    cells = [cell for row in rows for cell in row.cells]
    # Rows of zeros and ones are no edges, even if they make a faulty matrix.
    binary = len(rows) > 1 and len(cells) > 2.5 * len(rows) and set(cells) == {"0", "1"}
    is_numeric = 2 * sum(number_in(cell) is None for cell in cells if cell != "0") < sum(
        cell != "0" for cell in cells
    )
    builder.evidence.expect(
        _is_matrix(table) or binary or (labelled and is_numeric and len(rows) > 2)
    )
    has_columns = names and not labelled and titles and len(titles[-1].cells) - len(rows) in (0, 1)
    for title in titles[:-1] if has_columns else titles:
        _skip_title(title, len(rows), builder)
    builder.evidence.confirm()
    builder.notices += [Notice("The totals of the rows and columns were skipped.")] * had_totals
    if names and has_columns:
        _compare_names(titles[-1], names, builder)
    builder.evidence.allow("a faulty matrix", not _is_matrix(table) and len(rows) < 3)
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
    if (
        builder.evidence.strict
        and not _is_matrix(table)
        and {*map(sum, zip(*entries, strict=True))} == {2}
    ):
        raise KorientError("Every column adds up to 2, so this may be an incidence matrix.")
    add_matrix(names or range(len(rows)), entries, builder)


def _compare_names(header: Row, names: list[str], builder: Builder) -> None:
    """For a header that does not have the names of the rows."""
    columns = header.cells[-len(names) :]
    said = "The columns are called {}, and the rows {}.".format(*map(abridged, (columns, names)))
    builder.evidence.allow("a title")
    if any(column != name and column in names for column, name in zip(columns, names, strict=True)):
        builder.at_line(header.number)
        raise KorientError(f"{said} Give them the same names.")
    builder.notices.append(Notice(f"{said} They were matched in order, under the rows' names."))


def _skip_title(title: Row, n: int, builder: Builder) -> None:
    if not all(map(str.isdecimal, title.cells)):
        skip(title.number, "a title", builder)
    elif title.cells[0] == str(n):
        skip(title.number, "the size", builder)
    else:
        builder.at_line(title.number)
        raise KorientError(f"This says {title.cells[0][:20]} rows, but there are {n}.")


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
    builder.evidence.allow("a directed matrix", directed)
    for (u, v), forward, backward in zip(pairs, above, below, strict=True):
        if directed and u != v:
            builder.edge(names[u], names[v], times=forward, directed=True)
            builder.edge(names[v], names[u], times=backward, directed=True)
        elif forward or backward:
            builder.edge(names[u], names[v], times=max(forward, backward))
