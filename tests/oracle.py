"""Brute force from the definitions, sharing no code with the engine."""

import itertools

from hypothesis import strategies as st

from korient.engine.graph import Graph


def graph_of(n, edges):
    return Graph(tuple(f"v{v}" for v in range(n)), tuple(edges))


@st.composite
def multigraphs(draw, max_vertices=5, max_edges=10):
    """Often built on laps round the vertices, so that k = 2 and k = 3 are possible."""
    n = draw(st.integers(1, max_vertices))
    if n == 1:
        return graph_of(1, [])
    edges = []
    for _ in range(draw(st.integers(0, min(3, max_edges // n)))):
        lap = draw(st.permutations(range(n)))
        edges += zip(lap, lap[1:] + lap[:1], strict=True)
    pairs = st.sampled_from(list(itertools.permutations(range(n), 2)))
    edges += draw(st.lists(pairs, max_size=max_edges - len(edges)))
    return graph_of(n, draw(st.permutations(edges)))


def arcs_of(graph, D):
    return [(v, u) if D >> a & 1 else (u, v) for a, (u, v) in enumerate(graph.edges)]


def proper_subsets(n):
    return [set(X) for size in range(1, n) for X in itertools.combinations(range(n), size)]


def leaving(arcs, X):
    return sum(u in X and v not in X for u, v in arcs)


def is_k_connected(graph, D, k):
    arcs = arcs_of(graph, D)
    return all(leaving(arcs, X) >= k for X in proper_subsets(graph.n))


def outdegrees_of(graph, D):
    tails = [u for u, _ in arcs_of(graph, D)]
    return tuple(map(tails.count, range(graph.n)))


def k_connected_orientations(graph, k):
    return [D for D in range(2**graph.m) if is_k_connected(graph, D, k)]


def cut_size(graph, X):
    return sum((u in X) != (v in X) for u, v in graph.edges)


def ends_of_walk(graph, D, edges):
    """The first and last vertex of a directed walk, which must be one."""
    arcs = [arcs_of(graph, D)[a] for a in edges]
    assert all(before[1] == after[0] for before, after in itertools.pairwise(arcs))
    assert len(set(edges)) == len(edges)
    return arcs[0][0], arcs[-1][1]
