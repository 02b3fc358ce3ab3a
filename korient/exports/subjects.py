"""The table of what can be exported."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.walker import Position
from korient.exports.figures.contact_sheet import ContactSheet
from korient.exports.figures.framing import Figure
from korient.exports.figures.narrated_steps import NarratedRun
from korient.exports.material import Material
from korient.exports.writers import WRITERS
from korient.exports.writers.writer import OneOrientation, Outputs
from korient.formats.bookmarks import Bookmark
from korient.views import VIEWS
from korient.views.map.lattice import MOST_ELEMENTS
from korient.views.map.view import LatticeView
from korient.views.view import View


class Subject(NamedTuple):
    """Something to export. Its formats are those that hold a kind of content which it makes."""

    name: str
    title: str
    makes: Mapping[type, Callable[[Material], Slow[object]]]
    unit: str = ""
    """What the limit counts."""
    usual: int = 40
    most: int = 200
    usual_step: Callable[[Run], Slow[Position]] = View.usual_step

    @property
    def formats(self) -> list[str]:
        return [name for name, writer in WRITERS.items() if writer.holds.keys() & self.makes.keys()]

    @property
    def is_a_tree(self) -> bool:
        return self.unit == "leaves" or self.name in (_TREE_AS_SHOWN.name, HAND.name)

    @property
    def is_listing(self) -> bool:
        return self.unit == "orientations"


def _of_view(view: type[View]) -> Subject:
    drawing = partial(Material.view, kind=view)
    return Subject(*view.subject, {Figure: drawing}, view.unit, usual_step=view.usual_step)


_TREE_AS_SHOWN, *_OTHER_VIEWS = map(_of_view, VIEWS.values())
STEP = Subject(
    "step",
    "This orientation or step",
    {Figure: Material.step, OneOrientation: Material.orientation},
)
ROUTE = Subject("route", "The route from here to there", {Figure: Material.route})
HAND = Subject("hand", "Your tree", {Figure: Material.hand})
SHEET = Subject(
    "sheet",
    "A contact sheet from here on",
    {ContactSheet: Material.sheet, Figure: Material.sheet_as_a_figure},
    "orientations",
    60,
    600,
)
RUN = Subject("run", "The run from here on", {NarratedRun: Material.stretch}, "steps", 60, 300)
LIST = Subject(
    "list", "Orientations as data", {Outputs: Material.listing}, "orientations", 1_000, 100_000
)
STATE = Subject("state", "A file that reopens this step", {Bookmark: Material.saved_step})
_ALL = (
    STEP,
    _TREE_AS_SHOWN,
    Subject("tree", "The whole tree", {Figure: Material.whole_tree}, "leaves"),
    Subject("subtree", "The subtree of this call", {Figure: Material.subtree}, "leaves"),
    *_OTHER_VIEWS,
    _of_view(LatticeView)._replace(usual=MOST_ELEMENTS),
    ROUTE,
    HAND,
    SHEET,
    RUN,
    LIST,
    STATE,
)
SUBJECTS = {subject.name: subject for subject in _ALL}
