"""Against Sage's `strong_orientations_iterator`. Each of its outputs is credited twice."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import networkx as nx

import korient
from benchmarks.harness import Result, seconds

SAMPLE, REPEATS = 20_000, 5
FIGURE_ONE = nx.from_graph6_bytes(b"HQhVe[~")


def _drain(items: Iterable[object]) -> None:
    deque(items, maxlen=0)


def _sage_listing(G: "nx.Graph[int]") -> Iterator[object]:
    from sage.all__sagemath_graphs import Graph
    from sage.graphs.orientations import strong_orientations_iterator

    return islice(strong_orientations_iterator(Graph(list(G.edges))), SAMPLE)


def _sage_rate(G: "nx.Graph[int]") -> float:
    credited = 2 * sum(1 for _ in _sage_listing(G))
    return credited / seconds(lambda: _drain(_sage_listing(G)), REPEATS)


def _listing(name: str, G: "nx.Graph[int]") -> Result:
    total, theirs = korient.count_orientations(G), _sage_rate(G)
    light = total / seconds(lambda: _drain(korient.orientations(G)), REPEATS)
    heavy = min(total, SAMPLE) / seconds(
        lambda: _drain(o.to_networkx() for o in islice(korient.orientations(G), SAMPLE)), 3
    )
    return Result(
        f"listing {name} at k = 1",
        f"{light:,.0f}/s, {light / theirs:.1f}× Sage's {theirs:,.0f}/s; "
        f"{heavy / theirs:.2f}× with `.to_networkx()`",
        "≥ 8×, and > 1×",
        light >= 8 * theirs and heavy > theirs,
    )


def _is_2_arc_connected(D: Any) -> bool:
    """Far quicker than Sage's own `edge_connectivity`, which solves a linear program."""
    if min(*D.in_degree(), *D.out_degree()) < 2:
        return False
    for arc in list(D.edges(sort=False)):
        D.delete_edge(arc)
        if not D.is_strongly_connected():
            return False
        D.add_edge(arc)
    return True


def _filtering() -> Result:
    listing = _sage_listing(FIGURE_ONE)
    sample = seconds(lambda: _drain(filter(_is_2_arc_connected, listing)))
    theirs = sample * korient.count_orientations(FIGURE_ONE) / 2 / SAMPLE
    ours = seconds(lambda: _drain(korient.orientations(FIGURE_ONE, 2)), 3)
    measured = f"{1000 * ours:.1f} ms, {theirs / ours:,.0f}× Sage's {theirs:.0f} s"
    return Result("listing Figure 1 at k = 2", measured, "≥ 1,000×", theirs >= 1000 * ours)


def results() -> Iterator[Result]:
    yield _listing("K6", nx.complete_graph(6))
    yield _listing("Petersen", nx.petersen_graph())._replace(target="", met=None)
    yield _listing("Figure 1", FIGURE_ONE)
    yield _filtering()
