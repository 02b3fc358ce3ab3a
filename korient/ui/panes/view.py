"""The view whose tab is chosen."""

from korient.assets import render
from korient.engine.slow import Slow
from korient.engine.step import Kind
from korient.ui.panes.picture_json import to_json
from korient.ui.panes.welcome import welcome
from korient.ui.shown import Switch
from korient.ui.state import State
from korient.views import FIRST_VIEW, VIEWS
from korient.views.view import LARGE_ROOM, ROOM, Viewpoint


def regions(state: State) -> Slow[dict[str, str]]:
    view, at = state.navigator.views[state.tab], _viewpoint(state)
    picture = yield from view.picture(at)
    # With another subject the view starts afresh, and only within one drawing do shapes glide.
    subject = str(hash((state.problem, view.name, at.room, view.glides or view.choices)))
    drawing = subject if view.glides else None
    is_untouched = view.name == FIRST_VIEW and view.choices == type(view).choices
    is_welcome = is_untouched and at.cursor.step.kind is Kind.START and not state.lesson
    enlarged = Switch.ENLARGED in state.shown
    return {
        "view": to_json(picture, view=picture.bounds(8), drawing=drawing, subject=subject),
        "view-tools": render(
            "panes/view_tools.html", names=VIEWS, view=view, at=at, enlarged=enlarged
        ),
        "view-legend": render("panes/view_legend.html", entries=view.legend()),
        "welcome": welcome(state) if is_welcome else "",
    }


def _viewpoint(state: State) -> Viewpoint:
    navigator, attempt = state.navigator, state.attempt
    latest = navigator.latest, navigator.number
    if attempt and attempt.holds_the_record and attempt.latest:
        latest = attempt.latest, navigator.counts.outputs_up_to(attempt.latest)
    is_answered = state.quiz.at(navigator.cursor) and not state.open_question
    room = LARGE_ROOM if Switch.ENLARGED in state.shown else ROOM
    return Viewpoint(
        navigator.cursor,
        navigator.number,
        state.geometry,
        room,
        latest,
        state.quiz.on,
        not is_answered,
    )
