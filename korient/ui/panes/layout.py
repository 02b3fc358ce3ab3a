"""Which panes are on show, as classes for the styles, and the tabs of a small screen."""

from korient.assets import render
from korient.drawing.graph.geometry import FULL_RADIUS
from korient.ui.state import State
from korient.views.view import Tab


def regions(state: State) -> dict[str, str]:
    hidden: set[str] = set()
    chooses_panes = state.lesson and state.lesson.page.panes is not None
    if "presenter" in state.shown or chooses_panes:
        hidden = {"view", "code", "narration", "player"} - state.shown
        hidden -= set() if "presenter" in state.shown else {"player"}
    if state.attempt or state.has_strayed or state.open_question:
        hidden -= {"narration"} if state.lesson else set()
    classes = {
        *state.shown & {"presenter", "dark", "enlarged"},
        *(f"no-{pane}" for pane in hidden if not state.is_away),
        "away" if state.is_away else f"small-{state.small_pane or 'none'}",
    }
    if state.geometry.radius < FULL_RADIUS:
        classes.add("fine-graph")
    if not state.is_away:
        classes |= {"in-lesson"} if state.lesson else {"asked"} if state.open_question else set()
    current = state.tab if state.small_pane == "view" else state.small_pane
    tabs = {
        "": "Graph",
        **{tab.value: tab.capitalize() for tab in Tab},
        "code": "Code",
        "player": "Outputs",
    }
    return {
        "classes": " ".join(sorted(classes)),
        "tabs": render("panes/tabs.html", tabs=tabs, current=current),
    }
