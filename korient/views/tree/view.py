"""The backtrack tree, with its sizes and numbers."""

from korient.drawing.picture import Picture, message
from korient.engine.counting.run_counts import RunCounts
from korient.engine.slow import Slow
from korient.engine.walker import Cursor
from korient.english import counted
from korient.views.tree.builder import TreeBuilder
from korient.views.tree.nodes import Folds, Form, Node, Standing
from korient.views.tree.numbers import leaf_sizes, numbers_along, numbers_around
from korient.views.tree.shapes import TreePainter
from korient.views.tree.sideways import sideways_tree

ROOMY_ROWS = 7
MOST_UNFOLDINGS = 8
MOST_OUTPUTS_TO_UNFOLD = 150
NOTHING_TO_LIST = "There is nothing to list."


def tree_around(
    counts: RunCounts, cursor: Cursor, number: int | None, folds: Folds, width: float, toggles: bool
) -> Slow[Picture]:
    builder = TreeBuilder(counts.run, cursor, folds)
    root = yield from builder.build()
    if root is None:
        return message(NOTHING_TO_LIST)
    yield from _unfold_latest(builder, root, width)
    painter = TreePainter(counts.run.problem, root, toggles)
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
    return painter.paint(current=cursor.position[:-1])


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
        if layout.reach > width / 2 or layout.row[latest] + 2 > ROOMY_ROWS:
            latest.form, latest.children = Form.FOLDED, []
            return
