"""The formats that matplotlib paints. It is loaded only when one of them is written."""

from collections.abc import Iterable
from functools import partial

from korient.engine.slow import Slow, reporting
from korient.exports.figures.contact_sheet import ContactSheet, pages
from korient.exports.figures.framing import Figure
from korient.exports.figures.narrated_steps import NarratedRun
from korient.exports.look import Look
from korient.exports.writers.writer import Writer, Writing


def _png(figure: Figure, look: Look) -> bytes:
    from korient.exports.writers.painter import to_png

    return to_png(figure, look.palette, look.transparent, look.dpi)


def _painted(
    pages: Iterable[Figure],
    total: int,
    look: Look,
    animated: bool = False,
    transparent: bool = False,
) -> Slow[bytes]:
    from korient.exports.writers.painter import to_gif, to_pdf

    painting = to_gif(pages, look.palette) if animated else to_pdf(pages, look.palette, transparent)
    return reporting(painting, lambda done: 1000 * done // total)


def _one_page(figure: Figure, look: Look) -> Slow[bytes]:
    return _painted([figure], 1, look, transparent=look.transparent)


def _sheet(sheet: ContactSheet, look: Look) -> Slow[bytes]:
    drawn = list(pages(sheet, look))
    return _painted(drawn, len(drawn), look)


def _slides(stretch: NarratedRun, look: Look, animated: bool = False) -> Slow[bytes]:
    from korient.exports.figures.slides import slide

    total = len(stretch.steps)
    slides = (slide(step, stretch.title, i, total) for i, step in enumerate(stretch.steps, 1))
    return _painted(slides, total, look, animated)


_Painted = partial(Writer, needs_matplotlib=True)
PNG = _Painted("png", "PNG", {Figure: Writing(_png, ("width", "transparent", "dpi"))})
PDF = _Painted(
    "pdf",
    "PDF",
    {
        Figure: Writing(_one_page, ("width", "transparent")),
        ContactSheet: Writing(_sheet, ("width",)),
        NarratedRun: Writing(_slides),
    },
)
GIF = _Painted("gif", "Animated GIF", {NarratedRun: Writing(partial(_slides, animated=True))})
