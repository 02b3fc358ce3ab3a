"""The grammar of edges as people type them, any number to a line.

    list   = item (("," | ";") item)*
    item   = [label (":" | "=")] edge+
    edge   = (name (link name)+ | "(" name "," name ")" | name name | "ab") [weight] [times]
    link   = "-" | "--" | "->" | "<-" | "=>" | …
    times  = ("x" | "×" | "*") digits

`a => b` is an arc that is pinned whatever the options say. Names may hold spaces and hyphens on a
line whose links are clearer than a bare hyphen.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from korient.errors import KorientError
from korient.formats.parsers.headers import EDGE_NAME
from korient.formats.parsers.names import ARROWS

_STRONG_LINK = rf"(?:{ARROWS}|(?<= )[-~](?= ))"
_ANY_LINK = rf"(?:{ARROWS}|(?<= )~(?= )|(?<=[^\s-])-|-(?= ))"
_LETTER = r"[^][\s\"(){}<>⟨⟩,;:=\\|×*→←↔–—−-]"
_WORD = rf"(?:(?<![^\s(\[{{,>])-(?=\d))?(?!'){_LETTER}++"
_HYPHENATED = rf"{_WORD}(?:-{_LETTER}++)*+"
_NUMBER = r"-?\d++(?:\.\d++)?"
_TIMES = r"(?:(?:[ :]*+\(?[×*] ?|[ :]++\(?x|\(x)(?P<times>\d++)\)?)?"
_WEIGHT = rf"(?:(?: ?[:=] ?| |(?=\())\(?(?P<weight>{_NUMBER})\)?(?= |$)(?! ?{_ANY_LINK}))?"
_BRACKETED = rf"[(\[{{<⟨] ?(?P<pair>{_HYPHENATED}(?: ?, ?| ){_HYPHENATED}) ?[)\]}}>⟩]"
_LABEL = re.compile(r"((?i:edge ?)?\w++) ?(?::|=(?!>)) ?")
_PHRASE = rf"{_HYPHENATED}(?: (?!x\d++$|~ ){_HYPHENATED})*"
_EXTRAS = re.compile(r"\b\w++ ?[:=]|(?<=\w) ?[×*]\d+|(?<=\w) x\d+")
_SHORT_NAME = re.compile(r"\d|[^\W\d_](?:_?\d+|'*)")
DIRECTION = {"=>": 1, "->": 1, "-->": 1, "--->": 1, "→": 1, "<-": -1, "<--": -1, "←": -1}


def _edge(body: str, weight: str = "(?P<weight>)") -> re.Pattern[str]:
    return re.compile(rf"(?:{body}){weight}{_TIMES}(?: |$|(?<=[)\]}}])(?=[(\[{{]))")


def _chain(name: str, link: str) -> str:
    return rf"(?P<chain>{name}(?: ?{link} ?{name})++)"


_TIGHT = _edge(f"{_BRACKETED}|{_chain(_WORD, _ANY_LINK)}", _WEIGHT)
_CLEAR = _edge(f"{_BRACKETED}|{_chain(_HYPHENATED, _STRONG_LINK)}", _WEIGHT)
_PHRASED = _edge(_chain(_PHRASE, _STRONG_LINK))
_SPACED = _edge(rf"(?P<pair>{_WORD} {_WORD})")
_COMMA = _edge(rf"(?P<pair>{_WORD} ?, ?{_WORD})(?:,(?= ?[x×*]\d++$) ?(?P<comma>[x×*]\d++))?")
_JOINED = _edge(r"(?P<joined>[\w']++)")


class TypedEdge(NamedTuple):
    """An edge as it was typed."""

    tail: str
    head: str
    link: str
    """As typed, or else how the ends were put together: "()", " ", "," or "" for `ab`."""
    weight: str | None
    times: str | None
    label: str = ""


class Habits(NamedTuple):
    """What only the whole text can tell."""

    vertices: Collection[str]
    """Those that it declares."""
    joins_names: bool
    """`ab` is an edge."""
    numbers_names: bool
    """`Room 2` is a name, and not a name with a weight."""


def habits_of(texts: Sequence[str], vertices: Collection[str], is_labelled: bool) -> Habits:
    # The first of several lines may be a title.
    texts, count = texts[1:] or texts, len(texts)
    numbers_names = any(re.match(rf"[^\W\d]\w*+ \d++ ?{_STRONG_LINK}", text) for text in texts)
    rows = [re.findall(r"[^\s,;]+", _EXTRAS.sub("", text)) for text in texts]
    words = {word for row in rows for word in row}
    if vertices:
        joins = any(_partings(word, vertices) for word in words if word not in vertices)
    else:
        is_a_list = count == 1 or is_labelled
        # Two to a line they are names, as in `US,UK`.
        in_twos = all(len(row) == 2 for row in rows) and not (len(rows) == 1 and is_labelled)
        fit = all(_partings(word, ()) and (is_a_list or not word.isdecimal()) for word in words)
        joins = bool(words) and fit and not in_twos
    return Habits(vertices, joins, numbers_names)


def items_of(text: str) -> list[str]:
    """The parts between the commas and semicolons that no bracket encloses."""
    items, depth, start = [], 0, 0
    for mark in re.finditer(r"[][(){}⟨⟩,;]|<(?!-)|(?<![-=])>", text):
        depth += (mark[0] in "([{<⟨") - (mark[0] in ")]}>⟩")
        if mark[0] in ",;" and not depth:
            items.append(text[start : mark.start()])
            start = mark.end()
    return [item.strip() for item in (*items, text[start:]) if item.strip()]


def edges_in(text: str, habits: Habits) -> list[TypedEdge]:
    """`text` has single spaces."""
    vertices = habits.vertices
    if not habits.joins_names:
        in_pairs = [_all(_COMMA, part.strip()) for part in text.split(";") if part.strip()]
        if all(in_pairs):
            return [edge for part in in_pairs for found in part for edge in _edges(found, vertices)]
    is_clear = bool(re.search(_STRONG_LINK, text))
    return [edge for item in items_of(text) for edge in _item(item, habits, is_clear)]


def _item(item: str, habits: Habits, is_clear: bool) -> Iterator[TypedEdge]:
    vertices = habits.vertices
    labelled = _LABEL.match(item)
    label, body = (labelled[1], item[labelled.end() :]) if labelled else ("", item)
    # Beside clear links, `a-b` is still an edge, but `Saint-Denis` is a name.
    has_long_name = is_clear and re.search(r"\w{3}-\w|\w-\w{3}", body)
    clear = [_PHRASED, _CLEAR] if habits.numbers_names else [_CLEAR, _PHRASED]
    styles = clear if re.search(_STRONG_LINK, body) else []
    styles += [] if has_long_name else [_TIGHT]
    is_pair = set(body.split()[:2]) <= set(vertices)
    styles += [_JOINED] if habits.joins_names and not is_pair else []
    # `1: 2 3` and `1: [2, 3]` are neighbours, and no edge called 1.
    is_a_list = labelled and ":" in labelled[0] and not re.fullmatch(EDGE_NAME, label)
    for style in [*styles, _SPACED] if not is_a_list or re.search(_ANY_LINK, body) else ():
        if (matches := _all(style, body)) and (style is not _SPACED or len(matches) == 1):
            for found in matches:
                yield from (edge._replace(label=label) for edge in _edges(found, vertices))
            return
    if re.fullmatch(rf"(?:{_ANY_LINK} ?)?{_HYPHENATED}(?: ?{_ANY_LINK})?", body):
        raise KorientError(f"{body[:40]!r} has one end only.")
    raise KorientError(f"{item[:40]!r} is no edge. Write one as a-b, and quote an unusual name.")


def _all(style: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """The edges that make up the whole text; else none."""
    matches: list[re.Match[str]] = []
    while (end := matches[-1].end() if matches else 0) < len(text):
        if not (found := style.match(text, end)):
            return []
        matches.append(found)
    return matches


def _edges(found: re.Match[str], vertices: Collection[str]) -> Iterator[TypedEdge]:
    parts = found.groupdict()
    extras = parts["weight"] or None, parts["times"] or (parts.get("comma") or "")[1:] or None
    if chain := parts.get("chain"):
        link = _ANY_LINK if found.re is _TIGHT else _STRONG_LINK
        pieces = [piece.strip() for piece in re.split(f"({link})", chain)]
        for ends, link in zip(pairwise(pieces[::2]), pieces[1::2], strict=True):
            tail, head = ends[:: DIRECTION.get(link, 1)]
            yield TypedEdge(tail, head, link, *extras)
    elif pair := parts.get("pair"):
        tail, head = pair.replace(",", " ").split()
        link = {_SPACED: " ", _COMMA: ","}.get(found.re, "()")
        yield TypedEdge(tail, head, link, *extras)
    else:
        yield TypedEdge(*_parted(parts["joined"], vertices), "", *extras)


def _partings(word: str, vertices: Collection[str]) -> list[tuple[str, str]]:
    """The ways to read a word as two vertices: declared ones, or else such as a, 7, v1 and b'."""
    ways = [(word[:i], word[i:]) for i in range(1, min(len(word), 20))]
    fits = vertices.__contains__ if vertices else _SHORT_NAME.fullmatch
    return [
        way
        for way in ways
        if all(map(fits, way)) and (vertices or way[0].isdecimal() == way[1].isdecimal())
    ]


def _parted(word: str, vertices: Collection[str]) -> tuple[str, str]:
    if len(ways := _partings(word, vertices)) != 1:
        how = "can be parted in several ways" if ways else "is not two vertices"
        raise KorientError(f"{word[:40]!r} {how}. Write an edge as a-b.")
    return ways[0]
