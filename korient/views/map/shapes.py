"""The map as shapes: a box for each outdegree sequence, and an arrow for each flip between two."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from korient.drawing.curves import unit
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.thumbnail import draw_thumbnail, thumbnail_size
from korient.drawing.picture import Box, Label, Line, Picture, Polygon, Target, rounded, text_width
from korient.engine.walker import Position
from korient.views.map.ring_layout import ring_frames

HEADING, PADDING = 32, 4
ROW = 27


class Stamp(NamedTuple):
    """One orientation in a box."""

    D: int
    changed: int
    number: int | None
    position: Position
    standing: str
    """One of "done", "current" and "ahead"."""


class Flip(NamedTuple):
    """The one by which the run first comes to a sequence."""

    source: int | None
    """The index of the box that it starts from, if that is on the map."""
    words: str
    position: Position
    made: bool


@dataclass
class SequenceBox:
    """One outdegree sequence on the map."""

    title: str
    detail: str
    tip: str
    action: str
    position: Position
    reached: bool = True
    current: bool = False
    hidden: bool = False
    flip: Flip | None = None
    number: str = ""
    share: float = 0
    """Its size, as a share of the largest on the map."""
    stamps: list[Stamp] = field(default_factory=list)
    places: int = 0
    """For stamps, of which some may be hidden."""


def ring_picture(
    geometry: Geometry, boxes: Sequence[SequenceBox], room: Box, rows: int = 1
) -> Picture:
    """The flips of a run never cross on a ring that has the boxes in the order of output."""
    picture = Picture()
    sizes = tuple(_extent(geometry, box, ceil(box.places / rows)) for box in boxes)
    sources = ((i, box.flip and box.flip.source) for i, box in enumerate(boxes))
    frames = ring_frames(sizes, tuple((i, j) for i, j in sources if j is not None), room)
    for index, (box, frame) in enumerate(zip(boxes, frames, strict=True)):
        if box.hidden:
            continue
        _draw_box(picture, geometry, index, box, frame, ceil(box.places / rows), "cycle")
        if box.flip and box.flip.source is not None:
            source = frames[box.flip.source]
            _draw_flip(
                picture, index, box.flip, (_rim(source, frame.centre), _rim(frame, source.centre))
            )
    return picture


def list_picture(boxes: Sequence[SequenceBox], width: float) -> Picture:
    """A flip starts from a later sequence, so the arrows run up, and nest like brackets."""
    picture, width = Picture(), min(width, 560)
    starts = {i: box.flip.source for i, box in enumerate(boxes) if box.flip and not box.hidden}
    lanes = _lanes({i: len(boxes) if j is None else j for i, j in starts.items()})
    pitch = min(9, 70 / max([1, *lanes.values()]))
    left = 12 + pitch * max([1, *lanes.values()])
    for index, box in enumerate(boxes):
        if box.hidden:
            continue
        y = index * ROW
        _draw_row(picture, index, box, Box(left, y - 11.5, width, y + 11.5))
        if box.flip:
            lane, source = left - 10 - pitch * lanes[index], box.flip.source
            start = [complex(lane, (len(boxes) - 0.5) * ROW)]
            if source is not None:
                start = [complex(left, source * ROW + 5), complex(lane, source * ROW + 5)]
            _draw_flip(
                picture, index, box.flip, (*start, complex(lane, y - 4), complex(left, y - 4))
            )
    return picture


def box_picture(geometry: Geometry, box: SequenceBox, columns: int, colour: str) -> Picture:
    picture, size = Picture(), _extent(geometry, box, columns)
    _draw_box(picture, geometry, 0, box, Box(0, 0, size.real, size.imag), columns, colour)
    return picture


def _lanes(spans: dict[int, int]) -> dict[int, int]:
    """Arrows from one box share a lane, further out than those of all arrows that they pass."""
    tops = {source: min(i for i in spans if spans[i] == source) for source in set(spans.values())}
    lanes: dict[int, int] = {}
    for source in sorted(tops):
        lanes[source] = 1 + max((lanes[s] for s in lanes if s >= tops[source]), default=0)
    return {index: lanes[source] for index, source in spans.items()}


def _extent(geometry: Geometry, box: SequenceBox, columns: int) -> complex:
    cell, rows = thumbnail_size(geometry), ceil(box.places / (columns or 1))
    words = max(text_width(box.title, 12.5), text_width(box.detail, 12)) + 8
    width = max(words, min(columns, box.places) * cell.real)
    return complex(width + 2 * PADDING, HEADING + rows * cell.imag + PADDING)


def _rim(frame: Box, towards: complex) -> complex:
    way = towards - frame.centre
    return frame.centre + way / max(abs(way.real) / frame.width, abs(way.imag) / frame.height) / 2


def _draw_flip(picture: Picture, index: int, flip: Flip, points: tuple[complex, ...]) -> None:
    style, tip = "made flip" if flip.made else "ahead flip", points[-1]
    back = unit(points[-2] - tip) * 9
    picture.lines.append(Line(f"flip {index}", style, (*points[:-1], tip + back)))
    head = tip, tip + back * (1 + 0.45j), tip + back * (1 - 0.45j)
    picture.marks.append(Polygon(f"flip head {index}", f"{style} head", head))
    picture.targets.append(Target(points[-2:], 6, flip.words, "go", flip.position))


def _draw_frame(picture: Picture, index: int, box: SequenceBox, frame: Box) -> None:
    style = "current card" if box.current else "reached card" if box.reached else "ahead card"
    picture.washes.append(rounded(f"sequence {index}", style, frame))
    if box.current:
        picture.focus = frame.centre


def _draw_row(picture: Picture, index: int, box: SequenceBox, frame: Box) -> None:
    _draw_frame(picture, index, box, frame)
    y, title = frame.centre.imag, "flip heading" if box.reached else "caption"
    after_number = frame.left + 14 + text_width(box.number, 12)
    picture.labels += [
        Label(f"number {index}", "caption", complex(frame.left + 6, y), box.number, from_left=True),
        Label(f"title {index}", title, complex(after_number, y), box.title, from_left=True),
        Label(
            f"size {index}",
            "figure",
            complex(frame.right - 8 - text_width(box.detail, 12) / 2, y),
            box.detail,
        ),
    ]
    if box.share:
        ends = frame.left + 5, frame.left + 5 + (frame.width - 10) * box.share
        line = tuple(complex(x, frame.bottom - 2) for x in ends)
        picture.lines.append(Line(f"share {index}", "share" if box.reached else "rule", line))
    line = complex(frame.left + 12, y), complex(frame.right - 12, y)
    picture.targets.append(Target(line, 12, box.tip, box.action, box.position))


def _draw_box(
    picture: Picture,
    geometry: Geometry,
    index: int,
    box: SequenceBox,
    frame: Box,
    columns: int,
    colour: str,
) -> None:
    _draw_frame(picture, index, box, frame)
    top, title = complex(frame.centre.real, frame.top), "flip heading" if box.reached else "caption"
    picture.labels.append(Label(f"title {index}", title, top + 11j, box.title))
    picture.labels.append(Label(f"size {index}", "caption", top + 25j, box.detail))
    if box.action:
        reach = frame.width / 2 - 16
        line = top + 17j - reach, top + 17j + reach
        picture.targets.append(Target(line, 17, box.tip, box.action, box.position))
    cell = thumbnail_size(geometry)
    corner = top - min(columns, box.places) * cell.real / 2 + HEADING * 1j
    for place, stamp in enumerate(box.stamps):
        at = corner + complex(place % columns * cell.real, place // columns * cell.imag)
        _draw_stamp(
            picture, geometry, f"{index}.{place}", stamp, Box.around([at, at + cell]), colour
        )


def _draw_stamp(
    picture: Picture, geometry: Geometry, key: str, stamp: Stamp, cell: Box, colour: str
) -> None:
    if stamp.standing == "current":
        picture.washes.append(rounded("current stamp", "done subtree", cell))
        picture.focus = cell.centre
    plain, changed = ("ahead", "ahead") if stamp.standing == "ahead" else ("done", colour)
    draw_thumbnail(picture, geometry, key, stamp.D, stamp.changed, cell, (plain, changed))
    number = "" if stamp.number is None else f"{stamp.number:,}"
    short = number if text_width(number, 11) < cell.width - 4 else f"…{number[-3:]}"
    at = complex(cell.centre.real, cell.bottom - 6.5)
    picture.labels.append(Label(f"stamp {key}", "stamp number", at, short))
    tip = f"Orientation {number or 'not yet numbered'}. Click to go there."
    picture.targets.append(Target((cell.centre,), cell.width / 2, tip, "go", stamp.position))
