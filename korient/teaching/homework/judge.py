"""Tasks with no page around them: judging stored work, and finding those that cannot be done."""

from collections.abc import Hashable
from typing import Any

from korient.engine.run import Run, start_run
from korient.engine.slow import Budget, Slow
from korient.engine.walker import Cursor, walk
from korient.errors import BudgetError, KorientError
from korient.teaching.by_hand.practice import MOST_MOVES, Practice
from korient.teaching.course.lessons import Lesson, LessonPage
from korient.teaching.course.marks import NO_MARKS
from korient.teaching.tasks import TASKS
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.on_the_drawing import CHECK
from korient.teaching.tasks.task import Attempt
from korient.teaching.tasks.work import LONGEST, Work, word_for

SECONDS_TO_SOLVE, SECONDS_TO_JUDGE = 2, 40
UNCHECKED = "korient ran out of time before it found a solution, so try the task yourself."


def with_seed(page: LessonPage, seed: int | None) -> Slow[LessonPage]:
    """A run by hand can have a random graph in place of the page's own."""
    if seed is None or not (page.task and page.task.kind == ByHand.kind):
        return page
    bookmark = yield from Practice.like(page.bookmark.problem, seed).instance()
    return page._replace(bookmark=bookmark, marks=NO_MARKS, draw="step")


def attempt_at(page: LessonPage, run: Run, cursor: Cursor, latest: Cursor | None) -> Attempt:
    assert page.task
    D = 0 if page.draw == "listed" else cursor.step.D
    return TASKS[page.task.kind](run, cursor, D, latest, **page.task.options)


class Judge:
    """Of one task. It keeps what one student's work has in common with the next one's."""

    def __init__(self, page: LessonPage) -> None:
        assert page.task
        self._page, self._task = page, page.task
        self._setting: tuple[Run, Cursor, Cursor | None] | None = None
        self._memo: dict[Hashable, Any] = {}

    def is_solved_by(self, work: Work) -> Slow[bool]:
        def playing() -> Slow[bool]:
            return (yield from (yield from self._attempt(work.seed)).play(work))

        if not work.words or (work.seed is None and self._task.options.get("fresh")):
            return False
        try:
            return (yield from Budget(SECONDS_TO_JUDGE).limited(playing()))
        except KorientError:
            return False

    def warning(self) -> Slow[str]:
        """For the author. Empty if a solution has been found and has been seen to count."""
        try:
            return (yield from Budget(SECONDS_TO_SOLVE).limited(self._fault()))
        except BudgetError:
            return UNCHECKED
        except KorientError as error:
            return f"The task cannot be done. {error}"

    def solution(self, seed: int | None) -> Slow[Work]:
        """It has no presses if none is found."""
        presses = yield from (yield from self._attempt(seed)).solution()
        return Work(seed=seed, words=tuple(word_for(*press) for press in presses or ()))

    def _fault(self) -> Slow[str]:
        seed = 0 if self._task.options.get("fresh") else None
        work = yield from self.solution(seed)
        moves = sum(word.startswith("hand:") for word in work.words)
        if len(str(work)) > LONGEST * 0.8:
            return "The task takes more presses than a student's progress can hold."
        if not (yield from self.is_solved_by(work)):
            return "The task cannot be done: korient finds no solution."
        if moves > MOST_MOVES and seed is None:
            return f"The task takes {moves:,} moves, and more than about {MOST_MOVES} are tiring."
        return "The task is solved before the student begins." if [*work.presses] == [CHECK] else ""

    def _attempt(self, seed: int | None) -> Slow[Attempt]:
        if (page := (yield from with_seed(self._page, seed))) is not self._page:
            return attempt_at(page, *(yield from _setting_of(page)))
        self._setting = self._setting or (yield from _setting_of(page))
        attempt = attempt_at(page, *self._setting)
        attempt.memo = self._memo
        return attempt


def _setting_of(page: LessonPage) -> Slow[tuple[Run, Cursor, Cursor | None]]:
    run = yield from start_run(page.bookmark.problem)
    cursor = yield from run.start.going_to(page.bookmark.position)
    if page.task and TASKS[page.task.kind].holds_the_record:
        for earlier in walk(cursor, backward=True):
            if earlier.at_output:
                return run, cursor, earlier
            yield 0
    return run, cursor, None


def warnings_about(lesson: Lesson, seconds: float) -> Slow[list[tuple[int, str]]]:
    """With the number of each one's page. The tasks share the time."""
    found, budget = [], Budget(seconds)
    for index in lesson.tasks.values():
        try:
            found.append(
                (index + 1, (yield from budget.limited(Judge(lesson.pages[index]).warning())))
            )
        except BudgetError:
            found.append((index + 1, UNCHECKED))
    return [each for each in found if each[1]]
