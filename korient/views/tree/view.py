"""The backtrack tree, with its sizes and numbers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from korient.drawing.picture import Box, LegendEntry, Picture, message
from korient.engine.counting.run_counts import RunCounts
from korient.engine.slow import Slow
from korient.engine.walker import Cursor, Position
from korient.english import counted
from korient.views.tree.builder import TreeBuilder
from korient.views.tree.nodes import Folds, Form, Node, Standing
from korient.views.tree.numbers import leaf_sizes, numbers_along, numbers_around
from korient.views.tree.shapes import TreePainter
from korient.views.tree.sideways import sideways_tree
from korient.views.view import NOTHING_TO_LIST, ROOM, Button, View, Viewpoint

ROOMY_ROWS = 7
MOST_UNFOLDINGS = 8
MOST_OUTPUTS_TO_UNFOLD = 150


class TreeView(View):
    """The backtrack tree around the current call, which the user folds and unfolds."""

    name, subject = "tree", ("view", "The tree as shown")
    paper_room, margin = ROOM, 10
    glides, needs_outputs = True, False
    legend = (
        LegendEntry("flip node", "square", "fixes an outdegree"),
        LegendEntry("reverse node", "diamond", "tries a flip"),
        LegendEntry("cycle node", "disc", "fixes an arc"),
        LegendEntry("output node", "disc", "output"),
        LegendEntry("dead end", "cross", "dead end"),
        LegendEntry("open branch", "upright", "call stack"),
        LegendEntry("card", "box", "folded calls"),
        LegendEntry("done subtree", "triangle", "outputs done"),
        LegendEntry("ahead subtree", "triangle", "to come"),
    )
    choices: Folds = Folds()

    def picture(self, at: Viewpoint) -> Slow[Picture]:
        folds = self.choices
        if at.hides_future:
            hidden = {Standing.AHEAD, Standing.NEXT} if at.hides_next else {Standing.AHEAD}
            folds = replace(folds, hidden=frozenset(hidden), whole=False)
        return tree_around(self.counts, at.cursor, at.number, folds, at.room, True)

    def figure(self, at: Viewpoint, limit: int) -> Slow[Picture]:
        self.counts.total()
        return tree_around(self.counts, at.cursor, at.number, self.choices, at.room, False)

    def buttons(self, at: Viewpoint) -> list[Button]:
        if self.choices != Folds():
            return [Button("Tidy", "tidy", tip="Forget what was folded and unfolded by hand")]
        total = None if at.hides_future else self.counts.total()
        is_small = total and total.exact and 0 < total.outputs <= MOST_OUTPUTS_TO_UNFOLD
        return [Button("Unfold all", "unfold-all")] if is_small else []

    def unfold(self, path: Sequence[int]) -> None:
        folds, node = self.choices, {tuple(path)}
        self.choices = replace(folds, unfolded=folds.unfolded | node, folded=folds.folded - node)

    def fold(self, path: Sequence[int]) -> None:
        folds, node = self.choices, {tuple(path)}
        self.choices = replace(folds, unfolded=folds.unfolded - node, folded=folds.folded | node)

    def unmerge(self, branch: tuple[Sequence[int], int]) -> None:
        """Show each of the calls that the branch to a node passes."""
        folds, above = self.choices, _above(*branch)
        self.choices = replace(
            folds, unmerged=folds.unmerged | above, unfolded=folds.unfolded | above
        )

    def open_stretch(self, calls: tuple[Sequence[int], int]) -> None:
        """Given by the path of its last call, and how many to show."""
        opened = self.choices.opened | _above([*calls[0], 0], calls[1])
        self.choices = replace(self.choices, opened=opened)

    def unfold_all(self, _: object) -> None:
        self.choices = Folds(whole=True)

    def tidy(self, _: object) -> None:
        self.choices = Folds()

    clicks: ClassVar = {
        "unfold": unfold,
        "fold": fold,
        "unmerge": unmerge,
        "open": open_stretch,
        "unfold-all": unfold_all,
        "tidy": tidy,
    }


def _above(path: Sequence[int], calls: int) -> set[Position]:
    return {tuple(path[:-up]) for up in range(1, min(calls, len(path)) + 1)}


def tree_around(
    counts: RunCounts,
    cursor: Cursor,
    number: int | None,
    folds: Folds,
    room: Box,
    on_the_page: bool,
) -> Slow[Picture]:
    builder = TreeBuilder(counts.run, cursor, folds)
    root = yield from builder.build()
    if root is None:
        return message(NOTHING_TO_LIST)
    if on_the_page and root.form is Form.FOLDED and not (folds.hidden or root.path in folds.folded):
        yield from builder.unfold(root)
    yield from _unfold_latest(builder, root, room.width)
    painter = TreePainter(counts.run.problem, root, toggles=on_the_page)
    # In predict mode the total would tell whether any branch is left.
    is_secret = folds.hidden and not root.children and root.standing is not Standing.DONE
    painter.sizes = {} if is_secret else leaf_sizes(root, counts)
    painter.numbers = numbers_around(painter.sizes, number)
    for node in painter.sizes:
        is_sequences = node.form is Form.BUNDLE and not node.decides_arcs
        if (
            is_sequences
            and counts.run.has_both_layers
            and (found := counts.sequences_in(node.calls))
        ):
            painter.labels[node] = [counted(found, "sequence")]
    yield 0
    if on_the_page and folds.whole:
        painter.squeeze_into(room.width)
    return painter.paint(cursor.position[:-1], room if on_the_page else None)


def tree_below(counts: RunCounts, top: Cursor, most_leaves: int) -> Slow[tuple[Picture, Picture]]:
    """The whole subtree of the call that is made at `top`, upright and sideways."""
    root = yield from TreeBuilder(counts.run, top, Folds()).spread(most_leaves)
    painter = TreePainter(counts.run.problem, root, toggles=False)
    painter.sizes = leaf_sizes(root, counts)
    if (before := counts.outputs_up_to(top)) is not None:
        painter.numbers = numbers_along(painter.sizes, painter.sizes, before + 1, folded_too=True)
    return painter.paint(), sideways_tree(painter.problem, root, painter.sizes, painter.numbers)


def _unfold_latest(builder: TreeBuilder, root: Node, width: float) -> Slow[None]:
    """Show what was finished last while there is room, so that the tree is seen to grow."""
    decides_arcs = any(node.decides_arcs and node.standing is Standing.OPEN for node in root.walk())
    for _ in range(MOST_UNFOLDINGS):
        finished = [
            node
            for node in root.walk()
            if (node.form, node.standing, node.decides_arcs)
            == (Form.FOLDED, Standing.DONE, decides_arcs)
            and node.path not in builder.folds.folded
            and not builder.is_sequence(node.call)
        ]
        if not finished:
            return
        latest = finished[-1]
        yield from builder.unfold(latest)
        layout = TreePainter(builder.run.problem, root).layout()
        if max(map(abs, layout.sides)) > width / 2 or layout.row[latest] + 2 > ROOMY_ROWS:
            latest.form, latest.children = Form.FOLDED, []
            return
