"""The page of a lesson that a visitor has open, and how they are doing at its task."""

from collections.abc import Iterable
from dataclasses import dataclass

from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.engine.problem import Problem
from korient.engine.walker import Cursor
from korient.english import counted
from korient.sentence import say
from korient.teaching.by_hand.practice import Practice
from korient.teaching.course.lessons import CORE, Lesson, LessonPage, built_in_lessons
from korient.teaching.quiz import Verdict
from korient.teaching.tasks.replies import Replying
from korient.teaching.tasks.task import Attempt
from korient.teaching.tasks.work import NO_WORK, Work
from korient.ui.navigator import Stretch
from korient.views import VIEWS

USUAL_PANES = ("sentence", "tree", "code")
"""For a page that names none."""


@dataclass
class OpenLesson:
    """A lesson at one of its pages."""

    key: str
    """Empty for a file or a link that the visitor opened."""
    lesson: Lesson
    index: int
    page: LessonPage
    whole: Stretch
    """The run that the page is about."""
    practice: Practice | None = None
    """If the lesson is only that."""
    is_trial: bool = False
    """Whether its author is trying it. Then nothing is kept."""
    attempt: Attempt | None = None
    work: Work = NO_WORK
    solved: bool = False

    @property
    def is_last_page(self) -> bool:
        return self.index + 1 == len(self.lesson.pages)

    @property
    def panes(self) -> tuple[str, ...]:
        panes = USUAL_PANES if self.page.panes is None else self.page.panes
        return tuple(name for name in panes if not (self.hides_counts and name in VIEWS))

    @property
    def hides_counts(self) -> bool:
        return bool(self.attempt and self.attempt.hides_counts)

    @property
    def invites_steps(self) -> bool:
        """A page that shows the run at work does, unless its task is on the drawing."""
        if self.attempt:
            return self.attempt.is_in_the_run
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

    def neighbour(self, own: Iterable[str], way: int) -> str | None:
        """The key of the next lesson or of the one before, within its part of the list."""
        built_in = list(built_in_lessons())
        for keys in built_in[:CORE], built_in[CORE:], list(own):
            if self.key in keys and 0 <= (index := keys.index(self.key) + way) < len(keys):
                return keys[index]
        return None

    @property
    def name(self) -> str:
        """Of the page's task, in a student's progress."""
        return f"{self.lesson.key}/{self.practice or self.page.task_id}"

    @property
    def can_start_again(self) -> bool:
        return self.is_trial or not isinstance(self.attempt, Replying)

    @property
    def verdict(self) -> Verdict:
        """For an attempt that has come to its end."""
        counts = self.attempt is None or self.attempt.counts
        return Verdict(True, say("Solved." if counts else "Right, but it does not count."))

    @property
    def why_it_does_not_count(self) -> str:
        assert self.attempt
        if self.attempt.mistakes <= self.attempt.most_mistakes:
            return "Once it has been shown, this one does not count. Try another."
        if not self.can_start_again:
            return "The tries are used up, so this no longer counts. You can still find the answer."
        allowed = counted(self.attempt.most_mistakes, "mistake")
        allowed = f"at most {allowed}" if self.attempt.most_mistakes else "no mistake"
        return f"A task counts with {allowed}. Go on if you like, and then start it again."
