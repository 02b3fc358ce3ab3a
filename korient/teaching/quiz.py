"""Predicting: the student answers before a decision is shown, and proves the answer."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from korient.engine.algorithms.enods import pair_of
from korient.engine.algorithms.extension import tried_direction
from korient.engine.graph import Edge, Graph, members
from korient.engine.paths import in_order
from korient.engine.problem import Problem
from korient.engine.step import DECISIONS, Kind, Procedure, Step
from korient.engine.walker import Cursor
from korient.english import counted
from korient.notation import arc_name, set_name, trail_name
from korient.sentence import Sentence, say


class Verdict(NamedTuple):
    """Whether an answer was right, and words to that effect."""

    right: bool
    words: Sentence


@dataclass
class Question:
    """A decision of the run that the student is asked to foretell."""

    problem: Problem
    cursor: Cursor
    counts: bool
    """False if the student has met this decision before."""
    picking: bool = False
    """Whether the student has answered rightly, and is now picking the proof."""
    chosen: int = 0
    """The arcs of a path, or the vertices of a set."""
    verdict: Verdict | None = None

    @property
    def step(self) -> Step:
        return self.cursor.step

    @property
    def masked(self) -> Step:
        """The step without anything that tells how it turns out."""
        return replace(
            self.step, kind=Kind.PICK_ARC, trail=(), paths=(), blocking=frozenset(), exchange=None
        )

    @property
    def ends(self) -> Edge:
        return pair_of(self.step)

    @property
    def has_a_proof(self) -> bool:
        """One that can be picked. That an orientation does not extend may take many sets."""
        return self.step.procedure is not Procedure.ENUMERATE

    @property
    def picks_a_set(self) -> bool:
        return self.picking and bool(self.step.blocking)

    @property
    def picks_arcs(self) -> bool:
        return self.picking and not self.step.blocking

    def fault_of_the_set(self) -> Sentence | None:
        graph, inside, (source, target) = self.problem.graph, {*members(self.chosen)}, self.ends
        if source not in inside or target in inside:
            return say(
                "It must hold {u:name} and not {v:name}.",
                u=graph.names[source],
                v=graph.names[target],
            )
        leaving = [a for a in graph.leaving(self.step.D, inside) if self.usable >> a & 1]
        most, noun = (self.problem.k, "arc") if self.step.a is None else (0, "free arc")
        words = say(
            "{set:name} is left by {arcs}.",
            set=set_name(graph, inside),
            arcs=counted(len(leaving), noun),
        )
        return words if len(leaving) > most else None

    @property
    def usable(self) -> int:
        graph, a = self.problem.graph, self.step.a
        return graph.free if a is None else graph.free_after(a)

    @property
    def sentence(self) -> Sentence:
        graph, step = self.problem.graph, self.step
        source, target = (graph.names[end] for end in self.ends)
        if self.picks_a_set:
            kind = "a tight set" if step.a is None else "a set that no free arc leaves,"
            words = "Right. Now prove it: pick {kind} with {source:name} and without {target:name}."
            return say(words, kind=kind, source=source, target=target)
        if self.picking:
            words = "Right. Now pick the arcs of a path {kind}from {source:name} to {target:name}."
            return say(
                words, kind="" if step.a is None else "of free arcs ", source=source, target=target
            )
        if step.a is None:
            words = "Is the pair ({source:name}, {target:name}) flippable, with {paths}?"
            return say(
                words,
                source=source,
                target=target,
                paths=counted(self.problem.k + 1, "arc-disjoint path"),
            )
        if step.procedure is Procedure.ENOPODS:
            words = "Is there a directed cycle of free arcs through {arc:cycle}?"
            return say(words, arc=arc_name(graph, step.D, step.a))
        words = "Do the fixed arcs and {arc:cycle} extend to a {k}-arc-connected orientation?"
        return say(words, arc=arc_name(graph, tried_direction(step), step.a), k=self.problem.k)

    @property
    def path_of_the_run(self) -> tuple[int, ...]:
        """Empty if there is none, or none is asked for."""
        if self.step.blocking or not self.has_a_proof:
            return ()
        if self.step.kind is Kind.CYCLE:
            return self.step.trail[1:]
        return self.cursor.at(self.cursor.index + 1).step.trail

    def chosen_path(self) -> tuple[int, ...]:
        """The chosen arcs in order, if they are a path between the ends; else empty."""
        graph, (source, target) = self.problem.graph, self.ends
        path = in_order(graph, self.step.D, source, self.chosen & self.usable)
        whole = path and len(path) == self.chosen.bit_count()
        return path if whole and _last_vertex(graph, self.step.D, path) == target else ()


@dataclass
class Quiz:
    """The question that is open, and how many have been answered."""

    mistakes: int = 0
    solved: int = 0
    """The questions that were answered rightly to their end."""
    _question: Question | None = None
    _met: set[int] = field(default_factory=set)

    def at(self, cursor: Cursor) -> Question | None:
        question = self._question
        return question if question and question.cursor is cursor else None

    def leave(self) -> None:
        """Whoever jumps away may see the answer, so the question is not put again."""
        self._question = None

    def ask(self, problem: Problem, cursor: Cursor) -> None:
        """Pose a question, if the step is a decision."""
        if cursor.step.kind not in DECISIONS:
            return
        place = hash((problem, cursor.position))
        self._question = Question(problem, cursor, counts=place not in self._met)
        self._met.add(place)

    def answer(self, question: Question, yes: bool) -> None:
        right = yes != bool(question.step.blocking)
        if right and question.has_a_proof:
            question.picking = True
        else:
            self._close(question, right, say("Right." if right else "Not so."))

    def toggle(self, question: Question, a: int) -> None:
        """A path is accepted as soon as it is complete. The cycle's own arc needs no click."""
        if question.picks_a_set:
            return
        if a != question.step.a:
            question.chosen ^= 1 << a
        if question.chosen_path():
            self.check_proof(question)

    def walk_to(self, question: Question, v: int) -> None:
        """A click on a vertex adds the arc that leads there from the end of the path so far."""
        if question.picks_a_set:
            question.chosen ^= 1 << v
            return
        graph, D, source = question.problem.graph, question.step.D, question.ends[0]
        path = in_order(graph, D, source, question.chosen)
        end = _last_vertex(graph, D, path) if path else source
        onward = graph.out_arcs(D, end) & graph.incident[v] & question.usable & ~question.chosen
        if onward and v != end:
            self.toggle(question, onward.bit_length() - 1)

    def check_proof(self, question: Question) -> None:
        """An empty answer is no answer, and costs nothing."""
        if not question.chosen:
            return
        if question.picks_a_set:
            fault = question.fault_of_the_set()
            self._close(
                question,
                not fault,
                Sentence((*say("Not so. " if fault else "Right."), *(fault or ()))),
            )
            return
        path, graph, D = question.chosen_path(), question.problem.graph, question.step.D
        if not path:
            self._close(question, False, say("Those arcs are not such a path."))
            return
        words, theirs = "Right: {path:name} is such a path.", question.path_of_the_run
        if path != theirs:
            words += " The run takes another, {theirs:name}, which its search finds first."
        names = {"path": trail_name(graph, D, path), "theirs": trail_name(graph, D, theirs)}
        self._close(question, True, say(words, **names))

    def _close(self, question: Question, right: bool, words: Sentence) -> None:
        question.verdict = Verdict(right, words)
        self.solved += right and question.counts
        self.mistakes += not right


def _last_vertex(graph: Graph, D: int, path: tuple[int, ...]) -> int:
    return graph.arc(D, path[-1])[1]
