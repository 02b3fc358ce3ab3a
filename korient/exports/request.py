"""What to export, in which format, and how it should look."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from korient.engine.listing.selection import Selection
from korient.engine.stops import Pace
from korient.engine.walker import Position
from korient.errors import KorientError
from korient.exports.figures.widths import units_in
from korient.formats.builder import clean_title

IMAGES = ("svg", "png", "pdf", "tex")
DPI = (30, 1200)
LOOKS = {"page": "As on the page", "paper": "For a paper"}
MOST_PANELS = 26
EDGES_AT_FULL_LIMIT = 50
"""Graphs with more edges get limits that are lower in proportion."""


class Subject(StrEnum):
    STEP = auto()
    VIEW = auto()
    TREE = auto()
    SUBTREE = auto()
    SHEET = auto()
    RUN = auto()
    LIST = auto()
    STATE = auto()
    MAP = auto()
    WORK = auto()
    ROUTE = auto()


LISTINGS = (Subject.SHEET, Subject.LIST)


class Offer(NamedTuple):
    title: str
    formats: tuple[str, ...]
    unit: str = ""
    """What the limit counts."""
    usual: int = 1
    most: int = 1


OFFERS = {
    Subject.STEP: Offer("This orientation or step", (*IMAGES, "dot", "graphml")),
    Subject.VIEW: Offer("The tree as shown", IMAGES),
    Subject.TREE: Offer("The whole tree", IMAGES, "leaves", 40, 200),
    Subject.SUBTREE: Offer("The subtree of this call", IMAGES, "leaves", 40, 200),
    Subject.MAP: Offer("The map", IMAGES, "sequences", 40, 200),
    Subject.WORK: Offer("The work so far", IMAGES),
    Subject.ROUTE: Offer("The route from here to there", IMAGES),
    Subject.SHEET: Offer("A contact sheet from here on", ("pdf", "zip"), "orientations", 60, 600),
    Subject.RUN: Offer("The run from here on", ("pdf", "gif", "html", "tex"), "steps", 60, 300),
    Subject.LIST: Offer("Orientations as data", ("jsonl", "d6"), "orientations", 1_000, 100_000),
    Subject.STATE: Offer("A file that reopens this step", ("korient",)),
}

FORMAT_NAMES = {
    "svg": "SVG",
    "png": "PNG",
    "pdf": "PDF",
    "tex": "TikZ",
    "dot": "DOT",
    "graphml": "GraphML",
    "zip": "ZIP of images",
    "gif": "Animated GIF",
    "html": "HTML to step through",
    "jsonl": "JSON Lines",
    "d6": "digraph6",
    "korient": "korient file",
}
_OTHER_SPELLINGS = {"tikz": "tex", "gv": "dot", "htm": "html", "digraph6": "d6", "json": "korient"}


@dataclass(frozen=True)
class Look:
    highlights: bool = True
    names: bool = True
    outdegrees: bool | None = None
    """None shows them, except in the paper style."""
    legend: bool = False
    witness: bool = False
    """For Algorithm 1: give undecided edges the directions of the witness."""
    greyscale: bool = False
    transparent: bool = False
    dpi: int = 300
    snippet: bool = False
    """TikZ without a document around it."""
    images: str = "svg"
    """The format of the files in a ZIP."""
    width: str = ""
    """Such as "8.5cm"."""
    style: str = "page"
    math: bool = False
    title: str | None = None
    """None gives slides and sheets their usual one, and figures none."""
    columns: int | None = None
    differences: bool = False

    @property
    def shows_outdegrees(self) -> bool:
        return self.style == "page" if self.outdegrees is None else self.outdegrees

    def __post_init__(self) -> None:
        if self.width:
            units_in(self.width)
        if self.style not in LOOKS:
            raise KorientError(f"The style must be one of {', '.join(LOOKS)}.")
        if self.columns is not None and not 1 <= self.columns <= MOST_PANELS:
            raise KorientError(f"A figure has from 1 to {MOST_PANELS} columns.")
        if self.title:
            object.__setattr__(self, "title", clean_title(self.title))
        if not DPI[0] <= self.dpi <= DPI[1]:
            raise KorientError(f"The resolution must be from {DPI[0]} to {DPI[1]} dpi.")
        if self.images not in IMAGES:
            raise KorientError(f"The images must be one of {', '.join(IMAGES)}.")


@dataclass(frozen=True)
class ExportRequest:
    subject: Subject = Subject.STEP
    format: str = "svg"
    limit: int | None = None
    pace: Pace = Pace.LINE
    look: Look = field(default_factory=Look)
    ends: tuple[int | None, int | None] = (None, None)
    """The numbers at which a route starts and ends. With no start, it starts at the step."""
    panels: tuple[Position, ...] = ()
    """Steps to set side by side, in place of the one that the export is at."""
    selection: Selection = field(default_factory=Selection)

    def __post_init__(self) -> None:
        if self.format not in self.offer.formats:
            formats = ", ".join(f".{name}" for name in self.offer.formats)
            raise KorientError(f"A {self.subject} is written as {formats}, not .{self.format}.")
        if self.panels and (self.subject is not Subject.STEP or self.format not in IMAGES):
            raise KorientError(f"Several steps make one figure, as .{', .'.join(IMAGES)}.")
        if self.selection and self.subject not in (Subject.STEP, *LISTINGS):
            raise KorientError("Classes and filters apply to a figure, a sheet or a list.")
        if len(self.panels) > MOST_PANELS:
            raise KorientError(f"A figure holds up to {MOST_PANELS} steps. A sheet holds more.")
        if self.subject is not Subject.ROUTE and any(self.ends):
            raise KorientError("Only a route has a start and an end.")
        if self.subject is Subject.ROUTE and self.ends[1] is None:
            raise KorientError("A route needs the number of the orientation at which it ends.")
        if any(end is not None and end < 1 for end in self.ends):
            raise KorientError("Orientations are numbered from 1.")

    @property
    def offer(self) -> Offer:
        return OFFERS[self.subject]

    @property
    def image_format(self) -> str:
        """For a ZIP, that of the files in it."""
        return self.look.images if self.format == "zip" else self.format

    def most(self, m: int) -> int:
        return max(1, self.offer.most * EDGES_AT_FULL_LIMIT // max(m, EDGES_AT_FULL_LIMIT))

    def amount(self, m: int) -> int:
        if self.limit is None or not self.offer.unit:
            return min(self.offer.usual, self.most(m))
        if not 1 <= self.limit <= self.most(m):
            raise KorientError(f"This export takes from 1 to {self.most(m):,} {self.offer.unit}.")
        return self.limit


def subject_and_format(suffix: str, subject: str | None) -> tuple[Subject, str]:
    """With no subject given, the first that has this format."""
    name = suffix.lower().lstrip(".")
    name = _OTHER_SPELLINGS.get(name, name)
    if name not in FORMAT_NAMES:
        raise KorientError(f"The file name must end in one of .{', .'.join(FORMAT_NAMES)}.")
    if subject is not None and subject not in OFFERS:
        raise KorientError(f"What to export must be one of {', '.join(OFFERS)}.")
    return Subject(subject or next(s for s, offer in OFFERS.items() if name in offer.formats)), name
