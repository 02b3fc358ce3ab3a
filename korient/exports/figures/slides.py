"""A step as a 16:9 slide: the graph, the pseudocode, the reason and the sentence."""

import re
from collections.abc import Iterable

from korient.drawing.picture import Box, Line, Picture, add_text
from korient.drawing.styles import STYLES
from korient.english import shortened
from korient.exports.figures.fonts import measure
from korient.exports.figures.framing import Figure, paste, rectangle
from korient.exports.figures.narrated_steps import NarratedStep
from korient.sentence import Span

SLIDE = Box(0, 0, 1280, 720)
GRAPH = Box(40, 76, 700, 580)
SENTENCE = Box(40, 596, 1240, 696)
LEFT, RIGHT = 750, 1240

Piece = tuple[float, str, str]
"""Where a piece of a line starts, its style, and its text."""


def slide(narrated: NarratedStep, title: str, number: int, total: int) -> Figure:
    page = Picture()
    add_text(page, "name text", 40 + 36j, shortened(title, 80), 1.2)
    counter = f"{number} / {total}"
    add_text(page, "muted text", RIGHT - 16 * measure(counter, "normal") + 36j, counter)
    page.lines.append(Line("rule", "rule", (40 + 62j, RIGHT + 62j)))
    paste(page, narrated.graph, GRAPH, largest=1.3)
    _add_listing(page, narrated)
    add_text(page, "name text", LEFT + 418j, f"Why it works ({narrated.reason.source})")
    _add_paragraph(page, [Span(narrated.reason.text)], Box(LEFT, 436, RIGHT, 580), 1.15)
    page.marks.append(rectangle("accent", f"{narrated.colour} node", SENTENCE._replace(right=47)))
    _add_paragraph(page, narrated.sentence, SENTENCE._replace(left=66), 1.6, centred=True)
    return Figure(page, SLIDE)


def _add_listing(page: Picture, narrated: NarratedStep) -> None:
    listing = narrated.listing
    heading = f"{listing.name}({listing.parameters}), Algorithm {listing.algorithm}"
    add_text(page, "name text", LEFT + 104j, heading, 1.2)
    for number, line in enumerate(listing.lines, 1):
        y = 110 + 42 * number
        if number == narrated.cursor.step.line:
            band = Box(LEFT - 12, y - 19, RIGHT, y + 19)
            page.washes.append(rectangle("line", f"{narrated.colour} wash", band))
            page.marks.append(
                rectangle("bar", f"{narrated.colour} node", band._replace(right=LEFT - 7))
            )
        add_text(page, "muted text", complex(LEFT + 2, y), str(number), 0.9)
        add_text(page, "text", complex(LEFT + 30 + 24 * line.startswith(" "), y), line.strip(), 1.2)


def _add_paragraph(
    page: Picture, spans: Iterable[Span], box: Box, scale: float, centred: bool = False
) -> None:
    """In smaller type, if that is what it takes to fit."""
    while len(lines := _wrapped(spans, box.width / scale)) * 22 * scale > box.height:
        scale *= 0.9
    top = box.centre.imag - len(lines) * 11 * scale if centred else box.top
    for row, line in enumerate(lines):
        for x, style, words in line:
            add_text(
                page,
                style,
                complex(box.left + x * scale, top + (row + 0.5) * 22 * scale),
                words,
                scale,
            )


def _wrapped(spans: Iterable[Span], width: float) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]]
    x = 0.0
    for span in spans:
        style = f"{span.role} text".strip()
        for word in re.findall(r"[^ →]{1,40}[ →]?|[ →]", span.text):
            extent = STYLES[style].size * measure(word, STYLES[style].font)
            if x + extent > width and word[0] not in " ,.:)":
                lines.append([])
                x = 0
            if lines[-1] and lines[-1][-1][1] == style:
                start, _, before = lines[-1].pop()
                lines[-1].append((start, style, before + word))
            else:
                lines[-1].append((x, style, word))
            x += extent
    return lines
