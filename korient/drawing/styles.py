"""The look of every role in a picture. A colour has one meaning, which a shape or dash repeats."""

from dataclasses import dataclass

Palette = dict[str, str]

LIGHT: Palette = {
    "paper": "#ffffff",
    "ink": "#1f2937",
    "muted": "#526071",
    "free": "#7f8b9d",
    "pale": "#b4bdca",
    "faint": "#dfe4ea",
    "selection": "#f7e463",
    "cream": "#fdf7e6",
    "sand": "#e9d7a3",
    "mist": "#eaedf3",
    "slate": "#c5ccd8",
    "first": "#e8cb6b",
    "second": "#93c9c3",
    "third": "#e3b3c2",
    "cycle": "#d55e00",
    "cycle-bar": "#d55e00",
    "cycle-text": "#ad4a00",
    "cycle-wash": "#fbe4d3",
    "cycle-band": "#fdf7f0",
    "flip": "#0072b2",
    "flip-text": "#00649e",
    "flip-wash": "#d3e8f6",
    "flip-band": "#f1f7fc",
    "output": "#00875f",
    "output-text": "#006b4b",
    "output-wash": "#d3ede2",
    "cut": "#9c3587",
    "cut-text": "#8c2a78",
    "cut-wash": "#f3dff0",
}

DARK: Palette = {
    "paper": "#171d27",
    "ink": "#e8ecf2",
    "muted": "#a9b4c4",
    "free": "#707d90",
    "pale": "#4d586a",
    "faint": "#2c3544",
    "selection": "#6b5d12",
    "cream": "#625a41",
    "sand": "#3f3823",
    "mist": "#39424f",
    "slate": "#222a36",
    "first": "#7a651b",
    "second": "#22605b",
    "third": "#74404f",
    "cycle": "#ff8c42",
    "cycle-bar": "#ff8c42",
    "cycle-text": "#ffa569",
    "cycle-wash": "#4a2e1c",
    "cycle-band": "#231e1c",
    "flip": "#56b4e9",
    "flip-text": "#7cc6f0",
    "flip-wash": "#1b3a52",
    "flip-band": "#172331",
    "output": "#35c496",
    "output-text": "#5fd6af",
    "output-wash": "#17433a",
    "cut": "#e08ad0",
    "cut-text": "#eca6df",
    "cut-wash": "#452b47",
}

GREY: Palette = (
    LIGHT
    | {
        "ink": "#000000",
        "muted": "#444444",
        "free": "#858585",
        "pale": "#bbbbbb",
        "faint": "#e6e6e6",
    }
    | {
        colour + use: shade
        for colour in ("cycle", "flip", "output", "cut")
        for use, shade in (("", "#000000"), ("-text", "#000000"), ("-wash", "#d9d9d9"))
    }
    | {"flip-band": "#f0f0f0", "cycle-band": "#fbfbfb", "selection": "#d9d9d9"}
    | {"cream": "#ffffff", "sand": "#d2d2d2", "mist": "#ebebeb", "slate": "#b0b0b0"}
    | {"first": "#aeaeae", "second": "#787878", "third": "#dedede", "cycle-bar": "#b0b0b0"}
)
PRINT: Palette = GREY | {"flip-band": "#ffffff", "cycle-band": "#ffffff", "muted": "#000000"}
FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"


@dataclass(frozen=True)
class Style:
    """How a shape is stroked, filled or lettered.

    Colours are keys of a palette. Lengths are in the units of the picture.
    """

    stroke: str | None = None
    fill: str | None = None
    width: float = 0
    dash: tuple[float, ...] = ()
    size: float = 0
    font: str = "normal"
    """One of "normal", "bold" and "italic"."""


def _arc(name: str, colour: str, width: float, *dash: float) -> dict[str, Style]:
    return {name: Style(colour, width=width, dash=dash), f"{name} head": Style(fill=colour)}


def _accents(colour: str) -> dict[str, Style]:
    return {
        f"{colour} halo": Style(f"{colour}-wash", width=17),
        f"{colour} wash": Style(fill=f"{colour}-wash"),
        f"{colour} node": Style(fill=colour),
        f"{colour} text": Style(f"{colour}-text", size=16, font="bold"),
    }


def _layer(colour: str) -> dict[str, Style]:
    return {
        f"{colour} vertex": Style(colour, "paper", 3.2),
        f"{colour} tag": Style(f"{colour}-text", size=17, font="italic"),
        f"{colour} heading": Style(f"{colour}-text", size=12.5, font="bold"),
        f"{colour} band": Style(fill=f"{colour}-band"),
        f"{colour} title": Style(f"{colour}-text", f"{colour}-band", size=12, font="bold"),
        f"{colour} branch": Style(colour, width=1.4),
        f"{colour} next branch": Style(colour, width=2.8, dash=(6, 4)),
        f"{colour} branch label": Style("muted", f"{colour}-band", size=12),
        f"{colour} open label": Style("ink", f"{colour}-band", size=12.5, font="bold"),
        f"{colour} next label": Style(f"{colour}-text", f"{colour}-band", size=12.5, font="bold"),
    }


STYLES: dict[str, Style] = {
    **_arc("free", "free", 1.8),
    **_arc("fixed", "ink", 2.8),
    **_arc("output", "output", 3),
    **_arc("cycle", "cycle", 4.4),
    **_arc("current", "cycle", 4.4, 9, 5),
    **_arc("flip", "flip", 4.4),
    **_arc("second path", "flip", 4, 10, 5),
    **_arc("third path", "flip", 4, 3.5, 3.5),
    **_arc("cut", "cut", 4),
    **_accents("cycle"),
    **_accents("flip"),
    **_accents("cut"),
    **_accents("output"),
    "selected halo": Style("selection", width=17),
    "selected vertex": Style("ink", "selection", 3.6),
    **_arc("jump", "cycle", 3, 3, 5),
    "output vertex": Style("output", "paper", 3.2),
    "flip pill": Style("paper", "flip-text", 1),
    "cut pill": Style("paper", "cut-text", 1),
    "paper": Style(fill="paper"),
    "pin": Style("paper", "ink", 1.5),
    **{f"{shade} tile": Style("muted", shade, 1.4) for shade in ("cream", "sand", "mist", "slate")},
    **{f"{tree} band": Style(tree, width=9) for tree in ("first", "second", "third")},
    "outline": Style("pale", width=1.6),
    "zero entry": Style(fill="mist"),
    "plus entry": Style(fill="first"),
    "minus entry": Style(fill="ink"),
    "lattice step": Style("free", width=1.1),
    "element number": Style("muted", "paper", size=11),
    "element": Style("pale", "paper", 0.7),
    "output element": Style("output", "output-wash", 0.7),
    "current output": Style("cycle", "output-wash", 1.8),
    "current element": Style("cycle", "cycle-wash", 1.8),
    "gone vertex": Style("free", "paper", 1, (3, 4)),
    "set": Style("cut-wash", width=44),
    "set ring": Style("cut", "cut-wash", 1.4, (4, 3)),
    "free vertex": Style("free", "paper", 2),
    "fixed vertex": Style("ink", "paper", 2.8),
    "name": Style("ink", size=17, font="bold"),
    "light name": Style("paper", size=17, font="bold"),
    "outer name": Style("ink", "paper", size=14, font="bold"),
    "paper name": Style("ink", size=16, font="italic"),
    "dot": Style("ink", "ink", 1),
    "free badge": Style("paper", "faint", 1),
    "fixed badge": Style("paper", "ink", 1),
    "dark number": Style("ink", size=13),
    "light number": Style("paper", size=13, font="bold"),
    "text": Style("ink", size=16),
    "name text": Style("ink", size=16, font="bold"),
    "muted text": Style("muted", size=16),
    "rule": Style("faint", width=1.5),
    "ink node": Style(fill="ink"),
    "ink wash": Style(fill="faint"),
    "caption": Style("muted", size=12),
    **_layer("flip"),
    **_layer("cycle"),
    "reverse node": Style(fill="flip"),
    "open branch": Style("ink", width=2.8),
    "ahead branch": Style("free", width=1.2, dash=(4, 3)),
    "done subtree": Style("output", "output-wash", 1.2),
    "ahead subtree": Style("free", "paper", 1.2, (4, 3)),
    "ahead node": Style("free", "paper", 1.4),
    "ahead output": Style("output", "paper", 1.2, (3, 2)),
    "current count": Style("output-text", size=12, font="bold"),
    "card": Style("free", "paper", 1),
    "card title": Style("ink", size=12.5, font="bold"),
    "reached card": Style("free", "cycle-band", 0.8),
    "current card": Style("flip", "cycle-band", 2.4),
    "ahead card": Style("free", "paper", 0.8, (4, 3)),
    "stamp number": Style("muted", size=11),
    "share": Style("output", width=2),
    **_arc("made flip", "flip", 2.2),
    **_arc("ahead flip", "free", 1.2, 4, 3),
    **_arc("small done", "muted", 0.9),
    **_arc("small ahead", "pale", 0.9),
    **_arc("small cycle", "cycle", 1.7),
    **_arc("small output", "output", 1.7),
    "note": Style("muted", size=12),
    "figure": Style("ink", size=12),
    "ink heading": Style("ink", size=12, font="bold"),
    "flip bar": Style(fill="flip"),
    "cycle bar": Style(fill="cycle-bar"),
    "worst level": Style("ink", width=1, dash=(2, 3)),
    "mean level": Style("ink", width=1.4, dash=(7, 3)),
    "selected tag": Style("ink", size=15, font="bold"),
    "count": Style("ink", size=11.5),
    "choice": Style("ink", "paper", size=12),
    "branch text": Style("muted", size=11.5),
    "leader": Style("free", width=0.8, dash=(1, 3)),
    "dead end": Style("cut", width=2.2),
    "toggle": Style("free", "paper", 1),
    "toggle sign": Style("muted", size=12),
}
