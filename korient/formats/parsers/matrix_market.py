"""Matrix Market. As in any adjacency matrix, whole entries are multiplicities."""

import re
from collections import Counter

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in, whole
from korient.formats.options import Notice
from korient.formats.parsers.matrix import add_matrix
from korient.formats.parsers.rows import Row, lines_of


def recognises(text: str) -> bool:
    return text.lstrip().lower().startswith(("%%matrixmarket", "%matrixmarket"))


def lacks_sizes(text: str) -> bool:
    """Some collections leave the sizes out, or in a comment, so that the file is an edge list."""
    if not (recognises(text) and "coordinate" in text[:200].lower()):
        return False
    rows = [line.text.split() for line in lines_of(text)]
    if re.search(rf"^%+ *(\d+) +\1 +{len(rows)} *$", text[:5_000], re.M):
        return True
    first = rows[0] if rows else [""] * 3
    return len(first) != 3 or (first[0] != first[1] and first[2] != str(len(rows) - 1))


def read(text: str, builder: Builder) -> None:
    banner = text.lstrip().partition("\n")[0].lower().split() if recognises(text) else []
    rows = [Row(line.number, line.text.split()) for line in lines_of(text)]
    if not rows or len(rows[0].cells) != (2 if "array" in banner else 3):
        raise KorientError("Expected the numbers of rows, columns and entries.")
    sizes, *rows = rows
    builder.at_line(sizes.number)
    n = whole(sizes.cells[0], "The number of rows", vertices=True)
    if sizes.cells[1] != sizes.cells[0] or "complex" in banner:
        raise KorientError("An adjacency matrix is square and real, and this one is not.")
    is_symmetric = "general" not in banner and bool(banner)
    if "array" in banner:
        _read_array(n, rows, is_symmetric, builder)
    elif sizes.cells[2] != str(len(rows)):
        raise KorientError(f"The file declares {sizes.cells[2][:20]} entries, but has {len(rows)}.")
    else:
        _read_coordinates(n, rows, is_symmetric, builder)


def _read_array(n: int, rows: list[Row], is_symmetric: bool, builder: Builder) -> None:
    places = [(u, v) for v in range(n) for u in range(v if is_symmetric else 0, n)]
    if len(rows) != len(places):
        raise KorientError(f"The file needs {len(places)} entries, but has {len(rows)}.")
    entries = [[0] * n for _ in range(n)]
    for (u, v), row in zip(places, rows, strict=True):
        builder.at_line(row.number)
        entries[u][v] = whole(" ".join(row.cells), "An entry")
    builder.where = ""
    add_matrix(range(1, n + 1), entries, builder)


def _read_coordinates(n: int, rows: list[Row], is_symmetric: bool, builder: Builder) -> None:
    numbers = {str(number) for number in range(1, n + 1)}
    for row in rows:
        builder.at_line(row.number)
        if len(row.cells) not in (2, 3) or not numbers >= set(row.cells[:2]):
            raise KorientError(f"Expected a row and a column, each from 1 to {n}, and an entry.")
    entries = [(row.cells[0], row.cells[1], number_in([*row.cells, 1][2])) for row in rows]
    entries = [entry for entry in entries if entry[2] != 0]
    are_whole = all(value is not None and value > 0 and value.is_integer() for *_, value in entries)
    are_mirrored = Counter(entries) == Counter((v, u, value) for u, v, value in entries)
    builder.where = ""
    # The last vertex comes first. Stored positions and numbers of outputs rest on this order.
    builder.vertex(n)
    for u, v, value in entries:
        if is_symmetric or not are_mirrored or int(u) <= int(v):
            times, weight = (value, None) if are_whole else (1, value)
            builder.edge(
                u, v, directed=not (is_symmetric or are_mirrored), times=times, weight=weight
            )
    builder.numbered_vertices(n, first=1)
    if are_whole and any(value != 1 for *_, value in entries):
        text = "The entries were read as multiplicities."
        builder.notices.append(Notice(text, "input_format", "edgelist", "Take one edge for each"))
