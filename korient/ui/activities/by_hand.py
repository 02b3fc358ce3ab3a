"""Making the moves of a run by hand, as a lesson's task or from a step of the workspace."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from korient.assets import render
from korient.drawing.graph.scene import GraphScene, step_colour
from korient.drawing.picture import Picture
from korient.engine.slow import Slow, at_once
from korient.engine.step import Step
from korient.exports.request import ExportRequest
from korient.notation import arc_name
from korient.sentence import say
from korient.teaching.by_hand.hand import Hand
from korient.teaching.by_hand.run import HandRun, Verb
from korient.teaching.by_hand.tree import hand_tree
from korient.teaching.quiz import Verdict
from korient.ui.activities.activity import Activity, Narration

if TYPE_CHECKING:
    from korient.ui.state import Actions, State

MOST_ARC_BUTTONS = 12


@dataclass
class RunningByHand(Activity):
    """The student's moves have the drawing, their tree the view, and their line the pseudocode."""

    is_away, has_own_steps, is_by_hand = False, True, True
    hand: Hand

    def scene(self, state: State) -> GraphScene:
        return self.hand.scene()

    def narration(self, state: State) -> Narration:
        hand, graph = self.hand, state.problem.graph
        arcs = [arc_name(graph, hand.D, a) for a in range(graph.m * (graph.m <= MOST_ARC_BUTTONS))]
        buttons = render("activities/moves.html", state=state, hand=hand, arcs=arcs)
        if hand.refusal:
            return Narration(
                hand.sentence(), verdict=Verdict(False, say("Not yet.")), buttons=buttons
            )
        verdict = state.lesson.verdict if state.lesson and hand.is_finished else None
        return Narration(
            hand.sentence(), step_colour(hand.step()), verdict=verdict, buttons=buttons
        )

    def picture(self, state: State) -> Picture:
        return hand_tree(self.hand.run, state.geometry, state.room)

    def code(self, state: State) -> Step:
        step = self.hand.step()
        return step if self.hand.lit else replace(step, line=0)

    def orientation(self, state: State) -> int:
        return self.hand.D

    def export(self) -> ExportRequest:
        return ExportRequest("hand", moves=tuple(map(str, self.hand.moves)))

    def picks_edges(self, state: State) -> bool:
        return not self.hand.is_finished

    async def pick_vertex(self, state: State, v: int) -> None:
        self.hand.pick_vertex(v)

    async def pick_edge(self, state: State, a: int) -> None:
        self.hand.pick_edge(a)

    def step(self, state: State, backward: bool) -> Slow[None]:
        hand = self.hand
        if not backward:
            hand.step_on()
        state.playing &= hand.is_shown and not hand.is_finished
        return at_once(None)

    def escape(self, state: State) -> None:
        state.return_to_run()
        state.playing = False


def begin(state: State, _: object) -> None:
    state.turn_to(RunningByHand(Hand(HandRun.at(state.problem, state.navigator.cursor))))
    state.small_pane = None


def press(state: State, verb: str) -> None:
    if isinstance(state.activity, RunningByHand):
        state.activity.hand.press(Verb(verb))
        state.playing = False


def show_me(state: State, _: object) -> None:
    if isinstance(state.activity, RunningByHand) and not state.activity.hand.is_finished:
        state.activity.hand.show()
        state.playing = not state.playing


ACTIONS: Actions = {"by-hand": begin, "hand": press, "show-me": show_me}
