"""Edges as people type them, any number to a line: `a-b, b->c`, `a-b-c-a`, `1 2; 2 3`.

`a => b` is an arc that is pinned whatever the options say.
"""

import re
from itertools import pairwise

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.parsers.headers import report_skipped
from korient.formats.parsers.rows import QUOTED, Line, unquoted

_ARROWS = r"<->|-->|=>|->|<-|--|[→←↔–—−]"
_STRONG_LINK = re.compile(rf"({_ARROWS}|(?<= )-(?= ))")
_ANY_LINK = re.compile(rf"({_ARROWS}|(?<=[^\s-])-|-(?= ))")
_HIDDEN = re.compile("\0(\\d+)\0")
_DIRECTION = {"=>": 1, "->": 1, "-->": 1, "→": 1, "<-": -1, "←": -1}


def _hide_quotes(text: str) -> tuple[str, list[str]]:
    names: list[str] = []

    def hide(found: re.Match[str]) -> str:
        names.append(unquoted(found[0]))
        return f"\0{len(names) - 1}\0"

    hidden = " ".join(re.sub(QUOTED, hide, text).split())
    return hidden.partition(" # ")[0].strip(" .;,"), names


def _items(text: str, link: re.Pattern[str]) -> list[list[str]]:
    """Each item is names and links by turns. `a b` and `a,b` have the link ""."""
    items = []
    pairs = re.fullmatch(r"[^\s,;]+,[^\s,;]+(?:[; ]+[^\s,;]+,[^\s,;]+)+", text)
    for item in re.split(r"[; ]+" if pairs else "[,;]", text):
        words = item.replace(",", " ").split()
        if not link.search(item):
            items.append([words[0], "", words[1]] if len(words) == 2 else [item.strip()])
        elif all(len(parts := link.split(word)) > 1 and all(parts) for word in words):
            items += map(link.split, words)
        else:
            items.append([part.strip() for part in link.split(item)])
    return [item for item in items if item != [""]]


def _link_in(text: str) -> re.Pattern[str]:
    """A bare hyphen belongs to a name, if the line has something that links more clearly."""
    return _STRONG_LINK if _STRONG_LINK.search(text) else _ANY_LINK


def recognises(lines: list[Line]) -> bool:
    """Whether most lines are of this kind, so that a faulty one is reported as such."""
    texts = [_hide_quotes(line.text)[0] for line in lines[:200]]
    rows = [re.split(r"[,; ]+", text) for text in texts]
    if all(len(row) == 2 for row in rows):
        cells = [cell for row in rows for cell in set(row)]
        if len(set(cells)) < len(cells):
            # Two to a line, and the same ones again: these are names with hyphens.
            return False
    votes = sum(_is_typed(text, alone=len(texts) == 1) for text in texts)
    arrows = any(len(row) == 3 and _STRONG_LINK.fullmatch(row[1]) for row in rows)
    tabs = any("\t" in line.text.strip() for line in lines[:200])
    return not tabs and (arrows or (votes > 0 and 2 * votes >= len(texts)))


def _is_typed(text: str, alone: bool) -> bool:
    link = _link_in(text)
    items = _items(text, link)
    if sum(len(item) > 2 and bool(item[1]) for item in items) > 2:
        return True
    if not items or any(len(item) < 3 for item in items):
        return False
    if not all(item[1] for item in items):
        return len(items) > (1 if alone else 2)
    return link is _STRONG_LINK or not any(" " in name for item in items for name in item)


def read(lines: list[Line], builder: Builder) -> None:
    for line in lines:
        builder.at_line(line.number)
        text, quoted = _hide_quotes(line.text)
        for item in _items(text, _link_in(text)):
            names = [_unhidden(name, quoted) for name in item[::2]]
            if len(names) < 2 or not all(names):
                is_prose = line is lines[0] and " " in text and not _ANY_LINK.search(text)
                if is_prose and lines[1:] and builder.options.header != "no":
                    report_skipped(line.number, "a title", builder)
                    break
                raise KorientError(f"{' '.join(names).strip()[:40]!r} has one end only.")
            for ends, link in zip(pairwise(names), item[1::2], strict=True):
                direction = _DIRECTION.get(link, 0)
                builder.edge(
                    *ends[:: direction or 1], directed=bool(direction), pinned=link == "=>"
                )


def _unhidden(name: str, quoted: list[str]) -> str:
    return _HIDDEN.sub(lambda found: quoted[int(found[1])], name)


_ANNOTATED = re.compile(r"\s*(\w+) ?(--?|->) ?(\w+)[ :]+(?:[x×*](\d+)|\(?([\d.]+)\)?)\s*")


def are_annotated(lines: list[Line]) -> bool:
    """Whether each line is one edge with a number: `a-b 3` for a weight, or `a-b x2` for two."""
    return bool(lines) and all(_ANNOTATED.fullmatch(line.text) for line in lines)


def read_annotated(lines: list[Line], builder: Builder) -> None:
    for line in lines:
        builder.at_line(line.number)
        [(tail, link, head, times, weight)] = _ANNOTATED.findall(line.text)
        builder.edge(tail, head, directed=link == "->", weight=weight, times=times or 1)
