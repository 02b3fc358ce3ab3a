"""A figure as SVG, in which text stays text."""

from html import escape

from korient.drawing.math_names import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, MathName
from korient.drawing.picture import Box, Disc, Label, Line, Part, Polygon
from korient.drawing.styles import FONT, STYLES, Palette
from korient.exports.figures.framing import POINTS_PER_UNIT, Figure
from korient.exports.look import Look
from korient.exports.writers.writer import Writer, Writing

SERIF_FONT = "'Times New Roman', Times, 'Liberation Serif', serif"


def to_svg(figure: Figure, look: Look) -> str:
    picture, box, palette = figure.picture, figure.box, look.palette
    size = f'width="{box.width:.0f}" height="{box.height:.0f}"'
    if figure.is_to_size:
        width, height = (side * POINTS_PER_UNIT for side in (box.width, box.height))
        size = f'width="{width:.2f}pt" height="{height:.2f}pt"'
    font = SERIF_FONT if figure.has_serifs else FONT
    shapes: list[Line | Polygon | Disc] = [*picture.washes, *picture.lines, *picture.marks]
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="{box.left:.1f} {box.top:.1f} {box.width:.1f} '
            f'{box.height:.1f}" font-family="{font}" stroke-linejoin="round">',
            *([] if look.transparent else [_rectangle(box, palette["paper"])]),
            *(_shape(shape, palette) for shape in shapes),
            *(_label(label, palette) for label in picture.labels),
            "</svg>\n",
        ]
    )


def _rectangle(box: Box, colour: str) -> str:
    size = f'width="{box.width:.1f}" height="{box.height:.1f}"'
    return f'<rect x="{box.left:.1f}" y="{box.top:.1f}" {size} fill="{colour}"/>'


def _shape(shape: Line | Polygon | Disc, palette: Palette) -> str:
    style = STYLES[shape.style]
    paint = f'class="{shape.key.replace(" ", "-")}" fill="{palette.get(style.fill or "", "none")}"'
    if style.stroke:
        paint += f' stroke="{palette[style.stroke]}" stroke-width="{style.width * shape.scale:.3g}"'
    if style.dash:
        dashes = " ".join(f"{length * shape.scale:.3g}" for length in style.dash)
        paint += f' stroke-dasharray="{dashes}"'
    if isinstance(shape, Disc):
        x, y = shape.at.real, shape.at.imag
        return f'<circle {paint} cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}"/>'
    points = " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in shape.points)
    return f'<{"polyline" if isinstance(shape, Line) else "polygon"} {paint} points="{points}"/>'


def _label(label: Label, palette: Palette) -> str:
    style = STYLES[label.style]
    size = style.size * label.scale
    font = {"bold": ' font-weight="bold"', "italic": ' font-style="italic"'}.get(style.font, "")
    words = escape(label.text, quote=False)
    if label.math:
        font, words = "", _typeset(label.math, size)
    if label.parts:
        words = "".join(_part(part, size) for part in label.parts)
    return (
        (_rectangle(label.box, palette[style.fill]) if style.fill else "")
        + f'<text class="{label.key.replace(" ", "-")}" x="{label.at.real:.1f}" '
        f'y="{label.at.imag + 0.35 * size:.1f}" font-size="{size:.3g}"{font} '
        f'text-anchor="{"start" if label.from_left else "middle"}" '
        f'fill="{palette[style.stroke or "ink"]}">{words}</text>'
    )


def _part(part: Part, size: float) -> str:
    words = escape(part.text, quote=False)
    if part.math:
        # What follows a subscript would stay as low as it.
        back = f'<tspan dy="{-SUBSCRIPT_DROP * size:.2f}">&#x200b;</tspan>' * bool(
            part.math.subscript
        )
        return f'<tspan font-weight="normal">{_typeset(part.math, size)}{back}</tspan>'
    name = f'<tspan font-weight="normal" font-style="italic">{words}</tspan>'
    return name if part.is_a_name else words


def _typeset(name: MathName, size: float) -> str:
    upper, lower = "", ""
    for words, slants, is_lowered in name.runs:
        run = f'<tspan font-style="italic">{words}</tspan>' if slants else words
        upper, lower = (upper, lower + run) if is_lowered else (upper + run, lower)
    place = f'dy="{SUBSCRIPT_DROP * size:.2f}" font-size="{SUBSCRIPT_SIZE * size:.3g}"'
    return f"{upper}<tspan {place}>{lower}</tspan>" if lower else upper


SVG = Writer("svg", "SVG", {Figure: Writing(to_svg, ("width", "transparent"))})
