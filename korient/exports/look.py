"""How an export should look."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from korient.drawing.overlays import OPTIONAL
from korient.drawing.overlays.overlay import Overlay
from korient.drawing.styles import GREY, LIGHT, PRINT, Palette
from korient.errors import KorientError
from korient.exports.figures.widths import units_in
from korient.formats.builder import clean_title

DPI = (30, 1200)
LOOKS = {"page": "As on the page", "paper": "For a paper"}
MOST_PANELS = 26


@dataclass(frozen=True)
class Look:
    """The options of an export that do not choose what is in it."""

    highlights: bool = True
    names: bool = True
    outdegrees: bool | None = None
    """None shows them, except in the paper style."""
    legend: bool = False
    overlays: frozenset[Overlay] = frozenset()
    greyscale: bool = False
    transparent: bool = False
    dpi: int = 300
    snippet: bool = False
    """TikZ without a document around it."""
    images: str = "svg"
    """The format of the files in a ZIP."""
    width: str = ""
    """Such as "8.5cm"."""
    style: str = "page"
    math: bool = False
    title: str | None = None
    """None gives slides and sheets their usual one, and figures none."""
    columns: int | None = None
    differences: bool = False

    @property
    def keywords(self) -> dict[str, Any]:
        """As Python and the command line give it, with a switch for each overlay."""
        switches = {overlay.keyword: overlay in self.overlays for overlay in OPTIONAL.values()}
        return {name: value for name, value in vars(self).items() if name != "overlays"} | switches

    @classmethod
    def among(cls, keywords: Mapping[str, Any]) -> "Look":
        plain = {name: keywords[name] for name in vars(cls()) if name in keywords}
        chosen = frozenset(each for each in OPTIONAL.values() if keywords.get(each.keyword))
        return cls(**plain, overlays=chosen)

    @property
    def palette(self) -> Palette:
        return PRINT if self.style == "paper" else GREY if self.greyscale else LIGHT

    @property
    def shows_outdegrees(self) -> bool:
        return self.style == "page" if self.outdegrees is None else self.outdegrees

    def __post_init__(self) -> None:
        if self.width:
            units_in(self.width)
        if self.style not in LOOKS:
            raise KorientError(f"The style must be one of {', '.join(LOOKS)}.")
        if self.columns is not None and not 1 <= self.columns <= MOST_PANELS:
            raise KorientError(f"A figure has from 1 to {MOST_PANELS} columns.")
        if self.title:
            object.__setattr__(self, "title", clean_title(self.title))
        if not DPI[0] <= self.dpi <= DPI[1]:
            raise KorientError(f"The resolution must be from {DPI[0]} to {DPI[1]} dpi.")
