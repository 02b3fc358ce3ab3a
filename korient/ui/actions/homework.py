"""Handing in progress, taking it over from a file or a platform, and marking it."""

import re
from contextlib import suppress
from typing import Any

from korient.engine.slow import Slow
from korient.english import counted
from korient.errors import KorientError
from korient.teaching.course.lessons import Lesson, is_lesson, read_lesson
from korient.teaching.homework.gradebook import Gradebook
from korient.teaching.homework.progress import clean_name, read_progress
from korient.teaching.homework.scorm import resumed
from korient.ui.actions.course import list_lessons, reopen
from korient.ui.files import files_in
from korient.ui.marking import Marking
from korient.ui.shown import Dialog
from korient.ui.state import Actions, State


def save_progress(state: State, form: dict[str, str]) -> None:
    if not (name := clean_name(form["name"])):
        raise KorientError("Give your name, so that the file can be told from the others.")
    state.memory.name, stem = name, "-".join(re.findall(r"\w+", name.lower()))[:40]
    state.downloads.append((f"{stem or 'my'}-progress.json", state.memory.to_file()))
    state.dialog, state.note = None, "Hand in that file, or drop it on this page on another device."


async def take_over(state: State, file: str, data: bytes) -> None:
    try:
        progress = read_progress(data)
    except KorientError as error:
        raise KorientError(f"{file} cannot be opened. {error}") from None
    lessons = [*state.lessons.values(), *([state.lesson.lesson] if state.lesson else [])]
    await state.jobs.wait_for("Checking the answers", progress.judge_again(lessons))
    new = progress.solved.keys() - state.memory.solved
    state.memory.merge(progress)
    state.dialog = None
    await _show_progress(state, in_the_list=True)
    whose = f"of {progress.name} " * bool(progress.name)
    state.note = f"The progress {whose}is merged in, with {counted(len(new), 'more solved task')}."


async def _show_progress(state: State, in_the_list: bool) -> None:
    if state.lesson:
        await reopen(state)
    elif in_the_list:
        list_lessons(state)


async def meet_the_platform(state: State, told: dict[str, Any]) -> None:
    """Nothing is reported before this, or it would overwrite what the platform has kept."""
    state.memory.merge(resumed(told["suspend"]))
    state.memory.name, state.is_on_a_platform = (
        clean_name(told["name"]),
        bool(state.presets.counted),
    )
    await _show_progress(state, in_the_list=not told["hasLink"])


async def mark(state: State, uploads: list[dict[str, Any]]) -> None:
    """Files that come while the marks are on show are added to those before."""
    earlier = state.marking.files if state.marking and state.dialog is Dialog.MARKS else ()
    files = tuple(dict.fromkeys([*earlier, *files_in(uploads, earlier)]))
    given, damaged = list[Lesson](), []
    for name, data in (file for file in files if is_lesson(file[1])):
        try:
            given.append(await state.read(read_lesson, data))
        except KorientError as error:
            damaged.append((name, str(error)))
    given += state.presets.lessons.values()
    known = {lesson.key for lesson in given}
    gradebook = Gradebook(
        [*given, *(each for each in await _at_hand(state) if each.key not in known)]
    )
    gradebook.damaged += damaged

    def marking() -> Slow[None]:
        for name, data in files:
            if not is_lesson(data):
                yield from gradebook.add(name, data)

    await state.jobs.wait_for("Marking", marking())
    counted = [key for key in gradebook.usual_keys if key in known or key in gradebook.begun]
    state.marking = Marking(files, gradebook, counted or gradebook.usual_keys)
    state.dialog, state.playing = Dialog.MARKS, False


async def _at_hand(state: State) -> list[Lesson]:
    """The lesson that is open, or else the draft: a lecturer need not look for its file."""
    if (opened := state.lesson) and not (opened.key or opened.practice):
        return [opened.lesson]
    with suppress(KorientError):
        if state.draft.is_written:
            return [await state.read(read_lesson, state.draft.source.encode())]
    return []


def count_lessons(state: State, form: dict[str, bool]) -> None:
    if state.marking:
        state.marking = state.marking._replace(counted=[key for key in form if form[key]])


def download_marks(state: State, _: object) -> None:
    """Excel needs the byte order mark to read it as UTF-8."""
    if state.marking:
        table = state.marking.gradebook.to_csv(state.marking.counted)
        state.downloads.append(("marks.csv", table.encode("utf-8-sig", errors="replace")))


ACTIONS: Actions = {
    "save-progress": save_progress,
    "platform": meet_the_platform,
    "mark": mark,
    "count-lessons": count_lessons,
    "download-marks": download_marks,
}
