"""Arcs, paths and sets, written with the names of their vertices."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest

from korient.engine.graph import Graph
from korient.english import abridged, in_place

MOST_ARCS_NAMED = 11
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def rank(graph: Graph, a: int) -> int:
    """Which of its parallel edges this is, from 1; or 0 if it has none."""
    u, v = graph.edges[a]
    parallel = graph.incident[u] & graph.incident[v]
    return (parallel & (2 << a) - 1).bit_count() if parallel != 1 << a else 0


def link(graph: Graph, a: int, sign: str = "→") -> str:
    """What stands between the names of an edge's ends: →₂ for the second of parallel arcs."""
    return sign + str(rank(graph, a) or "").translate(_SUBSCRIPTS)


def edge_name(graph: Graph, a: int) -> str:
    return link(graph, a, "–").join(in_place(graph.names[end]) for end in graph.edges[a])


def arc_name(graph: Graph, D: int, a: int) -> str:
    return trail_name(graph, D, [a])


def trail_name(graph: Graph, D: int, trail: Sequence[int]) -> str:
    onward = [link(graph, a) + in_place(graph.names[graph.arc(D, a)[1]]) for a in trail]
    if len(onward) > MOST_ARCS_NAMED:
        onward = [*onward[: MOST_ARCS_NAMED - 2], "→…", onward[-1]]
    return in_place(graph.names[graph.arc(D, trail[0])[0]]) + "".join(onward)


def set_name(graph: Graph, vertices: Collection[int], most: int = 12) -> str:
    return "{" + abridged([graph.names[v] for v in sorted(vertices)], most=most) + "}"


def sequence_name(graph: Graph, D: int, most: int = 16) -> str:
    return abridged([str(outdegree) for outdegree in graph.outdegrees(D)], " ", most)


@lru_cache(maxsize=32)
def short_names(names: tuple[str, ...], most: int) -> tuple[str, ...]:
    """Cut to about `most` letters, in such a way that no two become the same.

    >>> short_names(("Saint-Denis", "room 101, north", "room 102, north", "Lyon"), 9)
    ('Sain·enis', 'ro·101, ·', 'ro·102, ·', 'Lyon')
    """
    half = (most - 1) // 2
    cut = [name if len(name) <= most else f"{name[:half]}·{name[-half:]}" for name in names]
    found = {v: name for v, name in enumerate(names) if len(name) <= most}
    for v, name in enumerate(names):
        alike = [other for other, same in zip(names, cut, strict=True) if same == cut[v]]
        differing = (i for i, letters in enumerate(zip_longest(*alike)) if len({*letters}) > 1)
        start = max(0, next(differing, 0) - 2)
        short = f"{name[: half // 2]}·{name[start : start + half + 1]}·" if alike[1:] else cut[v]
        while v not in found and short in found.values():
            short = f"{short}{v + 1}"
        found.setdefault(v, short)
    return tuple(found[v] for v in range(len(names)))


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """
    >>> distinct("aba")
    ('a', 'b', 'a′')
    """
    found: dict[str, None] = {}
    for name in names:
        while name in found:
            name += "′"
        found[name] = None
    return tuple(found)
