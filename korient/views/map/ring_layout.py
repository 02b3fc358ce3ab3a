"""Boxes round a ring, in order, with room for straight links between them."""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from korient.drawing.picture import Box

Link = tuple[int, int]
GAP, GAP_FOR_A_LINK = 8, 26


@lru_cache(maxsize=32)
def ring_frames(sizes: tuple[complex, ...], links: tuple[Link, ...], room: Box) -> list[Box]:
    """An ellipse with the last box at the top if that fits, and else whatever fits best."""
    n, best, least = len(sizes), list[Box](), float("inf")
    for places in _ellipse(n), *_two_rows(n):
        frames = _grown(places, sizes, links, room)
        if frames and (excess := _excess(frames, room)) < least:
            best, least = frames, excess
        if least <= 1:
            break
    return best


def _ellipse(n: int) -> list[complex]:
    return [cmath.rect(1, cmath.tau * ((i + 1) / n - 0.25)) for i in range(n)]


def _two_rows(n: int) -> Iterator[list[complex]]:
    """Clockwise, with the last box at each place of the upper row, the middle first."""
    upper, lower = -(-n // 2), n // 2
    places = [complex(i - (upper - 1) / 2, -1) for i in range(upper)]
    places += [complex((lower - 1) / 2 - i, 1) for i in range(lower)]
    for last in sorted(range(upper), key=lambda i: abs(places[i].real)):
        yield places[last + 1 :] + places[: last + 1]


def _grown(
    places: list[complex], sizes: Sequence[complex], links: Sequence[Link], room: Box
) -> list[Box] | None:
    """Spread until all is clear. In a row that may never be, if a link skips a box."""
    spare_x = max(40, room.width - max(size.real for size in sizes)) / 2
    spare_y = max(40, room.height - max(size.imag for size in sizes)) / 2
    across = spare_x / max(0.5, *(abs(place.real) for place in places))
    for step in range(90):
        zoom = 0.75 * 1.04**step
        centres = [complex(place.real * across, place.imag * spare_y) * zoom for place in places]
        frames = [
            Box.around([at - s / 2, at + s / 2]) for at, s in zip(centres, sizes, strict=True)
        ]
        if not any(_clashes(frames, links)):
            return frames
    return None


def _clashes(frames: list[Box], links: Sequence[Link]) -> Iterator[bool]:
    for i, j in combinations(range(len(frames)), 2):
        yield frames[i].overlaps(frames[j], GAP_FOR_A_LINK if {(i, j), (j, i)} & {*links} else GAP)
    for i, j in links:
        p, q = frames[i].centre, frames[j].centre
        for index, frame in enumerate(frames):
            # The line passes a box where the box's corners lie on both of its sides.
            way = (q - p) / abs(q - p)
            offset = (frame.centre - p) / way
            reach = (abs(way.imag) * frame.width + abs(way.real) * frame.height) / 2 + 4
            yield index not in (i, j) and 0 < offset.real < abs(q - p) and abs(offset.imag) < reach


def _excess(frames: list[Box], room: Box) -> float:
    whole = Box.around(corner for frame in frames for corner in frame.corners)
    return max(whole.width / room.width, whole.height / room.height)
