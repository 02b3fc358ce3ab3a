"""The role of every arc and vertex at one step."""

from dataclasses import dataclass, field
from typing import NamedTuple

from korient.engine.graph import Edge, Graph
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure, Step
from korient.sentence import Sentence

PATH_ROLES = ("flip", "second path", "third path")
_ABOUT_THE_WITNESS = {
    Kind.START,
    Kind.WITNESSED,
    Kind.NO_EXTENSION,
    Kind.EXCHANGE,
    Kind.EXCHANGED,
    Kind.UNDO_EXCHANGE,
}
_COLOURS = {Procedure.MAIN: "ink", Procedure.ENOPODS: "cycle", Procedure.ENUMERATE: "cycle"}


@dataclass
class GraphScene:
    """An orientation, with the name of a style for each of its arcs and vertices."""

    D: int
    arcs: list[str]
    vertices: list[str]
    badges: tuple[int, ...] = ()
    fixed_vertices: int = 0
    is_a_step: bool = False
    undirected: int = 0
    """The edges that are drawn without an arrow."""
    halos: dict[int, str] = field(default_factory=dict)
    """The colour behind each highlighted arc."""
    path_numbers: dict[int, int] = field(default_factory=dict)
    numbers_arcs: bool = False
    """Whether each arc shows its place in their order."""
    tags: dict[int, str] = field(default_factory=dict)
    """What the pseudocode calls a vertex."""
    inside: frozenset[int] = frozenset()
    """The set of vertices that blocks a step."""
    jumps: tuple[Edge, ...] = ()
    black: tuple[int, ...] = ()
    """The vertices that are filled in."""
    hides_arcs: bool = False
    """Where a model's object is there to be seen without them."""

    def highlight(self, trail: tuple[int, ...], role: str, halo: str) -> None:
        for a in trail:
            self.arcs[a] = role
            self.halos[a] = halo

    def show_paths(self, paths: tuple[tuple[int, ...], ...]) -> None:
        for index, path in enumerate(paths):
            self.highlight(path, PATH_ROLES[index % len(PATH_ROLES)], "flip")
            self.path_numbers |= dict.fromkeys(path, index + 1)

    def show_cut(self, inside: frozenset[int], arcs: list[int]) -> None:
        self.inside = inside
        for a in arcs:
            self.arcs[a] = "cut"


class Illustration(NamedTuple):
    """A claim, and the scene that proves it."""

    sentence: Sentence
    scene: GraphScene


def plain_scene(graph: Graph, D: int | None, role: str = "fixed") -> GraphScene:
    """With D as None, only pinned arcs have a direction."""
    scene = GraphScene(D or 0, [role] * graph.m, ["fixed"] * graph.n, fixed_vertices=graph.n)
    if D is None:
        scene.undirected = graph.free
    else:
        scene.badges = graph.outdegrees(D)
    return scene


def cut_scene(graph: Graph, D: int | None, inside: frozenset[int]) -> GraphScene:
    """The graph with the edges that cross a cut, or the arcs that leave it."""
    scene = plain_scene(graph, D, "free")
    scene.show_cut(inside, graph.crossing(inside) if D is None else graph.leaving(D, inside))
    return scene


def step_scene(problem: Problem, step: Step) -> GraphScene:
    graph = problem.graph
    if step.kind is Kind.IMPOSSIBLE:
        return _obstacle_scene(problem, frozenset(step.blocking))
    fixed = (1 << step.fixed_arcs) - 1 | graph.pinned
    scene = GraphScene(
        step.D,
        ["fixed" if fixed >> a & 1 else "free" for a in range(graph.m)],
        ["fixed" if v < step.fixed_vertices else "free" for v in range(graph.n)],
        graph.outdegrees(step.D),
        step.fixed_vertices,
        is_a_step=True,
    )
    if step.kind is Kind.OUTPUT:
        scene.vertices = ["output"] * graph.n
        scene.arcs = ["output" if role == "fixed" else role for role in scene.arcs]
    elif problem.mode is Mode.EXTENSION and step.kind not in _ABOUT_THE_WITNESS:
        scene.undirected, scene.badges = graph.free & ~fixed, ()
    _add_highlights(scene, graph, step)
    return scene


def step_colour(step: Step) -> str:
    if step.kind in (Kind.OUTPUT, Kind.DONE):
        return "output"
    return "cut" if step.kind is Kind.IMPOSSIBLE else _COLOURS.get(step.procedure, "flip")


def _add_highlights(scene: GraphScene, graph: Graph, step: Step) -> None:
    colour = step_colour(step)
    for vertex, tag in (step.u, "u"), (step.v, "v"):
        if vertex is not None:
            scene.vertices[vertex] = colour
            scene.tags[vertex] = tag
    scene.highlight(step.trail, colour, colour)
    if step.a is not None:
        scene.highlight((step.a,), "fixed" if step.a < step.fixed_arcs else "current", colour)
    scene.show_paths(step.paths)
    scene.jumps = step.exchange.jumps if step.exchange else ()
    if step.blocking:
        tight = step.kind is Kind.NOT_FLIPPABLE
        scene.show_cut(
            frozenset(step.blocking), graph.leaving(step.D, step.blocking) if tight else []
        )


def _obstacle_scene(problem: Problem, obstacle: frozenset[int]) -> GraphScene:
    graph = problem.graph
    if problem.mode is not Mode.ALPHA:
        return cut_scene(graph, None, obstacle)
    scene = plain_scene(graph, None, "free")
    scene.badges = problem.alpha
    if len(obstacle) < graph.n:
        scene.show_cut(obstacle, graph.spanned(obstacle))
    return scene
