"""The tasks that are done by moving through the run."""

from dataclasses import dataclass, field

from korient.engine.counting.census import Census
from korient.engine.slow import Slow
from korient.engine.step import DECISIONS
from korient.engine.stops import Pace, Stops, next_stop
from korient.engine.walker import Cursor
from korient.sentence import say
from korient.teaching.quiz import Question, Quiz, Verdict
from korient.teaching.tasks.on_the_drawing import CHECK
from korient.teaching.tasks.task import Attempt, Count, Press
from korient.views.work.log import WorkLog


@dataclass(kw_only=True)
class Predict(Attempt):
    """Foretell some of the run's decisions."""

    kind, button, is_in_the_run = "predict", "", True
    quiz: Quiz = field(default_factory=Quiz, init=False, kw_only=False)
    decisions: Count = 3

    @property
    def is_solved(self) -> bool:
        return self.quiz.solved >= self.decisions

    @property
    def mistakes(self) -> int:
        return self.quiz.mistakes

    @property
    def tally(self) -> str:
        return f"{min(self.quiz.solved, self.decisions)} of {self.decisions} right."

    def solution(self) -> Slow[list[Press] | None]:
        presses, cursor, left = list[Press](), self.cursor, self.decisions
        while left:
            before, (cursor, _) = (
                cursor,
                (yield from next_stop(cursor, Stops(Pace.KEY, at_decisions=True))),
            )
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
    is_in_the_run, most_mistakes = True, 0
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

    def check(self, cursor: Cursor) -> Slow[None]:
        verdict = Verdict(False, say("This step is no output."))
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
        number = 1
        if self.latest:
            waits = (yield from self._waits(self.latest))[::-1]
            last = yield from Census(self.run.problem).outputs_up_to(self.latest)
            number = last - waits.index(max(waits))
        return None if self.run.root.obstacle else [("go-to", {"number": str(number)}), CHECK]

    def _waits(self, output: Cursor) -> Slow[list[int]]:
        """The searches before each output up to this one, as far back as a chart goes."""
        log = WorkLog(self.run)
        yield from log.measure(output)
        return [sum(gap) for gap in log.gaps_up_to(output.step.D)[0]]
