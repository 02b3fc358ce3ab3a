"""Changes to a drawn diagram. Each returns a new one."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import chain, count
from string import ascii_lowercase

from korient.diagram import Diagram
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.layout.canvas import roomiest_spot, snapped
from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.formats.builder import checked_name

OWN_TITLE = "My graph"
BLANK = Diagram(Graph((), ()), OWN_TITLE, (), on_canvas=True)


def add_vertex(diagram: Diagram, at: complex) -> Diagram:
    names = diagram.graph.names
    numbers = map(str, count(1))
    numbered = names and all(name.isdecimal() for name in names)
    name = next(n for n in chain("" if numbered else ascii_lowercase, numbers) if n not in names)
    points = (*diagram.drawn_points, snapped(at))
    return replace(
        diagram, graph=replace(diagram.graph, names=(*names, name)), title=OWN_TITLE, points=points
    )


def move_vertex(diagram: Diagram, v: int, to: complex) -> Diagram:
    points = list(diagram.drawn_points)
    points[v] = snapped(to)
    return replace(diagram, points=tuple(points)) if points.count(points[v]) == 1 else diagram


def vertex_under(diagram: Diagram, v: int, at: complex) -> int | None:
    """The other vertex that v would touch at this point."""
    points = diagram.drawn_points
    others = {u: abs(point - at) for u, point in enumerate(points) if u != v}
    nearest = min(others, key=others.__getitem__, default=None)
    # Two that are close already can still be pulled apart.
    reach = (
        0
        if nearest is None
        else min(
            2.2 * geometry_of(diagram.graph, points).radius, 0.8 * abs(points[nearest] - points[v])
        )
    )
    return nearest if nearest is not None and others[nearest] < reach else None


def rename_vertex(diagram: Diagram, v: int, name: str) -> Diagram:
    names = list(diagram.graph.names)
    names[v] = checked_name(name)
    if not names[v] or names.count(names[v]) > 1:
        raise KorientError("A vertex needs a name that no other vertex has.")
    return replace(diagram, graph=replace(diagram.graph, names=tuple(names)))


def add_edge(diagram: Diagram, u: int, v: int) -> Diagram:
    graph = replace(diagram.graph, edges=(*diagram.graph.edges, (u, v)))
    return replace(diagram, graph=graph, title=OWN_TITLE)


def reverse_arc(diagram: Diagram, D: int, a: int) -> Diagram:
    """D is the orientation on show, which becomes the chosen start."""
    if diagram.graph.pinned >> a & 1:
        return replace(diagram, graph=_relisted(diagram.graph, a), start=D)
    return replace(diagram, start=D ^ 1 << a)


def toggle_pin(diagram: Diagram, D: int, a: int) -> Diagram:
    """A pinned arc is listed in its direction, so pinning may turn the listing round."""
    graph = _relisted(diagram.graph, a) if D >> a & 1 else diagram.graph
    return replace(diagram, graph=replace(graph, pinned=graph.pinned ^ 1 << a), start=D & ~(1 << a))


def _relisted(graph: Graph, a: int) -> Graph:
    u, v = graph.edges[a]
    return replace(graph, edges=(*graph.edges[:a], (v, u), *graph.edges[a + 1 :]))


def delete(
    diagram: Diagram, vertices: Collection[int] = (), edges: Collection[int] = ()
) -> Diagram:
    graph = diagram.graph
    number = {v: new for new, v in enumerate(v for v in range(graph.n) if v not in vertices)}
    kept = [a for a in graph.spanned(number) if a not in edges]

    def of_kept(mask: int) -> int:
        return sum((mask >> a & 1) << new for new, a in enumerate(kept))

    return Diagram(
        Graph(
            tuple(graph.names[v] for v in number),
            tuple((number[graph.edges[a][0]], number[graph.edges[a][1]]) for a in kept),
            of_kept(graph.pinned),
        ),
        OWN_TITLE,
        tuple(diagram.drawn_points[v] for v in number),
        None if diagram.start is None else of_kept(diagram.start),
        on_canvas=True,
    )


def drawn_like(new: Diagram, old: Diagram) -> Diagram:
    """`new` with the drawing of `old` if it is a small change to it, else as it is."""

    def named_edges(graph: Graph) -> Counter[frozenset[str]]:
        return Counter(frozenset(graph.names[end] for end in edge) for edge in graph.edges)

    known = dict(zip(old.graph.names, old.drawn_points, strict=True))
    before, after = named_edges(old.graph), named_edges(new.graph)
    changes = max((before - after).total(), (after - before).total())
    newcomers = [name for name in new.graph.names if name not in known]
    if new.points or changes > max(2, old.graph.m / 2) or 2 * len(newcomers) > new.graph.n:
        return new
    # A vertex that was renamed in the text takes the place that has become free.
    vacated = [known.pop(name) for name in old.graph.names if name not in new.graph.names]
    for name in newcomers:
        known[name] = vacated.pop(0) if vacated else roomiest_spot(known.values())
    points = tuple(known[name] for name in new.graph.names)
    return replace(new, points=points, on_canvas=True, model=old.model)
