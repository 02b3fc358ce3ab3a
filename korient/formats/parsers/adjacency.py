"""Adjacency lists: `1: 2 3` as House of Graphs writes them, or `1 2 3` as networkx does."""

import re
from collections import Counter

from korient.errors import KorientError
from korient.formats.builder import Builder, number_in
from korient.formats.parsers.headers import report_skipped
from korient.formats.parsers.rows import (
    QUOTED,
    Line,
    blocks_of,
    line_of,
    lines_of,
    rows_of,
    unquoted,
    words_of,
)

_HEADED = re.compile(rf"\s*+({QUOTED}|[^\s:,;]++(?: [^\s:,;]++)?)\s*+:(.*)")


def _graphs_in(text: str) -> list[str]:
    """Blank lines part graphs only where each part starts with the same vertex."""
    blocks = blocks_of(text)
    starts = {block.lstrip().partition(":")[0] for block in blocks[:50]}
    return blocks if len(starts) == 1 and ":" in blocks[0] else [text]


def _has_colons(lines: list[Line]) -> bool:
    headed = [found for line in lines if (found := _HEADED.match(line.text))]
    spaced = all(found[2][:1] in ("", " ", "\t") for found in headed)
    return 2 * len(headed) > len(lines) and (spaced or not any(":" in f[2] for f in headed))


def _multiline_lists(rows: list[list[str]]) -> list[tuple[str, list[str]]]:
    """networkx's other kind has `vertex degree`, and then `neighbour {}` a line. Else empty."""
    lists: list[tuple[str, list[str]]] = []
    for row in rows:
        if len(row) == 2 and row[1].isdecimal():
            lists.append((row[0], []))
        elif len(row) == 2 and row[1].startswith("{") and lists:
            lists[-1][1].append(row[0])
        else:
            return []
    return lists if len(lists) < len(rows) else []


def recognises(text: str) -> bool:
    lines = lines_of(_graphs_in(text)[0])
    if _has_colons(lines):
        return True
    rows = [row.cells for row in rows_of(lines)[0]]
    if _multiline_lists(rows):
        return True
    heads = {row[0] for row in rows}
    if len(heads) < len(rows) or all(len(row) <= 2 for row in rows):
        return False
    arcs = Counter((row[0], other) for row in rows for other in row[1:])
    mutual = all(arcs[v, u] == count for (u, v), count in arcs.items())
    # networkx gives every vertex a line, and the last has nothing left to list.
    return mutual or (len(rows[-1]) == 1 and all(v in heads for _, v in arcs))


def read(text: str, builder: Builder) -> None:
    chosen = builder.pick(_graphs_in(text))
    lines = lines_of(chosen, line_of(text, chosen))
    if not _has_colons(lines):
        rows = [row.cells for row in rows_of(lines)[0]]
        builder.neighbours(_multiline_lists(rows) or [(row[0], row[1:]) for row in rows])
        return
    lists = []
    for line in lines:
        builder.at_line(line.number)
        if found := _HEADED.match(line.text):
            builder.vertex(head := unquoted(found[1]))
            lists.append((head, _neighbours(found[2].strip().strip("[]{};"))))
        elif line is lines[0]:
            what = "a title" if number_in(line.text) is None else "the number of vertices"
            report_skipped(line.number, what, builder)
        else:
            raise KorientError("Expected a vertex, a colon, and then its neighbours.")
    builder.where = ""
    builder.neighbours(lists)


def _neighbours(text: str) -> list[str]:
    if "," in text:
        return [unquoted(name.strip()) for name in text.split(",") if name.strip()]
    return words_of(text)
