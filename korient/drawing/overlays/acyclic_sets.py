"""An output in two colours, neither of which holds a directed cycle."""

from functools import lru_cache

from korient.drawing.graph.scene import GraphScene, Illustration, plain_scene
from korient.drawing.overlays.overlay import Overlay
from korient.engine.connectivity.acyclic_sets import Split, acyclic_split
from korient.engine.graph import Graph, members
from korient.engine.problem import Problem
from korient.engine.slow import finish, within
from korient.notation import set_name
from korient.sentence import say

MOST_PAUSES_TO_SPLIT = 20


@lru_cache(maxsize=64)
def _two_acyclic_sets(graph: Graph, D: int) -> tuple[Split | None] | None:
    return finish(within(MOST_PAUSES_TO_SPLIT, acyclic_split(graph, D, 2)))


def _draw(output: GraphScene, problem: Problem) -> Illustration:
    """Two sets that hold no directed cycle, if a short search settles that."""
    graph, D = problem.graph, output.D
    scene, ended = plain_scene(graph, D, "free"), _two_acyclic_sets(graph, D)
    if ended is None:
        return Illustration(say("The search for two acyclic sets takes too long here."), scene)
    [sets] = ended
    if sets is None:
        words = "Its vertices cannot be split into two acyclic sets: it needs three or more."
        return Illustration(say(words), plain_scene(graph, D))
    scene.black = tuple(members(sets[-1] if sets[1:] else 0))
    for a, (u, v) in enumerate(graph.edges):
        scene.arcs[a] = "fixed" if (u in scene.black) == (v in scene.black) else "free"
    if not scene.black:
        return Illustration(
            say("It has no directed cycle, so one acyclic set holds all vertices."), scene
        )
    words = (
        "Neither the black vertices {black:name} nor the white ones hold a directed cycle. "
        "Arcs between the colours are grey."
    )
    return Illustration(say(words, black=set_name(graph, scene.black)), scene)


ACYCLIC_SETS = Overlay("acyclic-sets", "Colour two acyclic sets of each output", _draw, True)
