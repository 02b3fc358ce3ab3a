"""What to export, and in which format."""

from dataclasses import dataclass, field

from korient.engine.listing.selection import Selection
from korient.engine.stops import Pace
from korient.engine.walker import Position
from korient.errors import KorientError
from korient.exports.figures.framing import Figure
from korient.exports.look import MOST_PANELS, Look
from korient.exports.subjects import HAND, ROUTE, SHEET, STEP, SUBJECTS, Subject
from korient.exports.writers import IMAGES, WRITERS
from korient.exports.writers.writer import Writer

EDGES_AT_FULL_LIMIT = 50
"""Graphs with more edges get limits that are lower in proportion."""


@dataclass(frozen=True)
class ExportRequest:
    """An export as its user asks for it, with subject and format by name."""

    what: str = STEP.name
    format: str = "svg"
    limit: int | None = None
    pace: Pace = Pace.LINE
    look: Look = field(default_factory=Look)
    ends: tuple[int | None, int | None] = (None, None)
    """The numbers at which a route starts and ends. With no start, it starts at the step."""
    panels: tuple[Position, ...] = ()
    """Steps to set side by side, in place of the one that the export is at."""
    selection: Selection = field(default_factory=Selection)
    moves: tuple[str, ...] = ()
    """Those of a run by hand, from the step on."""

    def __post_init__(self) -> None:
        if self.look.images not in IMAGES:
            raise KorientError(f"The images must be one of {', '.join(IMAGES)}.")
        if self.format not in self.subject.formats:
            formats = ", .".join(self.subject.formats)
            raise KorientError(f"A {self.what} is written as .{formats}, not .{self.format}.")
        if self.panels and not self.takes_panels:
            raise KorientError(f"Several steps make one figure, as .{', .'.join(IMAGES)}.")
        if self.selection and not (self.subject is STEP or self.subject.is_listing):
            raise KorientError("Classes and filters apply to a figure, a sheet or a list.")
        if len(self.panels) > MOST_PANELS:
            raise KorientError(f"A figure holds up to {MOST_PANELS} steps. A sheet holds more.")
        if self.subject is not ROUTE and any(self.ends):
            raise KorientError("Only a route has a start and an end.")
        if self.moves and self.subject is not HAND:
            raise KorientError("Only the tree of a run by hand has moves.")
        if self.subject is ROUTE and self.ends[1] is None:
            raise KorientError("A route needs the number of the orientation at which it ends.")
        if any(end is not None and end < 1 for end in self.ends):
            raise KorientError("Orientations are numbered from 1.")

    @property
    def subject(self) -> Subject:
        return SUBJECTS[self.what]

    @property
    def writer(self) -> Writer:
        return WRITERS[self.format]

    @property
    def content(self) -> type:
        """What the subject makes, and the writer holds. A sheet with a width is a figure."""
        if self.subject is SHEET and self.look.width and Figure in self.writer.holds:
            return Figure
        return next(kind for kind in self.subject.makes if kind in self.writer.holds)

    @property
    def takes_panels(self) -> bool:
        return self.subject is STEP and self.content is Figure

    @property
    def inner_writer(self) -> Writer:
        """For an archive, that of the images in it."""
        is_archive = "images" in self.writer.holds[self.content].options
        return WRITERS[self.look.images] if is_archive else self.writer

    @property
    def options(self) -> set[str]:
        """Those of the look that only some formats heed, as far as this one does."""
        own, inner = self.writer.holds[self.content], self.inner_writer
        return {*own.options, *(() if inner is self.writer else inner.holds[Figure].options)}

    def most(self, m: int) -> int:
        return max(1, self.subject.most * EDGES_AT_FULL_LIMIT // max(m, EDGES_AT_FULL_LIMIT))

    def amount(self, m: int) -> int:
        if self.limit is None or not self.subject.unit:
            return min(self.subject.usual, self.most(m))
        if not 1 <= self.limit <= self.most(m):
            raise KorientError(f"This export takes from 1 to {self.most(m):,} {self.subject.unit}.")
        return self.limit


def what_and_format(suffix: str, what: str | None) -> tuple[str, str]:
    """With no subject given, the first that has this format."""
    given = suffix.lower().lstrip(".")
    format = next((w.suffix for w in WRITERS.values() if given in (w.suffix, *w.spellings)), None)
    if format is None:
        raise KorientError(f"The file name must end in one of .{', .'.join(WRITERS)}.")
    if what is not None and what not in SUBJECTS:
        raise KorientError(f"What to export must be one of {', '.join(SUBJECTS)}.")
    return what or next(name for name, each in SUBJECTS.items() if format in each.formats), format
