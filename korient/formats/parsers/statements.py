"""Handwritten text as statements: without bullets and comments, and under their labels."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from korient.formats.parsers.names import ARROWS, counts_up
from korient.formats.parsers.rows import QUOTED, Line, Quoted, unquoted
from korient.formats.parsers.typed_edges import items_of
from korient.limits import MOST_EDGES, check_tokens

MOST_WORDS = 15 * MOST_EDGES
"""Enough for a comment on every edge."""
_LABEL = re.compile(
    r"(?<![^\s,;.])(?:(?P<V>V|(?i:vertices|nodes|vertex set))"
    r"|(?P<E>[EA]|(?i:edges|arcs|links|edge set))"
    r"|(?P<G>[GDH]))(?: [VE])?(?: ?\(\w\))? ?(?::=|:|=(?!>)) ?"
)
_JOINING_WORDS = (
    r"(?:[\s,;.:]|\b(?i:let|be|is|a|the|(?:multi|di)?graph|with|where|and|given|by|consider)\b)*+"
)
_BULLET = re.compile(r"[-*+•·–] |\(?(\d+)[.)] ")
_COMMENT = re.compile(rf"(\S(?:[ ,-]|{ARROWS}) ?[^\s<>=-]\S*+(?: \S++)*?) (?:#|//|%)")
"""Only after a second name, since `a #1` is an edge."""
_HIDDEN = re.compile("\0(\\d+)\0")


class Statement(NamedTuple):
    """A piece of handwritten text, and the label that it stands under."""

    line: int
    label: str
    """"V" or "E" if it comes under such a label, else ""."""
    text: str


class Quotes:
    """Puts a token in the place of each quoted name, so that the grammar need not look inside."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._names: list[str] = []

    def hide(self, text: str) -> str:
        return " ".join(re.sub(QUOTED, self._token, text).split())

    def show(self, name: str) -> str:
        shown = _HIDDEN.sub(lambda found: self._names[int(found[1])], name)
        return Quoted(shown) if _HIDDEN.fullmatch(name) else shown

    def _token(self, found: re.Match[str]) -> str:
        if (name := unquoted(found[0])) not in self._numbers:
            self._numbers[name] = len(self._names)
            self._names.append(name)
        return f"\0{self._numbers[name]}\0"


def statements_of(lines: list[Line]) -> Iterator[Statement]:
    """A label with nothing after it holds for the lines below."""
    standing = ""
    check_tokens(sum(len(re.findall(r"\w+|=", line.text)) for line in lines), MOST_WORDS)
    bare = _without_bullets([Line(number, _bare(text)) for number, text in lines])
    for number, text in _joined_up(bare):
        # A lone letter may as well name an edge, as in `A: x-y`.
        labels = [
            found
            for found in _LABEL.finditer(text)
            if not re.match("[AGDH] ?:[^=]", found[0] + " ")
        ]
        if not labels or not re.fullmatch(_JOINING_WORDS, text[: labels[0].start()]):
            yield Statement(number, standing, _opened(text, certainly=False))
            continue
        for found, end in zip(
            labels, [*(each.start() for each in labels[1:]), len(text)], strict=True
        ):
            body = re.sub(rf"(?<=[)}}\]]){_JOINING_WORDS}$", "", text[found.end() : end]).strip(
                " ,;"
            )
            standing = "" if body else found.lastgroup or ""
            for label, part in _parts(found.lastgroup or "", body):
                yield Statement(number, label, _opened(part, certainly=True))


def _parts(label: str, body: str) -> list[tuple[str, str]]:
    if label != "G":
        return [(label, body)]
    if re.fullmatch(r"\(V\S*, ?[EA]\S*\)", body):
        return []
    pair = items_of(body[1:-1]) if re.match(r"\( ?[{[]", body) else []
    return list(zip("VE", pair, strict=True)) if len(pair) == 2 else [("E", body)]


def _bare(text: str) -> str:
    """With no comment, TeX or full stop."""
    if re.search(" (?:#|//|%)", text[:1_000]) and (found := _COMMENT.search(text[:1_000])):
        text = text[: found.end(1)]
    if "\\{" in text:
        text = re.sub(r"\\([{}])|\$", r"\1", text)
    return re.sub(r"(?<!\.)\.$", "", text)


def _without_bullets(lines: list[Line]) -> list[Line]:
    bullets = [_BULLET.match(line.text) for line in lines]
    numbered = counts_up(bullet[1] for bullet in bullets if bullet and bullet[1])
    return [
        Line(line.number, line.text[bullet.end() :])
        if bullet and (numbered or not bullet[1])
        else line
        for line, bullet in zip(lines, bullets, strict=True)
    ]


def _joined_up(lines: list[Line]) -> Iterator[Line]:
    """A bracket may run on over several lines."""
    parts: list[str] = []
    first = depth = 0
    for number, text in lines:
        first = first if parts else number
        parts.append(text)
        depth += sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
        if depth <= 0:
            yield Line(first, " ".join(parts))
            parts, depth = [], 0
    if parts:
        yield Line(first, " ".join(parts))


def _opened(text: str, certainly: bool) -> str:
    """Without the brackets around a whole list."""
    inner = text[1:-1].strip()
    if text[:1] + text[-1:] not in ("{}", "[]") or re.match(
        r"[^[{]*+(?<=[]}])|[^][{}]*+[]}]", inner
    ):
        return text
    is_list = certainly or len(items_of(inner)) > 2 or re.search(rf"[(\[{{]|{ARROWS}|-", inner)
    return inner if is_list else text
