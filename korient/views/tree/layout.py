"""A tidy layout: subtrees are pushed together until their outlines nearly touch."""

from collections.abc import Callable
from dataclasses import dataclass

from korient.views.tree.nodes import Node, Standing

Outline = dict[int, tuple[float, float]]
"""For each row, how far a subtree reaches to the left and to the right."""

GAP = 12


@dataclass(frozen=True)
class TreeLayout:
    """The column and row of each node."""

    x: dict[Node, float]
    row: dict[Node, int]
    first_arc_row: int
    sides: tuple[float, float]
    """How far it extends to the left of the root, and to the right."""


def lay_out(root: Node, width_of: Callable[[Node], float]) -> TreeLayout:
    """The open calls stand in one vertical line, and all of EnOPODS lies below all of EnODS."""
    nodes = list(root.walk())
    row, first_arc_row = _rows(nodes)
    shift: dict[Node, float] = {root: 0}
    outlines: dict[Node, Outline] = {}
    for node in reversed(nodes):
        outline: Outline = {}
        for child in node.children:
            own = outlines.pop(child)
            for passed in range(row[node] + 1, row[child]):
                own[passed] = (-GAP, GAP)
            shift[child] = max((outline[r][1] - own[r][0] for r in own if r in outline), default=0)
            for r, (left, right) in own.items():
                leftmost = outline[r][0] if r in outline else left + shift[child]
                outline[r] = (leftmost, right + shift[child])
        middle = _middle(node, shift)
        for child in node.children:
            shift[child] -= middle
        half = (width_of(node) + GAP) / 2
        outlines[node] = {r: (a - middle, b - middle) for r, (a, b) in outline.items()}
        outlines[node][row[node]] = (-half, half)

    x = {root: 0.0}
    for node in nodes:
        x |= {child: x[node] + shift[child] for child in node.children}
    lefts, rights = zip(*outlines[root].values(), strict=True)
    return TreeLayout(x, row, first_arc_row, (min(lefts), max(rights)))


def _rows(nodes: list[Node]) -> tuple[dict[Node, int], int]:
    row = {nodes[0]: 0}
    for node in nodes:
        row |= dict.fromkeys(node.children, row[node] + 1)
    boundary = max((row[node] + 1 for node in nodes if not node.decides_arcs), default=0)
    for node in nodes:
        row |= {
            child: max(row[node] + 1, boundary) for child in node.children if child.decides_arcs
        }
    return row, boundary


def _middle(node: Node, shift: dict[Node, float]) -> float:
    under = [child for child in node.children if child.standing is Standing.OPEN] or node.children
    return (shift[under[0]] + shift[under[-1]]) / 2 if under else 0
