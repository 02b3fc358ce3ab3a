"""A finished tree with a row for each branch, so that it is narrow however many leaves it has."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from korient.drawing.picture import Disc, Label, Line, Picture, Polygon
from korient.engine.counting.run_counts import Size
from korient.engine.problem import Problem
from korient.english import figure
from korient.views.tree.nodes import Form, Node
from korient.views.tree.numbers import LeafSizes
from korient.views.tree.words import branch_label, layer_titles

ROW, INDENT = 16, 14
SQUARE = (-4 - 4j, 4 - 4j, 4 + 4j, -4 + 4j)
TRIANGLE = (-6j, 7 + 5j, -7 + 5j)
LONG_NUMBER = 10**12


class Row(NamedTuple):
    """One branch of the tree, as a line of text."""

    node: Node
    end: Node
    """The node, or the last of the branches below it that have nothing to say."""
    words: str
    parent: complex
    at: complex


def sideways_tree(
    problem: Problem, root: Node, sizes: LeafSizes, numbers: Mapping[Node, int]
) -> Picture:
    """The leaves stand in one column, in the order of the run."""
    picture, leaves = Picture(), []
    _add_key(picture, problem, root)
    for index, row in enumerate(_rows(problem, root)):
        key, start, at = f"row {index}", row.parent, row.at
        label = Label(key, "branch text", at + 9, row.words, from_left=True)
        if row.node is not root:
            elbow = (start, complex(start.real, at.imag), at + (0 if row.end.children else 5))
            picture.lines.append(Line(key, f"{row.node.colour} branch", elbow))
        if row.end.children:
            picture.marks.append(_call_mark(key, row.node.decides_arcs, at))
        else:
            leaves.append((row.end, label))
        if row.words:
            picture.labels.append(label)
    column = max(label.box.right for _, label in leaves) + 22
    for node, label in leaves:
        key, at = f"leaf of {label.key}", complex(column, label.at.imag)
        _add_leaf(picture, key, node, complex(label.box.right + 2, at.imag), at)
        if node.holds_outputs:
            words = _outputs_in_words(sizes[node], numbers.get(node))
            picture.labels.append(Label(key, "count", at + 11, words, from_left=True))
    return picture


def _rows(problem: Problem, root: Node) -> Iterator[Row]:
    stack, y = [(root, "", 0j, 0)], 0
    while stack:
        node, words, parent, x = stack.pop()
        end, at = node, complex(x, y)
        while len(end.children) == 1 and not branch_label(problem, end.children[0], end):
            end = end.children[0]
        yield Row(node, end, words, parent, at)
        y += ROW
        stack += [
            (child, ", ".join(branch_label(problem, child, end)), at, x + INDENT)
            for child in reversed(end.children)
        ]


def _call_mark(key: str, decides_arcs: bool, at: complex) -> Disc | Polygon:
    if decides_arcs:
        return Disc(key, "cycle node", at, 4.2)
    return Polygon(key, "flip node", tuple(at + corner for corner in SQUARE))


def _add_leaf(picture: Picture, key: str, node: Node, words_end: complex, at: complex) -> None:
    picture.lines.append(Line(key, "leader", (words_end, at - 8)))
    if node.form is Form.OUTPUT:
        picture.marks.append(Disc(key, "output node", at, 5))
    elif node.holds_outputs:
        picture.marks.append(Polygon(key, "done subtree", tuple(at + c for c in TRIANGLE)))
    else:
        for arm in 4 + 4j, 4 - 4j:
            picture.lines.append(Line(f"{key} {arm}", "dead end", (at - arm, at + arm)))


def _outputs_in_words(size: Size | None, first: int | None) -> str:
    if not size:
        return "…"
    last = (first or 0) + size.outputs - 1
    if first and size.exact and first <= last < LONG_NUMBER:
        return f"#{first:,}" if first == last else f"#{first:,}–{last:,}"
    amount = f"{'' if size.exact else '≥'}{figure(size.outputs, LONG_NUMBER)} in all"
    return f"{amount}, from #{first:,}" if first and first < LONG_NUMBER else amount


def _add_key(picture: Picture, problem: Problem, root: Node) -> None:
    layers = sorted({node.decides_arcs for node in root.walk() if node.children})
    for row, decides_arcs in enumerate(layers, -len(layers)):
        key, at = f"layer {row}", 1j * (ROW * row - 8)
        picture.marks.append(_call_mark(key, decides_arcs, at))
        title = layer_titles(problem)[decides_arcs]
        picture.labels.append(Label(key, "count", at + 9, title, from_left=True))
