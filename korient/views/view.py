"""What a view is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping
from typing import Any, ClassVar, NamedTuple

from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, LegendEntry, Picture
from korient.engine.counting.run_counts import RunCounts
from korient.engine.run import Run
from korient.engine.slow import Slow, at_once
from korient.engine.walker import Cursor, Position

ROOM, PAPER_ROOM = Box(0, 0, 420, 380), Box(0, 0, 640, 560)
"""What the pane shows at full size, until the browser says; and what a figure does."""
LEGIBLE_ZOOM = 0.86
NOTHING_TO_LIST = "There is nothing to list."
PATIENCE = 0.03
"""Seconds that a frame waits for what a view cannot be drawn without."""


class Viewpoint(NamedTuple):
    """The step from which the run is seen, and the room that there is to show it."""

    cursor: Cursor
    number: int | None
    """How many outputs lie at or before the cursor, if that is known."""
    geometry: Geometry
    room: Box
    latest: tuple[Cursor | None, int | None] = None, None
    """On the page, the output at which a record of the past ends, and its number."""
    hides_future: bool = False
    """Because a student is to predict it."""
    hides_next: bool = False


class Button(NamedTuple):
    """A control of a view. With no action, it is only words."""

    label: str
    action: str = ""
    value: object = None
    icon: str = ""
    tip: str = ""
    pressed: bool | None = None
    enabled: bool | None = None


class View(ABC):
    """A picture of one run around a cursor: a tab of the page, and a figure to export."""

    name: ClassVar[str]
    """Of its tab, and in a lesson's `panes`."""
    subject: ClassVar[tuple[str, str]]
    """Its export's name for `--what`, and its title in the dialog."""
    unit: ClassVar[str] = ""
    """What an export's limit counts."""
    legend: ClassVar[tuple[LegendEntry, ...]]
    """The page shows those whose style is in the picture."""
    paper_room: ClassVar[Box] = PAPER_ROOM
    margin: ClassVar[float] = 6
    """Around its figure."""
    glides: ClassVar[bool] = False
    """Whether shapes move to their new places, so that a click does not start the view afresh."""
    needs_outputs: ClassVar[bool] = True
    clicks: ClassVar[Mapping[str, Callable[[Any, Any], None]]] = {}
    """The methods that its targets and buttons name. They may name the page's actions too."""
    choices: Hashable = None
    """All that the clicks have chosen. It travels to exports, and so must be picklable."""

    def __init__(self, counts: RunCounts, annotated: bool = True) -> None:
        """Only what is `annotated` explains itself and cites the paper."""
        self.counts, self.run, self.annotated = counts, counts.run, annotated

    @abstractmethod
    def picture(self, at: Viewpoint) -> Slow[Picture]:
        """With what has been counted so far. It is drawn again when more is known."""

    def figure(self, at: Viewpoint, limit: int) -> Slow[Picture]:
        """The picture for a file, in which nothing can be clicked."""
        return self.picture(at)

    def buttons(self, at: Viewpoint) -> list[Button]:
        return []

    def pager(self, at: Viewpoint) -> list[Button]:
        return []

    @staticmethod
    def usual_step(run: Run) -> Slow[Position]:
        """Where an export is made, if its user does not say."""
        return at_once(())
