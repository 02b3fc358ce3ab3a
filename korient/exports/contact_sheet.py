"""Many orientations, grouped by outdegree sequence, each marking what differs from the last."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from io import BytesIO
from itertools import groupby
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from korient.diagram import Diagram
from korient.drawing.graph_scene import plain_scene
from korient.drawing.picture import Box, Label, Line, Picture
from korient.drawing.routing import Routing, routed
from korient.engine.graph import Graph, members
from korient.engine.work import Work
from korient.english import shortened
from korient.exports.compose import POINTS_PER_UNIT, Sheet, paste, text
from korient.exports.figures import figure
from korient.exports.images import image
from korient.exports.request import Look
from korient.notation import sequence_name

A4 = Box(0, 0, 595.3 / POINTS_PER_UNIT, 841.9 / POINTS_PER_UNIT)
MARGIN, HEADING = 56, 34


class Entry(NamedTuple):
    number: int
    D: int
    changed: int


def entries(graph: Graph, orientations: Iterable[int], first_number: int) -> list[Entry]:
    """Algorithm 1 does not list by sequence, so its outputs are regrouped."""
    groups: defaultdict[tuple[int, ...], list[tuple[int, int]]] = defaultdict(list)
    for number, D in enumerate(orientations, first_number):
        groups[graph.outdegrees(D)].append((number, D))
    listed = [pair for group in groups.values() for pair in group]
    before = listed[:1] + listed
    return [Entry(number, D, D ^ before[i][1]) for i, (number, D) in enumerate(listed)]


def _marked(routing: Routing, entry: Entry, look: Look) -> Sheet:
    scene = plain_scene(routing.graph, entry.D)
    scene.highlight(tuple(members(entry.changed)), "output", "output")
    return figure(routing, scene, look)


def pages(diagram: Diagram, title: str, listed: list[Entry], look: Look) -> Iterator[Sheet]:
    graph = diagram.graph
    columns = 4 if graph.n <= 6 and graph.m <= 12 else 3 if graph.n <= 16 else 2
    # A smaller drawing has larger vertices and arrows, in proportion.
    routing = routed(graph, tuple(point * 2.3 / columns for point in diagram.drawn_points))
    look = replace(look, legend=False)
    box = _marked(routing, listed[0], look).box
    width = (A4.width - 2 * MARGIN) / columns
    height = min(width, (width - 14) * box.height / box.width) + 30
    page, y = _new_page(title, look)
    for _, members_of_group in groupby(listed, key=lambda entry: graph.outdegrees(entry.D)):
        group = list(members_of_group)
        for start in range(0, len(group), columns):
            needs_heading = start == 0
            if y + height + HEADING * needs_heading > A4.height - MARGIN:
                yield Sheet(page, A4)
                (page, y), needs_heading = _new_page(title, look), True
            if needs_heading:
                _add_heading(page, y, sequence_name(graph, group[0].D, most=30), start > 0)
                y += HEADING
            for column, entry in enumerate(group[start : start + columns]):
                left = MARGIN + column * width
                cell = Box(left + 7, y, left + width - 7, y + height - 30)
                paste(page, _marked(routing, entry, look)._replace(box=box), cell)
                below = complex(cell.centre.real, cell.bottom + 10)
                page.labels.append(Label("number", "muted text", below, f"{entry.number:,}", 0.85))
            y += height
    yield Sheet(page, A4)


def _new_page(title: str, look: Look) -> tuple[Picture, float]:
    page = Picture()
    text(page, "name text", complex(MARGIN, MARGIN), shortened(title, 80), 1.1)
    if look.highlights:
        note = "Shaded arcs differ from the orientation before."
        text(page, "muted text", complex(MARGIN, MARGIN + 24), note, 0.85)
    return page, MARGIN + 44


def _add_heading(page: Picture, y: float, sequence: str, continued: bool) -> None:
    page.lines.append(Line("rule", "rule", (complex(MARGIN, y), complex(A4.width - MARGIN, y))))
    words = f"Outdegrees {sequence}" + (", continued" if continued else "")
    text(page, "flip text", complex(MARGIN, y + 17), words, 0.9)


def to_zip(routing: Routing, listed: list[Entry], look: Look) -> Work[bytes]:
    """A folder for each sequence."""
    file, digits = BytesIO(), len(str(max(listed).number))
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for done, entry in enumerate(listed, 1):
            if done == 1 or routing.graph.outdegrees(entry.D) != routing.graph.outdegrees(
                entry.D ^ entry.changed
            ):
                outdegrees = "-".join(map(str, routing.graph.outdegrees(entry.D)[:40]))
                folder = f"{entry.number:0{digits}}_outdegrees-{outdegrees}"
            content = image(_marked(routing, entry, look), look.images, look)
            archive.writestr(
                f"{folder}/orientation-{entry.number:0{digits}}.{look.images}", content
            )
            yield done
    return file.getvalue()
