"""Text as TeX source that prints exactly that text, whatever the font encoding."""

import unicodedata
import warnings

from korient.drawing.math_names import LOWERED
from korient.english import LEFT_TO_RIGHT

_SPECIAL = {
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "$": r"{\char36}",
    **{letter: "\\" + letter for letter in "{}%&#"},
    # In the old encoding only the typewriter font has these.
    **{letter: rf"{{\ttfamily\char{ord(letter)}}}" for letter in '_^~"'},
    # Braces break the ligatures -- '' `` !` ?` and ,,
    **{letter: letter + "{}" for letter in "-'`!?,"},
    "…": r"\dots{}",
    LEFT_TO_RIGHT: "",
}
_MATH = {
    "→": r"\to",
    "⇢": r"\rightharpoonup",
    "←": r"\gets",
    "∖": r"\setminus",
    "∉": r"\notin",
    "∈": r"\in",
    "∅": r"\emptyset",
    "≥": r"\geq",
    "²": "{}^2",
    "≤": r"\leq",
    "′": "{}'",
    "⁺": "{}^+",
    "⁻": "{}^-",
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    **{low: f"{{}}_{plain}" for plain, low in LOWERED.items() if low != plain},
}
_GREEK_CAPITALS = {"Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"}
_IN_EVERY_ENCODING = "ßæÆøØœŒłŁı–—"
_ACCENTS_IN_EVERY_ENCODING = (
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
)


def escaped(text: str) -> str:
    return "".join(map(_escaped_letter, text))


def _escaped_letter(letter: str) -> str:
    if letter in _SPECIAL or letter.isascii():
        return _SPECIAL.get(letter, letter)
    if symbol := _MATH.get(letter) or _greek(letter):
        return f"${{{symbol}}}$"
    base, *accents = list(unicodedata.normalize("NFD", letter))
    plain = base.isascii() and len(accents) == 1 and accents[0] in _ACCENTS_IN_EVERY_ENCODING
    if not (plain or letter in _IN_EVERY_ENCODING):
        warnings.warn(
            "Some names have letters that plain pdfLaTeX lacks. Load a font for them, "
            "or use LuaLaTeX.",
            stacklevel=1,
        )
    return letter


def _greek(letter: str) -> str | None:
    words = unicodedata.name(letter, "").replace("LAMDA", "LAMBDA").split()
    if len(words) != 4 or words[0] != "GREEK" or words[2] != "LETTER" or not "Α" <= letter <= "ω":
        return None
    if words[1] == "SMALL":
        return "o" if words[3] == "OMICRON" else "\\" + words[3].lower()
    return "\\" + words[3].title() if words[3].title() in _GREEK_CAPITALS else None
