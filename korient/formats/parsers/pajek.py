"""Pajek's .net files."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, whole
from korient.formats.parsers.matrix import add_matrix
from korient.formats.parsers.rows import Line, lines_of, words_of

_SECTIONS = ("network", "vertices", "edges", "arcs", "edgeslist", "arcslist", "matrix")


def recognises(text: str) -> bool:
    return bool(re.search(r"^[ \t]*+\*vertices\b", text[:5_000], re.I | re.M))


def read(text: str, builder: Builder) -> None:
    builder.y_points_up = False
    section, n, matrix = "", 0, []
    for line in builder.pick(_networks(lines_of(text))):
        builder.at_line(line.number)
        first, *rest = words_of(line.text) or [""]
        if first.startswith("*"):
            section = first[1:].lower()
            if section == "vertices":
                builder.numbered_vertices(rest[0] if rest else "", first=1)
                n = whole(rest[0], "The number of vertices")
        elif section == "vertices":
            builder.require(first)
            builder.vertex(first, *rest[:3])
        elif section in ("edges", "arcs"):
            builder.require(first, rest[0] if rest else None)
            builder.edge(first, rest[0], directed=section == "arcs", weight=" ".join(rest[1:2]))
        elif section in ("edgeslist", "arcslist"):
            builder.require(first, *rest)
            for other in rest:
                builder.edge(first, other, directed=section == "arcslist")
        elif section == "matrix":
            matrix.append([whole(entry, "An entry") for entry in (first, *rest)])
    if matrix:
        if {len(matrix), *map(len, matrix)} != {n}:
            raise KorientError(f"The matrix must have {n} rows of {n} entries.")
        add_matrix(range(1, n + 1), matrix, builder)


def _networks(lines: list[Line]) -> list[list[Line]]:
    """A project file also holds partitions and vectors, which have vertices of their own."""
    networks: list[list[Line]] = []
    in_network = True
    for line in lines:
        first = line.text.split()[0].lower()
        if first.startswith("*"):
            in_network = first == "*network" or (in_network and first[1:] in _SECTIONS)
        if in_network and first == "*vertices":
            networks.append([])
        if in_network and networks:
            networks[-1].append(line)
    return networks
