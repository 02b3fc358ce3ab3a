"""The page of a lesson that a visitor has open, and how they are doing at its task."""

from dataclasses import dataclass

from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.engine.problem import Problem
from korient.engine.walker import Cursor
from korient.teaching.course.lessons import Lesson, LessonPage
from korient.teaching.quiz import Quiz, Verdict
from korient.teaching.tasks.on_the_drawing import Attempt
from korient.teaching.tasks.task import TaskKind

IN_THE_RUN = (TaskKind.PREDICT, TaskKind.LONGEST_WAIT)


@dataclass
class OpenLesson:
    key: str
    """Empty for a file that the visitor opened."""
    lesson: Lesson
    index: int
    attempt: Attempt | None = None
    solved: bool = False
    hinted: bool = False
    verdict: tuple[Cursor, Verdict] | None = None
    """On an answer that is a step of the run."""
    last_charted: Cursor | None = None
    """The latest output at the page's step, if its task is about the work up to there."""
    quiz_before: Quiz | None = None
    """The visitor's own, while the page has one."""

    @property
    def page(self) -> LessonPage:
        return self.lesson.pages[self.index]

    @property
    def is_last_page(self) -> bool:
        return self.index + 1 == len(self.lesson.pages)

    @property
    def task_kind(self) -> TaskKind | None:
        return self.page.task.kind if self.page.task else None

    def is_at_its_step(self, problem: Problem, cursor: Cursor) -> bool:
        _, its_problem, position = self.page.bookmark
        return (problem, cursor.position) == (its_problem, position or (0,))

    def has_strayed(self, problem: Problem, cursor: Cursor) -> bool:
        """Moving is no straying where that is the task."""
        if self.task_kind in IN_THE_RUN:
            return problem != self.page.bookmark.problem
        return not self.is_at_its_step(problem, cursor)

    def scene(self, of_the_step: GraphScene) -> GraphScene:
        graph, page = self.page.bookmark.problem.graph, self.page
        if self.attempt:
            scene = self.attempt.illustration.scene
        else:
            scene = {"graph": plain_scene(graph, None), "listed": plain_scene(graph, 0)}.get(
                page.draw, of_the_step
            )
        if page.draw != "step":
            scene.badges = ()
        if not (self.attempt and self.attempt.experiment.news):
            page.marks.add_to(scene, graph)
        return scene
