"""Figures of a stated width: lengths, and the least size of type."""

import re
import warnings

from korient.drawing.picture import Box, Picture
from korient.drawing.styles import STYLES
from korient.errors import KorientError
from korient.exports.figures.framing import POINTS_PER_UNIT, Figure, paste

_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 72 / 72.27}
"""A pt is TeX's, as `\\the\\columnwidth` prints it."""
NARROWEST, WIDEST = 1, 200
"""In cm."""
PRESETS = {"8.5cm": "Column", "16cm": "Text width", "10.8cm": "Slide"}

LEAST_TYPE = 7.6 / POINTS_PER_UNIT
"""PDF and PNG set their wider fonts a little smaller, which leaves 7 pt."""


def units_in(length: str) -> float:
    """
    >>> round(units_in("2,54 cm") * POINTS_PER_UNIT)
    72
    """
    found = re.fullmatch(
        r"\s*([0-9]{1,5}(?:[.,][0-9]*)?|\.[0-9]+)\s*(cm|mm|in|pt)\s*", str(length).lower()
    )
    if not found:
        raise KorientError("A width is a number with cm, mm, in or pt, such as 8.5cm.")
    points = float(found[1].replace(",", ".")) * _POINTS[found[2]]
    if not NARROWEST <= round(points / _POINTS["cm"], 3) <= WIDEST:
        raise KorientError(f"A width must be from {NARROWEST} cm to {WIDEST} cm.")
    return points / POINTS_PER_UNIT


def centred_in(width: float, picture: Picture, box: Box) -> Figure:
    # A hair less, so that no rounding makes TeX's box overfull.
    half, middle = width / 2 - 0.02, box.centre.real
    return Figure(picture, box._replace(left=middle - half, right=middle + half), is_to_size=True)


def smallest_type(picture: Picture) -> float:
    sizes = (STYLES[label.style].size * label.scale for label in picture.labels if label.text)
    return min(sizes, default=LEAST_TYPE)


def zoom_to_fit(figure: Figure, width: float) -> float:
    """It is enlarged only as far as its type needs."""
    return min(width / figure.box.width, max(1, LEAST_TYPE / smallest_type(figure.picture)))


def is_legible(figure: Figure, width: float) -> bool:
    return smallest_type(figure.picture) * zoom_to_fit(figure, width) > 0.999 * LEAST_TYPE


def scaled_to(width: float, figure: Figure) -> Figure:
    """For a picture that has been laid out as narrow as it goes."""
    if not is_legible(figure, width):
        warnings.warn("At this width some type is below 7 pt. Make the figure wider.", stacklevel=1)
    zoom, page = zoom_to_fit(figure, width), Picture()
    box = Box(0, 0, figure.box.width * zoom, figure.box.height * zoom)
    paste(page, figure, box)
    return centred_in(width, page, box)
