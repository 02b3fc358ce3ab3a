"""The task of making every move of a run."""

from dataclasses import dataclass

from korient.engine.slow import Slow
from korient.teaching.by_hand.hand import Hand
from korient.teaching.by_hand.run import HandRun
from korient.teaching.tasks.task import Attempt, Flag, Press


@dataclass(kw_only=True)
class ByHand(Attempt):
    """Run EnOPODS, EnODS or both, as the page's mode says, from its step to the end."""

    kind, button = "by-hand", ""
    lit: Flag = True

    def __post_init__(self) -> None:
        self.hand = Hand(HandRun.at(self.run.problem, self.cursor), self.lit)

    @property
    def is_solved(self) -> bool:
        return self.hand.is_finished

    @property
    def mistakes(self) -> int:
        return self.hand.mistakes

    @property
    def counts(self) -> bool:
        return super().counts and not self.hand.is_shown

    @property
    def tally(self) -> str:
        return self.hand.tally

    def solution(self) -> Slow[list[Press] | None]:
        presses = list[Press]()
        for verb, trail in self.hand.run.solution():
            presses += [*(("edge", a) for a in trail), ("hand", verb)]
            yield 0
        return presses
