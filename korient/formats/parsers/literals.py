"""What a literal can mean: a matrix, a list of edges or a dict, or lists of neighbours."""

import re
from typing import Any

from korient.errors import KorientError
from korient.formats.builder import Builder, are_mutual, number_in, whole
from korient.formats.parsers import nauty
from korient.formats.parsers.headers import EDGE_NAME, roles_in
from korient.formats.parsers.matrix import add_matrix, is_adjacency
from korient.formats.parsers.names import numbering
from korient.formats.parsers.python_values import Braces, Literal, is_literal, parse

_VERTEX_KEYS, _EDGE_KEYS = {"v", "vertices", "nodes"}, {"e", "edges", "links", "arcs"}


def _literal(text: str, builder: Builder) -> Literal:
    builder.evidence.require(is_literal(text) or builder.options.input_format == "literal")
    return parse(text, builder)


def _is_sequence(value: Any) -> bool:
    return isinstance(value, list | tuple)


def read_matrix(text: str, builder: Builder) -> None:
    rows, _, is_printed = _literal(text, builder)
    n = len(rows) if _is_sequence(rows) else 0
    builder.evidence.require(n and all(_is_sequence(row) and len(row) == n for row in rows))
    entries = [[number_in(int(x) if isinstance(x, bool) else x) for x in row] for row in rows]
    builder.evidence.require(all(None not in row for row in entries))
    are_lists = all(isinstance(row, list) for row in rows)
    builder.evidence.expect(
        ((n > 2 or is_printed) and is_adjacency(entries)) or (are_lists and n > 4)
    )
    builder.evidence.confirm()
    builder.format = "matrix" if is_printed else ""
    add_matrix(range(n), [[whole(x, "An entry") for x in row] for row in entries], builder)


def read_neighbours(text: str, builder: Builder) -> None:
    """`[[1, 2], [0], [0]]`, with the vertices numbered from 0 or from 1."""
    rows, directed, _ = _literal(text, builder)
    builder.evidence.require(
        isinstance(rows, list | Braces) and all(isinstance(row, list | Braces) for row in rows)
    )
    numbers = numbering((str(other) for row in rows for other in row), len(rows))
    builder.evidence.require(numbers and any(rows))
    ways = [list(enumerate(rows, first)) for first in {0, (numbers or range(0)).start}]
    ways = [
        way
        for way in ways
        if all(other < way[0][0] + len(rows) for row in rows for other in map(int, row))
    ]
    mutual = [way for way in ways if are_mutual((v, map(int, row)) for v, row in way)]
    forward = [
        way for way in ways if not rows[-1] and all(v < int(u) for v, row in way for u in row)
    ]
    are_edges = all(len(row) == 2 for row in rows) and any(
        v in row for way in mutual for v, row in way
    )
    builder.evidence.expect((mutual and not are_edges) or forward)
    builder.evidence.confirm()
    _add_lists((mutual or forward or ways)[0], directed, builder)


def read_edges(text: str, builder: Builder) -> None:
    builder.evidence.resembles = is_literal(text)
    value, directed, is_printed = _literal(text, builder)
    builder.format = "edgelist" if is_printed else ""
    if is_printed:
        value = [
            [int(x) if isinstance(x, float) and x.is_integer() else x for x in row] for row in value
        ]
    add_value(value, builder, directed)


def add_value(value: Any, builder: Builder, directed: bool = False) -> None:
    if isinstance(value, str):
        nauty.read(value, builder)
    elif isinstance(value, dict):
        _add_dict(value, builder, directed)
    elif not _is_sequence(value):
        raise KorientError("Expected a list of edges or a dict of neighbours.")
    elif value and all(isinstance(item, str) and nauty.is_code(item) for item in value):
        nauty.read("\n".join(value), builder)
    else:
        _add_edges(*_vertices_and_edges(value), builder, directed)


def _vertices_and_edges(value: Any) -> tuple[Any, Any]:
    nested = [_is_sequence(item) for item in value]
    if nested == [False, False]:
        return (), [value]
    if nested == [True, True] and all(_is_sequence(edge) for edge in value[1]):
        # (V, E), and not two edges whose ends are tuples.
        declared = {str(vertex) for vertex in value[0]}
        are_declared = all(str(end) in declared for edge in value[1] for end in edge[:2])
        if are_declared or not any(map(_is_sequence, value[0])):
            return value[0], value[1]
    return (), value


def _add_edges(vertices: Any, edges: Any, builder: Builder, directed: bool) -> None:
    strict = builder.evidence.strict
    for number, edge in enumerate(edges, 1):
        builder.where = f"Edge {number}"
        # Only networkx has four: the key of a parallel edge, and then its data.
        longest = (
            4
            if isinstance(edge, tuple)
            or not strict
            or (_is_sequence(edge) and edge and isinstance(edge[-1], dict))
            else 3
        )
        if not _is_sequence(edge) or not 2 <= len(edge) <= (
            2 if isinstance(edge, Braces) else longest
        ):
            raise KorientError(f"Expected two ends, not {str(edge)[:40]}.")
        if strict and isinstance(edge, list) and len(edge) != len(edges[0]):
            raise KorientError("The lists differ in length, so they are not all edges.")
        if (
            isinstance(edge[0], tuple) != isinstance(edge[1], tuple)
            and number_in(edge[1]) is not None
            and strict
        ):
            raise KorientError(
                f"{str(edge)[:40]} may be an edge with a number. Write it as (u, v, n)."
            )
    builder.evidence.allow(
        "weights", any(number_in(edge[-1]) is not None for edge in edges if edge[2:])
    )
    builder.evidence.confirm()
    for vertex in vertices:
        builder.vertex(vertex)
    for number, edge in enumerate(edges, 1):
        builder.where = f"Edge {number}"
        data = edge[-1] if edge[2:] else None
        data = data if isinstance(data, dict) else {"weight": None if data in ((), []) else data}
        builder.edge_with(edge[0], edge[1], data, directed)


def _add_dict(table: dict[str, Any], builder: Builder, directed: bool) -> None:
    keys = {key.lower(): key for key in table}
    lists = {
        key: [*part.values()] if isinstance(part, dict) else part for key, part in table.items()
    }
    mentioned = {
        str(item)
        for part in table.values()
        if isinstance(part, list | tuple | dict)
        for item in part
    }
    are_labels = mentioned.isdisjoint(table) and all(map(_is_sequence, lists.values()))
    edge_keys = [keys[key] for key in keys if key in _EDGE_KEYS]
    if (
        len(edge_keys) == 1
        and mentioned.isdisjoint(table)
        and _is_sequence(table[edge_keys[0]])
        and (len(edge_keys[0]) > 1 or keys.keys() == {"v", "e"})
    ):
        vertex_keys = [
            keys[key] for key in keys if key in _VERTEX_KEYS and _is_sequence(table[keys[key]])
        ]
        builder.unused("key", table.keys() - {*edge_keys, *vertex_keys[:1]})
        vertices = table[vertex_keys[0]] if vertex_keys else ()
        _add_edges(vertices, table[edge_keys[0]], builder, directed or edge_keys[0] == "arcs")
    elif are_labels and (columns := roles_in([*table])) and len({*map(len, lists.values())}) == 1:
        builder.unused("key", columns.unused)
        for row in zip(*lists.values(), strict=True):
            data = {
                role: row[at]
                for role, at in (("weight", columns.weight), ("multiplicity", columns.times))
                if at is not None
            }
            builder.edge_with(row[columns.tail], row[columns.head], data, directed)
    elif are_labels and table and all(re.fullmatch(EDGE_NAME, key) for key in table):
        _add_edges((), [*table.values()], builder, directed)
    elif _is_matrix(table):
        add_matrix(
            [*table],
            [[whole(row[v], "An entry") for v in table] for row in table.values()],
            builder,
        )
    else:
        _add_lists([(v, _neighbours(v, table, builder)) for v in table], directed, builder)


def _is_matrix(table: dict[str, Any]) -> bool:
    """As pandas gives one, with every entry there, the zeros too."""
    return len(table) > 1 and all(
        isinstance(row, dict)
        and row.keys() == table.keys()
        and all(number_in(x) is not None for x in row.values())
        for row in table.values()
    )


def _neighbours(vertex: str, table: dict[str, Any], builder: Builder) -> list[Any]:
    others = table[vertex]
    if isinstance(others, dict):
        builder.has_weights |= any(number_in(label) not in (None, 1) for label in others.values())
        return [v for v, labels in others.items() for _ in range(_multiplicity(labels))]
    if not _is_sequence(others):
        raise KorientError(f"Expected a list of neighbours for {vertex[:40]!r}.")
    for other in others:
        if isinstance(other, list | tuple | dict) and not vertex.startswith("("):
            raise KorientError(
                f"{str(other)[:40]} is no name, and may be a neighbour with a weight. "
                "Write the edges as (u, v, weight)."
            )
    return list(others)


def _multiplicity(labels: Any) -> int:
    """Sage lists the labels of parallel edges, and networkx keys their attributes."""
    keyed = isinstance(labels, dict) and all(isinstance(data, dict) for data in labels.values())
    return max(1, len(labels)) if keyed or isinstance(labels, list) else 1


def _add_lists(lists: list[tuple[Any, Any]], directed: bool, builder: Builder) -> None:
    if not directed:
        builder.neighbours(lists)
        return
    for vertex, _ in lists:
        builder.vertex(vertex)
    for vertex, others in lists:
        for other in others:
            builder.edge(vertex, other, directed=True)
