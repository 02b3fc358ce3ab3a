"""Bars for the work before each output, with the worst and the mean beside the paper's bounds."""

from collections.abc import Sequence
from typing import NamedTuple

from korient.drawing.picture import Disc, Label, Line, Picture, Polygon, Target, add_text, paragraph
from korient.engine.problem import Mode, Problem
from korient.english import counted, figure

MOST_BARS, NARROWEST_BAR, USUAL_HEIGHT = 100, 5, 118
MARGIN = 34
"""On the left, for the scale."""


class Gap(NamedTuple):
    """The searches before one output, by what they decide."""

    outdegrees: int = 0
    arcs: int = 0


class Series(NamedTuple):
    """The gaps of outputs that follow each other."""

    title: str
    gaps: Sequence[Gap]
    first: int | None
    """The number of the first output, if it is known."""


def work_chart(
    problem: Problem,
    series: Series,
    width: float,
    annotated: bool = True,
    height: float = USUAL_HEIGHT,
) -> Picture:
    picture = Picture()
    add_text(picture, "card title", 0j, series.title)
    per_bar = _draw_bars(
        picture, series, 16, height, width, max(map(sum, series.gaps)), clickable=True
    )
    rows = _measured_rows(problem.mode, series.gaps)
    if annotated:
        rows.append(_row_of_the_paper(problem))
    y = _draw_table(picture, rows, height + 48, min(width, 400))
    if not annotated:
        return picture
    bars = "the searches before one output" if per_bar == 1 else f"the worst of {per_bar} outputs"
    for words in f"A bar is {bars}. {_MEANINGS}", _bounds(problem):
        y = paragraph(picture, "note", complex(0, y + 6), words, width)
    return picture


def comparison_chart(rows: Sequence[Series], width: float) -> Picture:
    """In one scale."""
    picture, y = Picture(), 0.0
    tallest = max(sum(gap) for row in rows for gap in row.gaps)
    for row in rows:
        totals = [sum(gap) for gap in row.gaps]
        summary = f"worst {max(totals):,}, mean {_mean(totals)}"
        add_text(picture, "card title", y * 1j, f"{row.title}: {summary}")
        _draw_bars(picture, row, y + 16, 92, width, tallest)
        y += 146
    words = (
        f"The searches before each of the first {len(rows[0].gaps)} outputs, from the same start. "
        "Blue ones decide outdegrees, and vermilion ones arcs. In both algorithms a test for a "
        "flippable pair counts as k + 1 searches. Pinned arcs and α are left out."
    )
    paragraph(picture, "note", y * 1j, words, width)
    return picture


_MEANINGS = (
    "The delay is the longest wait for an output. The amortised time is the mean wait, so rare "
    "long ones count for little."
)


def _mean(values: Sequence[int]) -> str:
    mean = sum(values) / len(values)
    return f"{mean:,.{3 if 0 < mean < 0.05 else 1}f}"


def _bounds(problem: Problem) -> str:
    n, m, k = problem.graph.n, problem.graph.m, problem.k
    if problem.mode is Mode.EXTENSION:
        return (
            f"The paper's delay is polynomial: at most 2m = {2 * m} tests, of many searches each."
        )
    size = f"m = {m}" if problem.mode is Mode.ALPHA else f"knm = {max(k, 1) * n * m:,}"
    delay = f"A search takes O(m) time, so in searches the delay is at most a multiple of {size}"
    if problem.mode is not Mode.ORIENTATIONS:
        return f"{delay}."
    if k < 2:
        return f"{delay}. The amortised bound O(m²) needs k ≥ 2, so it says nothing here."
    return f"{delay}, and the mean of m = {m}. The amortised bound needs k ≥ 2."


class _Row(NamedTuple):
    """A row of the table under the bars."""

    colour: str
    name: str
    delay: str
    amortised: str


def _measured_rows(mode: Mode, gaps: Sequence[Gap]) -> list[_Row]:
    layers = [
        ("flip", mode.enods, [gap.outdegrees for gap in gaps]),
        ("cycle", "Enumerate" if mode is Mode.EXTENSION else "EnOPODS", [gap.arcs for gap in gaps]),
        ("ink", "together", list(map(sum, gaps))),
    ]
    used = {Mode.ORIENTATIONS: layers, Mode.SEQUENCES: layers[:1]}.get(mode, layers[1:2])
    return [_Row(colour, name, f"{max(values):,}", _mean(values)) for colour, name, values in used]


def _row_of_the_paper(problem: Problem) -> _Row:
    delay = {Mode.ALPHA: "O(m²)", Mode.EXTENSION: "polynomial"}.get(problem.mode, "O(knm²)")
    amortised = "O(m²)" if problem.k > 1 else "needs k ≥ 2"
    return _Row(
        "ink", "paper's time", delay, amortised if problem.mode is Mode.ORIENTATIONS else "–"
    )


def _draw_table(picture: Picture, rows: Sequence[_Row], y: float, width: float) -> float:
    """Returns where the next line would be."""
    columns = 0.45 * width, 0.81 * width
    for x, heading in zip(columns, ("Delay (worst)", "Amortised (mean)"), strict=True):
        picture.labels.append(Label(heading, "ink heading", complex(x, y), heading))
    picture.lines.append(Line("rule", "rule", ((y + 9) * 1j, complex(width, y + 9))))
    y += 19
    for colour, name, *cells in rows:
        picture.washes += [] if colour == "ink" else [Disc(name, f"{colour} bar", 4 + y * 1j, 4)]
        add_text(picture, f"{colour} heading", complex(0 if colour == "ink" else 12, y), name)
        for column, (x, cell) in enumerate(zip(columns, cells, strict=True), 1):
            picture.labels.append(Label(f"cell {name} {column}", "figure", complex(x, y), cell))
        y += 16
    return y


def _draw_bars(
    picture: Picture,
    series: Series,
    top: float,
    height: float,
    width: float,
    tallest: int,
    clickable: bool = False,
) -> int:
    """Returns how many outputs a bar stands for."""
    gaps, floor, tallest = series.gaps, top + height, max(1, tallest)
    per_bar = -(-len(gaps) // min(MOST_BARS, max(16, int(width - MARGIN - 40) // NARROWEST_BAR)))
    totals = list(map(sum, gaps))
    groups = (range(i, min(i + per_bar, len(gaps))) for i in range(0, len(gaps), per_bar))
    bars = [max(group, key=totals.__getitem__) for group in groups]
    pitch = (width - MARGIN - 40) / max(len(bars), 16)
    for index, output in enumerate(bars):
        foot = base = complex(MARGIN + (index + 0.1) * pitch, floor)
        for colour, searches in zip(("flip", "cycle"), gaps[output], strict=True):
            rise, across = -1j * height * searches / tallest, 0.8 * pitch
            if searches:
                corners = foot, foot + across, foot + across + rise, foot + rise
                picture.washes.append(Polygon(f"bar {index} {colour}", f"{colour} bar", corners))
            foot += rise
        if series.first is not None and clickable:
            number, line = (
                series.first + output,
                (base + 0.4 * pitch, base + 0.4 * pitch - 1j * height),
            )
            tip = f"Output {number:,} took {counted(totals[output], 'search')}. Click to go there."
            picture.targets.append(
                Target(line, max(5, pitch / 2), tip, "go-to", {"number": str(number)})
            )
    worst, mean = (floor - height * v / tallest for v in (max(totals), sum(totals) / len(totals)))
    for name, y, words_at in ("worst", worst, min(worst, mean - 12)), ("mean", mean, mean):
        picture.lines.append(
            Line(name, f"{name} level", (complex(MARGIN, y), complex(width - 38, y)))
        )
        add_text(picture, "caption", complex(width - 34, words_at), name)
    picture.lines.append(Line("axis", "rule", (complex(MARGIN, floor), complex(width - 38, floor))))
    for level, y in (0, floor), (tallest, top):
        picture.labels.append(
            Label("scale", "caption", complex(MARGIN / 2 - 2, y), figure(level, 10**4))
        )
    if series.first is not None:
        ends = {0: MARGIN + pitch / 2, len(gaps) - 1: MARGIN + (len(bars) - 0.5) * pitch}
        for index, x in ends.items():
            words = f"#{figure(series.first + index, 10**9)}"
            picture.labels.append(Label("number", "caption", complex(x, floor + 11), words))
    return per_bar
