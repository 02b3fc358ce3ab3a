"""A run cut into a few dozen pieces: its sequences, or groups that agree on the first decisions."""

from typing import NamedTuple

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.background import Unfinished
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS, RunCounts
from korient.engine.listing.outputs import choices
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.english import abridged
from korient.notation import arc_name, sequence_name

MOST_SEQUENCES = 60
MOST_GROUPS_OF_ARCS = 16
Part = EnODS | EnOPODS | Enumerate


class Piece(NamedTuple):
    before: int
    """The outputs of the pieces before it."""
    size: int
    name: str


def pieces_of(counts: RunCounts) -> list[Piece]:
    """For a run whose total is known. It is one piece until the others are counted."""
    found = counts.background.ask("pieces", _pieces(counts), WHOLE_RUN_SECONDS, patience=0.01)
    return (
        [Piece(0, counts.total().outputs, "The whole run")]
        if isinstance(found, Unfinished)
        else found
    )


def _pieces(counts: RunCounts) -> Slow[list[Piece]]:
    pieces, before = [], 0
    for part in (yield from _parts(counts.run)):
        size = yield from counts.census.of(part)
        pieces.append(Piece(before, size, _name(counts.run, part)))
        before += size
    return pieces


def _parts(run: Run) -> Slow[list[Part]]:
    """Go down the tree a decision at a time, for as long as the calls are few."""
    graph, top = run.problem.graph, run.root.child(run.problem)
    assert top is not None
    most, last = (
        (MOST_SEQUENCES, graph.n) if isinstance(top, EnODS) else (MOST_GROUPS_OF_ARCS, graph.m)
    )
    parts = [top]
    while last > parts[0].F:
        finer: list[Part] = []
        for part in parts:
            finer += _branches(run, part)
            if len(finer) > most:
                return parts
            yield 0
        parts = finer
    return parts


def _branches(run: Run, part: Part) -> list[Part]:
    if isinstance(part, EnODS):
        found = choices(run.problem.graph, run.problem.k, part.D, part.F)
        return [EnODS(D, part.F + 1) for D in reversed(found)]
    return [step.child for step in run.expand(part) if isinstance(step.child, EnOPODS | Enumerate)]


def _name(run: Run, part: Part) -> str:
    graph = run.problem.graph
    if not isinstance(part, EnODS):
        arcs = abridged([arc_name(graph, part.D, a) for a in range(part.F)], most=8)
        return f"With {arcs}" if arcs else "The whole run"
    if graph.n == part.F:
        return f"Outdegrees {sequence_name(graph, part.D)}"
    first = abridged(list(map(str, graph.outdegrees(part.D)[: part.F])), " ")
    return f"Outdegrees that begin {first}" if first else "The whole run"
