r"""The names that can be typeset: a letter or `\alpha`, then primes and a subscript.

Only what is parsed here reaches TeX as mathematics. Elsewhere it becomes Unicode, so a subscript
may hold only the characters that have a lowered form.
"""

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from korient.engine.graph import Graph

_LOWERED = dict(
    zip("0123456789+-,aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
_GREEK = {
    unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA").lower(): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_GREEK |= {
    name.title(): letter.upper() for name, letter in _GREEK.items() if letter in "γδθλξπσφψω"
}
_LOW = f"[{re.escape(''.join(_LOWERED))}]"
_NAME = re.compile(
    rf"(?P<base>[A-Za-z]|\\(?:{'|'.join(_GREEK)}))(?P<early>'*)"
    rf"(?:_(?:\{{(?P<braced>{_LOW}+)\}}|(?P<bare>[0-9]+|{_LOW})))?(?P<late>'*)"
)


class MathName(NamedTuple):
    text: str
    tex: str


def typeset(name: str) -> MathName | None:
    r"""
    >>> typeset(r"\alpha_{10}'").text, typeset(r"\input")
    ('α₁₀′', None)
    """
    if not (found := _NAME.fullmatch(name)):
        return None
    base, index = found["base"], found["braced"] or found["bare"] or ""
    primes = len(found["early"] + found["late"])
    text = _GREEK.get(base[1:], base) + "".join(map(_LOWERED.__getitem__, index)) + "′" * primes
    return MathName(text, base + "'" * primes + (f"_{{{index}}}" if index else ""))


def with_typeset_names(graph: Graph) -> Graph:
    names = tuple((typeset(name) or MathName(name, "")).text for name in graph.names)
    return graph if names == graph.names else replace(graph, names=names)
