"""One figure in any image format."""

from korient.drawing.styles import GREY, LIGHT, PRINT, Palette
from korient.engine.slow import finish
from korient.exports.figures.framing import Figure
from korient.exports.request import Look
from korient.exports.writers.svg import to_svg
from korient.exports.writers.tikz import to_tikz


def palette_of(look: Look) -> Palette:
    return PRINT if look.style == "paper" else GREY if look.greyscale else LIGHT


def image(figure: Figure, format: str, look: Look) -> bytes:
    palette, figure = palette_of(look), figure._replace(has_serifs=look.style == "paper")
    if format == "svg":
        return to_svg(figure, palette, look.transparent).encode()
    if format == "tex":
        return to_tikz(figure, palette, look.snippet).encode()
    from korient.exports.writers import painter

    if format == "png":
        return painter.to_png(figure, palette, look.transparent, look.dpi)
    return finish(painter.to_pdf([figure], palette, look.transparent))
