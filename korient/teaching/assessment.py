"""How connected a graph or an orientation is, and the cut that shows it."""

from functools import lru_cache
from typing import NamedTuple

from korient.drawing.graph_scene import GraphScene, cut_scene
from korient.engine.connectivity import smallest_cut
from korient.engine.directed_cuts import smallest_directed_cut
from korient.engine.graph import Graph
from korient.naming import set_name
from korient.teaching.sentence import Sentence, say
from korient.words import counted

_smallest_cut = lru_cache(maxsize=64)(smallest_cut)
_smallest_directed_cut = lru_cache(maxsize=64)(smallest_directed_cut)


class Assessment(NamedTuple):
    sentence: Sentence
    scene: GraphScene


def edge_connectivity(graph: Graph) -> int | None:
    cut = _smallest_cut(graph)
    return cut.size if cut else None


def assess_graph(graph: Graph) -> Assessment:
    cut = _smallest_cut(graph)
    if cut is None:
        return Assessment(
            say("Click the canvas to add a vertex."), cut_scene(graph, None, frozenset())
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
    return Assessment(sentence, cut_scene(graph, None, cut.side))


def assess_orientation(graph: Graph, D: int) -> Assessment:
    cut = _smallest_directed_cut(graph, D, graph.m + 1)
    if cut is None:
        return assess_graph(graph)
    sentence = say(
        "The arc connectivity is {size:name}: {arcs} {side:cut}"
        + (", and no set is left by fewer." if cut.size else "."),
        size=cut.size,
        arcs={0: "no arc leaves", 1: "1 arc leaves"}.get(cut.size, f"{cut.size} arcs leave"),
        side=set_name(graph, cut.side),
    )
    return Assessment(sentence, cut_scene(graph, D, cut.side))
