"""The vertices, arcs and set that a page of a lesson points at."""

from typing import Any, NamedTuple

from korient.drawing.graph.scene import GraphScene
from korient.engine.graph import Graph
from korient.errors import KorientError, LimitError
from korient.teaching.tasks.task import vertex_called

MOST_MARKS = 1_000


class Marks(NamedTuple):
    """What a page points at."""

    vertices: tuple[int, ...]
    arcs: tuple[int, ...]
    inside: frozenset[int]
    counted: bool
    """Whether the arcs across the cut are numbered, one after another."""
    order: bool

    def add_to(self, scene: GraphScene, graph: Graph) -> None:
        if self.inside:
            cut = (
                graph.crossing(self.inside)
                if scene.undirected
                else graph.leaving(scene.D, self.inside)
            )
            scene.show_cut(self.inside, cut)
        if self.counted:
            cut = [a for a, role in enumerate(scene.arcs) if role == "cut"]
            scene.path_numbers |= {a: number for number, a in enumerate(cut, 1)}
        scene.numbers_arcs |= self.order
        scene.halos |= dict.fromkeys(self.arcs, "selected")
        for v in self.vertices:
            scene.vertices[v] = "selected"


NO_MARKS = Marks((), (), frozenset(), False, False)


def read_marks(table: dict[str, Any], graph: Graph) -> Marks:
    table = dict(table)
    counted, order = (table.pop(key, False) is True for key in ("count", "order"))
    if unknown := set(table) - {"vertices", "arcs", "set"}:
        raise KorientError(f"A page can mark vertices, arcs and a set, but not {min(unknown)!r}.")
    if sum(map(len, table.values())) > MOST_MARKS:
        raise LimitError(f"A page may have up to {MOST_MARKS:,} marks.")
    vertices, inside = (
        dict.fromkeys(vertex_called(graph, name) for name in table.get(key, ()))
        for key in ("vertices", "set")
    )
    pairs = dict.fromkeys(map(tuple, table.get("arcs", ())))
    arcs = dict.fromkeys(a for ends in pairs for a in _edges(graph, list(ends)))
    return Marks(tuple(vertices), tuple(arcs), frozenset(inside), counted, order)


def marks_table(marks: Marks, graph: Graph) -> dict[str, Any]:
    """The inverse of `read_marks`."""

    def ends(a: int) -> list[object]:
        parallel = graph.between(*graph.edges[a])
        which = [parallel.index(a) + 1] if parallel[1:] else []
        return [*(graph.names[end] for end in graph.edges[a]), *which]

    table = {
        "vertices": [graph.names[v] for v in marks.vertices],
        "arcs": list(map(ends, marks.arcs)),
        "set": [graph.names[v] for v in sorted(marks.inside)],
        "count": marks.counted,
        "order": marks.order,
    }
    return {key: value for key, value in table.items() if value}


def _edges(graph: Graph, ends: list[Any]) -> list[int]:
    """All that join two vertices, or with a third entry, that one of them."""
    u, v, *which = ends
    between = graph.between(vertex_called(graph, u), vertex_called(graph, v))
    found = [a for number, a in enumerate(between, 1) if which == [number]] if which else between
    if not found:
        raise KorientError(f"The graph has no such edge as {ends}.")
    return found
