"""The tasks whose answer is a set of vertices."""

from abc import abstractmethod
from dataclasses import dataclass
from itertools import combinations
from typing import Annotated

from korient.drawing.graph.scene import Illustration, cut_scene, plain_scene
from korient.drawing.overlays.cut_vertex import illustrate_cut_vertex
from korient.engine.connectivity.cut_vertices import cut_off
from korient.engine.slow import Slow
from korient.english import counted
from korient.notation import set_name
from korient.sentence import say
from korient.teaching.experiment import Picking
from korient.teaching.tasks.on_the_drawing import CHECK, Judgement, OnTheDrawing
from korient.teaching.tasks.task import Count, Flag, Vertex
from korient.teaching.tasks.work import Press


class OnASet(OnTheDrawing):
    """An attempt in which vertices are picked, in any order."""

    picking = Picking.SET
    has_arrows = True

    @abstractmethod
    def judge_set(self, inside: frozenset[int]) -> Judgement: ...

    def judge(self) -> Judgement:
        return self.judge_set(frozenset(self.experiment.vertices))

    def picked(self) -> Illustration:
        scene, picked = (
            plain_scene(self.graph, self.D if self.has_arrows else None),
            self.experiment.vertices,
        )
        for v in picked:
            scene.vertices[v] = "selected"
        words = "You have picked {set:name}." if picked else "Pick in the drawing, and then check."
        return Illustration(say(words, set=set_name(self.graph, picked)), scene)

    def solution(self) -> Slow[list[Press] | None]:
        """A smallest one."""
        for size in range(1, self.graph.n):
            for inside in combinations(range(self.graph.n), size):
                if self.judge_set(frozenset(inside)).right:
                    return [*(("vertex", v) for v in inside), CHECK]
                yield 0
        return None

    def _fault_of_size(self, inside: frozenset[int], least: int) -> Judgement | None:
        if not 0 < len(inside) < self.graph.n:
            return Judgement(None, say("Pick some of the vertices, but not all."))
        words = say("The set needs at least {size}.", size=counted(least, "vertex"))
        return Judgement(False, words) if len(inside) < least else None


@dataclass(kw_only=True)
class SmallCut(OnASet):
    """Find a cut with fewer than 2k edges."""

    kind, has_arrows = "small-cut", False
    title, usual_ask = "Find a small cut", "Pick a set whose cut is too small for k."
    least: Annotated[Count, "Fewest vertices"] = 1

    def judge_set(self, inside: frozenset[int]) -> Judgement:
        if fault := self._fault_of_size(inside, self.least):
            return fault
        graph, k, size = self.graph, self.k, len(self.graph.crossing(inside))
        words = "The cut around {set:cut} has {edges}, "
        words += f"but k = {k} needs {2 * k}." if size < 2 * k else f"which is enough for k = {k}."
        sentence = say(words, set=set_name(graph, inside), edges=counted(size, "edge"))
        return Judgement(size < 2 * k, sentence, cut_scene(graph, None, inside))


@dataclass(kw_only=True)
class TightSet(OnASet):
    """Find a set that exactly k arcs leave, which holds the source and not the target."""

    kind = "tight-set"
    title, usual_ask = "Find a tight set", "Pick a set that exactly k arcs leave."
    source: Annotated[Vertex, "With"] = None
    target: Annotated[Vertex, "Without"] = None
    least: Annotated[Count, "Fewest vertices"] = 1

    def judge_set(self, inside: frozenset[int]) -> Judgement:
        if fault := self._fault_of_size(inside, self.least):
            return fault
        graph, size = self.graph, len(self.graph.leaving(self.D, inside))
        for v, belongs in (self.source, True), (self.target, False):
            if v is not None and (v in inside) != belongs:
                words = (
                    "The set must hold {v:name}." if belongs else "The set must not hold {v:name}."
                )
                return Judgement(False, say(words, v=graph.names[v]))
        words = "{set:cut} is left by {arcs}, and k is {k}."
        sentence = say(words, set=set_name(graph, inside), arcs=counted(size, "arc"), k=self.k)
        return Judgement(size == self.k, sentence, cut_scene(graph, self.D, inside))


@dataclass(kw_only=True)
class CutVertex(OnASet):
    """Find a vertex without which the others do not all reach each other.

    With `proof`, then find a set that it cuts off.
    """

    kind = "cut-vertex"
    title, usual_ask = "Find a cut vertex", "Pick a cut vertex."
    proof: Annotated[Flag, "Ask for a proof"] = False
    _found = -1

    def picked(self) -> Illustration:
        shown = super().picked()
        if self._found >= 0:
            shown.scene.vertices[self._found] = "gone"
        return shown

    def judge_set(self, inside: frozenset[int]) -> Judgement:
        if self._found >= 0:
            return self._judge_proof(inside)
        if len(inside) != 1:
            return Judgement(None, say("Pick exactly one vertex."))
        [v], self.experiment.vertices = inside, ()
        if not cut_off(self.graph, self.D, v):
            words = "Without {v:name}, the others still all reach each other."
            return Judgement(False, say(words, v=self.graph.names[v]))
        if not self.proof:
            return Judgement(True, *illustrate_cut_vertex(self.graph, self.D, v))
        self._found = v
        words = "Yes, {v:name}. Now prove it: pick a set whose every arc out ends there, and check."
        return Judgement(None, say(words, v=self.graph.names[v]))

    def _judge_proof(self, inside: frozenset[int]) -> Judgement:
        graph, v = self.graph, self._found
        if v in inside or not 0 < len(inside) < graph.n - 1:
            return Judgement(False, say("Pick some of the other vertices, but not all."))
        heads = {graph.arc(self.D, a)[1] for a in graph.leaving(self.D, inside)}
        words = "The arcs that leave {set:cut} end at {heads:name}."
        sentence = say(words, set=set_name(graph, inside), heads=set_name(graph, heads))
        return Judgement(heads <= {v}, sentence, cut_scene(graph, self.D, inside))

    def solution(self) -> Slow[list[Press] | None]:
        for v in range(self.graph.n):
            if inside := cut_off(self.graph, self.D, v):
                proof = [*(("vertex", u) for u in inside), CHECK]
                return [("vertex", v), CHECK, *(proof if self.proof else ())]
            yield 0
        return None
