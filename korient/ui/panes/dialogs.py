"""What lies over the page: a dialog, messages, and the address bar."""

import json

from korient.assets import render
from korient.engine.slow import Slow
from korient.formats.bookmarks import to_fragment
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.teaching.explaining.glossary import glossary
from korient.teaching.homework.scorm import report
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
        "memory": _report(state) if state.is_on_a_platform else state.memory.news(),
        "copy": state.to_copy[0] if state.to_copy else "",
    }


def _report(state: State) -> str:
    counted = [state.lessons[key] for key in state.presets.counted]
    return json.dumps(report(state.memory, counted)._asdict())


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
    if state.lesson and state.lesson.practice:
        return str(state.lesson.practice)
    fragment, opened = to_fragment(state.bookmark), state.lesson
    if opened is None:
        return fragment + f"&write={state.desk.index + 1}" * state.is_writing
    return with_lesson(fragment, LessonLink(opened.key, opened.index, opened.lesson.source))


def messages(state: State) -> str:
    return render("panes/messages.html", state=state)


def _dialog(state: State) -> Slow[str]:
    match state.dialog:
        case Dialog.HELP:
            return render("dialogs/help.html", keys=KEYS, glossary=glossary())
        case Dialog.EXPORT:
            return (yield from export_dialog(state))
        case Dialog.PROGRESS:
            return render("dialogs/progress.html", state=state)
        case Dialog.MARKS if state.marking:
            _, book, keys = state.marking
            titles = {lesson.key: lesson.title for lesson in book.lessons if lesson.tasks}
            offered = {key: titles[key] for key in book.usual_keys if key in titles}
            table = {"rows": book.rows(keys), "tasks": len(book.columns(keys)), "counted": keys}
            return render("dialogs/marks.html", state=state, book=book, lessons=offered, **table)
        case Dialog.REPLACE:
            return render("dialogs/replace.html", state=state)
        case _:
            return ""
