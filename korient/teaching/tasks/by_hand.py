"""The task of making every move of a run."""

from dataclasses import dataclass
from typing import Annotated, Any

from korient.engine.slow import Slow, at_once
from korient.teaching.by_hand.hand import Hand
from korient.teaching.by_hand.run import HandRun
from korient.teaching.tasks.task import Attempt, Flag
from korient.teaching.tasks.work import Press


@dataclass(kw_only=True)
class ByHand(Attempt):
    """Run EnOPODS, EnODS or both, as the page's mode says, from its step to the end."""

    kind, button = "by-hand", ""
    title, usual_ask = "Run it by hand", "Make every move."
    lit: Annotated[Flag, "Light the line"] = True
    fresh: Annotated[Flag, "A random graph each"] = False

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

    @classmethod
    def essence(cls, options: dict[str, Any]) -> object:
        return {name: value for name, value in options.items() if name != "lit"}

    @property
    def actions(self) -> tuple[str, ...]:
        return "vertex", "edge", "hand", "show-me", *["step"] * self.hand.is_shown

    def take(self, action: str, value: Any) -> Slow[None]:
        match action:
            case "vertex":
                self.hand.pick_vertex(value)
            case "edge":
                self.hand.pick_edge(value)
            case "hand":
                self.hand.press(value)
            case "show-me":
                self.hand.show()
            case _ if value == "forward":
                self.hand.step_on()
        return at_once(None)

    def solution(self) -> Slow[list[Press] | None]:
        presses = list[Press]()
        for verb, trail in self.hand.run.solution():
            presses += [*(("edge", a) for a in trail), ("hand", verb)]
            yield 0
        return presses
