"""The role of every arc and vertex at one step."""

from dataclasses import dataclass, field

from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure, Step

PATH_ROLES = ("flip", "second path", "third path")


@dataclass
class GraphScene:
    """Roles are names of styles. With D as None, the edges have no direction."""

    D: int | None
    arcs: list[str]
    vertices: list[str]
    badges: tuple[int, ...] = ()
    fixed_vertices: int = 0
    halos: dict[int, str] = field(default_factory=dict)
    """The colour behind each highlighted arc."""
    path_numbers: dict[int, int] = field(default_factory=dict)
    tags: dict[int, str] = field(default_factory=dict)
    """What the pseudocode calls a vertex."""
    inside: frozenset[int] = frozenset()
    """The set of vertices that blocks a step."""

    def highlight(self, route: tuple[int, ...], role: str, halo: str) -> None:
        for a in route:
            self.arcs[a] = role
            self.halos[a] = halo

    def show_cut(self, inside: frozenset[int], arcs: list[int]) -> None:
        self.inside = inside
        for a in arcs:
            self.arcs[a] = "cut"


def plain_scene(graph: Graph, D: int | None) -> GraphScene:
    badges = () if D is None else graph.outdegrees(D)
    return GraphScene(D, ["fixed"] * graph.m, ["fixed"] * graph.n, badges, graph.n)


def cut_scene(graph: Graph, D: int | None, inside: frozenset[int]) -> GraphScene:
    """The graph with the edges that cross a cut, or the arcs that leave it."""
    scene = plain_scene(graph, D)
    scene.arcs = ["free"] * graph.m
    scene.show_cut(inside, graph.crossing(inside) if D is None else graph.leaving(D, inside))
    return scene


def step_scene(problem: Problem, step: Step) -> GraphScene:
    graph = problem.graph
    if step.kind is Kind.IMPOSSIBLE:
        return _obstacle_scene(problem, step.blocking)
    scene = GraphScene(
        step.D,
        ["fixed" if a < step.fixed_arcs else "free" for a in range(graph.m)],
        ["fixed" if v < step.fixed_vertices else "free" for v in range(graph.n)],
        graph.outdegrees(step.D),
        step.fixed_vertices,
    )
    if step.kind is Kind.OUTPUT:
        scene.vertices = ["output"] * graph.n
        scene.arcs = ["output" if role == "fixed" else role for role in scene.arcs]

    colour = step_colour(step)
    for vertex, tag in (step.u, "u"), (step.v, "v"):
        if vertex is not None:
            scene.vertices[vertex] = colour
            scene.tags[vertex] = tag
    scene.highlight(step.route, colour, colour)
    if step.a is not None:
        scene.highlight((step.a,), "fixed" if step.a < step.fixed_arcs else "current", colour)
    for index, path in enumerate(step.paths):
        scene.highlight(path, PATH_ROLES[index % len(PATH_ROLES)], colour)
        scene.path_numbers |= dict.fromkeys(path, index + 1)
    if step.blocking:
        tight = step.kind is Kind.NOT_FLIPPABLE
        scene.show_cut(step.blocking, graph.leaving(step.D, step.blocking) if tight else [])
    return scene


def step_colour(step: Step) -> str:
    if step.kind in (Kind.OUTPUT, Kind.DONE):
        return "output"
    if step.kind is Kind.IMPOSSIBLE:
        return "cut"
    return {Procedure.MAIN: "ink", Procedure.ENOPODS: "cycle"}.get(step.procedure, "flip")


def _obstacle_scene(problem: Problem, obstacle: frozenset[int]) -> GraphScene:
    graph = problem.graph
    scene = GraphScene(None, ["free"] * graph.m, ["free"] * graph.n, problem.alpha)
    if problem.mode is not Mode.ALPHA:
        scene.show_cut(obstacle, graph.crossing(obstacle))
    elif len(obstacle) < graph.n:
        scene.show_cut(obstacle, graph.spanned(obstacle))
    return scene
