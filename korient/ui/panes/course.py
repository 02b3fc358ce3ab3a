"""The list of lessons, with how far the student has come in each."""

from typing import NamedTuple

from korient.assets import render
from korient.teaching.course.lessons import CORE, Lesson, built_in_lessons
from korient.ui.state import State


class _Row(NamedTuple):
    """One lesson of the list."""

    key: str
    title: str
    solved: int
    tasks: int
    standing: str
    counts: bool
    """Towards the score on a learning platform."""

    @property
    def is_done(self) -> bool:
        return self.solved == self.tasks if self.tasks else self.standing == "read"


def regions(state: State) -> dict[str, str]:
    built_in = [_row(state, *each) for each in built_in_lessons().items()]
    handouts = {"": state.handout} if state.handout else {}
    own = [_row(state, *each) for each in {**handouts, **state.presets.lessons}.items()]
    core, place = built_in[:CORE], state.memory.place
    html = render(
        "panes/course.html",
        own=own,
        is_on_a_platform=state.is_on_a_platform,
        core=core,
        further=built_in[CORE:],
        has_a_place=place and place[0] in state.lessons,
        undone=next((row for row in core if not row.is_done), None),
    )
    return {"course": html}


def _row(state: State, key: str, lesson: Lesson) -> _Row:
    memory = state.memory
    tasks, is_read = lesson.tasks, lesson.key in memory.read
    solved = sum(task in memory.solved for task in tasks)
    standing = "read" if is_read else "begun" if solved else "not begun"
    if memory.place and memory.place[0] == key and not is_read:
        standing = f"page {min(memory.place[1] + 1, len(lesson.pages))} of {len(lesson.pages)}"
    counts = state.is_on_a_platform and key in state.presets.counted
    return _Row(key, lesson.title, solved, len(tasks), standing, counts)
