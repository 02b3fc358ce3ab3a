"""matplotlib's own DejaVu Sans and STIX, and any installed font for letters that they lack."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import chain
from typing import Literal

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

FAMILY, SERIF_FAMILY = "DejaVu Sans", "STIXGeneral"

# A fallback font with one weight is expected, and no news to the user.
logging.getLogger("matplotlib.font_manager").addFilter(
    lambda record: "Failed to find font weight" not in record.getMessage()
)


@cache
def _letters(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def _installed() -> Iterator[font_manager.FontEntry]:
    yield from font_manager.fontManager.ttflist.copy()
    yield from _installed_lately()


@cache
def _installed_lately() -> list[font_manager.FontEntry]:
    """matplotlib lists the fonts on its first run, and never again."""
    manager = font_manager.fontManager
    known = len(manager.ttflist)
    for path in sorted({*font_manager.findSystemFonts()} - {f.fname for f in manager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError, NotImplementedError):
            manager.addfont(path)
    return manager.ttflist[known:]


@cache
def _family_with(letter: str, style: str) -> str | None:
    having = (font.name for font in _installed() if ord(letter) in _letters(font.fname))
    for family in chain([FAMILY], having):
        face = font_manager.findfont(_font((family,), style, 10))
        if "Last Resort" not in family and ord(letter) in _letters(face):
            return family
    return None


def printable(text: str) -> str:
    """With a mark in place of each letter that no font has."""
    if lacking := {ord(letter) for letter in text if not _family_with(letter, "normal")}:
        warnings.warn(
            "No installed font has all the letters of the names. SVG keeps them.", stacklevel=1
        )
    return text.translate(dict.fromkeys(lacking, "\ufffd"))


def font_for(text: str, style: str, size: float, serifs: bool = False) -> FontProperties:
    """For `printable` text. Many scripts have no italic or bold face."""
    style = style if all(_family_with(letter, style) for letter in text) else "normal"
    others = sorted({_family_with(letter, style) or FAMILY for letter in text} - {FAMILY})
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
    text = printable(text)
    font = font_for(text, style, 100, serifs)
    barred, bars = (
        text_to_path.get_text_width_height_descent(t, font, False)[0] for t in (f"|{text}|", "||")
    )
    return float(barred - bars) / 100
