"""How connected a graph or an orientation is, and the cut that shows it."""

from functools import lru_cache
from typing import NamedTuple

from korient.drawing.graph.scene import GraphScene, cut_scene, plain_scene
from korient.engine.connectivity.acyclic_sets import Split, acyclic_split
from korient.engine.connectivity.cut_vertices import cut_off, cut_vertex, is_strong
from korient.engine.connectivity.directed_cuts import local_cut, smallest_directed_cut
from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.engine.graph import Graph, members
from korient.engine.paths import disjoint_paths
from korient.engine.slow import finish, within
from korient.english import counted
from korient.notation import set_name
from korient.sentence import Sentence, say

MOST_PAUSES_TO_SPLIT = 20

_smallest_cut = lru_cache(maxsize=64)(smallest_cut)
_cut_vertex, _cut_off = lru_cache(maxsize=64)(cut_vertex), lru_cache(maxsize=64)(cut_off)
_smallest_directed_cut = lru_cache(maxsize=64)(smallest_directed_cut)


class Illustration(NamedTuple):
    sentence: Sentence
    scene: GraphScene


def edge_connectivity(graph: Graph) -> int | None:
    cut = _smallest_cut(graph)
    return cut.size if cut else None


def illustrate_graph(graph: Graph) -> Illustration:
    cut = _smallest_cut(graph)
    if cut is None:
        return Illustration(
            say("Pick an empty spot to add a vertex."), cut_scene(graph, None, frozenset())
        )
    sentence = say(
        "The edge connectivity is {size:name}, so the largest k is {k:name}. A smallest cut lies "
        "around {side:cut}, and needs {missing} more for k = {next_k}.",
        size=cut.size,
        k=cut.size // 2,
        side=set_name(graph, cut.side),
        missing=counted(2 - cut.size % 2, "edge"),
        next_k=cut.size // 2 + 1,
    )
    return Illustration(sentence, cut_scene(graph, None, cut.side))


def illustrate_orientation(graph: Graph, D: int) -> Illustration:
    cut = _smallest_directed_cut(graph, D, graph.m + 1)
    if cut is None:
        return illustrate_graph(graph)
    sentence = say(
        "The arc connectivity is {size:name}, since {arcs} {side:cut}"
        + (", and no set is left by fewer." if cut.size else "."),
        size=cut.size,
        arcs={0: "no arc leaves", 1: "one arc leaves"}.get(cut.size, f"{cut.size} arcs leave"),
        side=set_name(graph, cut.side),
    )
    return Illustration(sentence, cut_scene(graph, D, cut.side))


def illustrate_pair(graph: Graph, D: int, pair: tuple[int, ...]) -> Illustration:
    """λ(u, v), as disjoint paths next to the cut that bounds it."""
    if len(pair) < 2:
        scene = plain_scene(graph, D, "free")
        words = "Pick the vertex where the paths should " + ("end." if pair else "start.")
        return Illustration(say(words), scene)
    (u, v), (cut, flow) = pair, local_cut(graph, D, pair[0], pair[1], graph.m + 1)
    assert cut
    scene = cut_scene(graph, D, cut.side)
    scene.show_paths(disjoint_paths(graph, D, u, v, flow))
    scene.halos |= dict.fromkeys(graph.leaving(D, cut.side), "cut")
    for vertex, tag in (u, "u"), (v, "v"):
        scene.vertices[vertex], scene.tags[vertex] = "flip", tag
    sentence = say(
        "λ({u:name}, {v:name}) = {size:name}: the drawing shows {paths:flip}, and there are no "
        "more, since {side:cut} is left by {arcs}.",
        u=graph.names[u],
        v=graph.names[v],
        size=cut.size,
        paths=counted(cut.size, "arc-disjoint path"),
        side=set_name(graph, cut.side),
        arcs=counted(cut.size, "arc"),
    )
    return Illustration(sentence, scene)


def arc_connectivity(graph: Graph, D: int) -> int | None:
    cut = _smallest_directed_cut(graph, D, graph.m + 1)
    return cut.size if cut else None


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


@lru_cache(maxsize=64)
def _two_acyclic_sets(graph: Graph, D: int) -> tuple[Split | None] | None:
    return finish(within(MOST_PAUSES_TO_SPLIT, acyclic_split(graph, D, 2)))


def illustrate_acyclic_sets(graph: Graph, D: int) -> Illustration:
    """Two sets that hold no directed cycle, if a short search settles that."""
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
