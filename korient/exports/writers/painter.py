"""Figures as PNG, PDF and GIF, through matplotlib's renderers."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import Lock
from typing import Any, NamedTuple, cast

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure as Page
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from korient.drawing.math_names import SUBSCRIPT_DROP, SUBSCRIPT_SIZE
from korient.drawing.picture import Box, Disc, Label, Line, Part, Polygon
from korient.drawing.styles import STYLES, Palette
from korient.engine.slow import Slow
from korient.errors import KorientError
from korient.exports.figures.fonts import font_for, measure, printable
from korient.exports.figures.framing import POINTS_PER_UNIT, Figure, rectangle

MOST_PIXELS = 60_000_000
GIF_DPI = 90
GIF_MILLISECONDS = 1500
_PDF_SETTINGS = {"pdf.fonttype": 42, "pdf.use14corefonts": False, "savefig.bbox": None}
_SETTINGS_LOCK = Lock()


class _Painter(Artist):
    """Paints a figure.

    One artist for the whole figure: an artist for each shape is several times slower.
    """

    def __init__(self, figure: Figure, palette: Palette) -> None:
        super().__init__()
        self.drawn, self.palette = figure, palette

    def draw(self, renderer: RendererBase) -> None:
        picture, box = self.drawn.picture, self.drawn.box
        zoom = cast(float, renderer.points_to_pixels(POINTS_PER_UNIT))
        to_pixels = Affine2D().translate(-box.left, -box.bottom).scale(zoom, -zoom)
        shapes: list[Line | Polygon | Disc] = [*picture.washes, *picture.lines, *picture.marks]
        for shape in shapes:
            self._draw_shape(renderer, to_pixels, shape)
        for label in picture.labels:
            self._draw_label(renderer, to_pixels, label)

    def _draw_shape(
        self, renderer: RendererBase, to_pixels: Affine2D, shape: Line | Polygon | Disc
    ) -> None:
        style, points = STYLES[shape.style], shape.scale * POINTS_PER_UNIT
        pen = renderer.new_gc()
        pen.set_snap(False)
        pen.set_linewidth(style.width * points)
        pen.set_foreground(self.palette[style.stroke or "ink"])
        pen.set_dashes(0, [length * points for length in style.dash] or None)
        fill = to_rgba(self.palette[style.fill]) if style.fill else None
        renderer.draw_path(pen, _path(shape), to_pixels, fill)
        pen.restore()

    def _draw_label(self, renderer: RendererBase, to_pixels: Affine2D, label: Label) -> None:
        style = STYLES[label.style]
        serifs, runs = self.drawn.has_serifs, _runs(label)
        widths = [run.share * measure(run.text, run.font, serifs) for run in runs]
        size, width = style.size * label.scale, max(sum(widths), 1e-9)
        if not (label.from_left or serifs):
            # DejaVu is wider than the fonts that the layout allows for.
            size = min(0.93 * size, 1.25 * label.box.width / width)
        size = min(size, label.most_width / width)
        left = label.at - (0 if label.from_left else width * size / 2)
        if style.fill:
            box = Box.around([left - 0.55j * size, left + width * size + 0.55j * size])
            self._draw_shape(renderer, to_pixels, rectangle("", label.style, box))
        pen = renderer.new_gc()
        pen.set_foreground(self.palette[style.stroke or "ink"])
        for run, advance in zip(runs, widths, strict=True):
            x, y = to_pixels.transform((left.real, left.imag + (0.36 + run.drop) * size))
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            text = printable(run.text)
            font = font_for(text, run.font, run.share * size * POINTS_PER_UNIT, serifs)
            renderer.draw_text(pen, x, y, text, font, 0)
            left += advance * size
        pen.restore()


class _Run(NamedTuple):
    """A stretch of a label that is set in one font."""

    text: str
    font: str
    share: float = 1
    drop: float = 0


def _runs(label: Label) -> list[_Run]:
    runs, lowered = [], (SUBSCRIPT_SIZE, SUBSCRIPT_DROP)
    for text, is_a_name, math in label.parts or [Part(label.text, math=label.math)]:
        if not math:
            runs.append(_Run(text, "italic" if is_a_name else STYLES[label.style].font))
        for words, slants, is_lowered in math.runs if math else ():
            runs.append(_Run(words, "italic" if slants else "normal", *lowered * is_lowered))
    return runs


def _path(shape: Line | Polygon | Disc) -> Path:
    if isinstance(shape, Disc):
        return Path.circle((shape.at.real, shape.at.imag), shape.radius)
    points = [(point.real, point.imag) for point in shape.points]
    return Path(points) if isinstance(shape, Line) else Path([*points, points[0]], closed=True)


def _page(figure: Figure, palette: Palette, transparent: bool, dpi: float = 72) -> Page:
    width, height = (side * POINTS_PER_UNIT / 72 for side in (figure.box.width, figure.box.height))
    page = Page((width, height), dpi, facecolor=palette["paper"], frameon=not transparent)
    page.add_artist(_Painter(figure, palette))
    return page


def _image(figure: Figure, palette: Palette, transparent: bool, dpi: float) -> Image.Image:
    page = _page(figure, palette, transparent, dpi)
    if page.bbox.width * page.bbox.height > MOST_PIXELS or max(page.bbox.size) >= 2**16:
        raise KorientError("The image would be too large. Lower the resolution, or use PDF or SVG.")
    canvas: Any = FigureCanvasAgg(page)
    pixels, size = canvas.print_to_buffer()
    return Image.frombytes("RGBA", size, pixels)


def to_png(figure: Figure, palette: Palette, transparent: bool, dpi: int) -> bytes:
    file = BytesIO()
    _image(figure, palette, transparent, dpi).save(file, "PNG", dpi=(dpi, dpi))
    return file.getvalue()


@contextmanager
def _with_true_type() -> Iterator[None]:
    """Publishers refuse matplotlib's usual Type 3 fonts, and only a global setting changes them.

    So it is changed for one step at a time, by one thread at a time.
    """
    settings: Any = matplotlib.rcParams
    with _SETTINGS_LOCK:
        before = {key: settings[key] for key in _PDF_SETTINGS}
        settings.update(_PDF_SETTINGS)
        try:
            yield
        finally:
            settings.update(before)


def to_pdf(figures: Iterable[Figure], palette: Palette, transparent: bool = False) -> Slow[bytes]:
    file = BytesIO()
    pages: Any = PdfPages(file, metadata={"CreationDate": None})
    for figure in figures:
        with _with_true_type():
            pages.savefig(_page(figure, palette, transparent))
        yield pages.get_pagecount()
    with _with_true_type():
        pages.close()
    return file.getvalue()


def to_gif(figures: Iterable[Figure], palette: Palette) -> Slow[bytes]:
    frames, file = [], BytesIO()
    for figure in figures:
        image = _image(figure, palette, False, GIF_DPI).convert("RGB")
        frames.append(image.quantize(128, Image.Quantize.MEDIANCUT))
        yield len(frames)
    frames[0].save(
        file, "GIF", save_all=True, append_images=frames[1:], duration=GIF_MILLISECONDS, loop=0
    )
    return file.getvalue()
