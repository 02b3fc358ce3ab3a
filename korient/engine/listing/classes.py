"""One orientation of each isomorphism class. Parallel edges count as interchangeable.

The two layers help. Only the least sequence of each orbit is kept, and its orientations are
compared under its stabiliser alone. Memory follows the orientations of one sequence.
"""

from collections.abc import Iterable, Iterator
from math import comb, prod
from operator import itemgetter
from random import Random

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.main import Main
from korient.engine.graph import Edge, Graph, members
from korient.engine.listing.automorphisms import Permutation, automorphisms
from korient.engine.listing.cycle_lister import CycleLister
from korient.engine.listing.outputs import outputs, sequences
from korient.engine.problem import Mode, Problem
from korient.errors import BudgetError

MOST_REMEMBERED = 10_000_000

Found = Iterator[tuple[int, int] | None]
"""Orientations, each with the number that it stands for. None is a pause."""


def classes(problem: Problem, root: Main) -> Found:
    graph, group = problem.graph, list[Permutation]()
    if root.obstacle:
        return
    search = automorphisms(graph, problem.alpha if problem.mode is Mode.ALPHA else ())
    try:
        while True:
            next(search)
            yield None
    except StopIteration as end:
        group = end.value
    bundles = _Bundles(graph)
    if problem.mode is not Mode.ORIENTATIONS or len(group) == 1 == graph.n:
        yield from bundles.unlike(outputs(problem, root), group, 1)
        return
    # In a shuffled group, a sequence that is not the least soon meets a smaller image.
    Random(0).shuffle(group)
    images, cycles = [itemgetter(*g) for g in group], CycleLister(graph)
    for done, D in enumerate(sequences(graph, problem.k, EnODS(root.D, 0))):
        outdegrees = graph.outdegrees(D)
        for image in images:
            if image(outdegrees) < outdegrees:
                break
        else:
            keeping = [
                g for g, image in zip(group, images, strict=True) if image(outdegrees) == outdegrees
            ]
            orientations = (each for block in cycles.blocks(D, 0) for each in block)
            yield from bundles.unlike(orientations, keeping, len(group) // len(keeping))
        if not done % 256:
            yield None


class _Bundles:
    """The free edges between each pair of vertices. A key counts those of each that are turned."""

    def __init__(self, graph: Graph) -> None:
        self.masks: dict[Edge, int] = {}
        self.against = 0
        """The edges that are listed the other way round than the first of their bundle."""
        for a in members(graph.free):
            ends = graph.edges[a]
            if ends[::-1] in self.masks:
                ends, self.against = ends[::-1], self.against | 1 << a
            self.masks[ends] = self.masks.get(ends, 0) | 1 << a
        self.ones, place = dict[Edge, int](), 0
        for ends, mask in self.masks.items():
            self.ones[ends], place = 1 << place, place + mask.bit_count().bit_length()
        self.key_bytes = place // 8 + 1
        self.key_is_D = len(self.masks) == graph.m

    def unlike(self, orientations: Iterable[int], group: list[Permutation], times: int) -> Found:
        """The first of each orbit. Its images are remembered until they come."""
        seen: set[int] = set()
        lanes, size = self._lanes(group), self.key_bytes
        for done, D in enumerate(orientations):
            if not done % 1024:
                yield None
            if self.key_is_D and D in seen:
                seen.remove(D)
                continue
            turned = [((D ^ self.against) & mask).bit_count() for mask in self.masks.values()]
            if not self.key_is_D and sum(map(int.__mul__, turned, self.ones.values())) in seen:
                continue
            total = sum(
                [each * count + base for (base, each), count in zip(lanes, turned, strict=True)]
            )
            packed = total.to_bytes(size * len(group), "little")
            keys = {
                int.from_bytes(packed[i : i + size], "little") for i in range(0, len(packed), size)
            }
            seen |= keys - {D} if self.key_is_D else keys
            if len(seen) > MOST_REMEMBERED:
                raise BudgetError("The classes need more than their memory budget.")
            ways = (
                1
                if self.key_is_D
                else prod(map(comb, map(int.bit_count, self.masks.values()), turned))
            )
            yield D, times * len(keys) * ways

    def _lanes(self, group: list[Permutation]) -> list[tuple[int, int]]:
        """What a bundle adds to the keys of all images at once, side by side in one int.

        That is a base, and more for each turned edge. Where the bundle is mapped against the
        direction of its image, the turned edges are those that were not.
        """
        nothing, lanes = bytes(self.key_bytes), []
        ones = {ends: one.to_bytes(self.key_bytes, "little") for ends, one in self.ones.items()}
        for (u, v), mask in self.masks.items():
            along, against = (
                int.from_bytes(b"".join([ones.get((g[p], g[q]), nothing) for g in group]), "little")
                for p, q in ((u, v), (v, u))
            )
            lanes.append((against * mask.bit_count(), along - against))
        return lanes
