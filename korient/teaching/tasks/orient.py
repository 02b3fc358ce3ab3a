"""The task of directing a graph."""

from korient.drawing.graph.scene import Illustration, cut_scene, plain_scene
from korient.engine.algorithms.main import prepare
from korient.engine.connectivity.directed_cuts import smallest_directed_cut
from korient.engine.graph import members
from korient.engine.problem import Problem, usual_mode
from korient.engine.slow import Slow
from korient.english import counted
from korient.notation import set_name
from korient.sentence import say
from korient.teaching.experiment import Picking
from korient.teaching.tasks.on_the_drawing import CHECK, Judgement, OnTheDrawing
from korient.teaching.tasks.work import Press


class Orient(OnTheDrawing):
    """Turn arcs round until the orientation is k-arc-connected."""

    kind, picking = "orient", Picking.DIRECT
    title, usual_ask = "Orient the graph", "Turn arcs until it is k-arc-connected."

    def picked(self) -> Illustration:
        words = "Pick an arc to turn it round, and then check."
        return Illustration(say(words), plain_scene(self.graph, self.experiment.D))

    def judge(self) -> Judgement:
        graph, D, k = self.graph, self.experiment.D, self.k
        cut = smallest_directed_cut(graph, D, k)
        if cut is None:
            words = (
                "Every vertex can reach every other."
                if k == 1
                else "At least {k} arcs leave every set."
            )
            return Judgement(True, say(words, k=k), plain_scene(graph, D, "output"))
        words = (
            "{side:cut} is left by only {arcs}."
            if cut.size
            else "No arc leaves {side:cut}, so there is no way out of it."
        )
        sentence = say(words, side=set_name(graph, cut.side), arcs=counted(cut.size, "arc"))
        return Judgement(False, sentence, cut_scene(graph, D, cut.side))

    def solution(self) -> Slow[list[Press] | None]:
        root = yield from prepare(Problem(self.graph, self.k, usual_mode(self.graph)))
        return None if root.obstacle else [*(("edge", a) for a in members(root.D ^ self.D)), CHECK]
