"""How connected a graph or an orientation is, and the cut that shows it."""

from functools import lru_cache

from korient.drawing.graph.scene import Illustration, cut_scene, plain_scene
from korient.engine.connectivity.directed_cuts import local_cut, smallest_directed_cut
from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.engine.graph import Graph
from korient.engine.paths import disjoint_paths
from korient.english import counted
from korient.notation import set_name
from korient.sentence import say

_smallest_cut = lru_cache(maxsize=64)(smallest_cut)
_smallest_directed_cut = lru_cache(maxsize=64)(smallest_directed_cut)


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
