"""An edge a row, with or without a header; and the same as the editor writes it."""

import re

from korient.diagram import Diagram
from korient.errors import KorientError
from korient.formats.builder import Builder, number_in
from korient.formats.options import Notice
from korient.formats.parsers import typed_edges
from korient.formats.parsers.headers import Columns, split_header
from korient.formats.parsers.rows import Line, Row, lines_of, rows_of, words_of

_VERTICES = re.compile(r"\s*vertices\s*:", re.I)
_WEIGHT_IN_DICT = re.compile(r"""["']weight["']: *([^,}]+)""")


def declares_vertices(text: str) -> bool:
    return bool(_VERTICES.match(text))


def read(text: str, builder: Builder) -> None:
    lines = []
    for line in lines_of(text):
        if declared := _VERTICES.match(line.text):
            builder.at_line(line.number)
            names = line.text[declared.end() :]
            for name in words_of(names if '"' in names else names.replace(",", " ")):
                builder.vertex(name)
        else:
            lines.append(line)
    if typed_edges.are_annotated(lines):
        typed_edges.read_annotated(lines, builder)
    elif typed_edges.recognises(lines):
        typed_edges.read(lines, builder)
    else:
        _read_table(lines, builder, has_no_header=declares_vertices(text))


def _read_table(lines: list[Line], builder: Builder, has_no_header: bool) -> None:
    builder.where = ""
    rows, delimiter = rows_of(lines)
    columns, rows = (Columns(), rows) if has_no_header else split_header(rows, builder)
    for row in rows:
        builder.at_line(row.number)
        if not columns.named and (not delimiter or len(rows) == 1):
            _check_words(row)
        if not has_no_header and any(name.count("[") != name.count("]") for name in row.cells):
            raise KorientError("A square bracket is not closed, so this is no plain list of edges.")
        _read_row(row, columns, builder)
    if columns.times is not None and not all(any(r.cells[columns.times :][:1]) for r in rows):
        builder.notices.append(Notice("A blank multiplicity was taken as 1."))
    if not columns.named and any(len(row.cells) > 3 for row in rows):
        builder.notices.append(Notice("The columns after the third are not used."))
    heads = {row.cells[0] for row in rows}
    beyond = {cell for row in rows for cell in row.cells[2:]}
    if not columns.named and len(heads) == len(rows) and len(beyond) > 1 and beyond <= heads:
        text = "Each line was read as one edge, but may be a vertex with its neighbours."
        builder.notices.append(Notice(text, "input_format", "adjlist", "Read it so"))


def _check_words(row: Row) -> None:
    extra = [cell for cell in row.cells[2:] if not cell.startswith("{") and cell != "None"]
    if any(number_in(cell) is None for cell in extra):
        raise KorientError(
            "There are more than two names. Write an edge as a-b, and quote a name with spaces."
        )


def _read_row(row: Row, columns: Columns, builder: Builder) -> None:
    def cell(column: int | None) -> str:
        return row.cells[column] if column is not None and column < len(row.cells) else ""

    if not (cell(columns.tail) or cell(columns.head)):
        builder.notices.append(Notice(f"Line {row.number} names no vertex, and was skipped."))
        return
    if not (cell(columns.tail) and cell(columns.head)):
        raise KorientError(
            "This edge has one end only. (A lone vertex goes on a line `vertices: a b c`.)"
        )
    weight = cell(columns.weight)
    if weight.startswith("{") or weight == "None":
        weight = found[1] if (found := _WEIGHT_IN_DICT.search(weight)) else ""
    builder.edge(
        cell(columns.tail),
        cell(columns.head),
        directed=cell(columns.kind).lower() in ("directed", "true"),
        weight=weight,
        times=cell(columns.times) or 1,
    )


def write(diagram: Diagram) -> str:
    """`->` gives the starting orientation, if one was set, and `=>` a pinned arc."""
    graph = diagram.graph
    # Bare pairs and arrows do not mix well, in the eye or in the reader.
    link = " -> " if diagram.start is not None else " -- " if graph.pinned else " "
    names = [
        name if re.fullmatch(r"\w+", name) else '"' + name.replace('"', '""') + '"'
        for name in graph.names
    ]
    edges = [
        (" => " if graph.pinned >> a & 1 else link).join((names[u], names[v]))
        for a, (u, v) in enumerate(graph.arcs(diagram.start or 0))
    ]
    return "\n".join([" ".join(["vertices:", *names]), *edges, ""])
