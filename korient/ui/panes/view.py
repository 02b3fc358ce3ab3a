"""The tree, the map or the work chart."""

from dataclasses import replace

from korient.assets import render
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.engine.step import Kind
from korient.engine.walker import Cursor
from korient.ui.panes.picture_json import to_json
from korient.ui.panes.welcome import welcome
from korient.ui.state import State
from korient.views.tree.nodes import Folds, Standing
from korient.views.tree.view import MOST_OUTPUTS_TO_UNFOLD, tree_around
from korient.views.view import Tab


def regions(state: State) -> Slow[dict[str, str]]:
    navigator, views, tab = state.navigator, state.navigator.views, state.tab
    cursor, number, room = navigator.cursor, navigator.number, state.room
    if tab is Tab.TREE:
        folds = replace(views.choices.folds, hidden=_hidden(state))
        folds = replace(folds, whole=folds.whole and not folds.hidden)
        picture = yield from tree_around(navigator.counts, cursor, number, folds, room.width, True)
    elif tab is Tab.MAP:
        picture = views.map(state.geometry, cursor, room, hides_future=state.quiz.on)
    else:
        picture = views.work(*_end_of_the_chart(state), room)
    yield 0
    # With another subject the view starts afresh, and only within one drawing do shapes glide.
    subject = str(
        hash((navigator.problem, tab, room, views.choices.place, views.choices.comparing))
    )
    drawing = subject if tab is Tab.TREE else None
    total = None if state.quiz.on else navigator.counts.total()
    tools = render(
        "panes/view_tools.html",
        tab=tab,
        tabs=Tab,
        enlarged="enlarged" in state.shown,
        choices=views.choices,
        customised=views.choices.folds != Folds(),
        is_small=total and total.exact and 0 < total.outputs <= MOST_OUTPUTS_TO_UNFOLD,
        page=views.map_page,
        predicting=state.quiz.on,
    )
    is_welcome = tab is Tab.TREE and cursor.step.kind is Kind.START and not state.lesson
    is_welcome &= views.choices.folds == Folds()
    legend = render("panes/view_legend.html", tab=tab, mode=state.problem.mode, Mode=Mode)
    return {
        "view": to_json(picture, view=picture.bounds(8), drawing=drawing, subject=subject),
        "view-tools": tools,
        "view-legend": legend,
        "welcome": welcome(state, total) if is_welcome else "",
    }


def _end_of_the_chart(state: State) -> tuple[Cursor | None, int | None]:
    """The latest output and its number. While a task asks for a bar, the chart stands still."""
    navigator, opened = state.navigator, state.lesson
    if opened and opened.last_charted and not state.has_strayed:
        return opened.last_charted, navigator.counts.outputs_up_to(opened.last_charted)
    return next(iter(navigator.recent), None), navigator.number


def _hidden(state: State) -> frozenset[Standing]:
    answered = state.quiz.at(state.navigator.cursor) and not state.open_question
    if not state.quiz.on:
        return frozenset()
    return frozenset({Standing.AHEAD} if answered else {Standing.AHEAD, Standing.NEXT})
