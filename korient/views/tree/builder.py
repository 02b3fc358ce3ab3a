"""Chooses the small part of the backtrack tree that is drawn around a cursor.

Calls with no choice are merged into their branch, the older part of the stack is folded into
stretches, and subtrees stay folded. So the number of nodes does not grow with the tree.
"""

from itertools import groupby

from korient.engine.algorithms.enods import EnODS
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.step import Call, Kind, Step
from korient.engine.walker import Cursor, Position
from korient.views.tree.nodes import Folds, Form, Node, Standing, decides_arcs

FORKS_ABOVE_THE_CURSOR = 2
_BEFORE_A_CALL = (Kind.CYCLE, Kind.REVERSE, Kind.WITNESSED, Kind.EXCHANGE, Kind.EXCHANGED)


class TreeBuilder:
    """Makes the nodes of the tree around one cursor.

    Calls on the stack are known by their depth, which is the length of their path.
    """

    def __init__(self, run: Run, cursor: Cursor, folds: Folds) -> None:
        self.run, self.cursor, self.folds = run, cursor, folds
        self.stack, self.position = cursor.stack, cursor.position
        self.deepest = len(self.stack) - 1

    def build(self) -> Slow[Node | None]:
        main = self.stack[0]
        tops = yield from self._branches((), main.steps, main.index, is_current=not self.deepest)
        if not self.deepest:
            yield from self._settle(tops)
            return tops[0] if tops else None
        above: Node | None = None
        root, passed = tops[0], list[Step]()
        for depths in (yield from self._parts()):
            passed.append(self.stack[depths[0] - 1].step)
            if len(depths) == 1 and not (yield from self._is_drawn(depths[0])):
                continue
            node = yield from (self._stretch if len(depths) > 1 else self._open_call)(depths)
            node.steps, passed = passed, []
            if above:
                above.children = [
                    node if c.standing is Standing.OPEN else c for c in above.children
                ]
            else:
                root = node
            above = node
        return root

    def spread(self, most_leaves: int) -> Slow[Node]:
        """The finished subtree of the cursor's call, unfolded breadth first while it fits."""
        step = self.cursor.step
        assert step.child is not None
        root = Node(self.position, [step], Standing.DONE, self._form(step.child, Standing.DONE))
        leaves, queue = 1, [root]
        for node in queue:
            if node.form is Form.FOLDED:
                leaves += len((yield from self._closed_branches(node))) - 1
                if leaves > most_leaves:
                    break
                yield from self.unfold(node)
                queue += node.children
        return root

    def unfold(self, node: Node) -> Slow[None]:
        node.form, node.children = Form.CALL, (yield from self._closed_branches(node))
        yield from self._settle(node.children)

    def is_sequence(self, call: Call | None) -> bool:
        return isinstance(call, EnODS) and self.run.problem.graph.n == call.F

    def _parts(self) -> Slow[list[list[int]]]:
        """The stack cut into stretches, which hold two forks or more, and single calls."""
        apart = yield from self._near_the_cursor()
        by_hand = self.folds.opened | self.folds.unmerged
        apart |= {len(path) for path in by_hand if self.position[: len(path)] == path}

        def kind_of(depth: int) -> tuple[bool, bool]:
            call = self.stack[depth].call
            return self.folds.whole or depth in apart or self.is_sequence(call), decides_arcs(call)

        parts = []
        for (is_apart, _), group in groupby(range(1, self.deepest + 1), kind_of):
            depths = list(group)
            folds = not is_apart and len((yield from self._forks(depths[::-1], 2))) == 2
            parts += [depths] if folds else [[depth] for depth in depths]
        return parts

    def _near_the_cursor(self) -> Slow[set[int]]:
        layer = decides_arcs(self.cursor.call)
        above = [
            d for d in range(self.deepest - 1, 0, -1) if decides_arcs(self.stack[d].call) == layer
        ]
        forks = yield from self._forks(above, FORKS_ABOVE_THE_CURSOR)
        return set(range(min(forks, default=self.deepest), self.deepest + 1))

    def _forks(self, depths: list[int], most: int) -> Slow[list[int]]:
        """The first calls that have more than the branch on the stack, or that may have."""
        found = []
        for depth in depths:
            frame = self.stack[depth]
            others = [step.child for step in frame.steps if step.child and step is not frame.step]
            if self.folds.hidden or (yield from self._has_outputs(others)):
                found.append(depth)
                if len(found) == most:
                    break
        return found

    def _has_outputs(self, calls: list[Call]) -> Slow[bool]:
        for call in calls:
            if not self.run.is_dead_end(call):
                return True
            yield 0
        return False

    def _is_drawn(self, depth: int) -> Slow[bool]:
        call, caller = self.stack[depth].call, self.stack[depth - 1].call
        return (
            depth in (1, self.deepest)
            or self.is_sequence(call)
            or self.is_sequence(caller)
            or self.position[:depth] in self.folds.unmerged
            or bool((yield from self._forks([depth], 1)))
        )

    def _open_call(self, depths: list[int]) -> Slow[Node]:
        frame, path = self.stack[depths[0]], self.position[: depths[0]]
        children = yield from self._branches(path, frame.steps, frame.index, frame is self.cursor)
        yield from self._settle([c for c in children if c.standing is not Standing.OPEN])
        return Node(path, [], Standing.OPEN, self._form(frame.call, Standing.OPEN), children)

    def _stretch(self, depths: list[int]) -> Slow[Node]:
        frames = [self.stack[depth] for depth in depths]
        before = [(d, i) for d in depths for i in range(self.stack[d].index)]
        after = [
            (d, i)
            for d in depths[::-1]
            for i in range(self.stack[d].index + 1, len(self.stack[d].steps))
        ]
        children = [
            *(yield from self._bundle(before, Standing.DONE)),
            Node((), [], Standing.OPEN, Form.CALL),
            *(yield from self._bundle(after, Standing.AHEAD)),
        ]
        return Node(self.position[: depths[0]], [], Standing.OPEN, Form.STRETCH, children, frames)

    def _bundle(self, places: list[tuple[int, int]], standing: Standing) -> Slow[list[Node]]:
        """One node for the calls made at these depths and indices, or none if they are empty."""
        made = [(d, i, call) for d, i in places if (call := self.stack[d].steps[i].child)]
        for depth, index, call in [] if standing in self.folds.hidden else made:
            if (yield from self._has_outputs([call])):
                path, step = (*self.position[:depth], index), self.stack[depth].steps[index]
                calls = tuple(call for _, _, call in made)
                return [Node(path, [step], standing, Form.BUNDLE, bundled=calls)]
        return []

    def _branches(
        self, path: Position, steps: tuple[Step, ...], index: int, is_current: bool = False
    ) -> Slow[list[Node]]:
        """Those of a call that has come as far as `steps[index]`."""
        upcoming = (i for i in range(index + 1, len(steps)) if steps[i].child)
        is_about_to_call = is_current and steps[index].kind in _BEFORE_A_CALL
        following = next(upcoming) if is_about_to_call else index if is_current else None
        found = []
        for i, step in enumerate(steps):
            if i == following:
                standing = Standing.NEXT
            else:
                standing = (
                    Standing.DONE if i < index else Standing.AHEAD if i > index else Standing.OPEN
                )
            if step.child is not None:
                form = self._form(step.child, standing)
                yield 0
            elif step.kind in (Kind.NO_CYCLE, Kind.NO_EXTENSION):
                form = Form.DEAD_END
            else:
                continue
            # A dead end is news only in the call that has just met it.
            is_news = standing is not Standing.AHEAD and (is_current or path in self.folds.unmerged)
            is_worth_room = form is not Form.DEAD_END or is_news or standing is Standing.OPEN
            if is_worth_room and not (path and standing in self.folds.hidden):
                found.append(Node((*path, i), [step], standing, form))
        return found

    def _form(self, call: Call, standing: Standing) -> Form:
        if self.run.is_dead_end(call):
            found = standing is not Standing.OPEN or self.cursor.step.kind is Kind.NO_FLIP
            return Form.DEAD_END if found and standing is not Standing.NEXT else Form.CALL
        if self.run.is_output(call):
            return Form.OUTPUT
        return Form.CALL if standing is Standing.OPEN else Form.FOLDED

    def _closed_branches(self, node: Node) -> Slow[list[Node]]:
        assert node.call is not None
        steps = self.run.expand(node.call)
        return self._branches(
            node.path, steps, len(steps) if node.standing is Standing.DONE else -1
        )

    def _settle(self, nodes: list[Node]) -> Slow[None]:
        """Merge down through single children, and unfold what the user unfolded."""
        waiting, folds = list(nodes), self.folds
        while waiting:
            node = waiting.pop()
            while (only := (yield from self._only_child(node))) is not None:
                node.path, node.form, node.steps = only.path, only.form, node.steps + only.steps
            by_hand = node.path in folds.unfolded or (folds.whole and node.path not in folds.folded)
            if node.form is Form.FOLDED and by_hand:
                node.form, node.children = Form.CALL, (yield from self._closed_branches(node))
                waiting += node.children

    def _only_child(self, node: Node) -> Slow[Node | None]:
        """The child that a folded node can be merged with."""
        is_known = node.standing is Standing.DONE or self.folds.whole
        keeps_apart = self.is_sequence(node.call) or node.path in self.folds.unmerged
        if node.form is not Form.FOLDED or not is_known or keeps_apart or len(node.path) == 1:
            return None
        children = yield from self._closed_branches(node)
        return children[0] if len(children) == 1 else None
