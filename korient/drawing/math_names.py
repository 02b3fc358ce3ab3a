r"""The names that can be typeset: a letter or `\alpha`, then primes and a subscript.

Only what is parsed here reaches TeX as mathematics.
"""

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from korient.engine.graph import Graph

LOWERED = dict(zip("0123456789+-,aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.82, 0.22
"""As shares of the size of the letter."""
_GREEK = {
    unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA").lower(): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_GREEK |= {
    name.title(): letter.upper() for name, letter in _GREEK.items() if letter in "γδθλξπσφψω"
}
NAME = re.compile(
    rf"(?P<base>[A-Za-z]|\\(?:{'|'.join(_GREEK)}))(?P<early>'*)"
    r"(?:_(?:\{(?P<braced>[A-Za-z0-9+,-]+)\}|(?P<bare>[0-9]+|[A-Za-z])))?(?P<late>'*)"
)


class MathName(NamedTuple):
    """A name in its parts, ready to be typeset."""

    base: str
    """A letter, or the TeX command for a Greek one."""
    primes: int
    subscript: str

    @property
    def letter(self) -> str:
        return _GREEK.get(self.base[1:], self.base)

    @property
    def tex(self) -> str:
        return self.base + "'" * self.primes + (f"_{{{self.subscript}}}" if self.subscript else "")

    @property
    def text(self) -> str:
        """For running text, where only the subscripts that Unicode has can be lowered."""
        if not LOWERED.keys() >= set(self.subscript):
            return f"{self.letter}{'′' * self.primes}_{self.subscript}"
        return self.letter + "".join(map(LOWERED.__getitem__, self.subscript)) + "′" * self.primes

    @property
    def runs(self) -> list[tuple[str, bool, bool]]:
        """Each piece, with whether it slants, as letters do, and whether it is lowered."""
        index = re.findall("[A-Za-z]+|[^A-Za-z]+", self.subscript.replace("-", "−"))
        primes = [("′" * self.primes, False, False)] if self.primes else []
        return [(self.letter, True, False), *primes, *((run, run.isalpha(), True) for run in index)]


def typeset(name: str) -> MathName | None:
    r"""
    >>> typeset(r"\alpha_{10}'").text, typeset(r"\input")
    ('α₁₀′', None)
    """
    if not (found := NAME.fullmatch(name)):
        return None
    primes = len(found["early"] + found["late"])
    return MathName(found["base"], primes, found["braced"] or found["bare"] or "")


def with_typeset_names(graph: Graph) -> Graph:
    names = tuple(found.text if (found := typeset(name)) else name for name in graph.names)
    return graph if names == graph.names else replace(graph, names=names)
