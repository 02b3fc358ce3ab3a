"""The graphs that have names."""

from dataclasses import replace

from korient.diagram import Diagram
from korient.teaching import families


def _titled(title: str, diagram: Diagram) -> Diagram:
    return replace(diagram, title=title)


GALLERY: dict[str, Diagram] = {
    "triangle": _titled("Triangle", families.cycle(3)),
    "four-parallel": _titled("Four parallel edges", families.parallel(4)),
    "doubled-triangle": _titled("Doubled triangle", families.multiplied(families.cycle(3), 2)),
    "doubled-square": _titled("Doubled 4-cycle", families.multiplied(families.cycle(4), 2)),
    "k4": families.complete(4),
    "k4-doubled-cycle": families.doubled_cycle_in_k4(),
    "wheel4": families.wheel(4),
    "k5": families.complete(5),
    "octahedron": _titled("Octahedron", families.antiprism(3)),
    "cube": _titled("Cube", families.prism(4)),
    "petersen": families.petersen(),
    "k6": families.complete(6),
    "k7": families.complete(7),
    "figure1": families.figure_one(),
    "torus4x4": families.torus(4, 4),
}

OPENING = "doubled-triangle"
"""Small enough that a flip and a cycle come soon, and connected enough for k = 2."""
