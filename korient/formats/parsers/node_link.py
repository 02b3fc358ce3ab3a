"""Node-link JSON, as networkx, D3 and Cytoscape write it."""

import json
import re
from typing import Any

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.nesting import check_brackets
from korient.formats.parsers.literals import add_value
from korient.formats.parsers.python_values import MOST_VALUES, parse
from korient.limits import check_tokens

_KEYS = re.compile(r'"(?:nodes|links|edges|arcs|source|from)"\s*+:', re.I)
_PRINTED = re.compile(r"'(?:nodes|links|edges)': *+\[\s*+\{'\w++':")
"""Python's print of the same data."""
_OF_A_NODE = {"id", "key", "name", "label", "pos", "x", "y", "data", "position", "attributes"}
_OF_A_LINK = {"source", "target", "from", "to", "id", "key", "data", "attributes"}


def recognises(text: str) -> bool:
    return text.lstrip().startswith(("{", "[")) and bool(
        _KEYS.search(text) or _PRINTED.search(text)
    )


def read(text: str, builder: Builder) -> None:
    if not _KEYS.search(text) and _PRINTED.search(text):
        text = json.dumps(parse(text, builder).value, default=str)
    check_tokens(text.count(","), MOST_VALUES)
    check_brackets(text)
    try:
        # Numbers stay as they were written, since they may be names.
        document = json.loads(text, parse_int=str, parse_float=str, object_hook=_lower_keys)
    except json.JSONDecodeError as error:
        builder.at_line(error.lineno)
        raise KorientError(f"This is not valid JSON: {error.msg}.") from None
    is_columns = isinstance(document, dict) and isinstance(_ends(document)[0], list | dict)
    if is_columns or not recognises(text):
        add_value(json.loads(text, parse_int=str, parse_float=str), builder)
        return
    graphs = document if isinstance(document, list) else [document]
    if all(isinstance(item, dict) and "nodes" not in item and _ends(item)[0] for item in graphs):
        graphs = [{"edges": graphs}]
    graph = _record(builder.pick(graphs))
    for wrapper in "elements", "graph":
        if isinstance(inner := graph.get(wrapper), dict) and {"nodes", "edges"} & set(inner):
            graph = inner
    _read_graph(graph, builder)


def _lower_keys(record: dict[str, Any]) -> dict[str, Any]:
    return {key.lower(): value for key, value in record.items()}


def _record(item: Any) -> dict[str, Any]:
    if not isinstance(item, dict):
        raise KorientError(f"Expected an object, not {str(item)[:40]}.")
    inner = [item[key] for key in ("data", "position", "attributes") if key in item]
    return {k: v for part in [*inner, item] if isinstance(part, dict) for k, v in part.items()}


def _list(graph: dict[str, Any], *keys: str) -> list[Any]:
    items: object = next((graph[key] for key in keys if key in graph), [])
    if not isinstance(items, list):
        raise KorientError(f"Expected a list of {keys[0]}.")
    return items


def _ends(link: dict[str, Any]) -> tuple[Any, Any]:
    return link.get("source", link.get("from")), link.get("target", link.get("to"))


def _name(key: Any) -> Any:
    """networkx writes a tuple as a list, and D3 puts the node itself in a link."""
    if isinstance(key, dict):
        return key.get("id")
    return f"({', '.join(map(str, key))})" if isinstance(key, list) else key


def _read_graph(graph: dict[str, Any], builder: Builder) -> None:
    keys = []
    for index, item in enumerate(_list(graph, "nodes", "vertices")):
        builder.where = f"Node {index + 1}"
        node = _record(item) if isinstance(item, dict) else {"id": item}
        keys.append(str(_name(node.get("id", node.get("key", node.get("name", index))))))
        place = node["pos"] if isinstance(node.get("pos"), list) else [node.get("x"), node.get("y")]
        builder.unused("key", node.keys() - _OF_A_NODE)
        builder.vertex(keys[-1], node.get("label", node.get("name")), *place[:2])
    if "adjacency" in graph:
        raise KorientError("This is networkx's adjacency data. Write it with node_link_data.")

    lists = [key for key in ("links", "edges", "arcs") if key in graph]
    others = graph.keys() - {"nodes", "vertices", "directed", "multigraph", *lists[:1]}
    if not lists and (
        key := next((k for k in sorted(others) if graph[k] and isinstance(graph[k], list)), None)
    ):
        raise KorientError(f"There are no links or edges. If {key[:40]!r} holds them, rename it.")
    builder.unused("key", [key for key in others if graph[key]])
    links = [
        dict(zip(("source", "target", "weight"), item, strict=False))
        if isinstance(item, list)
        else _record(item)
        for item in _list(graph, "links", "edges", "arcs")
    ]
    named = {str(_name(end)) for link in links for end in _ends(link)}
    # Older D3 files refer to nodes by their place in the list.
    places = {str(index): key for index, key in enumerate(keys)}
    by_place = not named <= set(keys) and named <= set(places) and named.isdisjoint(keys)
    for number, link in enumerate(links, 1):
        builder.where = f"Link {number}"
        ends = [places[str(_name(end))] if by_place else _name(end) for end in _ends(link)]
        if keys or None in ends:
            builder.require(*ends)
        data = {key: link[key] for key in link.keys() - _OF_A_LINK}
        builder.edge_with(
            ends[0], ends[1], data, graph.get("directed") is True or lists == ["arcs"]
        )
