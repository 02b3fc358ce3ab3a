"""From one k-arc-connected orientation to another, k-arc-connected all the way.

Path flips bring the outdegrees together (Lemmas 10 and 11), at most m of them. The arcs that still
differ then fall into directed cycles (Lemma 4), which are reversed one by one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from korient.engine.algorithms.rules import LOWER, RAISE, flip_ends, reversals
from korient.engine.graph import Graph, members
from korient.engine.paths import in_order, search
from korient.errors import KorientError


class Move(NamedTuple):
    """One flip or one cycle reversal on a route."""

    is_flip: bool
    edges: tuple[int, ...]
    """The path or the cycle, in order along its directions before the move."""
    before: int
    after: int


def moves(graph: Graph, k: int, D: int, target: int) -> Iterator[Move]:
    """Refuses at once if the way would lead over pinned arcs."""
    if graph.pinned and graph.outdegrees(D) != graph.outdegrees(target):
        raise KorientError(
            "Path flips cannot respect pinned arcs, so the two orientations need equal outdegrees."
        )
    return _moves(graph, k, D, target)


def _moves(graph: Graph, k: int, D: int, target: int) -> Iterator[Move]:
    while target != D:
        is_flip = graph.outdegrees(D) != graph.outdegrees(target)
        source, P = _path(graph, k, D, target) if is_flip else _cycle(graph, D, target)
        yield Move(is_flip, in_order(graph, D, source, P), D, D ^ P)
        D ^= P


def _path(graph: Graph, k: int, D: int, target: int) -> tuple[int, int]:
    surplus = [has - wants for has, wants in zip(*map(graph.outdegrees, (D, target)), strict=True)]
    v = next(v for v in range(graph.n) if surplus[v])
    change = LOWER if surplus[v] > 0 else RAISE
    for u in range(graph.n):
        source, end = flip_ends(v, u, change)
        if (
            surplus[u] * change > 0
            and len(copies := reversals(graph, D, source, end, k + 1)[0]) > k
        ):
            # Any path will do, and one of arcs that must turn anyway leaves less for later.
            return source, search(graph, D, source, end, D ^ target).get(end) or copies[0] ^ D
    raise AssertionError("Lemmas 10 and 11 promise a pair")


def _cycle(graph: Graph, D: int, target: int) -> tuple[int, int]:
    a = next(members(D ^ target))
    u, v = graph.arc(D, a)
    return u, search(graph, D, v, u, D ^ target)[u] | 1 << a
