"""What a learning platform is told under SCORM 1.2, and the progress that it keeps."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from korient.errors import KorientError
from korient.formats.bookmarks import packed, unpacked
from korient.formats.nesting import check_brackets
from korient.teaching.course.lessons import Lesson
from korient.teaching.homework.progress import DAMAGE, Progress
from korient.teaching.tasks.work import Work

LONGEST_SUSPEND_DATA = 4_096


class Report(NamedTuple):
    """The values of `cmi.core.score.raw`, `cmi.core.lesson_status` and `cmi.suspend_data`."""

    score: float
    status: str
    suspend: str


def report(progress: Progress, counted: Sequence[Lesson]) -> Report:
    """It is complete when no task is left to try, and every lesson without one has been read."""
    tasks = {name: each.pages[i].task for each in counted for name, i in each.tasks.items()}
    solved = [name in progress.solved for name in tasks]
    read = [lesson.key in progress.read for lesson in counted if not lesson.tasks]
    is_complete = all(read) and all(
        name in progress.solved or (task and task.is_spent(progress.work_at(name)))
        for name, task in tasks.items()
    )
    score = round(100 * sum(solved or read) / len(solved or read), 2)
    texts = map(_packed, _ever_smaller(replace(progress, name=""), set(tasks)))
    suspend = next(text for text in texts if len(text) <= LONGEST_SUSPEND_DATA)
    return Report(score, "completed" if is_complete else "incomplete", suspend)


def resumed(suspend: str) -> Progress:
    with suppress(*DAMAGE):
        check_brackets(text := unpacked(suspend[:LONGEST_SUSPEND_DATA]), 10_000)
        return Progress.from_record(json.loads(text))
    return Progress()


def check_room(counted: Sequence[Lesson]) -> None:
    ticks = dict.fromkeys((name for lesson in counted for name in lesson.tasks), "")
    everything = Progress(read={lesson.key for lesson in counted}, solved=ticks)
    if len(_packed(everything)) > 0.75 * LONGEST_SUSPEND_DATA:
        raise KorientError(
            f"A platform cannot keep track of {len(ticks):,} tasks in one package. "
            "Count fewer lessons, or make several packages."
        )


def _packed(progress: Progress) -> str:
    return packed(json.dumps(progress.to_record(), separators=(",", ":")))


def _ever_smaller(progress: Progress, counted: set[str]) -> Iterator[Progress]:
    """First goes what is half done, then how tasks were solved, and last what does not count.

    Used tries stay longest of the work, since forgetting them would give them back.
    """
    yield progress
    work = {task: text for task, text in progress.work.items() if task not in progress.solved}
    tries = {task: Work.read(text).only("reply") for task, text in work.items()}
    kept = {task: str(each) for task, each in tries.items() if each.words}
    for latest in 8, 3, 1, 0:
        yield (
            progress := replace(progress, work=kept | dict(list(work.items())[::-1][:latest][::-1]))
        )
    answers = sorted(
        progress.solved, key=lambda task: (task in counted, -len(progress.solved[task]))
    )
    for eighths in range(1, 9):
        ticks = dict.fromkeys(answers[: -(-len(answers) * eighths // 8)], "")
        yield (progress := replace(progress, solved=progress.solved | ticks))
    keys = {task.partition("/")[0] for task in counted}
    solved = dict.fromkeys(counted & progress.solved.keys(), "")
    kept = {task: text for task, text in kept.items() if task in counted}
    yield Progress("", progress.read, progress.place, solved, kept)
    yield Progress("", progress.read & keys, progress.place, solved)
    yield Progress(solved=solved)
