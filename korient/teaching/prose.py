r"""The text of a lesson of version 3: paragraphs, lists, emphasis, `names` and $\alpha_1$.

It becomes a `Sentence`, and so is never HTML. A block begins with a span of one of `BLOCKS`.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from korient.drawing.math_names import NAME, typeset
from korient.english import in_place
from korient.sentence import Sentence, Span, plain

UNBROKEN = 30
"""A shorter formula stays on one line."""
BLOCKS = ("paragraph", "bullet", "numbered")
_ITEM = re.compile(r"(?:(?P<bullet>[-*+•])|(?P<numbered>\d{1,2})[.)])\s+")
_INLINE = re.compile(
    r"\\(?P<escaped>[-\\*_$`+•.)])"
    r"|`(?P<name>[^`]+)`"
    r"|\$(?P<math>[^$\s][^$]*+)(?<!\s)\$(?!\d)"
    r"|\*\*(?P<strong>[^*\s][^*]*+)(?<![\s\\])\*\*"
    r"|(?<!\w)\*(?P<em>[^*\s][^*]*+)(?<![\s\\])\*"
    r"|(?<!\w)_(?P<slanted>[^_\s][^_]*+)(?<![\s\\])_(?!\w)"
)
_SIGNS = {
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "to": "→"},
    **{"in": "∈", "notin": "∉", "subseteq": "⊆", "subset": "⊂", "setminus": "∖", "cup": "∪"},
    **{"cap": "∩", "emptyset": "∅", "cdot": "·", "times": "×", "dots": "…", "ldots": "…"},
    **{"sum": "∑", "lfloor": "⌊", "rfloor": "⌋", "{": "{", "}": "}", ",": " "},
}
_MATH = re.compile(
    rf"(?P<name>(?!\\[A-Za-z]{{8}}){NAME.pattern})"
    r"|\\(?P<sign>[A-Za-z]+|.)"
    r"|(?P<script>[_^])(?:\{(?P<group>[^{}]*+)\}|(?P<single>[^\s\\]))"
    r"|[^A-Za-z\\_^]+|."
)


def prose(text: str) -> Sentence:
    """
    >>> [span[:2] for span in prose("Is *it* $v_1$\\n- `a`")][1:]
    [('it', 'em'), (' ', ''), ('v', 'var'), ('1', 'sub'), (' ', 'bullet'), ('a', 'name')]
    """
    plain(text)  # Refuses one that is too long.
    spans = list[Span]()
    for start, lines in _blocks_in(text):
        spans += [start] if spans or start.role != "paragraph" else []
        spans += _inline(" ".join(" ".join(lines).split()))
    return Sentence(span for span in spans if span.text)


def _blocks_in(text: str) -> list[tuple[Span, list[str]]]:
    """Within a paragraph only 1 begins a numbered list, since a line may so begin by chance."""
    found: list[tuple[Span, list[str]]] = []
    inside = ""
    for line in map(str.strip, text.splitlines()):
        item = _ITEM.match(line)
        if item and (inside != "paragraph" or item["numbered"] in (None, "1")):
            inside = str(item.lastgroup)
            found.append((Span(" ", inside, item["numbered"] or ""), [line[item.end() :]]))
        elif line and inside:
            found[-1][1].append(line)
        elif inside := "paragraph" if line else "":
            found.append((Span(" ", inside), [line]))
    return found


def _inline(text: str, role: str = "") -> Iterator[Span]:
    read = 0
    for found in _INLINE.finditer(text):
        yield Span(text[read : found.start()], role)
        kind, read = str(found.lastgroup), found.end()
        if kind == "escaped":
            yield Span(found[kind], role)
        elif kind == "name":
            yield Span(in_place(found[kind]), kind)
        elif kind == "math":
            yield from _mathematics(found[kind])
        else:
            yield from _inline(found[kind], "strong" if kind == "strong" else "em")
    yield Span(text[read:], role)


def _mathematics(text: str) -> Iterator[Span]:
    """What it does not know stays as it was typed."""
    for found in _MATH.finditer(text.replace(" ", "\xa0") if len(text) < UNBROKEN else text):
        if name := typeset(found["name"] or ""):
            yield from (Span(name.letter, "var"), Span("′" * name.primes, "math"))
            yield Span(name.subscript.replace("-", "−"), "sub")
        elif found["script"]:
            script = (found["group"] or found["single"] or "").replace("-", "−")
            yield Span(script, "sub" if found["script"] == "_" else "sup")
        else:
            yield Span(_SIGNS.get(found["sign"], found[0].replace("-", "−")), "math")


def blocks(text: Sentence) -> list[tuple[Span, list[Sentence]]]:
    """Runs of paragraphs and of a list's items, each with the span that begins it."""
    found: list[tuple[Span, list[Span]]] = []
    for span in text if text and text[0].role in BLOCKS else (Span(" ", "paragraph"), *text):
        if span.role in BLOCKS:
            found.append((span, []))
        else:
            found[-1][1].append(span)
    runs = (list(run) for _, run in groupby(found, lambda block: block[0].role))
    return [(run[0][0], [Sentence(spans) for _, spans in run]) for run in runs]


def as_prose(text: Sentence) -> str:
    """What reads in version 3 as this text of an earlier version does."""

    def written(signs: str) -> str:
        return "".join(
            f"`{span.text}`" if span.role else re.sub(f"([{signs}])", r"\\\1", span.text)
            for span in text
        )

    if prose(unescaped := written("\0")) == text:
        return unescaped
    return re.sub(r"^(\d{0,2})([-+•.)]\s)", r"\1\\\2", written(r"\\*_$`"))
