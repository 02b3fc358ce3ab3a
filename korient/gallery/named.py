"""The graphs that have names."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from korient.diagram import Diagram
from korient.errors import KorientError
from korient.gallery import families
from korient.gallery.models import OF_A_GRAPH, OfAGraph
from korient.gallery.models.ice import ice
from korient.gallery.models.tilings import aztec, hexagon
from korient.limits import MOST_VERTICES, check_graph_size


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
    "dodecahedron": families.dodecahedron(),
    "icosahedron": families.icosahedron(),
    "petersen": families.petersen(),
    "k6": families.complete(6),
    "k7": families.complete(7),
    "figure1": families.figure_one(),
    "torus4x4": families.torus(4, 4),
}

FIRST_GRAPH = "k4"
"""The smallest simple graph that needs both flips and cycles."""


class Family(NamedTuple):
    """Graphs that are built from a few numbers."""

    title: str
    parameters: str
    example: str
    build: Callable[..., Diagram]
    ranges: tuple[range, ...]
    """One for each parameter."""
    repeats_last: bool = False


def _from(least: int, most: int = MOST_VERTICES) -> range:
    return range(least, most + 1)


FAMILIES = {
    "complete": Family("Complete", "vertices", "8", families.complete, (_from(1),)),
    "bipartite": Family(
        "Complete bipartite", "the two sizes", "3,4", families.complete_bipartite, (_from(1),) * 2
    ),
    "cycle": Family("Cycle", "vertices", "5", families.cycle, (_from(2),)),
    "wheel": Family("Wheel", "spokes", "6", families.wheel, (_from(3),)),
    "prism": Family("Prism", "sides", "5", families.prism, (_from(3),)),
    "antiprism": Family("Antiprism", "sides", "4", families.antiprism, (_from(3),)),
    "grid": Family("Grid", "rows, columns", "4,4", families.grid, (_from(1),) * 2),
    "torus": Family("Torus", "rows, columns", "6,6", families.torus, (_from(2),) * 2),
    "hypercube": Family("Hypercube", "dimension", "4", families.hypercube, (_from(1, 7),)),
    "circulant": Family(
        "Circulant", "vertices, jumps", "8,1,3", families.circulant, (_from(3), _from(1)), True
    ),
    "aztec": Family("Dominoes on an Aztec diamond", "order", "4", aztec, (_from(1),)),
    "hexagon": Family("Cubes in a box", "the three sides", "3,3,3", hexagon, (_from(1),) * 3),
    "ice": Family("Alternating sign matrices", "rows", "4", ice, (_from(1),)),
    "random": Family(
        "Random 2k-edge-connected",
        "vertices, k, seed",
        "8,2,1",
        families.random_connected,
        (_from(2), _from(1), _from(0, 10**9)),
    ),
}

_ALIASES = {"tetrahedron": "k4", "k": "complete", "c": "cycle", "w": "wheel", "q": "hypercube"}
_NAME = re.compile(r"([a-z]+)[:-]?(\d{1,12}(?:[,x]\d{1,12})*)?")


@cache
def models() -> dict[str, Diagram]:
    """One of each, for the page's list."""
    kinds: dict[str, Family | OfAGraph] = {**FAMILIES, **OF_A_GRAPH}
    names = (f"{name}:{kinds[name].example}" for name in ("aztec", "hexagon", "ice", *OF_A_GRAPH))
    return {name: diagram for name in names if (diagram := named_graph(name))}


def named_graph(name: str, read: Callable[[str], Diagram | None] | None = None) -> Diagram | None:
    """None if the name is unknown. With `read`, a model may be of a file, which comes first."""
    prefix, colon, inner = name.partition(":")
    if not (colon and (model := OF_A_GRAPH.get(prefix.lower()))):
        return _plain(name)
    diagram = (read(inner) if read else None) or _plain(inner)
    if diagram is None:
        known = "file or gallery graph" if read else "gallery graph"
        example = f"{prefix}:{model.example}"
        raise KorientError(f"There is no {known} called {inner[:80]!r}. An example is {example}.")
    return model.build(diagram)


def _plain(name: str) -> Diagram | None:
    """A graph of the gallery or of a family, with `@t` for each edge t times.

    >>> named_graph("K3,3@2").title
    'K3,3, each edge 2 times'
    """
    base, at, times = name.lower().partition("@")
    diagram = GALLERY.get(_ALIASES.get(base, base)) or _from_family(base)
    if diagram is None:
        return None
    if at and not re.fullmatch("[1-9][0-9]{0,11}", times):
        raise KorientError("The number of times for each edge must be 1 or more.")
    copies = int(times or 1)
    if copies > 1 and diagram.model:
        raise KorientError(f"{base} is a model, whose edges cannot be multiplied.")
    check_graph_size(diagram.graph.n, diagram.graph.m * copies)
    return families.multiplied(diagram, copies) if copies > 1 else diagram


def _from_family(text: str) -> Diagram | None:
    found = _NAME.fullmatch(text)
    if not found:
        return None
    numbers = [int(number) for number in re.findall(r"\d+", found[2] or "")]
    name = "bipartite" if found[1] == "k" and len(numbers) == 2 else found[1]
    name = _ALIASES.get(name, name)
    if name not in FAMILIES:
        return None
    family = FAMILIES[name]
    more = len(numbers) - len(family.ranges) if family.repeats_last else 0
    ranges = family.ranges + family.ranges[-1:] * more
    if len(numbers) != len(ranges):
        raise KorientError(f"{name} needs {family.parameters}, as in {name}:{family.example}.")
    for number, allowed in zip(numbers, ranges, strict=True):
        if number not in allowed:
            raise KorientError(f"For {name}, {number} is not from {allowed[0]} to {allowed[-1]:,}.")
    return family.build(*numbers)
