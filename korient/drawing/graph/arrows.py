"""Arrows along curves, with heads that keep out of each other's way."""

from collections.abc import Sequence
from itertools import chain, combinations, pairwise
from typing import NamedTuple

from korient.drawing.curves import Polyline, length, without_end, without_start

BARBS = (0.4, 0.33, 0.26)
"""Half the width of a head over its length: the usual, and slimmer ones for a tight corner."""
MOST_SETBACK = 0.4
"""As a share of the arc. A head stays nearer to the vertex that it points at."""


class Arrow(NamedTuple):
    """The shaft and the head of one arc."""

    shaft: Polyline
    head: Polyline
    """The tip, and then the two barbs."""
    rest: Polyline = ()
    """From the base of the head to the rim of the vertex, if the head is set back from there."""
    setback: float = 0


def tipped(
    line: Polyline, head_length: float, setback: float = 0, spread: float = BARBS[0]
) -> Arrow:
    before = without_end(line, setback) if setback else line
    shaft = without_end(before, min(head_length, 0.7 * length(before)))
    tip, base = before[-1], shaft[-1]
    barb = (tip - base) * spread * 1j
    rest = without_start(line, length(shaft)) if setback else ()
    return Arrow(shaft, (tip, base + barb, base - barb), rest, setback)


def kept_apart(arcs: Sequence[tuple[Polyline, float]]) -> list[Arrow]:
    """For arcs into one vertex, each with its head's length.

    Heads that would merge get slimmer. If that is not enough, the later ones are set back.
    """
    arrows = [tipped(line, size) for line, size in arcs]
    for spread in BARBS[1:]:
        merging = {
            i
            for pair in combinations(range(len(arcs)), 2)
            if _merge(*(arrows[i] for i in pair))
            for i in pair
        }
        if not merging:
            return arrows
        for i in merging:
            arrows[i] = tipped(*arcs[i], spread=spread)
    for i, (line, size) in enumerate(arcs):
        steps = int(max(0, MOST_SETBACK * length(line) - size / 2) / (size / 2))
        farther = (
            tipped(line, size, step * size / 2, BARBS[1]) for step in range(1, min(steps, 8) + 1)
        )
        clear = (
            a for a in chain([arrows[i]], farther) if not any(_merge(a, b) for b in arrows[:i])
        )
        arrows[i] = next(clear, arrows[i])
    return arrows


def _merge(one: Arrow, other: Arrow) -> bool:
    return _overlap(one.head, other.head, abs(one.head[0] - one.head[1]) / 25)


def _overlap(one: Polyline, other: Polyline, gap: float) -> bool:
    """Whether no side of either triangle has the other at least `gap` beyond it."""
    if abs(one[0] - other[0]) > abs(one[1] - one[0]) + abs(other[1] - other[0]) + gap:
        return False
    for own, rival in (one, other), (other, one):
        for p, q in pairwise((*own, own[0])):
            along = (q - p) / (abs(q - p) or 1) or 1
            ours, theirs = ([((r - p) / along).imag for r in shape] for shape in (own, rival))
            if min(theirs) >= max(ours) + gap or max(theirs) <= min(ours) - gap:
                return False
    return True
