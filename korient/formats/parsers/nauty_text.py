"""The text of nauty's programs: showg and listg, `multig -T` and `directg -T`."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, are_mutual, whole
from korient.formats.parsers.matrix import add_matrix
from korient.formats.parsers.names import numbering
from korient.formats.parsers.rows import line_of
from korient.limits import check_tokens

_HEADINGS = (
    re.compile(r"^Graph \d+, order (\d+)\. *+$", re.M),
    # dreadnaut's input, from -d and -c.
    re.compile(r"^(?:!Graph \d+\.\n)?;?n=?(\d+)(?: ?\$=?\d+)? ?d? ?g", re.M),
)
_QUIET_LISTS = re.compile(r"^(\d+)\n(?= +\d+ :)", re.M)
_QUIET_START = re.compile(r"\s*+\d++(?:\n +\d+ :|\n[01][01 ]*+\n| \d++\n)")


def is_showg(text: str) -> bool:
    return any(heading.match(text.lstrip()) for heading in _HEADINGS)


def read_showg(text: str, builder: Builder) -> None:
    builder.evidence.expect(is_showg(text) or _QUIET_START.match(text))
    text = "\n".join(map(str.rstrip, text.split("\n")))
    heading = next((each for each in _HEADINGS if each.match(text.lstrip())), _QUIET_LISTS)
    starts = list(heading.finditer(text))
    if not starts:
        order, body, offset = builder.pick(_quiet_graphs(text, builder))
    else:
        ends = [found.start() for found in starts[1:]] + [len(text)]
        start, end = builder.pick(list(zip(starts, ends, strict=True)))
        order, body, offset = start[1], text[start.end() : end], start.start()
    builder.at_line(text.count("\n", 0, offset) + 1)
    n = whole(order, "The order", vertices=True)
    check_tokens(len(body) // 5)
    if ":" in body or heading is _HEADINGS[1]:
        _read_lists(n, body.strip().removesuffix("$$").strip().rstrip(".;"), builder)
    elif _are_pairs(n, body.split()):
        _read_pairs(n, body.split()[2:], builder)
    else:
        _read_matrix(n, "".join(body.split()), builder)


def _quiet_graphs(text: str, builder: Builder) -> list[tuple[str, str, int]]:
    """With -q, a matrix comes after a line with its order, and edges after one with both sizes."""
    builder.evidence.resembles = False
    graphs: list[tuple[str, str, int]] = []
    offset = len(text) - len(text.lstrip())
    has_edges = bool(re.match(r"\d+ \d", text[offset:][:12]))
    # Pairs one to a line, with no line of several, are an edge list.
    builder.evidence.require(not has_edges or re.search(r"\d  \d+ \d", text[:20_000]))
    sizes = re.compile(r"(\d{1,3}) (\d{1,4})\s*+" if has_edges else r"(\d{1,3})\n")
    entry = r"\d++" if has_edges else "[01]"
    while offset < len(text):
        found = sizes.match(text, offset)
        count = 0 if not found else 2 * int(found[2]) if has_edges else int(found[1]) ** 2
        body = found and re.compile(rf"(?:{entry}\s*+){{{count}}}+").match(text, found.end())
        if not (found and body):
            raise KorientError("The sizes do not agree with what follows them.")
        graphs.append((found[1], text[offset if has_edges else found.end() : body.end()], offset))
        offset = body.end()
    return graphs


def _are_pairs(n: int, words: list[str]) -> bool:
    return len(words) > 1 and words[:2] == [str(n), str(len(words) // 2 - 1)] and not len(words) % 2


def _read_lists(n: int, body: str, builder: Builder) -> None:
    parts = [part.rpartition(":") for part in body.split(";")]
    lists = [(head.strip() or str(v), others.split()) for v, (head, _, others) in enumerate(parts)]
    numbers = numbering((name for head, others in lists for name in (head, *others)), n)
    if not numbers or len(lists) > n or (":" in body and len(lists) < n):
        raise KorientError(f"The lists are not those of {n} vertices.")
    builder.numbered_vertices(n, numbers.start)
    if are_mutual(lists) or all(int(v) <= int(u) for v, others in lists for u in others):
        builder.neighbours(lists)
        return
    for v, others in lists:
        for u in others:
            builder.edge(v, u, directed=True)


def _read_pairs(n: int, ends: list[str], builder: Builder, directed: bool = False) -> None:
    if not (numbers := numbering(ends or ["0"], n)):
        raise KorientError(f"An edge ends outside the {n} vertices.")
    builder.numbered_vertices(n, 0 if str(n) not in ends else numbers.start)
    for u, v in zip(ends[::2], ends[1::2], strict=True):
        builder.edge(u, v, directed=directed)


def _read_matrix(n: int, bits: str, builder: Builder) -> None:
    """-t prints only what is above the diagonal."""
    places = [(u, v) for u in range(n) for v in range(0 if len(bits) == n * n else u + 1, n)]
    if len(bits) != len(places) or bits.strip("01"):
        raise KorientError(f"Expected the lists, the matrix or the edges of {n} vertices.")
    entries = [[0] * n for _ in range(n)]
    for (u, v), bit in zip(places, bits, strict=True):
        entries[u][v] = int(bit)
    add_matrix(range(n), entries, builder)


def is_multig(text: str) -> bool:
    return _are_counted(text, 3)


def is_directg(text: str) -> bool:
    return _are_counted(text, 2)


def read_multig(text: str, builder: Builder) -> None:
    n, numbers = _picked_line(text, 3, builder)
    builder.numbered_vertices(n, first=0)
    for u, v, times in zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True):
        builder.edge(u, v, times=times)


def read_directg(text: str, builder: Builder) -> None:
    _read_pairs(*_picked_line(text, 2, builder), builder, directed=True)


def _counted(line: str, width: int) -> tuple[int, list[str]] | None:
    """`n m`, and then m groups of numbers that each begin with two vertices."""
    words = line.split()
    if len(words) < 2 or not all(
        word.isascii() and word.isdecimal() and len(word) < 9 for word in words
    ):
        return None
    n, m, numbers = int(words[0]), int(words[1]), words[2:]
    fit = all(int(end) < n for end in numbers[::width] + numbers[1::width])
    return (n, numbers) if fit and len(numbers) == width * m else None


def _are_counted(text: str, width: int) -> bool:
    lines = text.strip().split("\n", 20)[:20]
    found = [_counted(line, width) if len(line) < 100_000 else None for line in lines]
    return all(found) and any(each and each[1] for each in found)


def _picked_line(text: str, width: int, builder: Builder) -> tuple[int, list[str]]:
    line = builder.pick(list(filter(str.strip, text.split("\n"))))
    builder.at_line(line_of(text, line))
    check_tokens(len(line))
    if not (found := _counted(line, width)):
        raise KorientError(f"Expected the two sizes, and then {width} numbers for each edge.")
    return whole(found[0], "The number of vertices", vertices=True), found[1]
