"""The directions that Algorithm 1 has in mind for the edges that it has not decided."""

from dataclasses import replace

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.overlays.overlay import Overlay
from korient.engine.problem import Problem
from korient.sentence import Sentence


def _draw(scene: GraphScene, problem: Problem) -> Illustration:
    outdegrees = problem.graph.outdegrees(scene.D)
    return Illustration(Sentence(), replace(scene, undirected=0, badges=outdegrees))


WITNESS = Overlay("witness", "Show the witness of Algorithm 1", _draw)
