"""A run by hand as an immutable value: a stack of what is still to do, and the tree so far.

The paper leaves open which flippable u and which path to take. So the stack holds only what
follows from the moves that have been made, each entry with the student's own D.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto
from functools import cached_property
from typing import NamedTuple

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.rules import LOWER, RAISE
from korient.engine.graph import mask_of
from korient.engine.problem import Mode, Problem
from korient.engine.step import Call, Kind, Step
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.notation import arc_name, sequence_name


class Verb(StrEnum):
    """A kind of move."""

    KEEP = auto()
    REST = auto()
    CYCLE = auto()
    FLIP = auto()
    BACK = auto()


class Move(NamedTuple):
    """A verb, with the arcs of its path or cycle in order.

    >>> str(Move.read("cycle:0.3.2")), Move.read("back").trail
    ('cycle:0.3.2', ())
    """

    verb: Verb
    trail: tuple[int, ...] = ()

    def __str__(self) -> str:
        return f"{self.verb}:{'.'.join(map(str, self.trail))}".rstrip(":")

    @classmethod
    def read(cls, text: str) -> "Move":
        verb, _, arcs = text.partition(":")
        try:
            return cls(Verb(verb), tuple(map(int, arcs.split("."))) if arcs else ())
        except ValueError:
            raise KorientError(f"{text[:40]!r} is not a move.") from None


class Job(Enum):
    """What is to be done at a call."""

    LOWER = auto()
    RAISE = auto()
    FIX = auto()
    KEEP = auto()
    TURN = auto()
    OUTPUT = auto()


class ToDo(NamedTuple):
    """A job for the vertex or arc F of the orientation D, at a node of the tree."""

    job: Job
    D: int
    F: int
    node: int


class Branch(NamedTuple):
    """A node of the student's tree, with the choice that led to it."""

    parent: int
    words: str
    is_about_arcs: bool
    is_sequence: bool = False


@dataclass(frozen=True)
class HandRun:
    """The moves so far have led here. The last of `to_do` is where the student stands."""

    problem: Problem
    to_do: tuple[ToDo, ...] = ()
    tree: tuple[Branch, ...] = ()
    outputs: tuple[tuple[int, int], ...] = ()
    """The node and the orientation of each."""

    @property
    def here(self) -> ToDo:
        return self.to_do[-1]

    @cached_property
    def due(self) -> ToDo:
        """Where no flip is possible there is nothing to do, and the next job is due at once."""
        return next(
            each
            for each in reversed(self.to_do)
            if each.job not in (Job.LOWER, Job.RAISE) or self.answer(each).paths
        )

    def call(self, to_do: ToDo) -> Call:
        """The engine's own for this job."""
        job, D, F, _ = to_do
        if job in (Job.LOWER, Job.RAISE):
            return Reverse(D, F, LOWER if job is Job.LOWER else RAISE)
        return (
            EnODS(D, F) if job is Job.FIX or self.problem.mode is Mode.SEQUENCES else EnOPODS(D, F)
        )

    def answer(self, to_do: ToDo) -> Step:
        """How the engine settles whether there is a flip or a cycle, with its proof."""
        tests = [s for s in self.call(to_do).steps(self.problem) if s.searches]
        return tests[-1] if tests[-1].paths else tests[0]

    def right_move(self) -> Move:
        """One of them, and the longest that has no choice in it."""
        match self.due.job:
            case Job.LOWER | Job.RAISE:
                return Move(Verb.FLIP, min(self.answer(self.due).paths, key=len))
            case Job.FIX:
                return Move(Verb.KEEP)
            case Job.KEEP:
                return Move(Verb.REST)
            case Job.TURN if cycle := self.answer(self.due).trail:
                return Move(Verb.CYCLE, cycle)
            case Job.TURN | Job.OUTPUT:
                return Move(Verb.BACK)

    def solution(self) -> Iterator[Move]:
        run = self
        while run.to_do:
            yield (move := run.right_move())
            run = run.after(move)

    def after(self, move: Move) -> "HandRun":
        """The move must be right: see `judging`."""
        job, D, F, node = due = self.due
        run = replace(self, to_do=self.to_do[: self.to_do.index(due)])
        turned = D ^ mask_of(move.trail)
        match move.verb:
            case Verb.BACK:
                return run
            case Verb.FLIP:
                return run._with(turned, F, node, Job.FIX, job)
            case Verb.CYCLE:
                return run._turned(D, turned, F, node)
            case Verb.KEEP:
                return run._fixed(D, F, node) if job is Job.FIX else run._turned(D, D, F, node)
            case Verb.REST:
                run = self.after(Move(Verb.KEEP))
                while run.due.job is job:
                    run = run.after(Move(Verb.KEEP))
                return run

    def _with(self, D: int, F: int, node: int, *jobs: Job) -> "HandRun":
        return replace(self, to_do=(*self.to_do, *(ToDo(job, D, F, node) for job in jobs)))

    def _grown(self, branch: Branch) -> "HandRun":
        return replace(self, tree=(*self.tree, branch))

    def _fixed(self, D: int, v: int, node: int) -> "HandRun":
        return self._grown(_vertex_branch(self.problem, D, v, node))._entering(EnODS(D, v + 1))

    def _turned(self, before: int, D: int, a: int, node: int) -> "HandRun":
        run = self._grown(_arc_branch(self.problem, before, D, a, node))
        return run._entering(EnOPODS(D, self.problem.graph.next_free(a + 1)))

    def _entering(self, call: EnODS | EnOPODS) -> "HandRun":
        """At the newest node. The last vertex has no choice, since the others settle it."""
        graph, D, F, node = self.problem.graph, call.D, call.F, len(self.tree) - 1
        if isinstance(call, EnOPODS):
            return self._with(D, F, node, Job.TURN, Job.KEEP) if graph.m > F else self._output(D, F)
        if graph.n - 1 > F:
            return self._with(D, F, node, Job.FIX, Job.RAISE, Job.LOWER)
        if self.problem.mode is Mode.SEQUENCES:
            return self._output(D, graph.n)
        sequence = Branch(node, sequence_name(graph, D, 12), False, is_sequence=True)
        return self._grown(sequence)._entering(EnOPODS(D, 0))

    def _output(self, D: int, F: int) -> "HandRun":
        node = len(self.tree) - 1
        return replace(self, outputs=(*self.outputs, (node, D)))._with(D, F, node, Job.OUTPUT)

    @classmethod
    def at(cls, problem: Problem, cursor: Cursor) -> "HandRun":
        """What is left of the engine's run at this step; at either end, all of it."""
        main, *frames = cursor.stack
        top = main.steps[1].child
        if problem.mode is Mode.EXTENSION:
            raise KorientError(
                "A run by hand has the moves of EnODS and EnOPODS, and not those of Algorithm 1."
            )
        if not isinstance(top, EnODS | EnOPODS):
            raise KorientError("There is nothing to list, and so nothing to do by hand.")
        run = start = cls(problem, tree=(Branch(-1, "", problem.mode is Mode.ALPHA),))
        for frame in frames:
            run = run._in(frame, is_innermost=frame is cursor)
            if run.outputs:
                break
        return run if run.to_do else start._entering(top)

    def _in(self, frame: Cursor, is_innermost: bool) -> "HandRun":
        """With what this call of the engine has left to do."""
        call, step, node, graph = frame.call, frame.step, len(self.tree) - 1, self.problem.graph
        assert isinstance(call, EnODS | Reverse | EnOPODS)
        D, F, kind = call.D, call.F, step.kind
        if not isinstance(call, EnOPODS) and graph.n - 1 <= F:
            if kind is Kind.SEQUENCE and not is_innermost:
                return self._grown(Branch(node, sequence_name(graph, D, 12), False, True))
            return self._entering(EnODS(D, F)) if is_innermost else self
        jobs = _JOBS_LEFT.get(kind, ((), ()))[is_innermost]
        again = Job.LOWER if isinstance(call, Reverse) and call.change == LOWER else Job.RAISE
        run = self._with(step.D, F, node, *(job or again for job in jobs))
        if kind is Kind.OUTPUT:
            return run._output(D, F)
        if kind in (Kind.KEEP_VERTEX, Kind.FIX_VERTEX) and not is_innermost:
            return run._grown(_vertex_branch(self.problem, step.D, F, node))
        if kind in (Kind.KEEP_ARC, Kind.FIX_ARC) and not is_innermost:
            return run._grown(_arc_branch(self.problem, D, step.D, F, node))
        return run._turned(D, step.D, F, node) if kind in (Kind.REVERSE, Kind.FIX_ARC) else run


_VERTEX, _ARC = (Job.FIX, Job.RAISE, Job.LOWER), (Job.TURN, Job.KEEP)
_JOBS_LEFT: dict[Kind, tuple[tuple[Job | None, ...], tuple[Job | None, ...]]] = {
    Kind.PICK_VERTEX: ((), _VERTEX),
    Kind.TRY_LOWER: (_VERTEX[:2], _VERTEX),
    Kind.TRY_HIGHER: (_VERTEX[:1], _VERTEX[:2]),
    **dict.fromkeys([Kind.KEEP_VERTEX, Kind.FIX_VERTEX], ((), (Job.FIX,))),
    **dict.fromkeys([Kind.NOT_FLIPPABLE, Kind.FLIPPABLE, Kind.NO_FLIP, Kind.PATH], ((), (None,))),
    **dict.fromkeys([Kind.FLIP, Kind.TRY_AGAIN], ((Job.FIX,), (Job.FIX, None))),
    **dict.fromkeys([Kind.PICK_ARC, Kind.KEEP_ARC], (_ARC[:1], _ARC)),
    **dict.fromkeys([Kind.CYCLE, Kind.NO_CYCLE], ((), _ARC[:1])),
}
"""While the call of a step goes on, and before it has begun. None is a flip in the same way."""


def _vertex_branch(problem: Problem, D: int, v: int, node: int) -> Branch:
    graph = problem.graph
    return Branch(node, f"{graph.names[v]}: outdegree {graph.outdegrees(D)[v]}", False)


def _arc_branch(problem: Problem, before: int, D: int, a: int, node: int) -> Branch:
    return Branch(
        node, f"{'keep' if before == D else 'turn'} {arc_name(problem.graph, before, a)}", True
    )
