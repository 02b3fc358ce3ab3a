"""Writing a lesson on the page."""

import re
from dataclasses import MISSING, replace
from typing import Any

from korient.drawing.overlays import OPTIONAL
from korient.english import counted
from korient.errors import KorientError
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.sentence import LONGEST_TEXT
from korient.teaching.course.lessons import DRAWINGS, LONGEST_TITLE, PANES, Lesson, read_lesson
from korient.teaching.course.marks import NO_MARKS
from korient.teaching.homework.draft import Draft, DraftPage, read_draft
from korient.teaching.homework.judge import warnings_about
from korient.teaching.tasks import TASKS, TEXTS, options_of
from korient.teaching.tasks.replies import MOST_OPTIONS
from korient.ui.actions.course import begin_lesson, leave_lesson
from korient.ui.activities.writing import Edition
from korient.ui.open_lesson import USUAL_PANES
from korient.ui.shown import Dialog
from korient.ui.state import Actions, State
from korient.views import VIEWS

SECONDS_TO_WARN = 3


def _page_on_show(state: State) -> DraftPage:
    state.refuse_during_a_question("A collected step")
    if not state.diagram.graph.n:
        raise KorientError("The graph has no vertices. Add one, or undo.")
    shown = frozenset(name for name, overlay in OPTIONAL.items() if overlay in state.shown)
    return DraftPage(state.bookmark, show=shown)


def collect(state: State, _: object) -> None:
    page, draft = _page_on_show(state), state.draft
    if page.bookmark.position not in draft.positions(state.problem):
        state.desk.change(state, draft.spliced(len(draft.pages), 0, page))
    steps = counted(len(state.draft.positions(state.problem)), "step")
    state.note = f"{steps} collected. Export… sets them side by side, and Learn makes a lesson."


def forget_collected(state: State, _: object) -> None:
    """Pages that have been written stay."""
    kept = (p for p in state.draft.pages if p.is_written or p.bookmark.problem != state.problem)
    state.desk.change(state, replace(state.draft, pages=tuple(kept)))
    state.joins_steps = False


async def add_page(state: State, _: object) -> None:
    pages = len(state.draft.pages)
    state.desk.change(state, state.draft.spliced(pages, 0, _page_on_show(state)))
    state.desk.origin = None
    await open_page(state, pages)


async def open_draft(state: State, _: object = None) -> None:
    opened, desk = state.lesson, state.desk
    desk.origin = None if opened else state.bookmark
    await open_page(state, opened.index if opened and opened.is_trial else desk.index)


async def open_page(state: State, index: int) -> None:
    if not state.draft.pages:
        state.return_to_run()
        return
    index = min(max(index, 0), len(state.draft.pages) - 1)
    await state.open_bookmark(state.draft.pages[index].bookmark)
    leave_lesson(state)
    state.desk.index, state.dialog, state.lesson_left = index, None, None
    state.turn_to(state.desk)


async def edit_lesson(state: State, is_sure: bool) -> None:
    """In place of the draft. If that has been written on, its author is asked first."""
    if not (opened := state.lesson) or opened.practice:
        return
    if opened.lesson.source != state.draft.source:
        if state.draft.is_written and not is_sure:
            state.dialog = Dialog.REPLACE
            return
        draft, pages = await state.read(read_draft, opened.lesson.source), []
        # A link holds places on the canvas, and a lesson's own `points` may be in any units.
        drawn = {each.bookmark.diagram: each.bookmark.diagram for each in draft.pages}
        for diagram in drawn:
            drawn[diagram] = await state.placed(diagram)
        for page in draft.pages:
            bookmark = page.bookmark._replace(diagram=drawn[page.bookmark.diagram])
            pages.append(replace(page, bookmark=bookmark))
        state.desk.change(state, replace(draft, pages=tuple(pages)))
    state.desk.origin = None
    await open_page(state, opened.index)


async def take_over_the_stored_draft(state: State) -> None:
    """One that cannot be read stays in the browser until another is begun."""
    if (source := state.memory.draft) != state.draft.source:
        draft = await state.read(read_draft, source) if source else Draft()
        state.draft, state.desk.undos, state.desk.redos = draft, [], []
        if state.is_writing or state.desk.is_awaited:
            await open_page(state, state.desk.index)
    state.desk.is_awaited = False


async def rearrange(state: State, how: str) -> None:
    if not state.is_writing:
        return
    desk, draft, page = state.desk, state.draft, state.desk.page(state)
    index, rest = desk.index, draft.spliced(desk.index, 1)
    if how in ("earlier", "later"):
        index = min(max(index + (1 if how == "later" else -1), 0), len(rest.pages))
        draft = rest.spliced(index, 0, page)
    elif how == "copy":
        draft, index = draft.spliced(index, 0, page), index + 1
    elif how == "here" and desk.origin:
        is_same = desk.origin.problem.graph == page.bookmark.problem.graph
        moved = replace(page, bookmark=desk.origin, marks=page.marks if is_same else NO_MARKS)
        draft = rest.spliced(index, 0, _asked_anew(page, moved))
    elif how in ("delete", "discard"):
        draft = rest if how == "delete" and rest.pages else Draft()
        state.note = "" if draft.pages else "The draft is empty. The Learn menu can bring it back."
    desk.change(state, draft)
    await open_page(state, index)


async def travel(state: State, source: list[Edition], destination: list[Edition]) -> None:
    if source:
        destination.append((state.draft, state.desk.index))
        draft, index = source.pop()
        state.keep_draft(draft)
        await open_page(state, index)


def write(state: State, field: tuple[list[Any], Any]) -> None:
    """A field is named by its path in the page's table."""
    if not state.is_writing:
        return
    (path, value), desk, page = field, state.desk, state.desk.page(state)
    if len(str(value)) > LONGEST_TEXT:
        raise KorientError(f"A text may have up to {LONGEST_TEXT:,} characters.")
    typed = (desk.index, path) if isinstance(value, str) and path[-1] != "kind" else None
    value = re.sub("[\ud800-\udfff]", "\ufffd", value) if isinstance(value, str) else value
    match path:
        case ["title"]:
            desk.change(state, replace(state.draft, title=value[:LONGEST_TITLE]), typed)
            return
        case ["text"]:
            page = replace(page, text=str(value))
        case ["draw"] if value in DRAWINGS:
            page = replace(page, draw=value)
        case ["show", name] if name in OPTIONAL:
            page = replace(page, show=page.show | {name} if value else page.show - {name})
        case ["panes", name] if name in PANES:
            page = replace(page, panes=_with_pane(page.panes, name, bool(value)))
        case ["mark", "counted" | "order" as name]:
            page = replace(page, marks=page.marks._replace(**{name: bool(value)}))  # type: ignore[arg-type]
        case ["task", "kind"] if not value:
            page = replace(page, task={})
        case ["task", name, *inner] if page.task or name == "kind":
            changed = replace(page, task=_task_with(page.task, name, inner, value))
            page = changed if name in TEXTS else _asked_anew(page, changed)
    desk.rewrite(state, page, typed)


def _with_pane(panes: tuple[str, ...] | None, name: str, is_on: bool) -> tuple[str, ...]:
    """A page has room for one view."""
    rivals = {name, *(VIEWS if name in VIEWS else ())}
    kept = [each for each in (USUAL_PANES if panes is None else panes) if each not in rivals]
    return (*kept, name) if is_on else tuple(kept)


def _task_with(old: dict[str, Any], name: str, inner: list[Any], value: Any) -> dict[str, Any]:
    if name == "kind":
        required = (key for key, option in options_of(value).items() if option.usual is MISSING)
        task = {"kind": value} | {key: old[key] for key in TEXTS if key in old}
        task |= {key: [{"text": ""}] * 2 if key == "options" else [] for key in required}
    else:
        task = old | {name: _option(old, name, inner, value)}
    return {key: each for key, each in task.items() if each != "" or key == "ask"}


def _asked_anew(old: DraftPage, new: DraftPage) -> DraftPage:
    """The question follows the options and the run, until the author has worded it."""

    def usual(page: DraftPage) -> str:
        return TASKS[page.task["kind"]].ask_for(page.task, page.bookmark.problem)

    is_worded = old.task and old.task.get("ask") != usual(old)
    return replace(new, task=new.task | {"ask": usual(new)}) if new.task and not is_worded else new


def _option(task: dict[str, Any], name: str, inner: list[Any], value: Any) -> object:
    """As a lesson's file would have it. What is no number stays text, for the reader to refuse."""
    if name in TEXTS:
        return str(value)
    match options_of(task["kind"])[name].field.widget, inner:
        case "count", _:
            return _number(value.strip())
        case "numbers", _:
            return [_number(each) for each in re.findall(r"[^\s,;()\[\]]+", value)]
        case "vertices", [vertex]:
            others = [each for each in map(str, task.get(name, ())) if each != vertex]
            return [*others, vertex] if value else others or ""
        case "options", ["add"]:
            return [*task[name], {"text": ""}][:MOST_OPTIONS]
        case "options", [index, "remove"]:
            return [each for i, each in enumerate(task[name]) if i != index]
        case "options", [index, "text" | "reason" | "right" as key]:
            return [
                each | {key: value} if i == index else each for i, each in enumerate(task[name])
            ]
        case _:
            return value


def _number(text: str) -> int | str:
    return int(text) if text.isdecimal() and len(text) < 18 else text


async def _finished(state: State) -> Lesson:
    if not state.draft.title.strip():
        raise KorientError("The lesson needs a title.")
    return await state.read(read_lesson, state.draft.source.encode())


async def warn_about(state: State, lesson: Lesson) -> str:
    finding = warnings_about(lesson, SECONDS_TO_WARN)
    found = await state.jobs.wait_for("Trying the tasks", finding)
    told = [f"Page {number}: {warning}" for number, warning in found]
    return " ".join(told[:3] + ["Later pages have warnings too."] * bool(told[3:]))


async def try_draft(state: State, _: object) -> None:
    await begin_lesson(state, "", await _finished(state), state.desk.index, is_trial=True)


async def download(state: State, _: object) -> None:
    """Even one that does not open yet, so that it can always be kept."""
    stem = "-".join(re.findall(r"\w+", state.draft.title.lower()))[:40] or "lesson"
    state.downloads.append((f"{stem}.toml", state.draft.source.encode()))
    state.note = await warn_about(state, await _finished(state))


async def share(state: State, _: object) -> None:
    lesson = await _finished(state)
    fragment = with_lesson("", LessonLink("", 0, lesson.source)).lstrip("&")
    if not fragment:
        raise KorientError("The lesson is too long for a link. Download it, and send the file.")
    state.to_copy = fragment, f"The lesson's link is copied. {await warn_about(state, lesson)}"


ACTIONS: Actions = {
    "collect": collect,
    "forget-collected": forget_collected,
    "add-page": add_page,
    "draft": open_draft,
    "draft-page": open_page,
    "edit-lesson": edit_lesson,
    "rearrange": rearrange,
    "restore-draft": lambda state, _: travel(state, state.desk.undos, state.desk.redos),
    "mark-a-set": lambda state, is_on: setattr(state.desk, "marks_a_set", bool(is_on)),
    "write": write,
    "try-draft": try_draft,
    "download-draft": download,
    "share-draft": share,
}
