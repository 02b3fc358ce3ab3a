"""GML, as networkx, igraph, Gephi and yEd write it."""

import html
import re
from dataclasses import dataclass, field

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.parsers.tokens import Tokens
from korient.limits import check_nesting

_TOKEN = re.compile(r'#[^\n]*+|("[^"]*+"|[\[\]"]|[^\s\[\]"]++)')
_START = re.compile(r"^[ \t]*+graph\s*+\[", re.I | re.M)


@dataclass
class _Record:
    """A bracketed list of keys and values."""

    line: int
    values: dict[str, list[str]] = field(default_factory=dict)
    records: dict[str, list["_Record"]] = field(default_factory=dict)

    def get(self, key: str) -> str | None:
        return self.values[key][0] if key in self.values else None


def recognises(text: str) -> bool:
    return bool(_START.search(text[:5_000]))


def read(text: str, builder: Builder) -> None:
    graph = builder.pick(_record(Tokens(_TOKEN, text, builder), 0).records.get("graph", []))
    builder.y_points_up = "yFiles" not in text[:200]
    ends = {edge.get(end) for edge in graph.records.get("edge", []) for end in ("source", "target")}
    for node in graph.records.get("node", []):
        if node.get("isgroup") == "1" and node.get("id") not in ends:
            continue
        builder.at_line(node.line)
        builder.unused("key", node.values.keys() - {"id", "label", "name", "pos", "x", "y", "gid"})
        drawn = node.records.get("graphics", [node])[0]
        place = node.values.get("pos", [drawn.get("x"), drawn.get("y")])[-2:]
        builder.vertex(node.get("id") or "", node.get("label") or node.get("name"), *place)
    for edge in graph.records.get("edge", []):
        builder.at_line(edge.line)
        tail, head = edge.get("source"), edge.get("target")
        builder.require(tail, head)
        data = {
            key: edge.get(key) for key in edge.values.keys() - {"source", "target", "key", "id"}
        }
        builder.edge_with(tail, head, data, directed=graph.get("directed") == "1")


def _record(tokens: Tokens, depth: int) -> _Record:
    check_nesting(depth)
    record = _Record(tokens.line)
    while not tokens.skip("]") if depth else tokens.next:
        key = tokens.take().lower()
        if not re.fullmatch(r"[a-z_]\w*", key):
            raise KorientError(f"Expected a key, not {key[:40]!r}.")
        if tokens.skip("["):
            record.records.setdefault(key, []).append(_record(tokens, depth + 1))
        elif (value := tokens.take()) == "]":
            raise KorientError(f"The key {key[:40]!r} has no value.")
        else:
            record.values.setdefault(key, []).append(html.unescape(value.strip('"')))
    return record
