"""One problem, ready to be explored: its root, and a cache of recent calls."""

from functools import lru_cache

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.algorithms.main import Main, prepare
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow
from korient.engine.step import Call, Kind
from korient.engine.walker import Cursor, expander

RECENT_CALLS = 1024


class Run:
    """The backtrack tree of one problem."""

    def __init__(self, problem: Problem, root: Main) -> None:
        self.problem = problem
        self.root = root
        self.expand = lru_cache(RECENT_CALLS)(expander(problem))
        self.start = Cursor.start(self.expand, root)

        @lru_cache(RECENT_CALLS)
        def is_dead_end(call: Call) -> bool:
            return isinstance(call, Reverse) and self.expand(call)[-1].kind is Kind.NO_FLIP

        self.is_dead_end = is_dead_end

    @property
    def has_both_layers(self) -> bool:
        """Whether it lists sequences and, for each, its orientations."""
        return self.problem.mode is Mode.ORIENTATIONS

    def is_output(self, call: Call) -> bool:
        graph = self.problem.graph
        if self.problem.mode is Mode.SEQUENCES:
            return isinstance(call, EnODS) and graph.n == call.F
        return isinstance(call, EnOPODS | Enumerate) and graph.m == call.F


def start_run(problem: Problem) -> Slow[Run]:
    return Run(problem, (yield from prepare(problem)))
