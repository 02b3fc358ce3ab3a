"""Orientations as lines of text."""

import json
from collections.abc import Callable
from functools import lru_cache

from korient.engine.graph import Graph, members
from korient.errors import KorientError

LineWriter = Callable[[int | None, int], str]
"""Takes the number of an orientation, if it is known, and D."""


def _joiner(
    graph: Graph, write_arc: Callable[[str, str], str], between: str
) -> Callable[[int], str]:
    """Writes the arcs of D, a byte of it at a time, remembering the text for each byte."""
    names, size = graph.names, -(-graph.m // 8)

    @lru_cache(maxsize=4096)
    def eight_arcs(place: int, byte: int) -> str:
        edges = range(8 * place, min(8 * place + 8, graph.m))
        arcs = (graph.arc(byte << 8 * place, a) for a in edges)
        return between.join(write_arc(names[u], names[v]) for u, v in arcs)

    return lambda D: between.join(map(eight_arcs, range(size), D.to_bytes(size, "little")))


def _arcs(graph: Graph) -> LineWriter:
    def quoted(name: str) -> str:
        plain = name and not any(c.isspace() or c in '">' for c in name)
        return name if plain else json.dumps(name, ensure_ascii=False)

    arcs = _joiner(graph, lambda tail, head: f"{quoted(tail)}->{quoted(head)}", " ")
    return lambda number, D: arcs(D)


def bits(graph: Graph, D: int) -> str:
    """A character for each edge: 0 as listed, 1 against."""
    return bin(D | 1 << graph.m)[:2:-1]


def _bits(graph: Graph) -> LineWriter:
    return lambda number, D: bits(graph, D)


def _jsonl(graph: Graph) -> LineWriter:
    arcs = _joiner(graph, lambda tail, head: json.dumps([tail, head], ensure_ascii=False), ", ")
    return lambda number, D: f'{{"index": {number or "null"}, "arcs": [{arcs(D)}]}}'


def _digraph6(graph: Graph) -> LineWriter:
    if len(set(map(frozenset, graph.edges))) < graph.m:
        raise KorientError(
            "digraph6 cannot hold parallel arcs, and this graph has parallel edges. "
            "Use JSON Lines, DOT or GraphML."
        )
    n = graph.n
    order = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]

    size = -(-n * n // 6)
    blank = int.from_bytes(b"&" + bytes(63 + sextet for sextet in order + [0] * size))

    def entry(u: int, v: int) -> int:
        """Its bit among the characters, read as one number."""
        sextet, place = divmod(u * n + v, 6)
        return 32 >> place << 8 * (size - 1 - sextet)

    # One output differs from the last by a cycle or two, and the same cycles come again.
    @lru_cache(maxsize=2**23 // (size + 200))
    def turning(edges: int) -> int:
        return sum(
            entry(u, v) + entry(v, u) for u, v in map(graph.edges.__getitem__, members(edges))
        )

    last, matrix, length = 0, sum(entry(u, v) for u, v in graph.edges), 1 + len(order) + size

    def line(number: int | None, D: int) -> str:
        nonlocal last, matrix
        last, matrix = D, matrix ^ turning(D ^ last)
        return (blank + matrix).to_bytes(length).decode()

    return line


LINE_FORMATS: dict[str, Callable[[Graph], LineWriter]] = {
    "arcs": _arcs,
    "bits": _bits,
    "jsonl": _jsonl,
    "digraph6": _digraph6,
}
