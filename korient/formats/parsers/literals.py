"""Python and Sage literals: lists of edges, dicts of neighbours, and matrices. None is run."""

import ast
import re
import warnings
from typing import Any

from korient.errors import KorientError
from korient.formats.builder import Builder, whole
from korient.formats.parsers import nauty
from korient.formats.parsers.matrix import add_matrix
from korient.limits import DEEPEST_NESTING, check_nesting, check_tokens

_START = re.compile(r"(?:\s*+#[^\n]*+)*+\s*+(?:sage: |>>> )?(?:\w++ *= *)?([\w.]*+\(|[\[{])")
_PRINTED_MATRIX = re.compile(r"\s*+\[++ *+(?:[\d.]++ ++[\d.]|[\d, ]++;)")
MOST_VALUES = 60_000


def recognises(text: str) -> bool:
    closed = text.rstrip(" \n\t,;").endswith((")", "]", "}")) or text.lstrip()[:2] in ("[(", "[[")
    return closed and bool(_START.match(text)) and not _PRINTED_MATRIX.match(text)


def check_brackets(text: str) -> None:
    """The parsers of Python and JSON recurse, so measure the nesting before they start."""
    depth = 0
    for count, found in enumerate(re.finditer(r'"(?:[^"\\\n]|\\.)*+"?|[\[\](){}]', text)):
        depth += (found[0] in "[({") - (found[0] in "])}")
        if depth > DEEPEST_NESTING or not count % 4096:
            check_nesting(depth)
            check_tokens(count)


def read(text: str, builder: Builder) -> None:
    check_brackets(text)
    check_tokens(len(text) // 10 + text.count(","), 2 * MOST_VALUES)
    check_tokens(text.count(","), MOST_VALUES)
    start = found.start(1) if (found := _START.match(text)) else 0
    # One pair to a line, with no commas between, is a list too.
    source = re.sub(r"(?<=[)}])(?=\s*+[({])", ",", text[start:].rstrip(" \n\t;"))
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("(" + "\n" * text.count("\n", 0, start) + source + "\n)", mode="eval")
    except SyntaxError as error:
        builder.at_line(min(error.lineno or 1, text.rstrip().count("\n") + 1))
        raise KorientError(f"This is not a Python literal: {error.msg.rstrip('?')}.") from None
    except (ValueError, RecursionError, MemoryError):
        raise KorientError("This is not a Python literal.") from None
    node, directed = tree.body, False
    while isinstance(node, ast.Call) and node.args:
        directed |= "DiGraph" in str(getattr(node.func, "id", getattr(node.func, "attr", "")))
        node = node.args[0]
    add_value(_value(node, builder), builder, directed)


def _value(node: ast.expr, builder: Builder) -> Any:
    match node:
        case ast.Constant(value) if not isinstance(value, int) or value.bit_length() < 300:
            return value
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float()) as operand):
            return -_value(operand, builder)
        case ast.List(items):
            return [_value(item, builder) for item in items]
        case ast.Tuple(items) | ast.Set(items):
            return tuple(_value(item, builder) for item in items)
        case ast.Dict(keys, values) if all(keys):
            names = [str(_value(key, builder)) for key in keys if key]
            if len(set(names)) == len(names):
                return dict(zip(names, (_value(value, builder) for value in values), strict=True))
    builder.at_line(node.lineno)
    raise KorientError("Expected names, numbers, lists, and dicts whose keys differ.")


def add_value(value: Any, builder: Builder, directed: bool = False) -> None:
    if isinstance(value, str):
        nauty.read(value, builder)
    elif isinstance(value, dict):
        _add_dict(value, builder, directed)
    elif not isinstance(value, list | tuple):
        raise KorientError("Expected a list of edges or a dict of neighbours.")
    elif _is_matrix(value):
        add_matrix(range(len(value)), [[whole(x, "An entry") for x in r] for r in value], builder)
    else:
        _add_edges(value, builder, directed)


def _is_matrix(rows: Any) -> bool:
    n = len(rows)
    if n < 3 or not all(isinstance(row, list) and len(row) == n for row in rows):
        return False
    return n > 3 or all(rows[v][v] == 0 for v in range(n))


def _add_edges(edges: Any, builder: Builder, directed: bool) -> None:
    nested = [isinstance(item, list | tuple) for item in edges]
    if nested == [False, False]:
        edges = [edges]
    elif len(edges) == 2 and all(isinstance(part, list) for part in edges):
        vertices, listed = edges
        if listed and all(isinstance(edge, list | tuple) for edge in listed):
            # Sage's [vertices, edges].
            for vertex in vertices:
                builder.vertex(vertex)
            edges = listed
    for number, edge in enumerate(edges, 1):
        builder.where = f"Edge {number}"
        if not isinstance(edge, list | tuple) or not 2 <= len(edge) <= 4:
            raise KorientError(f"Expected two ends, not {str(edge)[:40]}.")
        builder.edge(edge[0], edge[1], directed=directed, weight=_weight(edge[2:] and edge[-1]))


def _weight(label: Any) -> object:
    return label.get("weight") if isinstance(label, dict) else None if label in ((), []) else label


def _add_dict(adjacency: dict[str, Any], builder: Builder, directed: bool) -> None:
    lists = []
    for vertex, others in adjacency.items():
        builder.vertex(vertex)
        if isinstance(others, dict):
            others = [v for v, labels in others.items() for _ in range(_multiplicity(labels))]
        elif not isinstance(others, list | tuple):
            raise KorientError(f"Expected a list of neighbours for {vertex[:40]!r}.")
        lists.append((vertex, others))
    if not directed:
        builder.neighbours(lists)
    for vertex, others in lists if directed else ():
        for other in others:
            builder.edge(vertex, other, directed=True)


def _multiplicity(labels: Any) -> int:
    """Sage lists the labels of parallel edges, and networkx keys their attributes."""
    keyed = isinstance(labels, dict) and all(isinstance(data, dict) for data in labels.values())
    return max(1, len(labels)) if keyed or isinstance(labels, list) else 1
