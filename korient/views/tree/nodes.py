"""The nodes of the drawn tree. Its leaves stand for all outputs of the run, each for its own."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.step import Call, Step
from korient.engine.walker import Cursor, Position


class Standing(Enum):
    """Where a node lies in the run, as seen from the cursor."""

    DONE = auto()
    OPEN = auto()
    NEXT = auto()
    AHEAD = auto()


class Form(Enum):
    """What a node stands for, and so how it is drawn."""

    CALL = auto()
    FOLDED = auto()
    OUTPUT = auto()
    DEAD_END = auto()
    STRETCH = auto()
    """Several calls on the stack, folded into one box."""
    BUNDLE = auto()
    """All the subtrees on one side of a stretch."""


@dataclass(frozen=True)
class Folds:
    """What the user chose by hand, as the paths of nodes."""

    unfolded: frozenset[Position] = frozenset()
    folded: frozenset[Position] = frozenset()
    unmerged: frozenset[Position] = frozenset()
    """Calls to show although they have no choice to make."""
    opened: frozenset[Position] = frozenset()
    """Calls on the stack to keep out of any stretch."""
    whole: bool = False
    hidden: frozenset[Standing] = frozenset()
    """Branches to leave out, because a student is to predict them."""


@dataclass(eq=False)
class Node:
    """One drawn call, or several that are folded into one."""

    path: Position
    """The position of the step that makes this call, or finds this dead end; a bundle's first."""
    steps: list[Step]
    """The steps along the branch from the drawn parent; more than one if calls are merged."""
    standing: Standing
    form: Form
    children: list["Node"] = field(default_factory=list)
    frames: list[Cursor] = field(default_factory=list)
    """The calls of a stretch."""
    bundled: tuple[Call, ...] = ()

    @property
    def call(self) -> Call | None:
        return self.steps[-1].child

    @property
    def calls(self) -> tuple[Call, ...]:
        """Those whose outputs a leaf stands for."""
        return self.bundled or ((self.call,) if self.call else ())

    @property
    def holds_outputs(self) -> bool:
        return self.form in (Form.FOLDED, Form.OUTPUT, Form.BUNDLE)

    @property
    def decides_arcs(self) -> bool:
        return self.call is None or decides_arcs(self.call)

    @property
    def colour(self) -> str:
        return "cycle" if self.decides_arcs else "flip"

    def walk(self) -> Iterator["Node"]:
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.children)


def decides_arcs(call: Call) -> bool:
    return isinstance(call, EnOPODS | Enumerate)
