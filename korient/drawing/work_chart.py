"""Bars for the work before each output, in two rows with one scale."""

from collections.abc import Sequence
from typing import NamedTuple

from korient.drawing.picture import Label, Line, Picture, Polygon

WIDTH, HEIGHT, ROW = 660, 130, 205


class Series(NamedTuple):
    title: str
    gaps: Sequence[tuple[int, int]]
    """For each output, the searches before it about outdegrees, and those about arcs."""


def work_chart(rows: Sequence[Series]) -> Picture:
    picture = Picture()
    tallest = max([1, *(sum(gap) for row in rows for gap in row.gaps)])
    width = WIDTH / max([1, *(len(row.gaps) for row in rows)])

    def label(style: str, at: complex, words: str, from_left: bool = False) -> None:
        picture.labels.append(Label("label", style, at, words, 0.9, from_left))

    for index, (title, gaps) in enumerate(rows):
        floor, totals = index * ROW + HEIGHT, [sum(gap) for gap in gaps] or [0]
        summary = f"{sum(totals) / len(totals):,.1f} on average, {max(totals):,} at most"
        label("name text", (floor - HEIGHT - 20) * 1j, f"{title}: {summary}", from_left=True)
        for level in 0, tallest:
            y = (floor - HEIGHT * level / tallest) * 1j
            picture.lines.append(Line("axis", "rule", (y, WIDTH + y)))
            label("muted text", y - 26, f"{level:,}")
        for number, parts in enumerate(gaps):
            foot = complex((number + 0.1) * width, floor)
            for colour, searches in zip(("flip", "cycle"), parts, strict=True):
                rise, across = -1j * HEIGHT * searches / tallest, 0.8 * width
                corners = foot, foot + across, foot + across + rise, foot + rise
                picture.marks.append(Polygon("bar", f"{colour} node", corners))
                foot += rise
        for number in sorted({1, len(gaps) // 2, len(gaps)} - {0}) if gaps else ():
            label("muted text", complex((number - 0.5) * width, floor + 14), f"#{number}")
    return picture
