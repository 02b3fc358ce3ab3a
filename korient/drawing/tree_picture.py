"""The backtrack tree as shapes."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from korient.drawing.curves import bezier
from korient.drawing.picture import Band, Disc, Label, Line, Picture, Polygon, Target, text_width
from korient.drawing.tree_layout import TreeLayout, lay_out
from korient.drawing.tree_nodes import Folds, Form, Node, Standing, TreeBuilder
from korient.drawing.tree_words import branch_label, node_tip
from korient.engine.algorithms.enods import Reverse
from korient.engine.problem import Mode
from korient.engine.run import Run
from korient.engine.step import Call
from korient.engine.walker import Cursor, Position
from korient.english import compact, counted

ROW = 58
ROOMY_WIDTH = 420
ROOMY_ROWS = 8
MOST_UNFOLDINGS = 8

SQUARE = (-6 - 6j, 6 - 6j, 6 + 6j, -6 + 6j)
DIAMOND = (-8j, 7, 8j, -7)


class Size(NamedTuple):
    outputs: int
    exact: bool = True


SizeOf = Callable[[Call], Size | None]


class TreePainter:
    def __init__(
        self, run: Run, size_of: SizeOf, numbers: Mapping[Position, int], toggles: bool = True
    ) -> None:
        """`numbers` gives the number of an output by the path of its node, where known."""
        self.problem, self.run, self.size_of, self.numbers = run.problem, run, size_of, numbers
        self.toggles = toggles
        self._labels: dict[Node, str] = {}

    def around(self, cursor: Cursor, folds: Folds) -> Picture:
        builder = TreeBuilder(self.run, cursor, folds)
        root = builder.build()
        if root is None:
            return Picture(labels=[_caption("There is nothing to list, and so no tree.")])
        self._unfold_latest(builder, root)
        picture = self.paint(root, current=cursor.position[:-1])
        if not root.children and root.standing is not Standing.DONE:
            picture.labels.append(_caption("The tree grows here as you step."))
        return picture

    def paint(self, root: Node, current: Position = ()) -> Picture:
        layout = lay_out(root, self._width)
        picture = Picture(bands=self._bands(layout))
        place = {node: complex(layout.x[node], ROW * layout.row[node]) for node in layout.x}
        branches = [(node, child) for node in place for child in node.children]
        order = [Standing.AHEAD, Standing.DONE, Standing.NEXT, Standing.OPEN]
        for node, child in sorted(branches, key=lambda branch: order.index(branch[1].standing)):
            self._draw_branch(picture, child, place[node], place[child])
        for node, at in place.items():
            self._draw_node(picture, node, at)
            if node.path == current:
                picture.focus = at
                wash = "output" if node.form is Form.OUTPUT else _colour(node)
                picture.washes.append(Disc("cursor", f"{wash} wash", at, 16))
        return picture

    def _unfold_latest(self, builder: TreeBuilder, root: Node) -> None:
        """Show what was finished last while there is room, so that the tree is seen to grow."""
        decides_arcs = any(
            node.decides_arcs and node.standing is Standing.OPEN for node in root.walk()
        )
        for _ in range(MOST_UNFOLDINGS):
            finished = [
                node
                for node in root.walk()
                if node.form is Form.FOLDED
                and node.standing is Standing.DONE
                and node.decides_arcs == decides_arcs
                and node.path not in builder.folds.folded
                and not builder.is_sequence(node)
            ]
            if not finished:
                return
            latest = finished[-1]
            builder.unfold(latest)
            layout = lay_out(root, self._width)
            if layout.width > ROOMY_WIDTH or layout.row[latest] + 2 > ROOMY_ROWS:
                latest.form, latest.children = Form.FOLDED, []
                return

    def _label(self, node: Node) -> str:
        if node not in self._labels:
            self._labels[node] = branch_label(self.problem, node)
        return self._labels[node]

    def _width(self, node: Node) -> float:
        return max(text_width(self._label(node), 12), 52 if node.form is Form.FOLDED else 30)

    def _bands(self, layout: TreeLayout) -> list[Band]:
        rows = max(layout.row.values()) + 1
        top, border, bottom = (max(ROW * row - 38, -18) for row in (0, layout.first_arc_row, rows))
        enods = self.problem.mode.enods
        arcs = "Enumerate · edges" if self.problem.mode is Mode.EXTENSION else "EnOPODS · arcs"
        bands = [
            Band("flip", f"{enods} · outdegrees", top, border),
            Band("cycle", arcs, border, bottom),
        ]
        return [band for band in bands if band.bottom > band.top]

    def _draw_branch(self, picture: Picture, node: Node, start: complex, end: complex) -> None:
        colour, key = _colour(node), _key(node)
        line, text = {
            Standing.DONE: (f"{colour} branch", "branch"),
            Standing.OPEN: ("skipping branch" if node.skips else "open branch", "open"),
            Standing.NEXT: (f"{colour} next branch", "next"),
            Standing.AHEAD: ("ahead branch", "branch"),
        }[node.standing]
        across = complex(end.real, start.imag)
        bend = bezier([start, start + 27j, across + 12j, across + 30j], 12)
        stop = end - (12j if node.form is Form.FOLDED else 7j if node.form is Form.DEAD_END else 0)
        picture.lines.append(Line(f"branch {key}", line, (*bend, stop)))
        if label := self._label(node):
            at = end - (22j if node.form is Form.FOLDED else 20j)
            picture.labels.append(Label(f"label {key}", f"{colour} {text} label", at, label))
            if merged := len(node.merged_paths):
                tip = f"This branch passes {counted(merged, 'more call')}. Click to show them."
                value = (node.path, merged)
                picture.targets.append(Target((at - 14, at + 14), 8, tip, "unmerge", value))

    def _draw_node(self, picture: Picture, node: Node, at: complex) -> None:
        key, reached = _key(node), node.standing in (Standing.DONE, Standing.OPEN)
        style = f"{_colour(node)} node" if reached else "ahead node"
        polygon = partial(_polygon, f"node {key}", at)
        size_words = ""
        if node.form is Form.FOLDED:
            size_words = self._draw_subtree(picture, node, at)
        elif node.form is Form.DEAD_END:
            for name, arm in ("down", 5 + 5j), ("up", 5 - 5j):
                picture.lines.append(Line(f"{name} {key}", "dead end", (at - arm, at + arm)))
        elif node.form is Form.OUTPUT:
            picture.marks.append(Disc(f"node {key}", "output node" if reached else style, at, 7.5))
            if number := self.numbers.get(node.path):
                text = f"#{number:,}" if number < 10**6 else f"#…{number % 1000:03}"
                spot = at + (10 + text_width(text, 11.5) / 2 if len(text) <= 4 else 16j)
                picture.labels.append(Label(f"number {key}", "count", spot, text))
                size_words = f", number {number:,}"
        elif node.decides_arcs:
            picture.marks.append(Disc(f"node {key}", style, at, 6.5))
        else:
            picture.marks.append(
                polygon(style, DIAMOND if isinstance(node.call, Reverse) else SQUARE)
            )

        position = node.path if node.call is None else (*node.path, 0)
        tip = node_tip(self.problem, node, size_words)
        picture.targets.append(Target((at,), 14, tip, "go", position))
        if self.toggles and node.form is Form.FOLDED:
            _draw_toggle(picture, node, at + 19 - 5j, "+", "unfold")
        elif self.toggles and node.children and node.standing is not Standing.OPEN:
            _draw_toggle(picture, node, at + 17 - 2j, "−", "fold")

    def _draw_subtree(self, picture: Picture, node: Node, at: complex) -> str:
        """Returns its size in words."""
        assert node.call is not None
        size, key = self.size_of(node.call), _key(node)
        if size is None:
            text, words = "…", ""
        else:
            text = compact(size.outputs) if size.exact else f"≥{compact(size.outputs)}"
            words = f", with {'' if size.exact else 'at least '}{counted(size.outputs, 'output')}"
        shoulder = max(0, text_width(text, 11.5) / 2 - 8)
        corners = (-13j, 9 + shoulder + 1j, 17 + shoulder + 15j)
        outline = (*corners, *(-corner.conjugate() for corner in corners[:0:-1]))
        style = "done subtree" if node.standing is Standing.DONE else "ahead subtree"
        picture.marks.append(_polygon(f"node {key}", at, style, outline))
        picture.labels.append(Label(f"count {key}", "count", at + 8j, text))
        return words


def _draw_toggle(picture: Picture, node: Node, at: complex, sign: str, action: str) -> None:
    picture.marks.append(Disc(f"toggle {_key(node)}", "toggle", at, 5.5))
    picture.labels.append(Label(f"sign {_key(node)}", "toggle sign", at, sign))
    picture.targets.append(
        Target((at,), 8, f"{action.capitalize()} this subtree", action, node.path)
    )


def _caption(text: str) -> Label:
    return Label("caption", "caption", ROW * 1j, text, 1.1)


def _polygon(key: str, at: complex, style: str, corners: tuple[complex, ...]) -> Polygon:
    return Polygon(key, style, tuple(at + corner for corner in corners))


def _colour(node: Node) -> str:
    return "cycle" if node.decides_arcs else "flip"


def _key(node: Node) -> str:
    return f"{hash(node.path) & 0xFFFFFFFF:x}"
