"""The resumable walk through a backtrack tree.

A cursor is an immutable call stack. It holds the steps of the calls on it and nothing else, so
memory follows the depth of the tree. Every move is a loop, so no depth meets the recursion limit.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from korient.engine.problem import Problem
from korient.engine.slow import Slow, finish
from korient.engine.step import Call, Kind, Step
from korient.errors import KorientError

Position = tuple[int, ...]
"""For each call on the stack, from the root, the index of the step that it is at."""

Expand = Callable[[Call], tuple[Step, ...]]
Enter = Callable[[Call], bool]


def expander(problem: Problem) -> Expand:
    return lambda call: tuple(call.steps(problem))


def _always(call: Call) -> bool:
    return True


def _never(call: Call) -> bool:
    return False


@dataclass(frozen=True, slots=True, eq=False)
class Cursor:
    """One step of a run, with the calls that lead to it."""

    expand: Expand = field(repr=False)
    caller: "Cursor | None" = field(repr=False)
    call: Call
    steps: tuple[Step, ...] = field(repr=False)
    index: int

    @classmethod
    def start(cls, expand: Expand, root: Call) -> "Cursor":
        return cls(expand, None, root, expand(root), 0)

    @property
    def step(self) -> Step:
        return self.steps[self.index]

    @property
    def stack(self) -> list["Cursor"]:
        """The cursors of all open calls, from the root to this one."""
        stack = [self]
        while caller := stack[-1].caller:
            stack.append(caller)
        return stack[::-1]

    @property
    def position(self) -> Position:
        return tuple(cursor.index for cursor in self.stack)

    @property
    def at_output(self) -> bool:
        return self.step.kind is Kind.OUTPUT

    def at(self, index: int) -> "Cursor":
        """Another step of the same call."""
        return Cursor(self.expand, self.caller, self.call, self.steps, index % len(self.steps))

    def into(self) -> "Cursor":
        """The first step of the call that this step makes."""
        child = self.step.child
        assert child is not None
        return Cursor(self.expand, self, child, self.expand(child), 0)

    def finished_calls(self) -> Iterator[Call]:
        """Those that the calls on the stack have made before their present steps."""
        steps = (step for frame in self.stack for step in frame.steps[: frame.index])
        return (step.child for step in steps if step.child)

    def go_to(self, position: Sequence[int]) -> "Cursor":
        return finish(self.going_to(position))

    def going_to(self, position: Sequence[int]) -> "Slow[Cursor]":
        cursor = self.stack[0].at(0)
        for depth, index in enumerate(position):
            if depth and cursor.step.child is None:
                raise KorientError("That position lies below a leaf of the tree.")
            cursor = cursor.into() if depth else cursor
            if not 0 <= index < len(cursor.steps):
                raise KorientError("That position names a step that the run does not have.")
            cursor = cursor.at(index)
            yield depth
        return cursor

    def forward(self, enter: Enter = _always) -> "Cursor | None":
        """The next step, passing over any call that `enter` turns down."""
        if self.step.child is not None and enter(self.step.child):
            return self.into()
        cursor: Cursor | None = self
        while cursor and cursor.index + 1 == len(cursor.steps):
            cursor = cursor.caller
        return cursor.at(cursor.index + 1) if cursor else None

    def back(self, enter: Enter = _always) -> "Cursor | None":
        """The inverse of `forward`."""
        if self.index == 0:
            return self.caller
        cursor = self.at(self.index - 1)
        while cursor.step.child is not None and enter(cursor.step.child):
            cursor = cursor.into().at(-1)
        return cursor

    def over(self) -> "Cursor | None":
        """The next step that is not inside the call made here."""
        return self.forward(_never)

    def out(self) -> "Cursor | None":
        """The first step after this call returns. Out of the root is its last step."""
        return self.caller.over() if self.caller else self.at(-1)


def walk(start: Cursor, *, backward: bool = False, enter: Enter = _always) -> Iterator[Cursor]:
    """Yield `start`, then every step after it, or before it."""
    cursor: Cursor | None = start
    while cursor:
        yield cursor
        cursor = cursor.back(enter) if backward else cursor.forward(enter)
