"""Putting pictures together on a page."""

from typing import NamedTuple

from korient.drawing.picture import Box, Picture, Polygon, add_moved

POINTS_PER_UNIT = 0.6
"""Makes a graph about 11 cm wide, with names in 10 pt."""


class Figure(NamedTuple):
    """A picture, and the part of the plane that the file shows."""

    picture: Picture
    box: Box
    is_to_size: bool = False
    """Whether the file must come out exactly as wide as the box."""
    has_serifs: bool = False

    @classmethod
    def around(cls, picture: Picture) -> "Figure":
        return cls(picture, picture.bounds())


def rectangle(key: str, style: str, box: Box) -> Polygon:
    top_left, bottom_right = box.corners
    corners = top_left, complex(box.right, box.top), bottom_right, complex(box.left, box.bottom)
    return Polygon(key, style, corners)


def paste(page: Picture, figure: Figure, into: Box, largest: float = 10, prefix: str = "") -> None:
    """Add a figure to `page`, centred and as large as fits. `prefix` keeps its keys apart."""
    zoom = min(into.width / figure.box.width, into.height / figure.box.height, largest)
    add_moved(page, figure.picture, into.centre - figure.box.centre * zoom, zoom, prefix)
