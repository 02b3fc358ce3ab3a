"""The student's own tree as shapes, with their outputs as its leaves."""

from collections import defaultdict
from dataclasses import dataclass, field

from korient.drawing.curves import bezier
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.thumbnail import draw_thumbnail, thumbnail_size
from korient.drawing.picture import Box, Disc, Label, Line, Picture, Polygon, rounded, text_width
from korient.engine.problem import Mode
from korient.notation import sequence_name
from korient.teaching.by_hand.run import HandRun, Job
from korient.views.tree.shapes import SQUARE

ROW_HEIGHTS = 56, 110
OPEN = -1
"""Stands for the branch that the student has yet to choose."""


@dataclass
class _Drawn:
    """A node that is drawn, with the choices that lead to it from the one above."""

    node: int
    words: list[str]
    row: int
    x: float = 0
    children: list["_Drawn"] = field(default_factory=list)


def hand_tree(run: HandRun, geometry: Geometry, room: Box) -> Picture:
    """Branches with no fork in them are drawn as one."""
    nodes, picture = _drawn_nodes(run), Picture()
    stamp = thumbnail_size(geometry) if run.problem.mode is not Mode.SEQUENCES else 0j
    pitch = 8 + max(
        [stamp.real, *(text_width(words, 12) for each in nodes for words in each.words)]
    )
    pitch = max(pitch, 20 + text_width(sequence_name(run.problem.graph, 0, 12), 12.5))
    for index, leaf in enumerate(each for each in nodes if not each.children):
        leaf.x = index * pitch
    for each in reversed(nodes):
        each.x = (each.children[0].x + each.children[-1].x) / 2 if each.children else each.x
    rows = max(each.row for each in nodes)
    height = min(
        max((room.height - stamp.imag - 60) / max(rows, 1), ROW_HEIGHTS[0]), ROW_HEIGHTS[1]
    )
    for each in nodes:
        at = complex(each.x, each.row * height)
        for child in each.children:
            _draw_branch(picture, run, child, at, complex(child.x, child.row * height))
        _draw_node(picture, run, geometry, each.node, at, stamp)
    picture.stays_whole = (
        picture.bounds().width < 1.5 * room.width and rows * height < 1.5 * room.height
    )
    return picture


def _drawn_nodes(run: HandRun) -> list[_Drawn]:
    """Each before its children, and from left to right."""
    below = defaultdict(list)
    for node, branch in enumerate(run.tree):
        below[branch.parent].append(node)
    if run.to_do and run.here.job is not Job.OUTPUT:
        below[run.here.node].append(OPEN)
    below[OPEN], found, waiting = [], [], [_Drawn(0, [], 0)]
    while waiting:
        found.append(drawn := waiting.pop())
        for node in below[drawn.node]:
            chain = [node]
            while (
                len(only := below[chain[-1]]) == 1
                and only != [OPEN]
                and not run.tree[chain[-1]].is_sequence
            ):
                chain += only
            choices = [
                run.tree[n].words for n in chain if n != OPEN and not run.tree[n].is_sequence
            ]
            more = [f"then {len(choices) - 1} more"] if choices[1:] else []
            drawn.children.append(_Drawn(chain[-1], [*choices[:1], *more], drawn.row + 1))
        waiting += reversed(drawn.children)
    return found


def _draw_branch(
    picture: Picture, run: HandRun, child: _Drawn, start: complex, end: complex
) -> None:
    is_open, key = child.node == OPEN, child.node
    colour = "cycle" if not is_open and run.tree[child.node].is_about_arcs else "flip"
    turn = complex(end.real, max(start.imag + 16, end.imag - 40))
    bend = bezier(
        [start, complex(start.real, turn.imag), complex(end.real, start.imag + 4), turn], 12
    )
    style = "ahead branch" if is_open else f"{colour} branch"
    picture.lines.append(Line(f"branch {key}", style, (*bend, end - 9j)))
    for line, words in enumerate(child.words):
        at = end - 1j * (13 * (len(child.words) - line) + 6)
        picture.labels.append(Label(f"label {line} {key}", "choice", at, words))


def _draw_node(
    picture: Picture, run: HandRun, geometry: Geometry, node: int, at: complex, stamp: complex
) -> None:
    outputs, graph = [D for _, D in run.outputs], run.problem.graph
    index = next((i for i, (leaf, _) in enumerate(run.outputs) if leaf == node), None)
    if run.to_do and node == run.here.node:
        picture.focus = at
        picture.washes.append(
            Disc("cursor", "output wash" if index is not None else "ink wash", at, 13)
        )
    if node == OPEN:
        picture.labels.append(Label("open", "card title", at, "?"))
    elif index is not None and stamp:
        D, cell = (
            outputs[index],
            Box.around([at - stamp.real / 2 - 6j, at + stamp.real / 2 + (stamp.imag - 6) * 1j]),
        )
        changed = D ^ outputs[max(0, index - 1)]
        draw_thumbnail(picture, geometry, str(node), D, changed, cell, ("done", "output"))
        picture.labels.append(
            Label(
                f"number {node}", "current count", complex(at.real, cell.bottom - 3), str(index + 1)
            )
        )
    elif index is not None or run.tree[node].is_sequence:
        words = run.tree[node].words if index is None else sequence_name(graph, outputs[index], 12)
        half = complex(text_width(words, 12.5) / 2 + 6, 10)
        style = "card" if index is None else "done subtree"
        picture.marks.append(rounded(f"box {node}", style, Box.around([at - half, at + half])))
        picture.labels.append(Label(f"sequence {node}", "card title", at, words))
    elif run.tree[node].is_about_arcs:
        picture.marks.append(Disc(f"node {node}", "cycle node", at, 6))
    else:
        picture.marks.append(Polygon(f"node {node}", "flip node", tuple(at + c for c in SQUARE)))
