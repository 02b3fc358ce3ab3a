"""A student at a task on the drawing. The definitions judge, so any right answer counts."""

from collections.abc import Callable

from korient.drawing.graph.scene import GraphScene, cut_scene, plain_scene
from korient.engine.connectivity.cut_vertices import cut_off
from korient.engine.connectivity.directed_cuts import local_cut, smallest_directed_cut
from korient.engine.problem import Problem
from korient.english import counted
from korient.notation import sequence_name, set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.experiment import Experiment, Picking
from korient.teaching.explaining.connectivity import Illustration, illustrate_cut_vertex
from korient.teaching.tasks.task import Task, TaskKind

TOOLS = {
    TaskKind.ORIENT: Picking.DIRECT,
    TaskKind.SMALL_CUT: Picking.SET,
    TaskKind.TIGHT_SET: Picking.SET,
    TaskKind.CUT_VERTEX: Picking.SET,
    TaskKind.CYCLE: Picking.FLIP,
    TaskKind.FLIP: Picking.FLIP,
    TaskKind.OUTDEGREES: Picking.FLIP,
}
"""The other kinds are done in the run itself."""


Judgement = tuple[bool | None, Illustration]
"""Right, wrong or not yet an answer; and why."""


class Attempt:
    def __init__(self, task: Task, problem: Problem, D: int) -> None:
        self.task, self.graph, self.k = task, problem.graph, problem.k
        self.experiment = Experiment(problem.graph, problem.k, D, TOOLS[task.kind])
        self._judged: tuple[bool | None, Illustration | None] = None, None

    @property
    def right(self) -> bool | None:
        """The verdict on show, if there is one."""
        right, said = self._judged
        return right if said is self.experiment.news else None

    @property
    def illustration(self) -> Illustration:
        """Until the answer is checked, this shows what is picked and gives nothing away."""
        experiment = self.experiment
        if experiment.news or experiment.picking is Picking.FLIP:
            return experiment.illustration
        if experiment.picking is Picking.DIRECT:
            return Illustration(say("Pick an arc to turn it round, and then check."), self._plain())
        scene = self._plain()
        for v in experiment.vertices:
            scene.vertices[v] = "selected"
        picked = set_name(self.graph, experiment.vertices)
        words = (
            "You have picked {picked:name}."
            if experiment.vertices
            else "Pick in the drawing, and then check."
        )
        return Illustration(say(words, picked=picked), scene)

    def check(self) -> None:
        if self.experiment.news and self.experiment.news is self._judged[1]:
            return  # A second press, which must not take the verdict away.
        is_one_vertex = self.task.kind is TaskKind.CUT_VERTEX
        judges: dict[Picking, Callable[[], Judgement]] = {
            Picking.DIRECT: self._judge_orientation,
            Picking.SET: self._judge_vertex if is_one_vertex else self._judge_set,
            Picking.FLIP: self._judge_route,
        }
        self._judged = judges[self.experiment.picking]()
        self.experiment.news = self._judged[1]

    def _plain(self) -> GraphScene:
        return plain_scene(
            self.graph, None if self.task.kind is TaskKind.SMALL_CUT else self.experiment.D
        )

    def _remark(self, right: bool | None, words: str, **parts: object) -> Judgement:
        self.experiment.news = None
        return right, Illustration(say(words, **parts), self.illustration.scene)

    def _judge_orientation(self) -> Judgement:
        cut = smallest_directed_cut(self.graph, self.experiment.D, self.k)
        if cut is None:
            words = (
                "Every vertex can reach every other."
                if self.k == 1
                else "At least {k} arcs leave every set."
            )
            return True, Illustration(
                say(words, k=self.k), plain_scene(self.graph, self.experiment.D, "output")
            )
        words = (
            "{side:cut} is left by only {arcs}."
            if cut.size
            else "No arc leaves {side:cut}, so there is no way out of it."
        )
        sentence = say(words, side=set_name(self.graph, cut.side), arcs=counted(cut.size, "arc"))
        return False, Illustration(sentence, cut_scene(self.graph, self.experiment.D, cut.side))

    def _judge_vertex(self) -> Judgement:
        graph, D, picked = self.graph, self.experiment.D, self.experiment.vertices
        if len(picked) != 1:
            return self._remark(None, "Pick exactly one vertex.")
        if cut_off(graph, D, picked[0]):
            return True, illustrate_cut_vertex(graph, D, picked[0])
        return self._remark(
            False,
            "Without {v:name}, the others still all reach each other.",
            v=graph.names[picked[0]],
        )

    def _judge_set(self) -> Judgement:
        graph, task, inside = self.graph, self.task, frozenset(self.experiment.vertices)
        if not 0 < len(inside) < graph.n:
            return self._remark(None, "Pick some of the vertices, but not all.")
        if len(inside) < task.least:
            return self._remark(
                False, "The set needs at least {size}.", size=counted(task.least, "vertex")
            )
        for v, belongs in (task.source, True), (task.target, False):
            if v is not None and (v in inside) != belongs:
                return self._remark(
                    False,
                    f"The set must {'' if belongs else 'not '}hold {{v:name}}.",
                    v=graph.names[v],
                )
        if task.kind is TaskKind.SMALL_CUT:
            size, D = len(graph.crossing(inside)), None
            right = size < 2 * self.k
            words = "The cut around {set:cut} has {edges}, "
            words += "but k = {k} needs {twice}." if right else "which is enough for k = {k}."
        else:
            size, D = len(graph.leaving(self.experiment.D, inside)), self.experiment.D
            right, words = size == self.k, "{set:cut} is left by {arcs}, and k is {k}."
        sizes = {"edges": counted(size, "edge"), "arcs": counted(size, "arc"), "twice": 2 * self.k}
        sentence = say(words, set=set_name(graph, inside), k=self.k, **sizes)
        return right, Illustration(sentence, cut_scene(graph, D, inside))

    def _judge_route(self) -> Judgement:
        experiment, task = self.experiment, self.task
        if not experiment.arcs:
            return self._remark(None, "First pick some arcs, or vertices one after another.")
        if not experiment.trail:
            return self._remark(False, "These arcs do not follow each other, head to tail.")
        if fault := self._fault_of_shape():
            return False, Illustration(fault, self._remark(False, "")[1].scene)
        (source, target), trail = experiment.ends, experiment.trail
        if source != target and (
            cut := local_cut(self.graph, experiment.D, source, target, self.k + 1)[0]
        ):
            scene = cut_scene(self.graph, experiment.D, cut.side)
            scene.halos |= dict.fromkeys(trail, "selected")
            words = (
                "The path {trail:name} starts in {side:cut} and ends outside. That set is left by "
                "only {arcs}, and would lose one."
            )
            parts = {"side": set_name(self.graph, cut.side), "arcs": counted(cut.size, "arc")}
            experiment.arcs, experiment.vertices = 0, ()
            return False, Illustration(
                say(words, trail=trail_name(self.graph, experiment.D, trail), **parts), scene
            )
        experiment.flip()
        scene = plain_scene(self.graph, experiment.D, "free")
        colour = "cycle" if source == target else "flip"
        scene.highlight(trail, colour, colour)
        words = (
            "The outdegrees are still {sequence:name}."
            if source == target
            else "The outdegrees are now {sequence:name}, and it is still {k}-arc-connected."
        )
        sentence = say(words, sequence=sequence_name(self.graph, experiment.D), k=self.k)
        is_there = (
            task.kind is not TaskKind.OUTDEGREES
            or self.graph.outdegrees(experiment.D) == task.outdegrees
        )
        return is_there or None, Illustration(sentence, scene)

    def _fault_of_shape(self) -> Sentence | None:
        """Why the chosen path or cycle is not of the kind that was asked for."""
        graph, task, trail = self.graph, self.task, self.experiment.trail
        (source, target), names = self.experiment.ends, self.graph.names
        if task.kind is TaskKind.CYCLE and source != target:
            return say("That path does not come back to {v:name}.", v=names[source])
        if task.kind is TaskKind.FLIP and source == target:
            return say("That is a cycle. A path ends at another vertex.")
        for wanted, given, verb in (task.source, source, "start"), (task.target, target, "end"):
            if wanted not in (None, given):
                return say("The path must " + verb + " at {v:name}.", v=names[wanted or 0])
        if task.through is not None and not any(task.through in graph.edges[a] for a in trail):
            return say("The cycle must pass through {v:name}.", v=names[task.through])
        return (
            say("It needs at least {arcs}.", arcs=counted(task.least, "arc"))
            if len(trail) < task.least
            else None
        )
