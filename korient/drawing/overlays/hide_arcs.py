"""A model's object alone."""

from dataclasses import replace

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.overlays.overlay import Overlay
from korient.engine.problem import Problem
from korient.sentence import Sentence


def _draw(scene: GraphScene, _: Problem) -> Illustration:
    return Illustration(Sentence(), replace(scene, hides_arcs=True))


HIDE_ARCS = Overlay("hide-arcs", "Hide the arcs of a model", _draw, needs_a_model=True)
