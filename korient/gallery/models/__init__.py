"""The table of models: graphs whose α-orientations stand for something. See docs/models.md."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from korient.diagram import Diagram, Model
from korient.drawing.graph.depiction import Depiction
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.gallery.models import matchings, schnyder, trees
from korient.gallery.models.ice import Ice
from korient.gallery.models.matchings import Matchings
from korient.gallery.models.schnyder import Wood
from korient.gallery.models.tilings import Dominoes, Lozenges, board
from korient.gallery.models.trees import Trees

DEPICTIONS: dict[str, type[Depiction]] = {
    each.kind: each for each in (Dominoes, Lozenges, Ice, Wood, Trees, Matchings)
}


class OfAGraph(NamedTuple):
    """Models that are made of another graph. Those made of numbers are among the families."""

    title: str
    example: str
    build: Callable[[Diagram], Diagram]


OF_A_GRAPH = {
    "schnyder": OfAGraph("Schnyder woods", "icosahedron", schnyder.schnyder),
    "trees": OfAGraph("Spanning trees", "grid:3,3", trees.trees),
    "matchings": OfAGraph("Perfect matchings", "cube", matchings.matchings),
}


def depiction_of(diagram: Diagram, problem: Problem) -> Depiction | None:
    """None unless the problem is the model's own."""
    if diagram.model and diagram.model.alpha == problem.alpha:
        return _checked(problem.graph, diagram.model)
    is_drawn = problem.alpha and diagram.points and len(diagram.points) == problem.graph.n
    return board(problem.graph, diagram.drawn_points, problem.alpha) if is_drawn else None


@lru_cache(maxsize=32)
def _checked(graph: Graph, model: Model) -> Depiction | None:
    depiction = DEPICTIONS[model.kind](graph, model) if model.kind in DEPICTIONS else None
    return depiction if depiction and depiction.fits() else None
