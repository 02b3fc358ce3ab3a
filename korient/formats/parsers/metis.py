"""METIS: the sizes, and then the neighbours of vertex 1, 2, … a line. A blank line has none."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, are_mutual
from korient.formats.options import Notice
from korient.formats.parsers.rows import lines_of

_SIZES = re.compile(r"(\d{1,9}) (\d{1,9})(?: ([01]{1,3})(?: (\d))?)?")


def read(text: str, builder: Builder) -> None:
    lines = lines_of(text)
    sizes = _SIZES.fullmatch(" ".join(lines[0].text.split())) if lines else None
    builder.evidence.expect(sizes and builder.options.header == "auto")
    if not sizes:
        raise KorientError("Expected the numbers of vertices and edges.")
    n, m = int(sizes[1]), int(sizes[2])
    rows = _rows(text, lines[0].number, n)
    builder.evidence.resembles = False
    if len(rows) != n:
        raise KorientError(f"The file declares {n} vertices, but has {len(rows)} lists.")
    has_size, has_weight, edges_have_weights = (flag == "1" for flag in (sizes[3] or "").zfill(3))
    skipped, stride = has_size + has_weight * int(sizes[4] or 1), 1 + edges_have_weights
    lists = [(str(v), row[skipped::stride]) for v, row in enumerate(rows, 1)]
    if not are_mutual(lists) or any(len(row[skipped:]) % stride for row in rows):
        raise KorientError("A vertex does not list a neighbour that lists it.")
    listed = sum(len(others) for _, others in lists)
    # Pairs that happen to be mutual, under a line that is not their size, are just an edge list.
    builder.evidence.confirm(listed == 2 * m or any(len(row) != 2 for row in rows))
    builder.at_line(lines[0].number)
    if listed != 2 * m:
        raise KorientError(f"The file declares {m} edges, but lists {listed // 2}.")
    builder.numbered_vertices(n, first=1)
    for (v, others), row in zip(lists, rows, strict=True):
        weights = row[skipped + 1 :: stride] if edges_have_weights else [None] * len(others)
        for other, weight in zip(others, weights, strict=True):
            if int(v) <= int(other):
                builder.edge(v, other, weight=weight)
    if skipped:
        builder.notices.append(Notice("The sizes and weights of the vertices are not used."))


def _rows(text: str, after: int, n: int) -> list[list[str]]:
    lines = text.rstrip().split("\n", 100_000)[after:]
    rows = [line.split() for line in lines if not line.lstrip().startswith(("%", "#"))]
    # The blank lines of the last vertices are often lost, but a file of many blanks is no graph.
    return (
        rows + [[]] * (n - len(rows)) if n <= 10_000 and text.count("\n") >= after + n - 1 else rows
    )
