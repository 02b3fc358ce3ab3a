"""Which panes are on show, as classes for the styles, and the tabs of a small screen."""

from korient.assets import render
from korient.drawing.graph.geometry import FULL_RADIUS
from korient.ui.open_lesson import OpenLesson
from korient.ui.shown import Pane, Screen, Switch
from korient.ui.state import State
from korient.views import VIEWS

_VIEW_TABS = {name: name.capitalize() for name in VIEWS}
_PANE_OF = {"sentence": Pane.NARRATION, "code": Pane.CODE} | dict.fromkeys(VIEWS, Pane.VIEW)


def regions(state: State) -> dict[str, str]:
    shown = panes_of(state)
    classes = {f"in-{state.screen}", *(f"no-{pane}" for pane in Pane if pane not in shown)}
    classes |= {switch for switch in Switch if switch in state.shown}
    classes |= {"away"} if state.activity.is_away else {f"small-{state.small_pane or 'none'}"}
    if state.activity.is_by_hand:
        classes.add("by-hand")
    if state.is_editing:
        classes.add("editing")
    if state.is_writing:
        classes.add("writing")
    if state.geometry.radius < FULL_RADIUS and not state.geometry.pen.is_fine:
        classes.add("fine-graph")
    current = state.tab if state.small_pane is Pane.VIEW else state.small_pane or ""
    return {
        "classes": " ".join(sorted(classes)),
        "tabs": render("panes/tabs.html", tabs=_tabs(state, shown), current=current),
    }


def panes_of(state: State) -> set[Pane]:
    if state.lesson:
        return _of_a_lesson(state, state.lesson)
    if state.screen is Screen.COURSE:
        return set()
    if state.activity.is_by_hand:
        return {Pane.VIEW, Pane.CODE, Pane.NARRATION}
    if state.screen is Screen.ARRIVAL:
        return {Pane.NARRATION, Pane.PLAYER}
    if state.activity.is_away:
        return {Pane.NARRATION, Pane.PLAYER} if state.activity.has_own_steps else {Pane.NARRATION}
    return {pane for pane in Pane if pane in state.shown or Switch.PRESENTER not in state.shown}


def _of_a_lesson(state: State, opened: OpenLesson) -> set[Pane]:
    shown = {_PANE_OF[name] for name in opened.panes}
    if state.activity.is_by_hand:
        shown.add(Pane.VIEW)
    if opened.stretch.first < opened.stretch.last and not state.has_strayed:
        shown |= {Pane.PLAYER, Pane.NARRATION}
    return shown | {Pane.NARRATION} if opened.attempt or state.has_strayed else shown


def _tabs(state: State, shown: set[Pane]) -> dict[str, str]:
    if state.activity.is_by_hand:
        return {"": "Graph", state.tab: "Your tree"} | (
            {Pane.CODE: "Code"} if Pane.CODE in shown else {}
        )
    if state.screen is Screen.WORKSPACE and not state.activity.is_away:
        views = _VIEW_TABS if Pane.VIEW in shown else {}
        others = {Pane.CODE: "Code", Pane.PLAYER: "Outputs"}
        return {"": "Graph", **views, **{pane: others[pane] for pane in others if pane in shown}}
    if state.lesson and {Pane.VIEW, Pane.CODE} <= shown:
        is_free = state.lesson.page.panes is None
        return {
            **(_VIEW_TABS if is_free else {state.tab: _VIEW_TABS[state.tab]}),
            Pane.CODE: "Code",
        }
    return {}
