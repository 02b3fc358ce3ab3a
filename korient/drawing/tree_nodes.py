"""The small part of the backtrack tree that is worth drawing around a cursor.

Runs of single children are merged, the middle of a long path is skipped, and subtrees stay
folded, so the number of nodes does not grow with the tree.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.run import Run
from korient.engine.step import Call, Kind, Step
from korient.engine.walker import Cursor, Position

MOST_OPEN_NODES = 6
NEAR_THE_CURSOR = 3
_BEFORE_A_CALL = (Kind.CYCLE, Kind.REVERSE, Kind.WITNESSED, Kind.EXCHANGE, Kind.EXCHANGED)


class Standing(Enum):
    DONE = auto()
    OPEN = auto()
    NEXT = auto()
    AHEAD = auto()


class Form(Enum):
    CALL = auto()
    FOLDED = auto()
    OUTPUT = auto()
    DEAD_END = auto()


@dataclass(frozen=True)
class Folds:
    """What the user chose by hand, as the paths of nodes."""

    unfolded: frozenset[Position] = frozenset()
    folded: frozenset[Position] = frozenset()
    unmerged: frozenset[Position] = frozenset()
    hidden: frozenset[Standing] = frozenset()
    """Branches to leave out, because a student is to predict them."""


@dataclass(eq=False)
class Node:
    path: Position
    """The position of the step that makes this call, or that finds this dead end."""
    steps: list[Step]
    """The steps along the branch from the drawn parent; more than one if calls are merged."""
    standing: Standing
    form: Form
    children: list["Node"] = field(default_factory=list)
    skips: bool = False
    """Whether the branch passes calls whose other subtrees are not drawn."""

    @property
    def call(self) -> Call | None:
        return self.steps[-1].child

    @property
    def decides_arcs(self) -> bool:
        return self.call is None or isinstance(self.call, EnOPODS | Enumerate)

    @property
    def merged_paths(self) -> list[Position]:
        return [self.path[:-up] for up in range(1, len(self.steps))]

    def walk(self) -> Iterator["Node"]:
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.children)


class TreeBuilder:
    def __init__(self, run: Run, cursor: Cursor, folds: Folds) -> None:
        self.run, self.cursor, self.folds = run, cursor, folds

    def build(self) -> Node | None:
        """The tree with only the open calls, and those that the user chose, unfolded."""
        main, *frames = self.cursor.stack
        tops = self._children((), main.steps, main.index, is_current=not frames)
        if not tops:
            return None
        spine = [tops[0]]
        for frame in frames:
            node = spine[-1]
            children = self._children(node.path, frame.steps, frame.index, frame is self.cursor)
            node.children = [child for child in children if child.standing not in self.folds.hidden]
            spine += [child for child in node.children if child.standing is Standing.OPEN]
        shown = self._shorten(spine) if frames else []
        self._settle([child for node in shown for child in node.children if child not in shown])
        if not frames:
            self._settle(tops)
        return tops[0]

    def spread(self, top: Cursor, most_leaves: int) -> Node:
        """The finished subtree of the call made at `top`, unfolded breadth first while it fits."""
        assert top.step.child is not None
        root = Node(
            top.position, [top.step], Standing.DONE, self._form(top.step.child, Standing.DONE)
        )
        leaves, queue = 1, [root]
        for node in queue:
            if node.form is Form.FOLDED:
                leaves += len(self._closed_children(node)) - 1
                if leaves > most_leaves:
                    break
                self.unfold(node)
                queue += node.children
        return root

    def unfold(self, node: Node) -> None:
        node.form, node.children = Form.CALL, self._closed_children(node)
        self._settle(node.children)

    def is_sequence(self, node: Node) -> bool:
        return isinstance(node.call, EnODS) and self.run.problem.graph.n == node.call.F

    def _children(
        self, path: Position, steps: tuple[Step, ...], index: int, is_current: bool = False
    ) -> list[Node]:
        """The branches of a call that has come as far as `steps[index]`."""
        about_to_call = is_current and steps[index].kind in _BEFORE_A_CALL
        children = []
        for i, step in enumerate(steps):
            if step.kind in (Kind.NO_CYCLE, Kind.NO_EXTENSION) and i <= index:
                standing = Standing.NEXT if i == index else Standing.DONE
                children.append(Node((*path, i), [step], standing, Form.DEAD_END))
            elif step.child is not None:
                if i == index:
                    standing = Standing.NEXT if is_current else Standing.OPEN
                elif i < index:
                    standing = Standing.DONE
                else:
                    standing, about_to_call = (
                        Standing.NEXT if about_to_call else Standing.AHEAD,
                        False,
                    )
                form = self._form(step.child, standing)
                if not (form is Form.DEAD_END and standing is Standing.AHEAD):
                    children.append(Node((*path, i), [step], standing, form))
        return children

    def _form(self, call: Call, standing: Standing) -> Form:
        if self.run.is_dead_end(call):
            found = standing is not Standing.OPEN or self.cursor.step.kind is Kind.NO_FLIP
            return Form.DEAD_END if found and standing is not Standing.NEXT else Form.CALL
        if self.run.is_output(call):
            return Form.OUTPUT
        return Form.CALL if standing is Standing.OPEN else Form.FOLDED

    def _closed_children(self, node: Node) -> list[Node]:
        assert node.call is not None
        steps = self.run.expand(node.call)
        return self._children(
            node.path, steps, len(steps) if node.standing is Standing.DONE else -1
        )

    def _only_child(self, node: Node, children: list[Node]) -> Node | None:
        """The child that `node` can be merged with."""
        live = [c for c in children if c.form is not Form.DEAD_END or c.standing is Standing.OPEN]
        keeps_apart = self.is_sequence(node) or node.path in self.folds.unmerged
        return live[0] if len(live) == 1 and not keeps_apart and len(node.path) > 1 else None

    def _settle(self, nodes: list[Node]) -> None:
        """Merge down through single children, and unfold what the user unfolded."""
        waiting = list(nodes)
        while waiting:
            node = waiting.pop()
            while node.form is Form.FOLDED and node.standing is Standing.DONE:
                child = self._only_child(node, self._closed_children(node))
                if child is None:
                    break
                node.path, node.form = child.path, child.form
                node.steps = node.steps + child.steps
            if node.form is Form.FOLDED and node.path in self.folds.unfolded:
                node.form, node.children = Form.CALL, self._closed_children(node)
                waiting += node.children

    def _shorten(self, spine: list[Node]) -> list[Node]:
        """Link up the open calls that stay in the drawing, and return them."""
        forks = [n for n in spine[:-2] if not self._only_child(n, n.children)] + spine[-2:]
        unmerged = self.folds.unmerged
        kept = {forks[0], *forks[-NEAR_THE_CURSOR:], *filter(self.is_sequence, forks)}
        spare = [node for node in forks if node not in kept and node.path not in unmerged]
        skipped = set(spare[: max(0, len(kept) + len(spare) - MOST_OPEN_NODES)])
        drawn = set(forks) - skipped
        shown, passed = [spine[0]], list[Node]()
        for node in spine[1:]:
            passed.append(node)
            if node in drawn:
                siblings = shown[-1].children
                siblings[siblings.index(passed[0])] = node
                node.steps = [above.steps[-1] for above in passed]
                node.skips = not skipped.isdisjoint(passed)
                shown.append(node)
                passed = []
        return shown
