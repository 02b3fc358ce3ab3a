"""Families of graphs, each drawn so that its symmetry shows.

Edges are listed vertex by vertex, which is the order that counts fastest.
"""

import cmath
import itertools
import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from string import ascii_lowercase

from korient.diagram import Diagram
from korient.engine.graph import Edge, Graph, members
from korient.english import abridged
from korient.limits import check_graph_size


def drawn(title: str, points: Sequence[complex], edges: Iterable[Edge]) -> Diagram:
    return replace(_undrawn(title, len(points), edges), points=tuple(points))


def _undrawn(title: str, n: int, edges: Iterable[Edge]) -> Diagram:
    names = ascii_lowercase[:n] if n <= len(ascii_lowercase) else map(str, range(1, n + 1))
    ordered = sorted((min(edge), max(edge)) for edge in edges)
    return Diagram(Graph(tuple(names), tuple(ordered)), title)


def _ring(n: int, radius: float = 1, turn: float = 0) -> list[complex]:
    """A regular polygon, anticlockwise, that stands on a side until it is turned."""
    first = -0.25 if n % 2 else -0.25 - 0.5 / n
    return [cmath.rect(radius, cmath.tau * (first - (i + turn) / n)) for i in range(n)]


def _round(n: int, first: int = 0, jump: int = 1) -> list[Edge]:
    """The edges i, i + jump round n vertices that are numbered from `first`."""
    return [(first + i, first + (i + jump) % n) for i in range(n)]


def _between(n: int, outer: int, inner: int, shift: int = 0) -> list[Edge]:
    return [(outer + (i + shift) % n, inner + i) for i in range(n)]


def complete(n: int) -> Diagram:
    check_graph_size(n, n * (n - 1) // 2)
    points = [*_ring(3), 0j] if n == 4 else _ring(n)
    return drawn(f"K{n}", points, itertools.combinations(range(n), 2))


def complete_bipartite(upper: int, lower: int) -> Diagram:
    check_graph_size(upper + lower, upper * lower)
    height = 0.6 * max(upper, lower)
    points = [complex(v - upper / 2, 0) for v in range(upper)]
    points += [complex(v - lower / 2, height) for v in range(lower)]
    edges = itertools.product(range(upper), range(upper, upper + lower))
    return drawn(f"K{upper},{lower}", points, edges)


def circulant(n: int, *jumps: int) -> Diagram:
    pairs = (edge for jump in set(jumps) for edge in _round(n, jump=jump))
    edges = {(min(edge), max(edge)) for edge in pairs if edge[0] != edge[1]}
    return drawn(f"Circulant C{n}({abridged(list(map(str, jumps)))})", _ring(n), edges)


def hypercube(dimension: int) -> Diagram:
    # From five dimensions on, axes of equal length would put vertices on one spot.
    stretch = 1.3 if dimension > 4 else 1
    axes = [cmath.rect(stretch**i, cmath.pi * i / dimension) for i in range(dimension)]
    vertices = range(2**dimension)
    points = [sum((axes[i] for i in members(v)), 0j) for v in vertices]
    edges = [(v ^ 1 << i, v) for v in vertices for i in members(v)]
    cube = prism(4) if dimension == 3 else drawn("", points, edges)
    return replace(cube, title=f"{dimension}-cube")


def dodecahedron() -> Diagram:
    points = _ring(5) + _ring(5, 0.7) + _ring(5, 0.54, 0.5) + _ring(5, 0.28, 0.5)
    zigzag = _between(5, 5, 10) + _between(5, 5, 10, 1)
    edges = _round(5) + _between(5, 0, 5) + zigzag + _between(5, 10, 15) + _round(5, 15)
    return drawn("Dodecahedron", points, edges)


def icosahedron() -> Diagram:
    points = _ring(3) + _ring(3, 0.46) + _ring(3, 0.41, 0.5) + _ring(3, 0.16, 0.5)
    edges = _round(3) + _round(3, 9) + _between(3, 0, 3) + _between(3, 6, 9)
    for outer, inner in (0, 6), (3, 6), (3, 9):
        edges += _between(3, outer, inner) + _between(3, outer, inner, 1)
    return drawn("Icosahedron", points, edges)


def random_connected(n: int, k: int, seed: int) -> Diagram:
    """k random laps round the vertices cross every cut 2k times; a matching adds odd degrees."""
    check_graph_size(n, n * k)
    # Of the random module, only `random()` gives the same numbers in every version of Python.
    draw = random.Random(seed).random
    *laps, matching = (sorted(range(n), key=lambda _: draw()) for _ in range(k + 1))
    edges = [(lap[u], lap[v]) for lap in laps for u, v in _round(n)]
    edges += zip(matching[::2], matching[1::2], strict=False)
    return _undrawn(f"Random {2 * k}-edge-connected graph (seed {seed})", n, edges)


def cycle(n: int) -> Diagram:
    return drawn(f"{n}-cycle", _ring(n), _round(n))


def wheel(spokes: int) -> Diagram:
    edges = _round(spokes) + [(i, spokes) for i in range(spokes)]
    return drawn(f"Wheel with {spokes} spokes", [*_ring(spokes), 0j], edges)


def prism(n: int) -> Diagram:
    edges = _round(n) + _round(n, n) + _between(n, 0, n)
    return drawn(f"{n}-prism", _ring(n) + _ring(n, min(0.7, 0.25 + n / 20)), edges)


def _nested_antiprisms(title: str, n: int, radii: Sequence[float]) -> Diagram:
    points = [point for i, radius in enumerate(radii) for point in _ring(n, radius, i / 2)]
    edges = _round(n)
    for inner in range(n, len(points), n):
        edges += _round(n, inner) + _between(n, inner - n, inner) + _between(n, inner - n, inner, 1)
    return drawn(title, points, edges)


def antiprism(n: int) -> Diagram:
    inradius = cmath.cos(cmath.pi / n).real
    return _nested_antiprisms(f"{n}-antiprism", n, [1, inradius * (0.56 if n == 3 else 0.66)])


def figure_one() -> Diagram:
    """Two octahedra glued along a face."""
    return _nested_antiprisms("Figure 1 of the paper", 3, [1, 0.47, 0.19])


def petersen() -> Diagram:
    edges = _round(5) + _round(5, 5, jump=2) + _between(5, 0, 5)
    return drawn("Petersen graph", _ring(5) + _ring(5, 0.52), edges)


def doubled_cycle_in_k4() -> Diagram:
    k4 = complete(4)
    assert k4.points
    edges = [*k4.graph.edges, (0, 1), (1, 3), (2, 3), (0, 2)]
    return drawn("K4 with a 4-cycle doubled", k4.points, edges)


def grid(rows: int, columns: int) -> Diagram:
    n = rows * columns
    check_graph_size(n)
    points = [complex(v % columns, v // columns) for v in range(n)]
    across = [(v, v + 1) for v in range(n) if (v + 1) % columns]
    down = [(v, v + columns) for v in range(n - columns)]
    return drawn(f"{rows}×{columns} grid", points, across + down)


def torus(rows: int, columns: int) -> Diagram:
    flat, n = grid(rows, columns), rows * columns
    assert flat.points
    around = [(v, v + columns - 1) for v in range(0, n, columns)]
    over = [(v, v + n - columns) for v in range(columns)]
    return drawn(f"{rows}×{columns} torus", flat.points, [*flat.graph.edges, *around, *over])


def parallel(m: int) -> Diagram:
    return drawn(f"{m} parallel edges", [0j, 1 + 0j], [(0, 1)] * m)


def multiplied(diagram: Diagram, times: int) -> Diagram:
    edges = tuple(edge for edge in diagram.graph.edges for _ in range(times))
    graph = Graph(diagram.graph.names, edges)
    return replace(diagram, graph=graph, title=f"{diagram.title}, each edge {times} times")
