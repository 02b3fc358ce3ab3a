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
    are_lists = _is_list(rows) and all(map(_is_list, rows)) and any(rows)
    numbers = are_lists and numbering((str(other) for row in rows for other in row), len(rows))
    builder.evidence.require(numbers)
    rows = [list(map(int, row)) for row in rows]
    named = {other for row in rows for other in row}
    ways = [
        list(enumerate(rows, first))
        for first in (0, 1)
        if named <= {*range(first, first + len(rows))}
    ]
    fitting = list(filter(_are_neighbours, ways))
    builder.evidence.expect(fitting)
    builder.evidence.confirm()
    _add_lists((fitting or ways)[0], directed, builder)


def _is_list(value: Any) -> bool:
    return isinstance(value, list | Braces)


def _are_neighbours(lists: list[tuple[int, list[int]]]) -> bool:
    """Each edge is listed at both ends, or only at the first. Pairs with a loop are edges."""
    if all(len(row) == 2 for _, row in lists) and any(v in row for v, row in lists):
        return False
    return are_mutual(lists) or all(v < u for v, row in lists for u in row)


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


def _check_edge(edge: Any, first: Any, strict: bool) -> None:
    length = len(edge) if _is_sequence(edge) else 0
    # Only networkx has four: the key of a parallel edge, and then its data.
    has_key = length == 4 and (isinstance(edge, tuple) or isinstance(edge[3], dict) or not strict)
    if length != 2 and (isinstance(edge, Braces) or not (length == 3 or has_key)):
        raise KorientError(f"Expected two ends, not {str(edge)[:40]}.")
    if strict and isinstance(edge, list) and length != len(first):
        raise KorientError("The lists differ in length, so they are not all edges.")
    if strict and isinstance(edge[0], tuple) and number_in(edge[1]) is not None:
        raise KorientError(f"{str(edge)[:40]} may be an edge with a number. Write (u, v, n).")


def _add_edges(vertices: Any, edges: Any, builder: Builder, directed: bool) -> None:
    for number, edge in enumerate(edges, 1):
        builder.where = f"Edge {number}"
        _check_edge(edge, edges[0], builder.evidence.strict)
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
    lists = {key: [*v.values()] if isinstance(v, dict) else v for key, v in table.items()}
    mentioned = {
        str(item) for v in table.values() if isinstance(v, list | tuple | dict) for item in v
    }
    # Keys that are no neighbours of each other may be labels, and not vertices.
    are_labels = mentioned.isdisjoint(table)
    are_columns = are_labels and table and all(map(_is_sequence, lists.values()))
    vertex_key, edge_key = (_key_of_a_list(table, keys) for keys in (_VERTEX_KEYS, _EDGE_KEYS))
    if are_labels and edge_key and (vertex_key or len(edge_key) > 1):
        builder.unused("key", table.keys() - {vertex_key, edge_key})
        vertices = table[vertex_key] if vertex_key else ()
        _add_edges(vertices, table[edge_key], builder, directed or edge_key == "arcs")
    elif are_columns and (roles := roles_in([*table])) and len({*map(len, lists.values())}) == 1:
        builder.unused("key", roles.unused)
        for row in zip(*lists.values(), strict=True):
            weight = None if roles.weight is None else row[roles.weight]
            times = 1 if roles.times is None else row[roles.times]
            builder.edge(row[roles.tail], row[roles.head], weight=weight, times=times)
    elif are_columns and all(re.fullmatch(EDGE_NAME, key) for key in table):
        _add_edges((), [*table.values()], builder, directed)
    elif _is_matrix(table):
        entries = [[whole(row[v], "An entry") for v in table] for row in table.values()]
        add_matrix([*table], entries, builder)
    else:
        _add_lists([(v, _neighbours(v, table, builder)) for v in table], directed, builder)


def _key_of_a_list(table: dict[str, Any], wanted: set[str]) -> str | None:
    return next((k for k, v in table.items() if k.lower() in wanted and _is_sequence(v)), None)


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
