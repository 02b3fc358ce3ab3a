"""A table with an edge to a row: plain, under a header, or after its sizes."""

import re

from korient.english import abridged
from korient.errors import KorientError
from korient.formats.builder import Builder, number_in, whole
from korient.formats.options import Notice
from korient.formats.parsers.blackboard import declared_in
from korient.formats.parsers.headers import (
    Columns,
    names_in,
    roles_in,
    split_header,
    stands_apart,
    without_titles,
)
from korient.formats.parsers.names import check_bare, check_whole, numbering, shares_parts, skip
from korient.formats.parsers.rows import Row, lines_of, rows_of
from korient.formats.unwrapping import is_total, totals_notice
from korient.limits import check_graph_size

_WEIGHT_IN_DICT = re.compile(r"""["']weight["']: *([^,}]+)""")
_KEY_IN_DICT = re.compile(r"""["']([^"']+)["']:""")


def read(text: str, builder: Builder) -> None:
    builder.evidence.expect(True)
    declared, rows = _table(text, builder)
    lone = next((i for i, row in enumerate(rows) if len(row.cells) > 1), 0)
    listed = [row.cells[0] for row in rows[:lone]]
    if lone > 1 and names_in(rows[lone:]) <= set(listed):
        declared, rows = declared + listed, rows[lone:]
    columns, rows = (Columns(), rows) if declared else split_header(rows, builder)
    # Totals in plain columns are gone already. These stand among others.
    ends = sorted(_cell(row, end) for row in rows[-1:] for end in (columns.tail, columns.head))
    if ends and ends[0] in ("", ends[1]) and is_total(ends[1]):
        builder.notices.append(totals_notice(rows.pop().number))
    if len(rows) > 2 and not (declared or columns.header) and builder.options.header == "auto":
        # Sizes are surely no edge if they would be a loop, or would bring a vertex of their own.
        n, m = len(names_in(rows[1:])), len(rows) - 1
        are_sizes = rows[0].cells[:2] == [str(n), str(m)]
        builder.evidence.allow("sizes", are_sizes and not {str(n), str(m)} <= names_in(rows[1:]))
        if are_sizes or stands_apart(rows[0], rows[1:]):
            doubt = f"Line {rows[0].number} was read as an edge, but may be a header."
            builder.notices.append(Notice(doubt, "header", "yes", "Skip it"))
    builder.evidence.allow("a title", columns.header and all(map(str.isdecimal, columns.header)))
    is_a_matching = len(names_in(rows)) == 2 * len(rows) and not (declared or columns.header)
    builder.evidence.allow("no name recurs", is_a_matching)
    _read_rows(rows, columns, declared, builder)


def read_sized(text: str, builder: Builder) -> None:
    """Programming contests begin with the numbers of vertices and edges, or with one of them."""
    builder.evidence.require(builder.options.header != "no")
    declared, rows = _table(text, builder)
    first, *rows = without_titles(rows, builder) or [Row(0, [""])]
    builder.evidence.require(rows and not declared and all(map(str.isdecimal, first.cells)))
    n, *more = (int(cell[:9]) for cell in first.cells)
    names = names_in(rows)
    if not more and n == len(rows) != len(names):
        what, n = "the number of edges", len(names)
    else:
        what = "the numbers of vertices and edges" if more else "the number of vertices"
    numbers = numbering(names, n)
    has_third = len(more) == 2 and all(len(row.cells) == 2 for row in rows)
    builder.evidence.require(
        (n == len(names) or numbers)
        and (more[:1] == [len(rows)] if has_third else more in ([], [len(rows)]))
    )
    skip(first.number, what + (f", and a {more[1]} that is not used" if has_third else ""), builder)
    _read_rows(rows, Columns(), [], builder)
    builder.at_line(first.number)
    whole(n, "The number of vertices", vertices=True)
    for number in numbers if numbers and n > len(names) else ():
        builder.vertex(number)


def _table(text: str, builder: Builder) -> tuple[list[str], list[Row]]:
    declared, lines = [], []
    for line in lines_of(text):
        if (names := declared_in(line.text)) is None:
            lines.append(line)
        else:
            declared += names
    rows = rows_of(lines)
    if declared == [str(len(names_in(rows)))] and declared[0] not in names_in(rows):
        skip(1, "the number of vertices", builder)
        return [], rows
    return declared, rows


def _read_rows(rows: list[Row], columns: Columns, declared: list[str], builder: Builder) -> None:
    check_graph_size(vertices=len(set(declared)))
    evidence = builder.evidence
    ends = [(row.number, _cell(row, end)) for row in rows for end in (columns.tail, columns.head)]
    names, is_named = {name for _, name in ends}, bool(columns.header)
    for name in declared if evidence.strict else ():
        check_bare(name)
    for row in rows:
        builder.at_line(row.number)
        _check_row(row, columns, declared, builder)
    if evidence.strict and not roles_in(columns.header):
        check_whole([(line, name) for line, name in ends if name not in declared], builder)
    if evidence.strict and not is_named and rows and all(map(_is_an_entry, rows)):
        raise KorientError("This may be an edge with a number.")
    firsts = [row.cells[0] for row in rows]
    evidence.allow("numbered lines", firsts == [f"{i}." for i in range(1, len(rows) + 1)])
    _doubt_neighbours(rows if columns == Columns() else [], names, builder)
    evidence.allow("names like edges", not is_named and shares_parts(names - set(declared)))
    evidence.allow("undeclared names", declared and not names <= set(declared))
    evidence.allow(
        "weights", not roles_in(columns.header) and any(_cell(row, columns.weight) for row in rows)
    )
    evidence.confirm(rows or declared)
    for name in declared:
        builder.vertex(name)
    if blank := [str(row.number) for row in rows if not _cell(row, columns.tail)]:
        said = (
            "Lines {} name no vertex, and were" if blank[1:] else "Line {} names no vertex, and was"
        )
        builder.notices.append(Notice(f"{said.format(abridged(blank))} skipped."))
    for row in rows:
        builder.at_line(row.number)
        if _cell(row, columns.tail):
            _add_row(row, columns, builder)
    builder.unused("column", columns.unused)
    if columns.times is not None and not all(_cell(row, columns.times) for row in rows):
        builder.notices.append(Notice("A blank multiplicity was taken as 1."))
    if not is_named and any(len(row.cells) > 3 for row in rows):
        builder.notices.append(Notice("The columns after the third are not used."))


def _is_an_entry(row: Row) -> bool:
    return bool(re.fullmatch(r"\(\d+, \d+\) [\d.]+", " ".join(row.cells)))


def _cell(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def _check_row(row: Row, columns: Columns, declared: list[str], builder: Builder) -> None:
    ends, strict = (_cell(row, columns.tail), _cell(row, columns.head)), builder.evidence.strict
    if strict and not (roles_in(columns.header) and not row.is_spaced):
        for name in (end for end in ends if end not in declared):
            check_bare(name)
    if any(ends) and not all(ends):
        raise KorientError(
            "This edge has one end only. (A lone vertex goes on a line `vertices: a b c`.)"
        )
    if columns.header:
        if strict and len(row.cells) > len(columns.header):
            raise KorientError("This row has more cells than the header.")
        return
    extra = row.cells[columns.head + 1 :]
    is_data = [cell.startswith("{") or cell == "None" for cell in extra]
    words = [
        cell
        for cell, data in zip(extra, is_data, strict=True)
        if not data and number_in(cell) is None
    ]
    if words and (strict or row.is_spaced):
        raise KorientError(
            "There are more than two names. Write an edge as a-b, quote a name with spaces, "
            "or add a header such as from,to,note."
        )
    # networkx writes the key of a parallel edge before its data.
    if strict and len(extra) > 1 and is_data != [False, True]:
        raise KorientError(
            f"This row has {len(row.cells)} cells, and no header says what they are. "
            "To use the first two, set the format to edgelist."
        )


def _doubt_neighbours(rows: list[Row], names: set[str], builder: Builder) -> None:
    """Weights that are all names may be second neighbours."""
    heads, beyond = {row.cells[0] for row in rows}, {c for row in rows for c in row.cells[2:]}
    if len(heads) < len(rows) or not beyond or builder.options.weights == "multiplicity":
        return
    if builder.evidence.strict and beyond <= names and any(len(row.cells) == 2 for row in rows):
        builder.at_line(next(row.number for row in rows if row.cells[2:]))
        raise KorientError("The third number may be a weight or a neighbour. Set the format.")
    if len(beyond) > 1 and beyond <= heads:
        text = "Each line was read as one edge, but may be a vertex with its neighbours."
        builder.notices.append(Notice(text, "input_format", "adjlist", "Read it so"))


def _add_row(row: Row, columns: Columns, builder: Builder) -> None:
    weight = _cell(row, columns.weight)
    if weight.startswith("{") or weight == "None":
        builder.unused("key", set(_KEY_IN_DICT.findall(weight)) - {"weight"})
        weight = found[1] if (found := _WEIGHT_IN_DICT.search(weight)) else ""
    builder.edge(
        _cell(row, columns.tail),
        _cell(row, columns.head),
        directed=_cell(row, columns.kind).lower() in ("directed", "true"),
        weight=weight,
        times=_cell(row, columns.times) or 1,
    )
