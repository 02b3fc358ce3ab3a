"""A vertex without which an output is no longer strongly connected."""

from functools import lru_cache

from korient.drawing.graph.scene import GraphScene, Illustration, cut_scene, plain_scene
from korient.drawing.overlays.overlay import Overlay
from korient.engine.connectivity.cut_vertices import cut_off, cut_vertex, is_strong
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.notation import set_name
from korient.sentence import Sentence, say

_cut_vertex, _cut_off = lru_cache(maxsize=64)(cut_vertex), lru_cache(maxsize=64)(cut_off)


def illustrate_vertex_connectivity(graph: Graph, D: int) -> Illustration | None:
    """The vertex connectivity, as far as 2, and a cut vertex if there is one."""
    if not is_strong(graph, D):
        words = "Its vertex connectivity is 0: it is not strongly connected."
    elif (v := _cut_vertex(graph, D)) is not None:
        sentence, scene = illustrate_cut_vertex(graph, D, v)
        return Illustration(Sentence((*say("Its vertex connectivity is 1. "), *sentence)), scene)
    else:
        words = "Its vertex connectivity is at least 2: there is no cut vertex."
    return Illustration(say(words), plain_scene(graph, D, "output")) if graph.n > 2 else None


def illustrate_cut_vertex(graph: Graph, D: int, v: int) -> Illustration:
    inside = _cut_off(graph, D, v)
    scene = cut_scene(graph, D, inside)
    scene.vertices[v] = "selected"
    words = "Every arc that leaves {inside:cut} goes to the cut vertex {v:name}."
    return Illustration(say(words, inside=set_name(graph, inside), v=graph.names[v]), scene)


def _draw(output: GraphScene, problem: Problem) -> Illustration | None:
    found = illustrate_vertex_connectivity(problem.graph, output.D)
    # Other orientations with the same outdegrees may have another connectivity.
    return found and (
        found._replace(sentence=Sentence()) if problem.mode is Mode.SEQUENCES else found
    )


CUT_VERTEX = Overlay("cut-vertex", "Mark a cut vertex of each output", _draw, outputs_only=True)
