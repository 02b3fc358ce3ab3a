"""The form in which a picture travels to the browser."""

import json
from collections.abc import Iterable

from korient.drawing.picture import Disc, Label, Line, Picture, Polygon


def to_json(picture: Picture, **more: object) -> str:
    """A shape is [key, style, scale, coordinates], then any radius, or text and alignment."""
    layers = {
        layer: [_shape(shape) for shape in getattr(picture, layer)]
        for layer in ("washes", "lines", "marks", "labels")
    }
    targets = [[_flat(target.points), *target[1:]] for target in picture.targets]
    extras: dict[str, object] = {
        "bands": picture.bands,
        "targets": targets,
        "focus": _flat([picture.focus]),
    }
    extras["whole"] = picture.stays_whole
    return json.dumps(layers | extras | more, separators=(",", ":"), ensure_ascii=False)


def _shape(shape: Line | Polygon | Disc | Label) -> list[object]:
    common = [shape.key, shape.style, round(shape.scale, 2)]
    if isinstance(shape, Disc):
        return [*common, _flat([shape.at]), round(shape.radius, 1)]
    if isinstance(shape, Label):
        return [*common, _flat([shape.at]), shape.text, "left" if shape.from_left else "center"]
    return [*common, _flat(shape.points)]


def _flat(points: Iterable[complex]) -> list[float]:
    return [int(part * 10) / 10 for point in points for part in (point.real, point.imag)]
