"""A figure as TikZ that a person can edit: move a node, and its arcs and labels follow."""

from cmath import phase
from math import degrees

from korient.drawing.picture import Disc, Label, Line, Link, Part, Polygon
from korient.drawing.styles import STYLES, Palette
from korient.exports.figures.framing import POINTS_PER_UNIT, Figure
from korient.exports.writers.tex_text import escaped

CM_PER_UNIT = POINTS_PER_UNIT * 2.54 / 72
LIBRARIES = r"\usetikzlibrary{arrows.meta,backgrounds}"

# The standalone class is not part of a basic TeX installation, so the page is cropped here.
_BEFORE = rf"""\RequirePackage{{fix-cm}}
\documentclass{{article}}
\usepackage{{tikz}}
{LIBRARIES}
\begin{{document}}
\setbox0=\hbox{{%
"""
_AFTER = r"""}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}
"""


def to_tikz(figure: Figure, palette: Palette, snippet: bool) -> str:
    source = _Tikz(figure).source(palette)
    if snippet:
        return f"% Needs \\usepackage{{tikz}} and {LIBRARIES}\n{source}"
    after = _AFTER.replace("8pt", "0pt").replace("4pt", "0pt") if figure.is_to_size else _AFTER
    return _BEFORE + source + after


def _pt(units: float) -> str:
    return f"{units * POINTS_PER_UNIT:.3g}pt"


def _xy(point: complex) -> str:
    return f"({point.real * CM_PER_UNIT:.2f},{0 - point.imag * CM_PER_UNIT:.2f})"


def _words(label: Label) -> str:
    return "".join(map(_part, label.parts or [Part(label.text, math=label.math)]))


def _part(part: Part) -> str:
    if part.math:
        return f"${part.math.tex}$"
    return rf"\textmd{{\textit{{{escaped(part.text)}}}}}" if part.is_a_name else escaped(part.text)


class _Tikz:
    """The TikZ source of one figure, with the styles and colours that it needs."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self.picture = picture = figure.picture
        self.discs = {mark.key: mark for mark in picture.marks if isinstance(mark, Disc)}
        self.heads = {link.arrowhead for link in picture.links.values()}
        self.styles: dict[str, str] = {}
        self.colours: set[str] = set()
        topmost = {disc.at: key for key, disc in self.discs.items()}
        self.inner = {topmost[label.at]: label for label in picture.labels if label.at in topmost}

    def source(self, palette: Palette) -> str:
        picture = self.picture
        marks = [self._mark(mark) for mark in picture.marks if mark.key not in self.heads]
        # An attached arc runs on to its vertex by itself.
        lines = [line for line in picture.lines if line.key.replace("rest ", "arc ") == line.key]
        behind = [*map(self._mark, picture.washes), *map(self._line, lines)]
        labels = [
            self._label(label) for label in picture.labels if label not in self.inner.values()
        ]
        return "\n".join(
            [
                *(
                    rf"\definecolor{{ko-{c}}}{{HTML}}{{{palette[c][1:].upper()}}}%"
                    for c in sorted(self.colours)
                ),
                r"\begin{tikzpicture}[line join=round, every node/.style={inner sep=0pt},",
                *(f"    {name}/.style={{{options}}}," for name, options in self.styles.items()),
                "  ]",
                *self._bounding_box(),
                *(f"  {line}" for line in marks + labels),
                r"  \begin{scope}[on background layer]",
                *(f"    {line}" for line in behind),
                r"  \end{scope}",
                "\\end{tikzpicture}%\n",
            ]
        )

    def _bounding_box(self) -> list[str]:
        if not self.figure.is_to_size:
            return []
        corners = (
            f"({p.real * POINTS_PER_UNIT:.2f}bp,{0 - p.imag * POINTS_PER_UNIT:.2f}bp)"
            for p in self.figure.box.corners
        )
        return [rf"  \useasboundingbox {' rectangle '.join(corners)};"]

    def _colour(self, use: str, name: str | None) -> list[str]:
        self.colours |= {name} if name else set()
        return [f"{use}=ko-{name}"] if name else []

    def _named(self, name: str, options: list[str]) -> str:
        """The first use of a style defines it, and later ones say only how they differ."""
        defined = self.styles.setdefault(name, ", ".join(options)).split(", ")
        return ", ".join([name, *(option for option in options if option not in defined)])

    def _paint(self, shape: Line | Polygon | Disc) -> list[str]:
        style = STYLES[shape.style]
        options = self._colour("draw", style.stroke) + self._colour("fill", style.fill)
        if style.width:
            options.append(f"line width={_pt(style.width * shape.scale)}")
        if style.dash:
            on, off = (_pt(length * shape.scale) for length in style.dash)
            options.append(f"dash pattern=on {on} off {off}")
        return options

    def _type(self, label: Label) -> str:
        style = STYLES[label.style]
        size = _pt(style.size * label.scale)
        shape = {"bold": r"\bfseries", "italic": r"\itshape"}.get(style.font, "")
        options = [*self._colour("text", style.stroke), *self._colour("fill", style.fill)]
        family = "" if self.figure.has_serifs else r"\sffamily"
        options.append(rf"font={family}\fontsize{{{size}}}{{{size}}}\selectfont{shape}")
        # TikZ has keys of its own called name, text and so on.
        return self._named(f"{label.style} type", options)

    def _place(self, key: str, at: complex) -> str:
        owner = self.discs.get(self.picture.owners.get(key, ""))
        return f"([shift={{{_xy(at - owner.at)}}}]{owner.key})" if owner else _xy(at)

    def _mark(self, mark: Polygon | Disc) -> str:
        if isinstance(mark, Polygon):
            outline = " -- ".join(map(_xy, mark.points))
            return rf"\path[{self._named(mark.style, self._paint(mark))}] {outline} -- cycle;"
        circle = ["circle", f"minimum size={_pt(2 * mark.radius)}", *self._paint(mark)]
        options, label = self._named(mark.style, circle), self.inner.get(mark.key)
        options += f", {self._type(label)}" if label else ""
        words = _words(label) if label else ""
        return rf"\node[{options}] ({mark.key}) at {self._place(mark.key, mark.at)} {{{words}}};"

    def _label(self, label: Label) -> str:
        options = self._type(label) + (", anchor=mid west" if label.from_left else ", anchor=mid")
        return rf"\node[{options}] at {self._place(label.key, label.at)} {{{_words(label)}}};"

    def _tip(self, edge_style: str, link: Link) -> str:
        """Its style, with what differs for a head that is slimmer or set back."""
        length, width = round(link.head_size.real), round(2 * link.head_size.imag) / 2
        size = f"length={_pt(length)},width={_pt(width)}"
        tip = f"-{{Triangle[{size}]}}"
        if link.setback:
            # A cap of no length carries the line on to the vertex.
            tip = f"-{{Triangle[{size},sep={_pt(link.setback)}] Butt Cap[length=0pt]}}"
        name = f"{edge_style} tip"
        is_usual = self.styles.setdefault(name, tip) == tip
        return name if is_usual else f"{name}/.append style={{{tip}}}, {name}"

    def _line(self, line: Line) -> str:
        link = self.picture.links.get(line.key)
        name = line.style if " " in line.style else f"{line.style} edge"
        options = self._named(name, self._paint(line))
        if link is None:
            return rf"\path[{options}] {' -- '.join(map(_xy, line.points))};"
        options += f", {self._tip(name, link)}" if link.arrowhead else ""
        if not link.handles:
            return rf"\path[{options}] ({link.tail}) -- ({link.head});"
        leaving, arriving = (round(-degrees(phase(rim))) % 360 for rim in link.rims)
        way = ".. controls +{} and +{} ..".format(*map(_xy, link.handles))
        return rf"\path[{options}] ({link.tail}.{leaving}) {way} ({link.head}.{arriving});"
