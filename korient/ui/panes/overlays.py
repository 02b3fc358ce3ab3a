"""What lies over the page: a dialog, messages, and the address bar."""

from markupsafe import Markup

from korient.assets import render
from korient.drawing.styles import DARK, LIGHT
from korient.drawing.work_chart import work_chart
from korient.exports.compose import Sheet
from korient.exports.figures import figure, scene_of
from korient.exports.images import image
from korient.exports.request import DPI, FORMAT_NAMES, IMAGES, OFFERS, Subject
from korient.exports.svg import to_svg
from korient.formats.bookmarks import to_fragment
from korient.teaching.lessons import built_in_lessons
from korient.ui.keys import KEYS
from korient.ui.panes.controls import PACES
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    dialog = _DIALOGS[state.dialog](state) if state.dialog in _DIALOGS else ""
    return {
        "dialog": dialog,
        "messages": "" if dialog else messages(state),
        "address": to_fragment(state.bookmark) if state.diagram.graph.n else "",
    }


def messages(state: State) -> str:
    return render("messages.html", state=state)


def _help(state: State) -> str:
    return render("help.html", keys=KEYS)


def _export(state: State) -> str:
    request, preview = state.request, ""
    if request.subject in (Subject.STEP, Subject.SHEET, Subject.RUN):
        scene = scene_of(state.problem, state.navigator.cursor.step, state.routing, request.look)
        sheet = figure(state.routing, scene, request.look)
        preview = image(sheet, "svg", request.look).decode()
    return render(
        "export.html",
        state=state,
        request=request,
        offers={subject: offer.title for subject, offer in OFFERS.items()},
        formats={name: FORMAT_NAMES[name] for name in request.offer.formats},
        images={name: FORMAT_NAMES[name] for name in IMAGES},
        dpi=DPI,
        most=request.most(state.problem.graph.m),
        pace=PACES[state.stops.pace],
        preview=Markup(preview),
    )


def _lessons(state: State) -> str:
    return render("lessons.html", lessons=built_in_lessons(), state=state)


def _comparison(state: State) -> str:
    chart = to_svg(
        Sheet.around(work_chart(state.comparison)), DARK if "dark" in state.shown else LIGHT
    )
    return render("comparison.html", chart=Markup(chart), state=state)


_DIALOGS = {"help": _help, "export": _export, "lessons": _lessons, "comparison": _comparison}
