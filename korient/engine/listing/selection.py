"""Some of a run's outputs: one of each class, and those that pass filters. No delay is promised."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from korient.engine.algorithms.main import Main
from korient.engine.connectivity.acyclic_sets import acyclic_split, has_digirth
from korient.engine.connectivity.cut_vertices import is_two_connected
from korient.engine.listing.classes import Found, classes
from korient.engine.listing.outputs import outputs
from korient.engine.problem import Problem
from korient.engine.work import Work
from korient.errors import BudgetError, KorientError


@dataclass(frozen=True)
class Selection:
    up_to_isomorphism: bool = False
    vertex_connectivity: int | None = None
    digirth: int | None = None
    """No directed cycle is shorter."""
    dichromatic: int | None = None
    """The vertices cannot be split into fewer acyclic sets."""

    def __post_init__(self) -> None:
        if self.vertex_connectivity not in (None, 2):
            raise KorientError("The vertex connectivity can only be 2.")
        for name in "digirth", "dichromatic":
            if (value := getattr(self, name)) is not None and not (
                isinstance(value, int) and value > 0
            ):
                raise KorientError(f"{name} must be a whole number, 1 or more.")

    def __bool__(self) -> bool:
        return self.up_to_isomorphism or self.filters

    @property
    def filters(self) -> bool:
        return bool(self.vertex_connectivity or self.digirth or self.dichromatic)

    def narrowed(self, problem: Problem) -> Problem:
        """Every 2-vertex-connected orientation is 2-arc-connected, so k may as well be 2."""
        return replace(problem, k=max(2, problem.k)) if self.vertex_connectivity else problem


def selected(problem: Problem, root: Main, selection: Selection) -> Found:
    """The filters go by the class alone, so they are asked only of the one that stands for it."""
    graph, everything = problem.graph, ((D, 1) for D in outputs(problem, root))
    for found in classes(problem, root) if selection.up_to_isomorphism else everything:
        passes = found is not None
        if found and selection.digirth:
            passes = has_digirth(graph, found[0], selection.digirth)
        if found and passes and selection.dichromatic:
            splitting = acyclic_split(graph, found[0], selection.dichromatic - 1)
            try:
                while next(splitting):
                    yield None
            except StopIteration as end:
                passes = end.value is None
        if found and passes and selection.vertex_connectivity:
            passes = is_two_connected(graph, found[0])
        yield found if passes else None


def without_pauses(found: Found) -> Iterator[tuple[int, int]]:
    return filter(None, found)


def count_selected(found: Found) -> Work[int]:
    total = 0
    try:
        for each in found:
            total += each is not None
            yield total
    except BudgetError as error:
        raise BudgetError(str(error), total) from None
    return total


def first_selected(found: Found, most: int) -> Work[list[tuple[int, int]]]:
    taken: list[tuple[int, int]] = []
    for each in found:
        taken += [each] if each else []
        if len(taken) == most:
            break
        yield 0
    return taken
