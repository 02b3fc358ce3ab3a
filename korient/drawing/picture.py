"""A picture is a few lists of plain shapes, each with the name of its style.

Points are x + yi with y pointing down. One unit is one pixel of the page at 1366×768.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import NamedTuple

from korient.drawing.math_names import MathName
from korient.drawing.styles import STYLES
from korient.english import LEFT_TO_RIGHT

NAME_MARK = "\u2063"
"""Invisible. It stands round a name on its way into a label, to be found there again."""


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[complex], margin: float = 0) -> "Box":
        points = list(points)
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.top), complex(self.right, self.bottom)

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 2

    def overlaps(self, other: "Box", gap: float = 0) -> bool:
        apart = max(
            self.left - other.right,
            other.left - self.right,
            self.top - other.bottom,
            other.top - self.bottom,
        )
        return apart < gap


class Line(NamedTuple):
    """A stroke through points."""

    key: str
    """Shapes with the same key in two pictures are the same thing, which the page animates."""
    style: str
    points: tuple[complex, ...]
    scale: float = 1


class Polygon(NamedTuple):
    """A closed outline, filled or not."""

    key: str
    style: str
    points: tuple[complex, ...]
    scale: float = 1


class Disc(NamedTuple):
    """A circle, filled or not."""

    key: str
    style: str
    at: complex
    radius: float
    scale: float = 1


class Part(NamedTuple):
    """A stretch of a label."""

    text: str
    is_a_name: bool = False
    math: MathName | None = None


class Label(NamedTuple):
    """One line of text."""

    key: str
    style: str
    at: complex
    """The middle of the text, or of its left edge."""
    text: str
    scale: float = 1
    from_left: bool = False
    most_width: float = inf
    """For text that has been fitted already."""
    math: MathName | None = None
    """The same text, for formats that can typeset it."""
    parts: tuple[Part, ...] = ()
    """The same text, if names within it are set as they are in the graph."""

    @property
    def box(self) -> Box:
        return Box.around(self.corners)

    @property
    def corners(self) -> tuple[complex, complex]:
        size = STYLES[self.style].size * self.scale
        half = complex(min(text_width(self.text, size), self.most_width) / 2, 0.6 * size)
        middle = self.at + half.real * self.from_left
        return middle - half, middle + half


class Link(NamedTuple):
    """Says that a line joins two discs, for formats in which it can stay attached to them."""

    tail: str
    head: str
    rims: tuple[complex, ...] = ()
    """For a curve: from the middle of each disc to where the curve meets it."""
    handles: tuple[complex, ...] = ()
    """And from there to the Bézier control points."""
    arrowhead: str = ""
    head_size: complex = 0j
    """Its length, and its width."""
    setback: float = 0
    """From the tip of the head to the disc."""


class Band(NamedTuple):
    """A titled stripe across the whole picture."""

    colour: str
    title: str
    top: float
    bottom: float


class Target(NamedTuple):
    """What the pointer finds within `radius` of a line through `points`."""

    points: tuple[complex, ...]
    radius: float
    tip: str
    action: str
    value: object


class LegendEntry(NamedTuple):
    """What a style stands for."""

    style: str
    shape: str
    """One of those in legend.html."""
    meaning: str


@dataclass
class Picture:
    """Shapes in layers, and the targets among them.

    The lists are drawn in the order given here.
    """

    bands: list[Band] = field(default_factory=list)
    washes: list[Polygon | Disc] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    marks: list[Polygon | Disc] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    focus: complex = 0j
    stays_whole: bool = False
    """Whether the page shrinks it to fit, where it would otherwise follow the focus."""
    links: dict[str, Link] = field(default_factory=dict)
    owners: dict[str, str] = field(default_factory=dict)
    """For a shape that belongs to a disc, the key of that disc."""

    @property
    def styles(self) -> set[str]:
        """Those of its shapes."""
        return {shape.style for layer in (self.washes, self.lines, self.marks) for shape in layer}

    def bounds(self, margin: float = 6) -> Box:
        return Box.around(list(self._extremes()) or [0j], margin)

    def _extremes(self) -> Iterator[complex]:
        yield from (complex(0, band.top + 8) for band in self.bands)
        for label in self.labels:
            yield from label.corners
        shapes: list[Line | Polygon | Disc] = [*self.washes, *self.lines, *self.marks]
        for shape in shapes:
            reach = STYLES[shape.style].width * shape.scale / 2
            if isinstance(shape, Disc):
                yield from Box.around([shape.at], shape.radius + reach).corners
            else:
                yield from Box.around(shape.points, reach).corners


def rounded(key: str, style: str, box: Box, radius: float = 5) -> Polygon:
    inner = Box(box.left + radius, box.top + radius, box.right - radius, box.bottom - radius)
    xs = inner.right, inner.left, inner.left, inner.right
    ys = inner.bottom, inner.bottom, inner.top, inner.top
    points = (
        complex(xs[corner], ys[corner]) + radius * 1j ** (corner + part / 3)
        for corner in range(4)
        for part in range(4)
    )
    return Polygon(key, style, tuple(points))


def add_text(page: Picture, style: str, at: complex, words: str, scale: float = 1) -> None:
    page.labels.append(Label(f"text {len(page.labels)}", style, at, words, scale, from_left=True))


def paragraph(picture: Picture, style: str, at: complex, text: str, width: float) -> float:
    """Adds lines from `at` downward, and returns where the next would be."""
    size, lines = STYLES[style].size, [""]
    for word in text.split(" "):
        # The estimate is generous for running text.
        if lines[-1] and 0.9 * text_width(lines[-1] + word, size) > width:
            lines.append("")
        lines[-1] += word + " "
    for line in lines:
        key = f"line {len(picture.labels)}"
        picture.labels.append(Label(key, style, at, line.strip(), from_left=True, most_width=width))
        at += 1.3j * size
    return at.imag


def message(text: str) -> Picture:
    return Picture(
        labels=[Label("message", "caption", 40j, text, 1.1), Label("top", "caption", 0j, "")]
    )


def text_width(text: str, size: float) -> float:
    """An estimate that holds for common sans-serif fonts."""
    return size * _width_in_ems(text)


@lru_cache(maxsize=4096)
def _width_in_ems(text: str) -> float:
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in (LEFT_TO_RIGHT, NAME_MARK):
        return 0
    if letter in "′ᵢⱼᵣᵤᵥ" or "₀" <= letter <= "ₜ":
        return 0.42
    if letter in " .,:;'ijl":
        return 0.31
    if letter in "→…MWmw%@" or unicodedata.east_asian_width(letter) in "WF":
        return 0.95
    return 0.7 if letter.isupper() or letter in "<>=+#&{}" else 0.59


def add_moved(page: Picture, picture: Picture, shift: complex, zoom: float, prefix: str) -> None:
    """`prefix` keeps its keys apart from those of the page."""

    def moved(point: complex) -> complex:
        return shift + point * zoom

    def area(shape: Polygon | Disc) -> Polygon | Disc:
        if isinstance(shape, Disc):
            return Disc(
                prefix + shape.key,
                shape.style,
                moved(shape.at),
                shape.radius * zoom,
                shape.scale * zoom,
            )
        return Polygon(
            prefix + shape.key, shape.style, tuple(map(moved, shape.points)), shape.scale * zoom
        )

    for key, link in picture.links.items():
        page.links[prefix + key] = link._replace(
            tail=prefix + link.tail,
            head=prefix + link.head,
            rims=tuple(zoom * offset for offset in link.rims),
            handles=tuple(zoom * offset for offset in link.handles),
            arrowhead=link.arrowhead and prefix + link.arrowhead,
            head_size=zoom * link.head_size,
            setback=zoom * link.setback,
        )
    page.owners |= {prefix + key: prefix + owner for key, owner in picture.owners.items()}
    page.washes += map(area, picture.washes)
    page.marks += map(area, picture.marks)
    page.lines += [
        Line(prefix + s.key, s.style, tuple(map(moved, s.points)), s.scale * zoom)
        for s in picture.lines
    ]
    page.labels += [
        s._replace(
            key=prefix + s.key, at=moved(s.at), scale=s.scale * zoom, most_width=s.most_width * zoom
        )
        for s in picture.labels
    ]
