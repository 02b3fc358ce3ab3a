"""A lesson as its author has it so far. Its pages are also the steps collected for a figure."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import tomli_w

from korient.engine.problem import Problem
from korient.engine.walker import Position
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark, to_fragment
from korient.sentence import marked_up, plain
from korient.teaching.course import lessons
from korient.teaching.course.lessons import LessonPage
from korient.teaching.course.marks import NO_MARKS, Marks, marks_table
from korient.teaching.prose import as_prose, prose
from korient.teaching.tasks import TEXTS, read_task


@dataclass(frozen=True)
class DraftPage:
    """Its texts are as they were typed, and its task is a table that may yet be wrong."""

    bookmark: Bookmark
    text: str = ""
    draw: str = "step"
    panes: tuple[str, ...] | None = ("sentence",)
    show: frozenset[str] = frozenset()
    marks: Marks = NO_MARKS
    task: dict[str, Any] = field(default_factory=dict)

    @property
    def is_written(self) -> bool:
        """If not, it is a step that was only collected."""
        return bool(self.text.strip() or self.task or self.marks != NO_MARKS)

    @cached_property
    def table(self) -> dict[str, Any]:
        optional = {
            "draw": self.draw != "step" and self.draw,
            "show": sorted(self.show),
            "mark": marks_table(self.marks, self.bookmark.problem.graph),
            "task": self.task,
        }
        return {
            "text": self.text,
            "link": to_fragment(self.bookmark),
            **({} if self.panes is None else {"panes": list(self.panes)}),
            **{key: value for key, value in optional.items() if value},
        }

    def finished(self) -> LessonPage:
        task = read_task(self.task, self.bookmark.problem.graph, prose) if self.task else None
        return LessonPage(
            prose(self.text), self.bookmark, self.show, {}, self.draw, self.marks, self.panes, task
        )


@dataclass(frozen=True)
class Draft:
    """A title and pages. It never changes, so an earlier one is the way to undo."""

    title: str = "My lesson"
    pages: tuple[DraftPage, ...] = ()

    @property
    def is_written(self) -> bool:
        return any(page.is_written for page in self.pages)

    @cached_property
    def source(self) -> str:
        """TOML, or nothing while there are no pages."""
        pages = [page.table for page in self.pages]
        table = {"korient_lesson": lessons.VERSION, "title": self.title, "page": pages}
        return tomli_w.dumps(table, multiline_strings=True) if pages else ""

    def positions(self, problem: Problem) -> tuple[Position, ...]:
        """Of the steps that lie in one run."""
        places = (page.bookmark for page in self.pages)
        return tuple(dict.fromkeys(at.position for at in places if at.problem == problem))

    def spliced(self, index: int, removed: int, *pages: DraftPage) -> "Draft":
        return replace(self, pages=(*self.pages[:index], *pages, *self.pages[index + removed :]))

    def check_size(self) -> None:
        if len(self.pages) > lessons.MOST_PAGES:
            raise KorientError(
                f"A lesson has up to {lessons.MOST_PAGES} pages and collected steps."
            )
        if len(self.source.encode()) > lessons.LONGEST_FILE:
            raise KorientError(f"A lesson may have up to {lessons.LONGEST_FILE:,} bytes.")


def read_draft(source: str) -> Draft:
    """From a lesson of any version, or from a draft, whose tasks need not be right yet."""
    table = lessons.read_toml(source.encode(errors="replace"))[2]
    try:
        written = [table | own for own in table["page"]]
        bare = [_without_task(own) for own in table["page"]]
    except (TypeError, KeyError):
        raise KorientError("The draft is damaged.") from None
    lesson = lessons.lesson_from(_without_task(table) | {"page": bare})
    words = {1: plain, 2: marked_up}.get(table["korient_lesson"])

    def typed(text: str) -> str:
        return as_prose(words(text)) if words else text

    pages = []
    for number, (page, fields) in enumerate(zip(lesson.pages, written, strict=True), 1):
        with lessons.about_page(number):
            task = dict(fields.get("task", {}))
            task |= {key: typed(task[key]) for key in TEXTS if key in task}
        looks = page.draw, page.panes, page.show, page.marks
        pages.append(DraftPage(page.bookmark, typed(fields["text"]), *looks, task))
    return Draft(lesson.title, tuple(pages))


def _without_task(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if key != "task"}
