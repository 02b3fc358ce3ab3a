"""The tasks that are done by moving through the run."""

from dataclasses import dataclass, field
from typing import Annotated, Any

from korient.engine.counting.census import Census
from korient.engine.slow import Slow
from korient.engine.step import DECISIONS
from korient.engine.stops import Pace, Stops, next_stop
from korient.engine.walker import Cursor
from korient.sentence import say
from korient.teaching.quiz import Question, Quiz, Verdict
from korient.teaching.tasks.on_the_drawing import CHECK
from korient.teaching.tasks.task import Attempt, Count
from korient.teaching.tasks.work import Press
from korient.views.work.log import WorkLog

_STOPS = Stops(Pace.KEY, at_decisions=True)


@dataclass(kw_only=True)
class Predict(Attempt):
    """Foretell some of the run's decisions."""

    kind, button, is_in_the_run = "predict", "", True
    title, usual_ask = "Predict the run", "Step forward, and foretell each decision."
    quiz: Quiz = field(default_factory=Quiz, init=False, kw_only=False)
    decisions: Annotated[Count, "Decisions"] = 3

    @property
    def is_solved(self) -> bool:
        return self.quiz.solved >= self.decisions

    @property
    def mistakes(self) -> int:
        return self.quiz.mistakes

    @property
    def tally(self) -> str:
        return f"{min(self.quiz.solved, self.decisions)} of {self.decisions} right."

    @property
    def actions(self) -> tuple[str, ...]:
        return "step", "answer", "vertex", "edge", "check-proof"

    def take(self, action: str, value: Any) -> Slow[None]:
        quiz, question = self.quiz, self.quiz.at(self.at)
        if not question or question.verdict or value == "back":
            if action == "step":
                yield from self._step(backward=value == "back")
        elif action == "step":
            question.verdict = Verdict(False, say("Skipped."))
        elif not question.picking:
            if action == "answer":
                quiz.answer(question, value)
        elif action == "vertex":
            quiz.walk_to(question, value)
        elif action == "edge":
            quiz.toggle(question, value)
        elif action == "check-proof":
            quiz.check_proof(question)

    def _step(self, backward: bool) -> Slow[None]:
        before, (cursor, _) = self.at, (yield from next_stop(self.at, _STOPS, backward))
        self._at = cursor if cursor.position > self.cursor.position else self.cursor
        if backward:
            self.quiz.leave()
        elif cursor is not before:
            self.quiz.ask(self.run.problem, cursor)

    def solution(self) -> Slow[list[Press] | None]:
        presses, cursor, left = list[Press](), self.cursor, self.decisions
        while left:
            before, (cursor, _) = cursor, (yield from next_stop(cursor, _STOPS))
            if cursor is before:
                return None
            presses.append(("step", "forward"))
            if cursor.step.kind in DECISIONS:
                presses += _answer_to(Question(self.run.problem, cursor, True))
                left -= 1
        return presses


def _answer_to(question: Question) -> list[Press]:
    if not question.step.blocking:
        return [("answer", True), *(("edge", a) for a in question.path_of_the_run)]
    proof = [*(("vertex", v) for v in question.step.blocking), ("check-proof", None)]
    return [("answer", False), *(proof if question.has_a_proof else ())]


class LongestWait(Attempt):
    """Go to the output that took the most searches, among those on the page's own chart."""

    kind, holds_the_record = "longest-wait", True
    title, usual_ask = "Find the longest wait", "Go to the output that took longest, and check."
    is_in_the_run = True
    _judged: tuple[Cursor, Verdict] | None = None
    _mistakes = 0

    @property
    def mistakes(self) -> int:
        return self._mistakes

    @property
    def is_solved(self) -> bool:
        return self._judged is not None and self._judged[1].right

    def verdict_at(self, cursor: Cursor) -> Verdict | None:
        return self._judged[1] if self._judged and self._judged[0] is cursor else None

    @property
    def most_mistakes(self) -> int:
        return 0

    @property
    def actions(self) -> tuple[str, ...]:
        return ("check-task",)

    def take(self, action: str, value: Any) -> Slow[None]:
        cursor, verdict = self.at, Verdict(False, say("This step is no output."))
        if cursor.at_output:
            wait = (yield from self._waits(cursor))[-1]
            right = wait >= max((yield from self._waits(self.latest or cursor)))
            words = (
                f"This output took {wait} searches, and {'none' if right else 'another'} took more."
            )
            verdict = Verdict(right, say(words))
            self._mistakes += not (right or self.verdict_at(cursor))
        self._judged = cursor, verdict

    def solution(self) -> Slow[list[Press] | None]:
        number, census = 1, Census(self.run.problem)
        if self.latest:
            waits = (yield from self._waits(self.latest))[::-1]
            last = yield from census.outputs_up_to(self.latest)
            number = last - waits.index(max(waits))
        if self.run.root.obstacle:
            return None
        return [("go", (yield from census.find(self.run.start, number)).position), CHECK]

    def _waits(self, output: Cursor) -> Slow[list[int]]:
        """The searches before each output up to this one, as far back as a chart goes."""
        if output.position not in self.memo:
            log = WorkLog(self.run)
            yield from log.measure(output)
            self.memo[output.position] = [sum(gap) for gap in log.gaps_up_to(output.step.D)[0]]
        return list(self.memo[output.position])
