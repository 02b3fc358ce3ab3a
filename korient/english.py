"""Small pieces of English."""

import unicodedata
from collections.abc import Sequence

LEFT_TO_RIGHT = "\u200e"
_PLURALS = {"vertex": "vertices", "entry": "entries", "search": "searches", "try": "tries"}


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "edge"), counted(1200, "vertex")
    ('1 edge', '1,200 vertices')
    """
    return f"{number:,} {noun if number == 1 else _PLURALS.get(noun, noun + 's')}"


def in_place(name: str) -> str:
    """Between invisible marks if it runs from right to left, or it would swap with the next."""
    if name.isascii() or {"R", "AL", "AN"}.isdisjoint(map(unicodedata.bidirectional, name)):
        return name
    return LEFT_TO_RIGHT + name.strip(LEFT_TO_RIGHT) + LEFT_TO_RIGHT


def abridged(items: Sequence[str], separator: str = ", ", most: int = 12) -> str:
    """
    >>> abridged("abcdefg", "→", most=5)
    'a→b→c→…→g'
    """
    if len(items) > most:
        items = [*items[: most - 2], "…", items[-1]]
    return separator.join(map(in_place, items))


def compact(number: int) -> str:
    """A count in at most six characters or so.

    >>> compact(9_999), compact(830_918), compact(48_251_508_480), compact(7 * 10**20)
    ('9,999', '831k', '48.3B', '7.0e20')
    """
    if number < 10_000:
        return f"{number:,}"
    for power, suffix in (3, "k"), (6, "M"), (9, "B"), (12, "T"):
        if number < 999.5 * 10**power:
            return f"{number / 10**power:.3g}{suffix}"
    digits = str(number)
    return f"{digits[0]}.{digits[1]}e{len(digits) - 1}"


def figure(number: int, limit: int = 10**15) -> str:
    """In full below the limit, and else compact."""
    return f"{number:,}" if number < limit else compact(number)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
