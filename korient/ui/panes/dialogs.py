"""What lies over the page: a dialog, messages, and the address bar."""

from korient.assets import render
from korient.engine.slow import Slow
from korient.formats.bookmarks import to_fragment
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.teaching.explaining.glossary import glossary
from korient.ui.keys import KEYS
from korient.ui.panes.export_dialog import export_dialog
from korient.ui.shown import Dialog, Screen
from korient.ui.state import State


def regions(state: State) -> Slow[dict[str, str]]:
    dialog = yield from _dialog(state)
    return {
        "dialog": dialog,
        "messages": "" if dialog else messages(state),
        # The browser's history gets a new entry when this changes, so it comes before the address.
        "entry": _history_entry(state),
        "address": _address(state),
        "memory": state.memory.news,
    }


def _history_entry(state: State) -> str:
    title = state.lesson.lesson.title if state.lesson else state.diagram.title
    return (
        state.screen
        if state.screen in (Screen.ARRIVAL, Screen.COURSE)
        else f"{state.screen} {title}"
    )


def _address(state: State) -> str:
    if state.screen is Screen.ARRIVAL or not state.diagram.graph.n:
        return ""
    if state.screen is Screen.COURSE:
        return "course"
    if state.lesson and state.lesson.practice and not state.lesson.lesson.source:
        return str(state.lesson.practice)
    fragment, opened = to_fragment(state.bookmark), state.lesson
    if opened is None:
        return fragment
    return with_lesson(fragment, LessonLink(opened.key, opened.index, opened.lesson.source))


def messages(state: State) -> str:
    return render("panes/messages.html", state=state)


def _dialog(state: State) -> Slow[str]:
    match state.dialog:
        case Dialog.HELP:
            return render("dialogs/help.html", keys=KEYS, glossary=glossary())
        case Dialog.EXPORT:
            return (yield from export_dialog(state))
        case None:
            return ""
