"""The table of overlays."""

from collections.abc import Collection

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.overlays.acyclic_sets import ACYCLIC_SETS
from korient.drawing.overlays.cut_vertex import CUT_VERTEX
from korient.drawing.overlays.hide_arcs import HIDE_ARCS
from korient.drawing.overlays.witness import WITNESS
from korient.engine.problem import Problem
from korient.engine.step import Kind
from korient.sentence import Sentence

OPTIONAL = {overlay.name: overlay for overlay in (CUT_VERTEX, ACYCLIC_SETS, WITNESS, HIDE_ARCS)}
"""A later one is drawn over an earlier one."""


def overlaid(
    scene: GraphScene, problem: Problem, kind: Kind, chosen: Collection[object]
) -> Illustration:
    """The scene of a step of this kind, under the chosen overlays."""
    shown = Illustration(Sentence(), scene)
    for overlay in () if kind is Kind.IMPOSSIBLE else OPTIONAL.values():
        is_due = kind is Kind.OUTPUT or not overlay.outputs_only
        if overlay in chosen and is_due and (drawn := overlay.draw(shown.scene, problem)):
            shown = Illustration(drawn.sentence or shown.sentence, drawn.scene)
    return shown
