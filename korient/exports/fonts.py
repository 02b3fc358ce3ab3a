"""matplotlib's own DejaVu Sans and STIX, and any installed font for letters that they lack."""

import warnings
from functools import cache, lru_cache
from typing import Literal

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

FAMILY, SERIF_FAMILY = "DejaVu Sans", "STIXGeneral"


@cache
def _letters(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _family_with(letter: str) -> str | None:
    if ord(letter) in _letters(font_manager.findfont(FAMILY)):
        return FAMILY
    installed = (
        font for font in font_manager.fontManager.ttflist if "Last Resort" not in font.name
    )
    return next((font.name for font in installed if ord(letter) in _letters(font.fname)), None)


def font_for(text: str, style: str, size: float, serifs: bool = False) -> FontProperties:
    families = {letter: _family_with(letter) for letter in text}
    if None in families.values():
        warnings.warn(
            "No installed font has all the letters of the names. SVG keeps them.", stacklevel=1
        )
    others = sorted({family for family in families.values() if family} - {FAMILY})
    first = (SERIF_FAMILY, FAMILY) if serifs else (FAMILY,)
    return _font((*first, *others), style, round(size, 2))


@lru_cache(maxsize=256)
def _font(families: tuple[str, ...], style: str, size: float) -> FontProperties:
    weight = "bold" if style == "bold" else "normal"
    slant: Literal["italic", "normal"] = "italic" if style == "italic" else "normal"
    return FontProperties(family=list(families), style=slant, weight=weight, size=size)


@lru_cache(maxsize=4096)
def measure(text: str, style: str, serifs: bool = False) -> float:
    """The width of `text` at size 1. The bars make spaces at its ends count."""
    font = font_for(text, style, 100, serifs)
    barred, bars = (
        text_to_path.get_text_width_height_descent(t, font, False)[0] for t in (f"|{text}|", "||")
    )
    return float(barred - bars) / 100
