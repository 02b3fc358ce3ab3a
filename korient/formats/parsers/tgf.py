"""Trivial Graph Format, which yEd writes: `id label` lines, a lone #, and then `id id` lines."""

import re

from korient.formats.builder import Builder
from korient.formats.parsers.rows import Line, lines_of

_DIVIDER = re.compile(r"^#[ \t]*$", re.M)


def _sections(text: str) -> tuple[list[Line], list[Line]]:
    vertices, *edges = _DIVIDER.split(text, maxsplit=1)
    return lines_of(vertices), lines_of("".join(edges), vertices.count("\n") + 1)


def recognises(text: str) -> bool:
    """A lone # is also an empty comment, so the rest must fit too."""
    if not _DIVIDER.search(text[:50_000]):
        return False
    vertices, edges = ([line.text.split() for line in lines] for lines in _sections(text))
    ids = {row[0] for row in vertices}
    labelled = all(row[1:2] == row[:1] or not ids & set(row[1:2]) for row in vertices)
    joined = edges and all(len(row) > 1 and set(row[:2]) <= ids for row in edges)
    return len(ids) == len(vertices) and labelled and bool(joined)


def read(text: str, builder: Builder) -> None:
    vertices, edges = _sections(text)
    for line in vertices:
        builder.at_line(line.number)
        builder.vertex(*line.text.split(maxsplit=1))
    for line in edges:
        builder.at_line(line.number)
        tail, head, label = [*line.text.split(maxsplit=2), None, None][:3]
        builder.require(tail, head)
        builder.edge(tail, head, weight=label)
