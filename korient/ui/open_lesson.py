"""The page of a lesson that a visitor has open, and how they are doing at its task."""

from collections.abc import Sequence
from dataclasses import dataclass

from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.engine.problem import Problem
from korient.engine.walker import Cursor
from korient.teaching.course.lessons import Lesson, LessonPage
from korient.teaching.tasks.on_the_drawing import OnTheDrawing
from korient.teaching.tasks.task import Attempt
from korient.ui.navigator import Stretch

USUAL_PANES = ("sentence", "tree", "code")
"""For a page that names none."""


@dataclass
class OpenLesson:
    """A lesson at one of its pages."""

    key: str
    """Empty for a file that the visitor opened."""
    lesson: Lesson
    index: int
    whole: Stretch
    """The run that the page is about."""
    attempt: Attempt | None = None
    solved: bool = False
    hinted: bool = False

    @property
    def page(self) -> LessonPage:
        return self.lesson.pages[self.index]

    @property
    def is_last_page(self) -> bool:
        return self.index + 1 == len(self.lesson.pages)

    @property
    def panes(self) -> tuple[str, ...]:
        return USUAL_PANES if self.page.panes is None else self.page.panes

    @property
    def invites_steps(self) -> bool:
        """A page that shows the run at work does, unless its task is on the drawing."""
        if self.attempt:
            return not isinstance(self.attempt, OnTheDrawing)
        return self.page.draw == "step" and any(name in self.panes for name in USUAL_PANES)

    @property
    def stretch(self) -> Stretch:
        """From the page's step to that of the next page, if that lies ahead in the same run."""
        first = self.page.bookmark.position or self.whole.first
        if not self.invites_steps:
            return Stretch(first, first)
        if self.attempt:
            return self.whole if self.attempt.holds_the_record else Stretch(first, self.whole.last)
        for _, problem, position in (
            page.bookmark for page in self.lesson.pages[self.index + 1 :][:1]
        ):
            if problem == self.page.bookmark.problem and first < position <= self.whole.last:
                return Stretch(first, position)
        return Stretch(first, self.whole.last)

    def is_at_its_step(self, problem: Problem, cursor: Cursor) -> bool:
        _, its_problem, position = self.page.bookmark
        return (problem, cursor.position) == (its_problem, position or self.whole.first)

    def has_strayed(self, problem: Problem, cursor: Cursor) -> bool:
        """As a link or an undo can make it."""
        return problem != self.page.bookmark.problem or not self.stretch.covers(cursor)

    def scene(self, of_the_step: GraphScene) -> GraphScene:
        graph, draw = self.page.bookmark.problem.graph, self.page.draw
        plain = plain_scene(graph, None if draw == "graph" else 0)
        return self.marked(of_the_step if draw == "step" else plain)

    def marked(self, scene: GraphScene, has_news: bool = False) -> GraphScene:
        """The page's marks give way to a verdict."""
        if self.page.draw != "step":
            scene.badges = ()
        if not has_news:
            self.page.marks.add_to(scene, self.page.bookmark.problem.graph)
        return scene

    def neighbour(self, keys: Sequence[str], way: int) -> str | None:
        """The key of the next lesson, or of the one before."""
        index = keys.index(self.key) + way if self.key else -1
        return keys[index] if 0 <= index < len(keys) else None
