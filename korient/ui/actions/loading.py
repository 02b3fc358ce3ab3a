"""Bringing a graph in, as a file or as text. If that fails, the graph and the step stay."""

import re
from dataclasses import replace
from typing import Any

from korient.diagram_edits import OWN_TITLE, drawn_like
from korient.errors import KorientError
from korient.formats.bookmarks import check_link, from_file, from_fragment, is_saved_file
from korient.formats.decoding import advice_on, decode
from korient.formats.guessing import TieError
from korient.formats.lesson_links import lesson_in
from korient.formats.options import ReadOptions
from korient.formats.parsers import blackboard
from korient.formats.parsers.rows import QUOTED
from korient.formats.reader import read_bytes
from korient.limits import check_bytes, check_page_size
from korient.teaching.by_hand.practice import Practice
from korient.teaching.course.lessons import is_lesson, read_lesson
from korient.teaching.homework.progress import is_progress
from korient.ui.actions import homework, writing
from korient.ui.actions.course import (
    begin_lesson,
    begin_practice,
    choose_lesson,
    leave_lesson,
    list_lessons,
    open_workspace,
    reopen,
)
from korient.ui.activities.editor import Loaded
from korient.ui.files import files_in
from korient.ui.jobs import in_slices
from korient.ui.shown import Dialog, Screen, Switch
from korient.ui.state import Actions, State


async def upload_several(state: State, uploads: list[dict[str, Any]]) -> None:
    """They are marked if any is a progress file. Of other files, only one can be opened."""
    if any(is_progress(data) for _, data in files_in(uploads)) or state.dialog is Dialog.MARKS:
        await homework.mark(state, uploads)
    else:
        await upload(state, uploads[0])
        state.note = f"Only the first of the {len(uploads)} files was opened. {state.note}".strip()


async def upload(state: State, file: dict[str, Any]) -> None:
    if state.dialog is Dialog.MARKS:
        return await homework.mark(state, [file])
    [(name, data)] = files_in([file])
    if is_progress(data):
        return await homework.take_over(state, name, data)
    state.shown -= {Switch.COURSE}
    if is_saved_file(data):
        await state.open_bookmark(from_file(data))
        open_workspace(state)
        state.note = advice_on(decode(data)[1]) or state.note
    elif is_lesson(data):
        lesson = await state.read(read_lesson, data)
        await begin_lesson(state, "", lesson)
        told = lesson.notice or state.note, await writing.warn_about(state, lesson)
        state.note = " ".join(filter(None, told))
    else:
        state.editor.draft, state.dialog = None, None
        state.keep_own_graph()
        await _load(state, Loaded(data, name, ReadOptions()))
    return None


async def follow_link(state: State, fragment: str) -> None:
    """To the list of lessons, to practice, or to a step, a lesson or both."""
    if not fragment:
        await _back_to_the_arrival(state)
        return
    state.shown -= {Switch.NEWCOMER}
    check_link(fragment)
    fields = dict(part.partition("=")[::2] for part in fragment.split("&"))
    if "course" in fields:
        list_lessons(state)
    elif "practise" in fields:
        await begin_practice(state, Practice.read(fields))
    else:
        await _open_step_and_lesson(state, fragment)
    if re.fullmatch(r"[1-9]\d?", page := fields.get("write", "")):
        state.desk.is_awaited = not state.draft.pages
        await writing.open_page(state, int(page) - 1)
        state.desk.index = state.desk.index if state.draft.pages else int(page) - 1


async def _open_step_and_lesson(state: State, fragment: str) -> None:
    link, has_step = lesson_in(fragment), fragment.startswith("s=")
    bookmark = from_fragment(fragment) if has_step or not link else None
    leave_lesson(state)
    try:
        if link and link.source:
            lesson = await state.read(read_lesson, link.source.encode())
            await begin_lesson(state, "", lesson, link.page)
        elif link:
            await choose_lesson(state, link.key, link.page)
    except KorientError as error:
        # The step is worth having without its lesson.
        state.error = str(error)
    # Everybody has a random graph of their own, whichever the link was copied from.
    if bookmark and not (state.lesson and state.lesson.work.seed is not None):
        await state.open_bookmark(bookmark)


async def _back_to_the_arrival(state: State) -> None:
    """It alone has no fragment, so the browser's Back button has led here."""
    if state.presets.welcomes and state.screen is not Screen.ARRIVAL:
        await state.open_bookmark(state.presets.bookmark)
        leave_lesson(state)
        state.shown |= {Switch.NEWCOMER}


async def recall(state: State, stored: str) -> None:
    """It comes just after the link, whose lesson has opened without the student's work."""
    await in_slices(state.memory.recall(stored))
    opened, memory = state.lesson, state.memory
    if opened and opened.attempt and (memory.work.get(opened.name) or opened.name in memory.solved):
        await reopen(state)
    await writing.take_over_the_stored_draft(state)


async def overhear(state: State, stored: str) -> None:
    """Another tab has stored this."""
    await in_slices(state.memory.recall(stored, is_newer=True))
    await writing.take_over_the_stored_draft(state)


async def type_text(state: State, text: str) -> None:
    editor = state.editor
    if text in (editor.draft, blackboard.write(state.diagram)) and not editor.fault:
        return
    check_bytes(len(text))
    editor.draft = text
    own_arrows = await state.read(_has_own_arrows, text)
    options = ReadOptions(directions="start" if own_arrows else "drop")
    await _load(state, Loaded(text.encode(errors="replace"), OWN_TITLE, options, typed=True))


def _has_own_arrows(text: str) -> bool:
    """Arrows are how the box itself shows the starting orientation."""
    return blackboard.declares_vertices(text) and "->" in re.sub(QUOTED, "", text)


async def finish_typing(state: State, text: str) -> None:
    await type_text(state, text)
    if not state.editor.fault:
        state.editor.draft = None


async def read_again(state: State, option: tuple[str, Any]) -> None:
    if loaded := state.editor.loaded:
        name, value = option
        await _load(state, loaded._replace(options=replace(loaded.options, **{name: value})))


async def override_format(state: State, name: str) -> None:
    await read_again(state, ("input_format", name or None))


async def _load(state: State, loaded: Loaded) -> None:
    editor, draft = state.editor, state.editor.draft
    state.turn_to(state.editor)
    try:
        reading = await state.read(read_bytes, loaded.data, loaded.name, loaded.options)
        diagram = reading.diagram
        check_page_size(diagram.graph.n, diagram.graph.m)
    except TieError as tie:
        editor.loaded = loaded._replace(reading=None, choices=tie.choices)
        editor.fault = TieError.HEADLINE
        return
    except KorientError as error:
        editor.loaded, editor.fault = loaded._replace(reading=None, choices=()), str(error)
        return
    diagram = await state.placed(drawn_like(diagram, state.diagram) if loaded.typed else diagram)
    # The text relists reversed arcs, so the same text need not give the very same graph.
    unchanged = loaded.typed and blackboard.write(diagram) == blackboard.write(state.diagram)
    await state.change(state.diagram if unchanged and not reading.diagram.points else diagram)
    editor.loaded, editor.draft = loaded._replace(reading=reading, choices=()), draft


ACTIONS: Actions = {
    "upload": upload,
    "uploads": upload_several,
    "link": follow_link,
    "recall": recall,
    "overhear": overhear,
    "typing": type_text,
    "text": finish_typing,
    "option": read_again,
    "format": override_format,
}
