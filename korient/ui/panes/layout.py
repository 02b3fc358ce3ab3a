"""Which panes are on show, as classes for the styles, and the tabs of a small screen."""

from korient.assets import render
from korient.drawing.graph.geometry import FULL_RADIUS
from korient.ui.activities.task import AtTask
from korient.ui.shown import Pane, Switch
from korient.ui.state import State
from korient.views import VIEWS

TABS = {
    "": "Graph",
    **{name: name.capitalize() for name in VIEWS},
    Pane.CODE: "Code",
    Pane.PLAYER: "Outputs",
}


def regions(state: State) -> dict[str, str]:
    classes = {str(switch) for switch in Switch if switch in state.shown}
    if state.geometry.radius < FULL_RADIUS:
        classes.add("fine-graph")
    if state.activity.is_away:
        classes.add("away")
    else:
        classes |= {
            f"small-{state.small_pane or 'none'}",
            *(f"no-{pane}" for pane in _hidden(state)),
        }
        classes |= {"in-lesson"} if state.lesson else {"asked"} if state.open_question else set()
    current = state.tab if state.small_pane is Pane.VIEW else state.small_pane or ""
    return {
        "classes": " ".join(sorted(classes)),
        "tabs": render("panes/tabs.html", tabs=TABS, current=current),
    }


def _hidden(state: State) -> set[Pane]:
    hidden = {pane for pane in Pane if pane not in state.shown}
    if Switch.PRESENTER not in state.shown:
        chooses_panes = state.lesson and state.lesson.page.panes is not None
        hidden = hidden - {Pane.PLAYER} if chooses_panes else set()
    needs_words = isinstance(state.activity, AtTask) or state.has_strayed or state.open_question
    return hidden - {Pane.NARRATION} if state.lesson and needs_words else hidden
