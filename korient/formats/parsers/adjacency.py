"""Adjacency lists: `1: 2 3` as House of Graphs writes them, or `1 2 3` as networkx does."""

import re
from collections.abc import Sequence

from korient.errors import KorientError
from korient.formats.builder import Builder, are_mutual, number_in
from korient.formats.parsers.headers import EDGE_NAME
from korient.formats.parsers.names import check_bare, check_whole, is_title, skip
from korient.formats.parsers.rows import (
    QUOTED,
    TUPLE,
    Line,
    Row,
    blocks_of,
    line_of,
    lines_of,
    rows_of,
    unquoted,
    words_of,
)

_HEADED = re.compile(rf"\s*+({QUOTED}|{TUPLE}|[^\s:,;]++(?: [^\s:,;]++)?)\s*+:(.*)")
_LABEL = re.compile(rf"{EDGE_NAME}|V|E|(?i:vertices|nodes|edges|arcs)")
_NO_NEIGHBOUR = re.compile(r"[x×*]\d+|\w\w?-\w\w?")
"""A multiplicity, or an edge."""


def read(text: str, builder: Builder) -> None:
    chosen = builder.pick(_graphs_in(text))
    lines = lines_of(chosen, line_of(text, chosen))
    rows = (_headed_lists if _has_colons(lines) else _bare_lists)(lines, builder)
    heads = {row.cells[0] for row in rows}
    _check_names(rows, heads, builder)
    are_labels = all(_LABEL.fullmatch(head) for head in heads)
    is_listed = any(heads.intersection(row.cells[1:]) for row in rows)
    builder.evidence.allow("labels as vertices", are_labels and not is_listed)
    builder.evidence.confirm()
    builder.where = ""
    builder.neighbours((row.cells[0], row.cells[1:]) for row in rows)


def _check_names(rows: list[Row], heads: set[str], builder: Builder) -> None:
    mentions = [(row.number, name) for row in rows for name in row.cells]
    strict = builder.evidence.strict
    are_plain = not all(map(_NO_NEIGHBOUR.fullmatch, heads))
    for line, name in mentions:
        builder.at_line(line)
        # With no neighbour anywhere, `0:1:3` has not been understood.
        if strict or (":" in name and len(mentions) == len(rows)):
            check_bare(name)
        if strict and are_plain and name not in heads and _NO_NEIGHBOUR.fullmatch(name):
            raise KorientError(f"{name!r} has no line of its own, and may be no vertex.")
    if strict:
        check_whole(mentions, builder)


def _graphs_in(text: str) -> list[str]:
    """Blank lines part graphs only where each part starts with the same vertex."""
    blocks = blocks_of(text)
    starts = {block.lstrip().partition(":")[0] for block in blocks[:50]}
    return blocks if len(starts) == 1 and ":" in blocks[0] else [text]


def _has_colons(lines: list[Line]) -> bool:
    headed = [found for line in lines if (found := _HEADED.match(line.text))]
    spaced = all(found[2][:1] in ("", " ", "\t") for found in headed)
    return 2 * len(headed) > len(lines) and (spaced or not any(":" in f[2] for f in headed))


def _headed_lists(lines: list[Line], builder: Builder) -> list[Row]:
    builder.evidence.expect(True)
    found = [_HEADED.match(line.text) for line in lines]
    rows = [
        Row(line.number, [unquoted(match[1]), *_neighbours(match[2])] if match else [])
        for line, match in zip(lines, found, strict=True)
    ]
    names, first = {name for row in rows[1:] for name in row.cells}, lines[0].text.strip()
    if rows[1:] and (not rows[0].cells or is_title(first, names, could_be_an_edge=True)):
        if number_in(first) is not None and first != str(len(names)):
            builder.at_line(lines[0].number)
            raise KorientError(f"This says {first[:20]} vertices, but the lists have {len(names)}.")
        skip(
            rows[0].number,
            "a title" if number_in(first) is None else "the number of vertices",
            builder,
        )
        rows = rows[1:]
    for row in rows:
        builder.at_line(row.number)
        if not row.cells:
            raise KorientError("Expected a vertex, a colon, and then its neighbours.")
    return rows


def _neighbours(text: str) -> list[str]:
    text = re.sub(r"\s(?:#|//)\s.*", "", text).strip().rstrip(",;").strip()
    if text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    if "," in re.sub(f"{QUOTED}|{TUPLE}", "", text):
        names = re.findall(rf"\s*+((?:{QUOTED}|{TUPLE}|[^,])+)", text)
        return [unquoted(name.strip()) for name in names if name.strip()]
    return words_of(text)


def _bare_lists(lines: list[Line], builder: Builder) -> list[Row]:
    rows = rows_of(lines)
    if multiline := _multiline_lists(rows):
        builder.evidence.expect(True)
        return multiline
    names = {name for row in rows[1:] for name in row.cells}
    if (
        builder.evidence.strict
        and len(rows) > 2
        and len(rows[0].cells) > 1
        and is_title(lines[0].text, names, could_be_an_edge=True)
    ):
        skip(rows[0].number, "a title", builder)
        rows = rows[1:]
    builder.evidence.expect(_are_lists([row.cells for row in rows]))
    return rows


def _are_lists(rows: Sequence[list[str]]) -> bool:
    heads = {row[0] for row in rows}
    if (
        not 1 < len(rows) == len(heads)
        or all(len(row) == 2 for row in rows)
        or all(len(row) == 1 for row in rows)
    ):
        return False
    # networkx gives every vertex a line, and the last has nothing left to list.
    each_has_a_line = len(rows[-1]) == 1 and all(heads >= set(row) for row in rows)
    return each_has_a_line or are_mutual((row[0], row[1:]) for row in rows)


def _multiline_lists(rows: list[Row]) -> list[Row]:
    """networkx's other kind has `vertex degree`, and then `neighbour {}` a line. Else empty."""
    lists: list[Row] = []
    for row in rows:
        if len(row.cells) == 2 and row.cells[1].isdecimal():
            lists.append(Row(row.number, row.cells[:1]))
        elif len(row.cells) == 2 and row.cells[1].startswith("{") and lists:
            lists[-1].cells.append(row.cells[0])
        else:
            return []
    return lists if len(lists) < len(rows) else []
