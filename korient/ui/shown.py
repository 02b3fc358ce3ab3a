"""What a visitor can have on show."""

from enum import StrEnum, auto

from korient.drawing.overlays import OPTIONAL
from korient.drawing.overlays.overlay import Overlay


class Switch(StrEnum):
    """A setting of the whole page."""

    PRESENTER = auto()
    DARK = auto()
    MATH = auto()
    ENLARGED = auto()


class Pane(StrEnum):
    """One that presenter mode, a lesson or a small screen may leave out."""

    VIEW = auto()
    CODE = auto()
    NARRATION = auto()
    PLAYER = auto()


class Dialog(StrEnum):
    """What can lie over the page."""

    HELP = auto()
    LESSONS = auto()
    EXPORT = auto()


Shown = Switch | Pane | Overlay
BY_NAME: dict[str, Shown] = {
    **{each: each for each in Switch},
    **{each: each for each in Pane},
    **OPTIONAL,
}
USUAL_PANES = frozenset({Pane.CODE, Pane.NARRATION})
"""In presenter mode. Otherwise all are shown, unless a lesson chooses."""
