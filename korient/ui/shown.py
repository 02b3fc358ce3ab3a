"""What a visitor can have on show."""

from enum import StrEnum, auto

from korient.drawing.overlays import OPTIONAL
from korient.drawing.overlays.overlay import Overlay


class Screen(StrEnum):
    """What the whole page is arranged for."""

    ARRIVAL = auto()
    WORKSPACE = auto()
    LESSON = auto()
    COURSE = auto()


class Switch(StrEnum):
    """A setting of the whole page."""

    PRESENTER = auto()
    DARK = auto()
    MATH = auto()
    ENLARGED = auto()
    DETAILS = auto()
    COURSE = auto()
    """On while the list of lessons is."""
    EARLY = auto()
    """On in the frames that a site's builder makes, for the time before Python runs."""
    NEWCOMER = auto()
    """On until the visitor goes on from the arrival, or turns out to have been here before."""


class Pane(StrEnum):
    """One that presenter mode, a lesson or a small screen may leave out."""

    VIEW = auto()
    CODE = auto()
    NARRATION = auto()
    PLAYER = auto()


class Dialog(StrEnum):
    """What can lie over the page."""

    HELP = auto()
    EXPORT = auto()
    PROGRESS = auto()
    MARKS = auto()
    REPLACE = auto()


Shown = Switch | Pane | Overlay
BY_NAME: dict[str, Shown] = {
    **{each: each for each in Switch},
    **{each: each for each in Pane},
    **OPTIONAL,
}
PRESENTED = frozenset({Pane.VIEW, Pane.CODE, Pane.NARRATION})
"""In presenter mode, until its menu says otherwise."""
