"""One orientation of each isomorphism class. Parallel edges count as interchangeable.

The two layers help. Only the least sequence of each orbit is kept, and its orientations are
compared under its stabiliser alone. Memory follows the orientations of one sequence.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from operator import itemgetter
from random import Random
from typing import NamedTuple

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.main import Main
from korient.engine.listing.automorphisms import Permutation, automorphisms
from korient.engine.listing.cycle_lister import CycleLister
from korient.engine.listing.orbits import Orbits, Tallies
from korient.engine.listing.outputs import outputs, sequences
from korient.engine.problem import Mode, Problem
from korient.engine.slow import pausing
from korient.errors import MemoryBudgetError

MOST_BYTES, BYTES_BESIDE_A_TALLY = 500_000_000, 70
BETWEEN_PAUSES = 256


class Kept(NamedTuple):
    """An output that is kept, and how many it stands for."""

    D: int
    stands_for: int = 1
    """The size of its class."""


Found = Iterator[Kept | None]
"""None is a pause."""


def classes(problem: Problem, root: Main) -> Found:
    """There must be an output."""
    graph = problem.graph
    colours = problem.alpha if problem.mode is Mode.ALPHA else ()
    group = yield from pausing(automorphisms(graph, colours))
    tallies = Tallies(graph)
    if problem.mode is not Mode.ORIENTATIONS or len(group) == 1:
        yield from _first_of_each_orbit(outputs(problem, root), tallies, group, 1)
        return
    # In a shuffled group, a sequence that is not the least soon meets a smaller image.
    Random(0).shuffle(group)
    images, cycles = [itemgetter(*g) for g in group], CycleLister(graph)
    for done, D in enumerate(sequences(graph, problem.k, EnODS(root.D, 0))):
        outdegrees = graph.outdegrees(D)
        if not any(image(outdegrees) < outdegrees for image in images):
            pairs = zip(group, images, strict=True)
            stabiliser = [g for g, image in pairs if image(outdegrees) == outdegrees]
            orientations = chain.from_iterable(cycles.blocks(D, 0))
            alike = len(group) // len(stabiliser)
            yield from _first_of_each_orbit(orientations, tallies, stabiliser, alike)
        if done % BETWEEN_PAUSES == 0:
            yield None


def _first_of_each_orbit(
    orientations: Iterable[int], tallies: Tallies, group: list[Permutation], sequences_alike: int
) -> Found:
    """The images of each are remembered; in a simple graph, only until they have come."""
    is_simple = tallies.is_simple
    if is_simple and len(group) == 1:
        yield from (Kept(D, sequences_alike) for D in orientations)
        return
    _check_memory(len(group) * len(tallies.bundles) * tallies.bytes)
    orbits, awaited = Orbits(tallies, group), set[int]()
    yield from pausing(orbits.prepare())
    for done, D in enumerate(orientations):
        if done % BETWEEN_PAUSES == 0:
            yield None
        if (tally := D if is_simple else tallies.of(D)) not in awaited:
            orbit = orbits.of(D)
            awaited |= orbit
            _check_memory(len(awaited) * (tallies.bytes + BYTES_BESIDE_A_TALLY))
            yield Kept(D, sequences_alike * len(orbit) * tallies.sharing(D))
        if is_simple:
            awaited.remove(tally)


def _check_memory(size: int) -> None:
    if size > MOST_BYTES:
        raise MemoryBudgetError("The classes need more than their memory budget.")
