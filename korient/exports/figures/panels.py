"""One or more graphs side by side, laid out for the width of a figure."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from math import ceil, inf
from string import ascii_lowercase
from typing import NamedTuple

from korient.diagram import Diagram
from korient.drawing.graph.scene import GraphScene
from korient.drawing.picture import Box, Label, Picture, text_width
from korient.engine.graph import members
from korient.engine.problem import Problem
from korient.engine.slow import Slow
from korient.engine.walker import Cursor, Position
from korient.exports.figures.fitting import can_have_names, fitted, tell_of
from korient.exports.figures.framing import Figure, paste
from korient.exports.figures.graph import scene_of
from korient.exports.figures.widths import centred_in, scaled_to, units_in
from korient.exports.look import MOST_PANELS, Look

GUTTER, ROW_GAP, CAPTION_LINE, TITLE_LINE = 14, 5, 19, 28
SMALLEST_CAPTION, SAMPLE = 0.8, 30
NARROWEST_CELL, TALLEST_PAGE = units_in("1.6cm"), units_in("22cm")
USUAL_COLUMNS, USUAL_CELL = 4, 290

Caption = Sequence[tuple[str, str]]
"""Lines, each with its style."""


class Panel(NamedTuple):
    """One graph of a figure, and its caption."""

    scene: GraphScene
    caption: Caption = ()


def lettered(scenes: Sequence[GraphScene], look: Look) -> list[Panel]:
    """(a), (b), (c). With `differences`, each marks the arcs that differ from the one before."""
    for before, scene in zip(scenes, scenes[1:] if look.differences else (), strict=False):
        scene.highlight(tuple(members(before.D ^ scene.D)), "output", "output")
    captions = ([("text", f"({letter})")] for letter in ascii_lowercase)
    return list(map(Panel, scenes, captions if scenes[1:] else [()]))


def step_figure(
    diagram: Diagram, problem: Problem, cursor: Cursor, positions: Sequence[Position], look: Look
) -> Slow[Figure]:
    """The step of the cursor, or else those at the positions."""
    scenes = []
    for position in positions or [cursor.position]:
        at = (yield from cursor.going_to(position)) if positions else cursor
        scenes.append(scene_of(problem, at.step, look, alone=True))
    return (yield from side_by_side(diagram, problem, lettered(scenes, look), look))


class _Layout(NamedTuple):
    """One way to set the panels, and what overlaps in it."""

    columns: int
    look: Look
    figures: list[Figure]
    captions: list[Caption]
    cell: float
    faults: set[str]

    @property
    def row(self) -> float:
        lines = max(map(len, self.captions))
        return self.figures[0].box.height + CAPTION_LINE * lines + (ROW_GAP if lines else GUTTER)

    @property
    def height(self) -> float:
        return self.row * ceil(len(self.figures) / self.columns)


def side_by_side(
    diagram: Diagram, problem: Problem, panels: Sequence[Panel], look: Look
) -> Slow[Figure]:
    """In more rows until nothing overlaps, unless the columns have been chosen."""
    layouts = []
    for columns in _choices(len(panels), USUAL_COLUMNS, look):
        layouts.append((yield from _laid_out(diagram, problem, panels, look, columns)))
        if not (layouts[-1].faults and look.width):
            break
    return _assembled(min(layouts, key=lambda layout: len(layout.faults)))


def on_one_page(
    diagram: Diagram, problem: Problem, panels: Sequence[Panel], look: Look
) -> Slow[Figure]:
    """Many panels. Lettering is left out before they would overlap, or run off the page."""
    most, layouts = max(1, int(units_in(look.width) / NARROWEST_CELL)), []
    for each in dict.fromkeys(
        [look, replace(look, outdegrees=False), replace(look, outdegrees=False, names=False)]
    ):
        for columns in _choices(len(panels), min(most, MOST_PANELS), look):
            # The first few show as well as all whether it can work.
            layout = yield from _laid_out(diagram, problem, panels[:SAMPLE], each, columns)
            is_too_tall = layout.row * ceil(len(panels) / columns) > TALLEST_PAGE
            if not (layout.faults or is_too_tall):
                layout = yield from _laid_out(diagram, problem, panels, each, columns)
            layouts.append((bool(layout.faults), is_too_tall, each, columns))
            if is_too_tall or not layout.faults:
                break
        if layouts[-1][:2] == (False, False):
            break
    *_, chosen, columns = min(layouts, key=lambda layout: layout[:2])
    gone = ["names"] * (look.names > chosen.names) + ["outdegrees"] * (
        look.shows_outdegrees > chosen.shows_outdegrees
    )
    figure = _assembled((yield from _laid_out(diagram, problem, panels, chosen, columns)))
    if gone and can_have_names(diagram, problem):
        warnings.warn(f"The {' and '.join(gone)} were left out, to make room.", stacklevel=1)
    return figure


def _choices(panels: int, most: int, look: Look) -> list[int]:
    """Numbers of columns, from the most down, each filling its rows as evenly as it can."""
    if look.columns:
        return [min(look.columns, panels)]
    return list(dict.fromkeys(ceil(panels / ceil(panels / n)) for n in range(most, 0, -1)))


def _laid_out(
    diagram: Diagram, problem: Problem, panels: Sequence[Panel], look: Look, columns: int
) -> Slow[_Layout]:
    width = units_in(look.width) if look.width else inf
    room = (width - GUTTER * (columns - 1)) / columns if look.width else USUAL_CELL
    look, scenes = replace(look, legend=look.legend and len(panels) == 1), [p.scene for p in panels]
    figures, faults = yield from fitted(
        diagram, problem, scenes, look, room if look.width or columns > 1 else inf
    )
    cell = max(figures[0].box.width, room if look.width else 0)
    captions: list[Caption] = [
        [(style, line) for style, words in panel.caption for line in _wrapped(words, cell)]
        for panel in panels
    ]
    if any(
        SMALLEST_CAPTION * text_width(line, 16) > cell + GUTTER / 2
        for each in captions
        for _, line in each
    ):
        faults |= {"captions run into each other"} if columns > 1 else set()
    return _Layout(columns, look, figures, captions, cell, faults)


def _wrapped(words: str, width: float) -> list[str]:
    """At spaces, and before arrows."""
    lines = [""]
    for piece in re.split("(?=[ →])", words):
        if lines[-1] and SMALLEST_CAPTION * text_width(lines[-1] + piece, 16) > width:
            lines.append("")
        lines[-1] += piece if lines[-1] else piece.lstrip()
    return lines


def _assembled(layout: _Layout) -> Figure:
    columns, look, figures, captions, cell, faults = layout
    box, page, width = figures[0].box, Picture(), units_in(look.width) if look.width else inf
    tell_of(faults, look, columns)
    if look.width and len(figures) > columns and layout.height > TALLEST_PAGE:
        words = "The figure is taller than a page. Make it wider, or put less into it."
        warnings.warn(words, stacklevel=1)
    for index, (caption, figure) in enumerate(zip(captions, figures, strict=True)):
        middle = complex(index % columns * (cell + GUTTER), index // columns * layout.row)
        half = complex(box.width, box.height) / 2
        prefix = f"panel {index} " if len(figures) > 1 else ""
        paste(page, figure, Box.around([middle - half, middle + half]), prefix=prefix)
        for line, (style, words) in enumerate(caption):
            at = middle + 1j * (half.imag + CAPTION_LINE * (line + 0.5))
            widest = max(text_width(each, 16) for _, each in caption)
            scale = max(SMALLEST_CAPTION, min(0.9, cell / max(1, widest)))
            page.labels.append(Label(f"caption {index} {line}", style, at, words, scale))
    whole = page.bounds(2)
    if look.title:
        at = complex(whole.centre.real, whole.top - TITLE_LINE / 2)
        scale = max(0.8, min(1.1, width / text_width(look.title, 16)))
        page.labels.append(Label("title", "name text", at, look.title, scale))
        whole = page.bounds(2)
    if not look.width:
        return Figure(page, page.bounds())
    return (
        centred_in(width, page, whole)
        if whole.width <= width + 4
        else scaled_to(width, Figure(page, whole))
    )
