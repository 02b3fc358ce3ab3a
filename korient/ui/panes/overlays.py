"""What lies over the page: a dialog, messages, and the address bar."""

from markupsafe import Markup

from korient.assets import render
from korient.drawing.styles import DARK, LIGHT
from korient.drawing.work_chart import work_chart
from korient.exports.compose import Sheet
from korient.exports.svg import to_svg
from korient.formats.bookmarks import to_fragment
from korient.ui.keys import KEYS
from korient.ui.panes.export_dialog import export_dialog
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


def _lessons(state: State) -> str:
    return render("lessons.html", lessons=state.lessons, state=state)


def _comparison(state: State) -> str:
    chart = to_svg(
        Sheet.around(work_chart(state.comparison)), DARK if "dark" in state.shown else LIGHT
    )
    return render("comparison.html", chart=Markup(chart), state=state)


_DIALOGS = {"help": _help, "export": export_dialog, "lessons": _lessons, "comparison": _comparison}
