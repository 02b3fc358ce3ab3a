"""Many orientations, grouped by outdegree sequence, each marking what differs from the last."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from korient.diagram import Diagram
from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.drawing.overlays import overlaid
from korient.drawing.picture import Box, Label, Line, Picture, add_text
from korient.engine.graph import Graph, members
from korient.engine.listing.selection import Selection
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow, finish
from korient.engine.step import Kind
from korient.english import shortened
from korient.exports.figures.fitting import usual_geometry
from korient.exports.figures.framing import POINTS_PER_UNIT, Figure, paste
from korient.exports.figures.graph import graph_figure
from korient.exports.figures.panels import Panel, on_one_page
from korient.exports.look import Look
from korient.notation import sequence_name

A4 = Box(0, 0, 595.3 / POINTS_PER_UNIT, 841.9 / POINTS_PER_UNIT)
MARGIN, HEADING = 56, 34


class Entry(NamedTuple):
    """One orientation of a contact sheet."""

    number: int
    D: int
    changed: int
    class_size: int | None


def entries(
    graph: Graph, orientations: Iterable[int], first_number: int, class_sizes: Mapping[int, int]
) -> list[Entry]:
    """Algorithm 1 does not list by sequence, so its outputs are regrouped."""
    groups: defaultdict[tuple[int, ...], list[tuple[int, int]]] = defaultdict(list)
    for number, D in enumerate(orientations, first_number):
        groups[graph.outdegrees(D)].append((number, D))
    listed = [pair for group in groups.values() for pair in group]
    before = listed[:1] + listed
    return [
        Entry(number, D, D ^ before[i][1], class_sizes.get(D))
        for i, (number, D) in enumerate(listed)
    ]


class ContactSheet(NamedTuple):
    """Many orientations, as an export's content."""

    diagram: Diagram
    problem: Problem
    title: str
    entries: list[Entry]
    which: str
    """What was left out, if anything."""

    def scene(self, entry: Entry, look: Look) -> GraphScene:
        scene = plain_scene(self.problem.graph, entry.D)
        scene.highlight(tuple(members(entry.changed)), "output", "output")
        shown = overlaid(scene, self.problem, Kind.OUTPUT, look.overlays).scene
        return replace(shown, halos=scene.halos)


def pages(sheet: ContactSheet, look: Look) -> Iterator[Figure]:
    diagram, problem, title, listed, which = sheet
    graph = diagram.graph
    columns = look.columns or (4 if graph.n <= 6 and graph.m <= 12 else 3 if graph.n <= 16 else 2)
    # A smaller drawing has larger vertices and arrows, in proportion.
    geometry = finish(usual_geometry(diagram, problem, look, 2.3 / columns))
    look = replace(look, legend=False)
    box = graph_figure(geometry, sheet.scene(listed[0], look), look).box
    width = (A4.width - 2 * MARGIN) / columns
    height = min(width, (width - 14) * box.height / box.width) + 30
    notes = [which, "Shaded arcs differ from the orientation before." if look.highlights else ""]
    page, y = _new_page(title, notes)
    for _, members_of_group in groupby(listed, key=lambda entry: graph.outdegrees(entry.D)):
        group = list(members_of_group)
        for start in range(0, len(group), columns):
            needs_heading = start == 0
            if y + height + HEADING * needs_heading > A4.height - MARGIN:
                yield Figure(page, A4, has_serifs=look.style == "paper")
                (page, y), needs_heading = _new_page(title, notes), True
            if needs_heading:
                _add_heading(page, y, sequence_name(graph, group[0].D, most=30), start > 0)
                y += HEADING
            for column, entry in enumerate(group[start : start + columns]):
                left = MARGIN + column * width
                cell = Box(left + 7, y, left + width - 7, y + height - 30)
                paste(
                    page,
                    graph_figure(geometry, sheet.scene(entry, look), look)._replace(box=box),
                    cell,
                )
                below = complex(cell.centre.real, cell.bottom + 10)
                words = f"{entry.number:,}"
                if entry.class_size:
                    words = f"Class {words}, of size {entry.class_size:,}"
                page.labels.append(Label("number", "muted text", below, words, 0.85))
            y += height
    yield Figure(page, A4, has_serifs=look.style == "paper")


def one_figure(sheet: ContactSheet, look: Look) -> Slow[Figure]:
    """For a page of a paper. Where there are several sequences, the first of each says its own."""
    graph, panels = sheet.diagram.graph, []
    groups = [list(group) for _, group in groupby(sheet.entries, lambda e: graph.outdegrees(e.D))]
    for group in groups:
        for entry in group:
            words = f"{entry.number:,}" + f" (size {entry.class_size or 0:,})" * bool(
                entry.class_size
            )
            if entry is group[0] and groups[1:]:
                words += f": {sequence_name(graph, entry.D, 12)}"
            panels.append(Panel(sheet.scene(entry, look), [("text", words)]))
    return on_one_page(
        sheet.diagram, sheet.problem, panels, replace(look, width=look.width or "16cm")
    )


def which_orientations(mode: Mode, selection: Selection) -> str:
    filters = []
    if selection.vertex_connectivity:
        filters.append("no cut vertex")
    if selection.digirth:
        filters.append(f"digirth at least {selection.digirth}")
    if selection.dichromatic:
        filters.append(f"dichromatic number at least {selection.dichromatic}")
    having = f" with {', '.join(filters)}" if filters else ""
    if selection.up_to_isomorphism:
        return f"One orientation of each isomorphism class{having}."
    if filters:
        return f"Only the orientations{having}."
    return "One orientation of each outdegree sequence." if mode is Mode.SEQUENCES else ""


def _new_page(title: str, notes: list[str]) -> tuple[Picture, float]:
    page, y = Picture(), MARGIN + 24
    add_text(page, "name text", complex(MARGIN, MARGIN), shortened(title, 80), 1.1)
    for note in filter(None, notes):
        add_text(page, "muted text", complex(MARGIN, y), note, 0.85)
        y += 20
    return page, max(y, MARGIN + 44)


def _add_heading(page: Picture, y: float, sequence: str, continued: bool) -> None:
    page.lines.append(Line("rule", "rule", (complex(MARGIN, y), complex(A4.width - MARGIN, y))))
    words = f"Outdegrees {sequence}" + (", continued" if continued else "")
    add_text(page, "flip text", complex(MARGIN, y + 17), words, 0.9)
