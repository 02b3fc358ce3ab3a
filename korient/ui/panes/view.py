"""The view whose tab is chosen."""

from korient.assets import render
from korient.drawing.styles import STYLES
from korient.engine.slow import Slow
from korient.ui.panes.picture_json import to_json
from korient.ui.state import State
from korient.views import VIEWS
from korient.views.view import Viewpoint


def regions(state: State) -> Slow[dict[str, str]]:
    if own := state.activity.picture(state):
        shapes = to_json(own, view=own.bounds(12), drawing="own", subject="own")
        return {"view": shapes, "view-tools": "<h2>Your tree</h2>", "view-legend": ""}
    view, at = state.navigator.views[state.tab], _viewpoint(state)
    picture = yield from view.picture(at)
    # With another subject the view starts afresh, and only within one drawing do shapes glide.
    subject = str(hash((state.problem, view.name, view.glides or view.choices)))
    drawing = subject if view.glides else None
    drawn = picture.styles
    entries = [entry for entry in view.legend if entry.style in drawn]
    return {
        "view": to_json(picture, view=picture.bounds(8), drawing=drawing, subject=subject),
        "view-tools": render("panes/view_tools.html", state=state, names=VIEWS, view=view, at=at),
        "view-legend": render("panes/legend.html", entries=entries, styles=STYLES),
    }


def _viewpoint(state: State) -> Viewpoint:
    navigator, attempt = state.navigator, state.attempt
    latest = navigator.latest, navigator.number
    if attempt and attempt.holds_the_record and attempt.latest:
        latest = attempt.latest, navigator.counts.outputs_up_to(attempt.latest)
    is_answered = state.quiz and state.quiz.at(navigator.cursor) and not state.open_question
    return Viewpoint(
        navigator.cursor,
        navigator.number,
        state.geometry,
        state.room,
        latest,
        bool(state.quiz),
        not is_answered,
    )
