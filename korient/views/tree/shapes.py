"""The backtrack tree as shapes."""

from collections.abc import Mapping
from itertools import accumulate

from korient.drawing.curves import bezier
from korient.drawing.picture import (
    Band,
    Box,
    Disc,
    Label,
    Line,
    Picture,
    Polygon,
    Target,
    rounded,
    text_width,
)
from korient.engine.algorithms.enods import Reverse
from korient.engine.problem import Problem
from korient.engine.walker import Position
from korient.english import counted, figure
from korient.views.tree.layout import GAP, TreeLayout, lay_out
from korient.views.tree.nodes import Form, Node, Standing
from korient.views.tree.numbers import LeafSizes
from korient.views.tree.words import branch_label, layer_titles, node_tip, stretch_label
from korient.views.view import LEGIBLE_ZOOM

LINE = 13
"""The height of a line of a label."""
SQUARE = (-6 - 6j, 6 - 6j, 6 + 6j, -6 + 6j)
DIAMOND = (-8j, 7, 8j, -7)
MOST_CALLS_TO_OPEN = 40
LARGEST_ZOOM = 1.35
"""As in camera.js."""
MARGIN, TITLE_ROW, MOST_EXTRA_GAP, NARROWEST_PITCH = 14, 14, 240, 17
_HALF_HEIGHTS = {Form.FOLDED: 13, Form.BUNDLE: 13, Form.STRETCH: 17}


class TreePainter:
    """Turns nodes into shapes."""

    def __init__(self, problem: Problem, root: Node, toggles: bool = True) -> None:
        self.problem, self.root, self.toggles = problem, root, toggles
        self.labels: dict[Node, list[str]] = {
            child: branch_label(problem, child, node)
            for node in root.walk()
            for child in node.children
        }
        self.labels[root] = []
        self.sizes: LeafSizes = {}
        self.numbers: Mapping[Node, int] = {}
        self._pitch: float | None = None
        """From leaf to leaf, in a tree that has given up its labels to fit."""

    def layout(self) -> TreeLayout:
        return lay_out(self.root, self._width)

    def squeeze_into(self, width: float) -> None:
        """If it is too wide to be read whole, keep its shape and leave its words to the tips."""
        if self._extent(self.layout()) * LEGIBLE_ZOOM > width:
            self.labels, self.toggles = {node: [] for node in self.labels}, False
            leaves = sum(not node.children for node in self.root.walk())
            self._pitch = max(NARROWEST_PITCH, (width - 2 * MARGIN) / leaves)

    def paint(self, current: Position = (), room: Box | None = None) -> Picture:
        """The rows move apart to fill any `room`."""
        layout = self.layout()
        ys, lanes = self._rows(layout, 0)
        if room and ys[1:]:
            zoom = min(LARGEST_ZOOM, room.width / (self._extent(layout) + 2 * MARGIN))
            zoom = zoom if self._pitch else max(zoom, LEGIBLE_ZOOM)
            spare = room.height / zoom - (lanes[-1] - lanes[0] + 3 * MARGIN + TITLE_ROW)
            most = spare if self._pitch else MOST_EXTRA_GAP
            ys, lanes = self._rows(layout, max(0, min(spare / (len(ys) - 1), most)))
        lanes[0] = min(lanes[0], -18) - (TITLE_ROW if room else 0)
        picture = Picture(bands=self._bands(layout, ys, lanes), stays_whole=bool(self._pitch))
        place = {node: complex(layout.x[node], ys[layout.row[node]]) for node in layout.x}
        branches = [(node, child) for node in place for child in node.children]
        order = [Standing.AHEAD, Standing.DONE, Standing.NEXT, Standing.OPEN]
        for node, child in sorted(branches, key=lambda branch: order.index(branch[1].standing)):
            self._draw_branch(
                picture, child, place[node], lanes[layout.row[node] + 1], place[child]
            )
        for node, at in place.items():
            is_current = node.path == current and node.form is not Form.STRETCH
            self._draw_node(picture, node, at, is_current)
            if is_current:
                picture.focus = at
                wash = "output" if node.form is Form.OUTPUT else node.colour
                picture.washes.append(Disc("cursor", f"{wash} wash", at, 15))
        return picture

    def _extent(self, layout: TreeLayout) -> float:
        return layout.sides[1] - layout.sides[0]

    def _width(self, node: Node) -> float:
        if self._pitch and node.form not in _HALF_HEIGHTS:
            return self._pitch - GAP
        own = 30.0
        if node.form is Form.STRETCH:
            own = self._box_width(node)
        elif node.form is Form.OUTPUT:
            own = max(own, text_width(self._number(node), 11.5))
        elif node.holds_outputs:
            own = max(52, text_width(self._size(node), 11.5) + 22)
        return max([own, *(text_width(line, 12) for line in self.labels[node])])

    def _box_width(self, node: Node) -> float:
        return max(text_width(line, 12) for line in stretch_label(self.problem, node)) + 24

    def _rows(self, layout: TreeLayout, extra: float) -> tuple[list[float], list[float]]:
        """The height of each row, and of the lane above it along which branches spread out."""
        rows = max(layout.row.values()) + 1
        above, below = [0.0] * rows, [8.0] * rows
        for node, row in layout.row.items():
            half = _HALF_HEIGHTS.get(node.form, 8)
            above[row] = max(above[row], half + LINE * len(self.labels[node]) + 8)
            below[row] = max(below[row], half + (LINE + 2 if node in self.numbers else 0))
        above[1:] = [room + extra / 2 for room in above[1:]]
        gaps = (below[row - 1] + 6 + extra / 2 + above[row] for row in range(1, rows))
        ys = list(accumulate(gaps, initial=0.0))
        return ys, [y - room for y, room in zip(ys, above, strict=True)] + [ys[-1] + below[-1] + 6]

    def _bands(self, layout: TreeLayout, ys: list[float], lanes: list[float]) -> list[Band]:
        top, bottom = lanes[0], lanes[-1]
        border = lanes[layout.first_arc_row] if layout.first_arc_row else top
        outdegrees, arcs = ("", "") if self._pitch else layer_titles(self.problem)
        bands = [Band("flip", outdegrees, top, border), Band("cycle", arcs, border, bottom)]
        return [band for band in bands if band.bottom > band.top]

    def _draw_branch(
        self, picture: Picture, node: Node, start: complex, lane: float, end: complex
    ) -> None:
        colour, key, lines = node.colour, _key(node), self.labels[node]
        line, text = {
            Standing.DONE: (f"{colour} branch", "branch"),
            Standing.OPEN: ("open branch", "open"),
            Standing.NEXT: (f"{colour} next branch", "next"),
            Standing.AHEAD: ("ahead branch", "branch"),
        }[node.standing]
        across = complex(end.real, lane)
        bend = bezier([start, complex(start.real, lane + 12), across - 8j, across + 7j], 12)
        stop = end - 1j * _HALF_HEIGHTS.get(node.form, 7)
        picture.lines.append(Line(f"branch {key}", line, (*bend, stop)))
        for i, words in enumerate(lines):
            at = stop - 1j * (LINE * (len(lines) - i) - 4)
            style = f"{colour} {'branch' if i else text} label"
            picture.labels.append(Label(f"label {i} {key}", style, at, words))
        if lines and (merged := len(node.steps) - 1):
            tip = (
                f"This branch passes {counted(merged, 'call')} with no choice. Click to show them."
            )
            value = (node.path, merged)
            picture.targets.append(
                Target((stop - 30 - 10j, stop + 30 - 10j), 7, tip, "unmerge", value)
            )

    def _draw_node(self, picture: Picture, node: Node, at: complex, is_current: bool) -> None:
        key, reached = _key(node), node.standing in (Standing.DONE, Standing.OPEN)
        style = f"{node.colour} node" if reached else "ahead node"
        if node.form is Form.STRETCH:
            return self._draw_stretch(picture, node, at)
        if node.form is Form.DEAD_END:
            for name, arm in ("down", 5 + 5j), ("up", 5 - 5j):
                picture.lines.append(Line(f"{name} {key}", "dead end", (at - arm, at + arm)))
        elif node.form is Form.OUTPUT:
            picture.marks.append(
                Disc(f"node {key}", "output node" if reached else "ahead output", at, 7)
            )
            if number := self._number(node):
                words = "current count" if is_current else "count"
                picture.labels.append(Label(f"number {key}", words, at + 16j, number))
        elif node.holds_outputs:
            self._draw_subtree(picture, node, at)
        elif node.decides_arcs:
            picture.marks.append(Disc(f"node {key}", style, at, 6.5))
        else:
            corners = DIAMOND if isinstance(node.call, Reverse) else SQUARE
            style = "reverse node" if reached and corners is DIAMOND else style
            picture.marks.append(Polygon(f"node {key}", style, tuple(at + c for c in corners)))
        position = node.path if node.call is None else (*node.path, 0)
        tip = node_tip(self.problem, node, self._size_in_words(node))
        picture.targets.append(Target((at,), 14, tip, "go", position))
        if node.form is Form.FOLDED:
            self._draw_toggle(
                picture, node, at + self._shoulder(node) + 18 - 5j, "unfold", node.path
            )
        elif node.children and node.standing is not Standing.OPEN:
            self._draw_toggle(picture, node, at + 17 - 2j, "fold", node.path)
        return None

    def _draw_stretch(self, picture: Picture, node: Node, at: complex) -> None:
        key, half = _key(node), complex(self._box_width(node) / 2, _HALF_HEIGHTS[Form.STRETCH])
        picture.marks.append(rounded(f"box {key}", "card", Box.around([at - half, at + half])))
        title, detail = stretch_label(self.problem, node)
        picture.labels.append(Label(f"title {key}", "card title", at - 7j, title))
        picture.labels.append(Label(f"detail {key}", "caption", at + 7.5j, detail))
        calls = (node.frames[-1].position[:-1], min(len(node.frames), MOST_CALLS_TO_OPEN))
        tip = f"{counted(len(node.frames), 'call')} on the stack. Click to show them."
        picture.targets.append(
            Target((at - half.real + 16, at + half.real - 16), 16, tip, "open", calls)
        )
        self._draw_toggle(picture, node, at + half.real, "open", calls)

    def _draw_subtree(self, picture: Picture, node: Node, at: complex) -> None:
        key, shoulder = _key(node), self._shoulder(node)
        corners = (-13j, 9 + shoulder - 1j, 17 + shoulder + 14j)
        outline = (*corners, *(-corner.conjugate() for corner in corners[:0:-1]))
        style = "done subtree" if node.standing is Standing.DONE else "ahead subtree"
        picture.marks.append(Polygon(f"node {key}", style, tuple(at + c for c in outline)))
        picture.labels.append(Label(f"count {key}", "count", at + 7j, self._size(node)))
        if (first := self.numbers.get(node)) and (size := self.sizes[node]) and size.exact:
            last = first + size.outputs - 1
            span = f"#{first}–{last}" if first < last < 1_000 else self._number(node)
            picture.labels.append(Label(f"span {key}", "count", at + 23j, span))

    def _draw_toggle(
        self, picture: Picture, node: Node, at: complex, action: str, value: object
    ) -> None:
        if self.toggles:
            sign, tip = ("−", "Fold this") if action == "fold" else ("+", "Unfold this")
            picture.marks.append(Disc(f"toggle {_key(node)}", "toggle", at, 5.5))
            picture.labels.append(Label(f"sign {_key(node)}", "toggle sign", at, sign))
            picture.targets.append(Target((at,), 8, tip, action, value))

    def _shoulder(self, node: Node) -> float:
        return max(0, text_width(self._size(node), 11.5) / 2 - 7)

    def _size(self, node: Node) -> str:
        size = self.sizes.get(node)
        if size is None:
            return "…"
        return ("" if size.exact else "≥") + figure(size.outputs, 10**8)

    def _number(self, node: Node) -> str:
        if not (number := self.numbers.get(node)):
            return ""
        if self._pitch:
            return str(number) if text_width(str(number), 11.5) < self._pitch - 2 else ""
        return f"#…{number % 1000:03}" if number >= 10**8 else f"#{number:,}"

    def _size_in_words(self, node: Node) -> str:
        if node in self.numbers and node.form is Form.OUTPUT:
            return f", number {self.numbers[node]:,}"
        size = self.sizes.get(node)
        if size is None or node.form is Form.OUTPUT:
            return ""
        return f", with {'' if size.exact else 'at least '}{counted(size.outputs, 'output')}"


def _key(node: Node) -> str:
    return f"{hash(node.path) & 0xFFFFFFFF:x}"
