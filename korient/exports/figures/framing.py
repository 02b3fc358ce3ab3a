"""Putting pictures together on a page."""

from typing import NamedTuple

from korient.drawing.picture import Box, Disc, Line, Picture, Polygon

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

    shift = into.centre - figure.box.centre * zoom

    def moved(point: complex) -> complex:
        return shift + point * zoom

    def area(shape: Polygon | Disc) -> Polygon | Disc:
        if isinstance(shape, Disc):
            return Disc(
                prefix + shape.key,
                shape.style,
                moved(shape.at),
                shape.radius * zoom,
                shape.scale * zoom,
            )
        return Polygon(
            prefix + shape.key, shape.style, tuple(map(moved, shape.points)), shape.scale * zoom
        )

    picture = figure.picture
    for key, link in picture.links.items():
        page.links[prefix + key] = link._replace(
            tail=prefix + link.tail,
            head=prefix + link.head,
            rims=tuple(zoom * offset for offset in link.rims),
            handles=tuple(zoom * offset for offset in link.handles),
            arrowhead=link.arrowhead and prefix + link.arrowhead,
            head_size=zoom * link.head_size,
            setback=zoom * link.setback,
        )
    page.owners |= {prefix + key: prefix + owner for key, owner in picture.owners.items()}
    page.washes += map(area, picture.washes)
    page.marks += map(area, picture.marks)
    page.lines += [
        Line(prefix + s.key, s.style, tuple(map(moved, s.points)), s.scale * zoom)
        for s in picture.lines
    ]
    page.labels += [
        s._replace(
            key=prefix + s.key, at=moved(s.at), scale=s.scale * zoom, most_width=s.most_width * zoom
        )
        for s in picture.labels
    ]
