"""What may pass for a name, or for a title, in text whose format is only guessed."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.options import Notice
from korient.formats.parsers.rows import TUPLE, Quoted

ARROWS = r"<--?>|--?-?>|=>|<--?|---?|[→←↔–—−]"
_NO_NAME = re.compile(rf"[][(){{}}<>=:\\|]|{ARROWS}|\.\.|…|(?<!\S)-(?!\S)|^[,;]|[,;]$")
_TITLE_WORDS = re.compile(
    r"(?:multi|di)?graph|network|edges?|arcs|list|exercise|example|figure|problem|question|homework"
    r"|source|target|from",
    re.I,
)
MOST_TITLES = 10


def check_bare(name: str) -> None:
    if not isinstance(name, Quoted) and _NO_NAME.search(name) and not re.fullmatch(TUPLE, name):
        raise KorientError(
            f"{name[:40]!r} has a bracket or another mark that no bare name has. "
            "If it is a name, put it in quotes."
        )


def check_whole(mentions: Iterable[tuple[int, str]], builder: Builder, parting: str = " ,") -> None:
    """`b c` or `b red` beside `b` is more likely a name and something else than a new name."""
    mentions = list(mentions)
    counts = Counter(name for _, name in mentions)
    for line, name in mentions:
        parts = re.split(f"[{parting}]+", name)
        if isinstance(name, Quoted) or re.fullmatch(TUPLE, name):
            continue
        known = [part in counts for part in parts] if len(parts) > 1 else [False]
        is_rare = counts[name] == 1
        with_extras = " " in name and (known[0] or known[-1])
        with_a_stop = name.endswith(".") and name[:-1] in counts
        if all(known) or (is_rare and (with_extras or with_a_stop)):
            builder.at_line(line)
            raise KorientError(
                f"{name[:40]!r} holds the name of another vertex. If it is one name, quote it."
            )


def is_title(text: str, names: Collection[str], could_be_an_edge: bool = False) -> bool:
    """Whether a first line is prose, given the names in the lines after it."""
    words = re.findall(r"[\w']+", text)
    prose = {word for word in words if word.isalpha() and len(word) > 2}
    # Prose may hold an "a" or a "2" by chance, but not where an end would stand.
    ends = {words[0]} - {"A"} if words else set()
    ends |= {cell.strip() for cell in re.split("[,;|\t]", text)}
    for pair in re.findall(rf"(?=\b(\w+)(?:-| ?(?:{ARROWS}| - ) ?)(\w+))", text):
        ends |= set() if prose.intersection(pair) else set(pair)
    if not prose or any(word in names for word in prose | ends):
        return False
    return not could_be_an_edge or any(map(_TITLE_WORDS.fullmatch, prose))


def skip(line: int, what: str, builder: Builder) -> None:
    builder.evidence.allow("a title", what == "a title")
    text = f"Line {line} was skipped as {what}."
    builder.notices.append(Notice(text, "header", "no", "Read every line"))


def shares_parts(names: Iterable[str]) -> bool:
    """`a-b`, `b-c` and `c-a` are edges; `v-1`, `v-2` and `Saint-Denis` are names."""
    pairs = [parts for name in names if len(parts := re.split("[- ]", name)) == 2 and all(parts)]
    left, right = ({pair[side] for pair in pairs} for side in (0, 1))
    return 3 * len(left & right) >= len(left | right) > 0


def numbering(names: Iterable[str], n: int) -> range | None:
    """The numbers of n vertices, from 1 or else from 0, if the names are among them."""
    names = set(names)
    numbers = range(n) if "0" in names else range(1, n + 1)
    fit = all(re.fullmatch(r"0|[1-9][0-9]{0,8}", name) and int(name) in numbers for name in names)
    return numbers if fit else None


def counts_up(cells: Iterable[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …, as the rows of a table are numbered."""
    cells = list(cells)
    return any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))
