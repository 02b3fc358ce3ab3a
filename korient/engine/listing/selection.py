"""Some of a run's outputs: one of each class, and those that pass filters. No delay is promised."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from itertools import islice
from numbers import Integral
from typing import Any

from korient.engine.algorithms.main import Main, prepare
from korient.engine.connectivity.acyclic_sets import acyclic_split, has_digirth
from korient.engine.connectivity.cut_vertices import is_two_connected
from korient.engine.connectivity.safe_splits import always_splits
from korient.engine.graph import Graph, members
from korient.engine.listing.classes import Found, Kept, classes
from korient.engine.listing.outputs import outputs
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow, pausing, within
from korient.errors import BudgetError, KorientError

PAUSES_BEFORE_LISTING, OUTPUTS_IN_A_TURN = 200, 8


@dataclass(frozen=True)
class Selection:
    """Which outputs to keep."""

    up_to_isomorphism: bool = False
    vertex_connectivity: int | None = None
    digirth: int | None = None
    """No directed cycle is shorter."""
    dichromatic: int | None = None
    """The vertices cannot be split into fewer acyclic sets."""

    def __post_init__(self) -> None:
        if self.vertex_connectivity not in (None, 2):
            raise KorientError("The vertex connectivity can only be 2.")
        for name, value in ("digirth", self.digirth), ("dichromatic number", self.dichromatic):
            if value is not None and not (isinstance(value, Integral) and int(value) > 0):
                raise KorientError(f"The {name} must be a whole number, 1 or more.")

    @classmethod
    def among(cls, options: Mapping[str, Any]) -> "Selection":
        """Made of those options that are its own."""
        own = {each.name for each in fields(cls)}
        return cls(**{name: value for name, value in options.items() if name in own})

    def __bool__(self) -> bool:
        return bool(self.up_to_isomorphism) or self.filters

    @property
    def filters(self) -> bool:
        return bool(self.vertex_connectivity or self.digirth or self.dichromatic)


def selected(problem: Problem, root: Main | None, selection: Selection) -> Found:
    """With no root, one is found if it turns out to be needed.

    Where no orientation has the dichromatic number, a proof of that is far quicker than the
    listing. Where some have, the proof may be slow to fail. So the two take turns.
    """
    listing = _filtered(problem, root, selection)
    if selection.dichromatic and not (root and root.obstacle):
        proof = always_splits(problem.graph, selection.dichromatic - 1)
        ended = yield from pausing(within(PAUSES_BEFORE_LISTING, proof))
        while not ended:
            turn = list(islice(listing, OUTPUTS_IN_A_TURN))
            yield from turn
            if any(turn) or not turn:
                break
            ended = yield from pausing(within(1, proof))
        if ended == (True,):
            return
    yield from listing


def _filtered(problem: Problem, root: Main | None, selection: Selection) -> Found:
    """The filters go by the class alone, so they are asked only of the one that stands for it."""
    graph = problem.graph
    if problem.mode is Mode.SEQUENCES:
        problem = replace(problem, mode=Mode.ORIENTATIONS)
    if selection.vertex_connectivity and problem.k < 2 and problem.mode is not Mode.ALPHA:
        # Every 2-vertex-connected orientation is 2-arc-connected, and those are far fewer.
        problem, root = replace(problem, k=2), None
    root = root or (yield from pausing(prepare(problem)))
    if root.obstacle:
        return
    if selection.up_to_isomorphism:
        candidates = classes(problem, root)
    else:
        candidates = map(Kept, outputs(problem, root))
    filters = _Filters(graph, selection)
    for kept in candidates:
        if kept and selection.filters and not (yield from pausing(filters.let_pass(kept.D))):
            kept = None
        yield kept


class _Filters:
    """The tests of a selection, for one graph."""

    def __init__(self, graph: Graph, selection: Selection) -> None:
        self.graph, self.selection = graph, selection
        self._last_split: tuple[int, int] | None = None
        """The edges within its sets, and their directions."""

    def let_pass(self, D: int) -> Slow[bool]:
        graph, wanted = self.graph, self.selection
        if wanted.digirth and not has_digirth(graph, D, wanted.digirth):
            return False
        if wanted.dichromatic and (yield from self._can_split(D, wanted.dichromatic - 1)):
            return False
        return not wanted.vertex_connectivity or is_two_connected(graph, D)

    def _can_split(self, D: int, parts: int) -> Slow[bool]:
        """One output differs little from the last, so the last split often still holds."""
        if self._last_split and D & self._last_split[0] == self._last_split[1]:
            return True
        sets = yield from acyclic_split(self.graph, D, parts)
        if sets is None:
            return False
        inner = sum(1 << a for each in sets for a in self.graph.spanned(set(members(each))))
        self._last_split = inner, D & inner
        return True


def without_pauses(found: Found) -> Iterator[Kept]:
    return filter(None, found)


def count_selected(found: Found) -> Slow[int]:
    total = 0
    try:
        for kept in found:
            total += kept is not None
            yield total
    except BudgetError as error:
        error.at_least = total
        raise
    return total


def first_selected(found: Found, most: int) -> Slow[list[Kept]]:
    """Fewer only if there are no more. The rest stay in `found`."""
    taken: list[Kept] = []
    for kept in found:
        if kept:
            taken.append(kept)
        if len(taken) == most:
            break
        yield 0
    return taken
