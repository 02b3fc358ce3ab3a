"""A student at a run by hand: their picks, their moves and mistakes, and what they are shown."""

from collections.abc import Iterable
from dataclasses import replace

from korient.drawing.graph.scene import GraphScene, plain_scene, step_scene
from korient.engine.graph import members
from korient.engine.problem import Mode
from korient.engine.step import Kind, Procedure, Step
from korient.english import counted
from korient.errors import KorientError
from korient.notation import arc_name, sequence_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.by_hand.judging import Refusal, refusal
from korient.teaching.by_hand.run import HandRun, Job, Move, Verb
from korient.teaching.experiment import Experiment, Picking
from korient.teaching.explaining.narration import output_noun

NAMES = {
    Verb.KEEP: "Keep",
    Verb.REST: "Keep the rest",
    Verb.FLIP: "Flip a path",
    Verb.CYCLE: "Reverse a cycle",
    Verb.BACK: "Go back",
}
_NOT_IN = {Mode.ALPHA: Verb.FLIP, Mode.SEQUENCES: Verb.CYCLE}
_QUESTIONS = {
    Job.LOWER: "Can a flip from {v:name} lower its outdegree?",
    Job.RAISE: "Can a flip to {v:name} raise its outdegree?",
    Job.FIX: "The outdegree of {v:name} has not been fixed at this value yet.",
    Job.KEEP: "Arc {number}, {arc:cycle}, is the first free one.",
    Job.TURN: "Does it lie on a cycle of free arcs?",
    Job.OUTPUT: "",
}


class Hand:
    """Takes presses and picks. With `lit`, it also says which question is to be answered."""

    def __init__(self, run: HandRun, lit: bool = True) -> None:
        self.run, self.lit, self.problem = run, lit, run.problem
        self.moves: list[Move] = []
        self.mistakes, self.D = 0, run.here.D
        self.is_shown = False
        """Whether the page has made moves for the student."""
        self._news, self._last_trail = Sentence(), Move(Verb.KEEP)
        self._begin_a_move()

    def _begin_a_move(self) -> None:
        graph = self.problem.graph
        self.D = self.run.here.D if self.run.to_do else self.D
        self.armed: Verb | None = None
        self.refusal: Refusal | None = None
        self.picks = Experiment(graph, self.problem.k, self.D, Picking.FLIP)
        if self.run.to_do and self.run.here.job is Job.TURN:
            self.picks.preferred = graph.free_after(self.run.here.F) | 1 << self.run.here.F

    @property
    def is_finished(self) -> bool:
        return not self.run.to_do

    @property
    def verbs(self) -> dict[Verb, str]:
        return {
            verb: name for verb, name in NAMES.items() if verb != _NOT_IN.get(self.problem.mode)
        }

    @property
    def tally(self) -> str:
        mistakes = counted(self.mistakes, "mistake") if self.mistakes else "no mistakes"
        return f"{len(self.run.outputs)} found · {mistakes}"

    def press(self, verb: Verb) -> None:
        """A flip or a reversal waits for its arcs, unless they have been picked already."""
        if self.is_finished:
            return
        trail = self.picks.trail if verb in (Verb.FLIP, Verb.CYCLE) else ()
        is_whole = trail and (len({*self.picks.ends}) == 1) == (verb is Verb.CYCLE)
        move = Move(verb, trail if is_whole else ())
        if found := refusal(self.run, move):
            self._begin_a_move()
            self.refusal, self.mistakes = found, self.mistakes + 1
        elif is_whole or verb not in (Verb.FLIP, Verb.CYCLE):
            self.make(move)
        else:
            self.armed, self.refusal = verb, None
            if verb is Verb.CYCLE and not self.picks.arcs:
                self.picks.arcs, self.picks.vertices = 1 << self.run.here.F, ()

    def pick_vertex(self, v: int) -> None:
        # Whoever names the cycle from its start picks the two ends of its first arc again.
        if not (self._has_only_the_first_arc and v == self.picks.ends[1]):
            self.picks.click_vertex(v)
        self._picked()

    def pick_edge(self, a: int) -> None:
        if not (self._has_only_the_first_arc and a == self.run.here.F):
            self.picks.click_edge(a)
        self._picked()

    @property
    def _has_only_the_first_arc(self) -> bool:
        return self.armed is Verb.CYCLE and self.picks.arcs == 1 << self.run.here.F

    def _picked(self) -> None:
        self.refusal = None
        if self.armed is Verb.CYCLE and self.picks.trail and len({*self.picks.ends}) == 1:
            self.press(Verb.CYCLE)

    def show(self) -> None:
        self.is_shown |= not self.is_finished

    def step_on(self) -> None:
        """Only a solution that is being shown has steps."""
        if self.is_shown and not self.is_finished:
            self.make(self.run.right_move())

    def make(self, move: Move) -> None:
        before, self.run = self.run, self.run.after(move)
        self.moves.append(move)
        self._news, self._last_trail = self._told(before, move), move
        self._begin_a_move()

    def step(self) -> Step:
        """As the engine would stand here, with nothing that tells how it goes on."""
        run = self.run
        if self.is_finished:
            return Step(Procedure.MAIN, Kind.DONE, 3, self.D)
        job, D, F, node = run.here
        first = next(run.call(run.here).steps(self.problem))
        if job in (Job.KEEP, Job.TURN, Job.OUTPUT):
            return replace(first, line={Job.KEEP: 3, Job.TURN: 4}.get(job, 1))
        waiting = {each.job for each in run.to_do[:-1] if each.node == node}
        procedure, line = first.procedure, 5 if job is Job.FIX else 1
        if not self.lit:
            procedure = Procedure.ENODS
        elif job is Job.FIX and waiting:
            procedure = Procedure.REVERSE_MINUS if Job.RAISE in waiting else Procedure.REVERSE_PLUS
        return Step(procedure, Kind.PICK_VERTEX, line, D, fixed_vertices=F, v=F)

    def scene(self) -> GraphScene:
        graph, wrong = self.problem.graph, self.refusal
        if self.is_finished:
            return plain_scene(graph, self.D, "output")
        scene, job = step_scene(self.problem, self.step()), self.run.here.job
        scene.numbers_arcs = (
            job in (Job.KEEP, Job.TURN, Job.OUTPUT) and self.problem.mode is not Mode.SEQUENCES
        )
        if wrong:
            self._show(wrong, scene)
        elif self.picks.arcs or self.picks.vertices:
            scene.halos |= dict.fromkeys(members(self.picks.arcs), "selected")
            for v in self.picks.vertices:
                scene.vertices[v] = "selected"
        elif job is not Job.OUTPUT:
            colour = "flip" if self._last_trail.verb is Verb.FLIP else "cycle"
            scene.halos |= dict.fromkeys(self._last_trail.trail, colour)
        return scene

    def _show(self, wrong: Refusal, scene: GraphScene) -> None:
        graph = self.problem.graph
        scene.highlight(wrong.cycle[1:], "cycle", "cycle")
        scene.show_paths(wrong.paths)
        if wrong.blocking:
            is_tight = self.run.here.job is not Job.TURN
            scene.show_cut(
                wrong.blocking, graph.leaving(scene.D, wrong.blocking) if is_tight else []
            )
        for v in wrong.fixed:
            scene.vertices[v] = "selected"
        if scene.D in (wrong.loses, wrong.repeats):
            scene.halos |= dict.fromkeys(range(graph.m), "cut")

    def sentence(self) -> Sentence:
        if self.refusal:
            return self.refusal.sentence
        if self.is_finished:
            found = counted(len(self.run.outputs), output_noun(self.problem))
            return say("The run is over. You have found {found:output}, each once.", found=found)
        if self.armed or self.picks.arcs or self.picks.vertices:
            return self._about_the_picks()
        (job, D, F, _), graph = self.run.here, self.problem.graph
        parts: dict[str, object] = (
            {"v": graph.names[F]} if job in (Job.LOWER, Job.RAISE, Job.FIX) else {}
        )
        if job in (Job.KEEP, Job.TURN):
            parts = {"number": F + 1, "arc": arc_name(graph, D, F)}
        words = "Back at arc {number}, {arc:cycle}, which has been kept. " * (job is Job.TURN)
        words += _QUESTIONS[job] if self.lit else ""
        return Sentence(
            (*self._news, *say(words or "Your move." * (job is not Job.OUTPUT), **parts))
        )

    def _about_the_picks(self) -> Sentence:
        said = self.picks.illustration.sentence
        if self.armed is Verb.FLIP:
            return Sentence((*said, *say(" When the path is whole, press Flip a path again.")))
        return Sentence((*said, *say(" Go on until the cycle closes." * (self.armed is not None))))

    def _told(self, before: HandRun, move: Move) -> Sentence:
        """What the move has done."""
        run, graph = self.run, self.problem.graph
        if not run.to_do:
            return Sentence()
        (job, D, F, _), words = run.here, ""
        parts: dict[str, object] = {"sequence": sequence_name(graph, D), "number": len(run.outputs)}
        if move.trail:
            parts["trail"] = trail_name(graph, D, move.trail[::-1])
            words = (
                "Flipped to {trail:flip}. "
                if move.verb is Verb.FLIP
                else "Reversed to {trail:cycle}. "
            )
        if job in (Job.LOWER, Job.RAISE, Job.FIX):
            parts |= {"v": graph.names[F], "d": graph.outdegrees(D)[F]}
            if move.verb is Verb.BACK:
                words = "Back at {v:name}, with one flip undone: its outdegree is {d}. "
            elif move.verb is not Verb.FLIP:
                words = "Next is {v:name}, with outdegree {d}. "
        elif job is Job.OUTPUT:
            words += output_noun(self.problem).capitalize()
            words += " {number:output} is output, with outdegrees {sequence:name}. "
        elif before.due.job is Job.FIX:
            words = "All outdegrees are fixed: {sequence:flip}. Now come the arcs. "
        return say(words, **parts)


def replayed(run: HandRun, moves: Iterable[str]) -> HandRun:
    for number, move in enumerate(map(Move.read, moves), 1):
        needs_arcs = (move.verb in (Verb.FLIP, Verb.CYCLE)) != bool(move.trail)
        if not run.to_do or needs_arcs or refusal(run, move):
            raise KorientError(f"Move {number}, {move}, is not one that the run allows.")
        run = run.after(move)
    return run
