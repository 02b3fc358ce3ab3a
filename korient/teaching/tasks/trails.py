"""The tasks whose answer is a directed path or cycle, which is then reversed."""

from dataclasses import dataclass
from typing import Annotated, Any

from korient.drawing.graph.scene import Illustration, cut_scene, plain_scene
from korient.engine.algorithms.main import prepare
from korient.engine.algorithms.route import moves
from korient.engine.connectivity.directed_cuts import local_cut, smallest_directed_cut
from korient.engine.graph import Graph, mask_of, members
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow
from korient.english import counted
from korient.errors import KorientError, MemoryBudgetError
from korient.notation import sequence_name, set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.experiment import Picking
from korient.teaching.tasks.on_the_drawing import CHECK, Judgement, OnTheDrawing
from korient.teaching.tasks.task import Count, Field, Vertex, Vertices
from korient.teaching.tasks.work import Press

MOST_TRAILS = 100_000
"""That the search for a solution may hold."""


class OnATrail(OnTheDrawing):
    """An attempt in which arcs are picked that follow each other."""

    picking = Picking.FLIP

    def fault(self, trail: tuple[int, ...], source: int, target: int) -> Sentence | None:
        """Why a path or cycle is not of the kind that was asked for."""
        return None

    def is_the_goal(self, D: int) -> bool:
        return True

    def picked(self) -> Illustration:
        return self.experiment.illustration

    def judge(self) -> Judgement:
        experiment, trail = self.experiment, self.experiment.trail
        if not experiment.arcs:
            return Judgement(None, say("First pick some arcs, or vertices one after another."))
        if not trail:
            return Judgement(False, say("These arcs do not follow each other, head to tail."))
        source, target = experiment.ends
        if fault := self.fault(trail, source, target):
            return Judgement(False, fault)
        if blocked := self._blocked(trail, source, target):
            experiment.take(self.picking)
            return blocked
        return self._reversed(trail, is_cycle=source == target)

    def solution(self) -> Slow[list[Press] | None]:
        """A shortest one."""
        graph, D = self.graph, self.D
        queue = [[a] for a in members(graph.free)]
        for arcs in queue:
            trail, heads = tuple(arcs), [graph.arc(D, a)[1] for a in arcs]
            answer = trail, (source := graph.arc(D, arcs[0])[0]), heads[-1]
            is_wrong = self.fault(*answer) or self._blocked(*answer)
            if not is_wrong and self.is_the_goal(D ^ mask_of(arcs)):
                return [*(("edge", a) for a in arcs), CHECK]
            onward = graph.out_arcs(D, heads[-1]) & graph.free if heads[-1] != source else 0
            queue += [[*arcs, a] for a in members(onward) if graph.arc(D, a)[1] not in heads]
            if len(queue) > MOST_TRAILS:
                raise MemoryBudgetError
            yield 0
        return None

    def _blocked(self, trail: tuple[int, ...], source: int, target: int) -> Judgement | None:
        graph, D = self.graph, self.experiment.D
        cut = source != target and local_cut(graph, D, source, target, self.k + 1)[0]
        if not cut:
            return None
        scene = cut_scene(graph, D, cut.side)
        scene.halos |= dict.fromkeys(trail, "selected")
        words = (
            "The path {trail:name} starts in {side:cut} and ends outside. That set is left by "
            "only {arcs}, and would lose one."
        )
        parts = {"side": set_name(graph, cut.side), "arcs": counted(cut.size, "arc")}
        return Judgement(False, say(words, trail=trail_name(graph, D, trail), **parts), scene)

    def _reversed(self, trail: tuple[int, ...], is_cycle: bool) -> Judgement:
        self.experiment.flip()
        D, colour = self.experiment.D, "cycle" if is_cycle else "flip"
        scene = plain_scene(self.graph, D, "free")
        scene.highlight(trail, colour, colour)
        words = (
            "The outdegrees are still {sequence:name}."
            if is_cycle
            else "The outdegrees are now {sequence:name}, and it is still {k}-arc-connected."
        )
        sentence = say(words, sequence=sequence_name(self.graph, D), k=self.k)
        return Judgement(self.is_the_goal(D) or None, sentence, scene)


def _too_short(trail: tuple[int, ...], least: int) -> Sentence | None:
    words = say("It needs at least {arcs}.", arcs=counted(least, "arc"))
    return words if len(trail) < least else None


@dataclass(kw_only=True)
class Cycle(OnATrail):
    """Reverse a directed cycle."""

    kind = "cycle"
    title, usual_ask = "Reverse a cycle", "Pick a directed cycle."
    through: Annotated[Vertex, "Through"] = None
    within: Annotated[Vertices, "Within"] = frozenset()
    least: Annotated[Count, "Fewest arcs"] = 1

    def fault(self, trail: tuple[int, ...], source: int, target: int) -> Sentence | None:
        names, edges = self.graph.names, self.graph.edges
        if source != target:
            return say("That path does not come back to {v:name}.", v=names[source])
        if self.through is not None and not any(self.through in edges[a] for a in trail):
            return say("The cycle must pass through {v:name}.", v=names[self.through])
        if self.within and any({*edges[a]} - self.within for a in trail):
            return say(
                "The cycle must stay within {set:name}.", set=set_name(self.graph, self.within)
            )
        return _too_short(trail, self.least)


@dataclass(kw_only=True)
class Flip(OnATrail):
    """Flip a path, and stay k-arc-connected."""

    kind, button = "flip", "Flip it"
    title, usual_ask = "Flip a path", "Flip a path, and stay k-arc-connected."
    source: Annotated[Vertex, "From"] = None
    target: Annotated[Vertex, "To"] = None
    least: Annotated[Count, "Fewest arcs"] = 1

    def fault(self, trail: tuple[int, ...], source: int, target: int) -> Sentence | None:
        if source == target:
            return say("That is a cycle. A path ends at another vertex.")
        for wanted, given, verb in (self.source, source, "start"), (self.target, target, "end"):
            if wanted is not None and wanted != given:
                return say("The path must " + verb + " at {v:name}.", v=self.graph.names[wanted])
        return _too_short(trail, self.least)


def _outdegrees(graph: Graph, given: Any, _option: str) -> tuple[int, ...]:
    wanted = tuple(given or ())
    if len(wanted) != graph.n or {*map(type, wanted)} != {int} or sum(wanted) != graph.m:
        raise KorientError(f"The task needs {graph.n} outdegrees that add up to {graph.m}.")
    return wanted


@dataclass(kw_only=True)
class Outdegrees(OnATrail):
    """Flip paths until the outdegrees are those that are asked for."""

    kind, button = "outdegrees", "Flip it"
    title, usual_ask = "Reach given outdegrees", "Flip paths to reach the outdegrees."
    outdegrees: Annotated[tuple[int, ...], Field(_outdegrees, "numbers"), "Outdegrees"]

    @classmethod
    def ask_for(cls, table: dict[str, Any], problem: Problem) -> str:
        return (
            f"{cls.usual_ask[:-1]} {' '.join(map(str, table.get('outdegrees', ())))}".strip() + "."
        )

    def is_the_goal(self, D: int) -> bool:
        return self.graph.outdegrees(D) == self.outdegrees

    def solution(self) -> Slow[list[Press] | None]:
        graph, k = self.graph, self.k
        if graph.pinned or self.is_the_goal(self.D) or min(self.outdegrees) < 0:
            return (yield from super().solution())
        goal = yield from prepare(Problem(graph, mode=Mode.ALPHA, alpha=self.outdegrees))
        if goal.obstacle or any(smallest_directed_cut(graph, D, k) for D in (self.D, goal.D)):
            return None
        flips = (move.edges for move in moves(graph, k, self.D, goal.D) if move.is_flip)
        return [press for path in flips for press in (*(("edge", a) for a in path), CHECK)]
