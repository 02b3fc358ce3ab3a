"""What lies over the page: a dialog, messages, and the address bar."""

from korient.assets import render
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


_DIALOGS = {"help": _help, "export": export_dialog, "lessons": _lessons}
