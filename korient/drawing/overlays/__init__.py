"""The table of overlays."""

from collections.abc import Collection

from korient.diagram import Points
from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.overlays.acyclic_sets import ACYCLIC_SETS
from korient.drawing.overlays.cut_vertex import CUT_VERTEX
from korient.drawing.overlays.dominoes import DOMINOES
from korient.drawing.overlays.witness import WITNESS
from korient.engine.problem import Problem
from korient.engine.step import Kind
from korient.sentence import Sentence

OVERLAYS = (DOMINOES, CUT_VERTEX, ACYCLIC_SETS, WITNESS)
"""A later one is drawn over an earlier one."""
OPTIONAL = {overlay.name: overlay for overlay in OVERLAYS if overlay.title}


def overlaid(
    scene: GraphScene,
    problem: Problem,
    points: Points,
    kind: Kind | None,
    chosen: Collection[object],
) -> Illustration:
    """The scene of a step of this kind, under the chosen overlays and those that are always on."""
    shown = Illustration(Sentence(), scene)
    for overlay in () if kind is Kind.IMPOSSIBLE else OVERLAYS:
        is_on = overlay in chosen or not overlay.title
        is_due = kind is Kind.OUTPUT or not overlay.outputs_only
        if is_on and is_due and (drawn := overlay.draw(shown.scene, problem, points)):
            shown = Illustration(drawn.sentence or shown.sentence, drawn.scene)
    return shown
