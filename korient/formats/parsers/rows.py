"""Text as rows of cells, whatever parts them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from korient.errors import KorientError
from korient.limits import MOST_EDGES, check_tokens

MOST_LINES = 10 * MOST_EDGES
MOST_CELLS = 3 * MOST_EDGES
LONGEST_LINE = 100 * MOST_EDGES
QUOTED = r"""(?<![^\s,;:>({[=→←↔–-])(?:"(?:[^"]|"")*+"|'[^']*+'|“[^”]*+”)(?![^]\s,;:<)}=→←↔–-])"""
_FLAT_TUPLE = r"""\((?:[\w'". -]++,)++[\w'". -]*+\)"""
TUPLE = rf"""\((?:(?:[\w'". -]|{_FLAT_TUPLE})++,)++(?:[\w'". -]|{_FLAT_TUPLE})*+\)"""
"""A name such as (0, 1), as networkx's grids have."""
_WORD = re.compile(rf"{TUPLE}(?!\S)|{QUOTED}|\{{[^{{}}]*+\}}(?!\S)|#(?!\S).*|\S+")
_CELL = re.compile(r'(?<![^,;\t\n])"(?:[^"]|"")*+"(?![^,;\t\n])')
_DELIMITERS = "\t;,|"


class Line(NamedTuple):
    """A line of the text, and its number."""

    number: int
    text: str


class Row(NamedTuple):
    """The cells of one line."""

    number: int
    cells: list[str]
    is_spaced: bool = False
    """Whether only spaces part the cells."""


class Quoted(str):
    """A name that stood in quotes, and so may hold anything."""

    __slots__ = ()


def lines_of(text: str, first: int = 1, comments: tuple[str, ...] = ("#", "%", "//")) -> list[Line]:
    """The lines that are not blank or comments. `#1` is no comment if other lines name it."""
    kept, plain_lines, tokens = [], [], 0
    for line in _filled_lines(text, first):
        kept.append(line)
        check_tokens(len(kept), MOST_LINES)
        check_tokens(len(line.text), LONGEST_LINE)
        if not line.text.lstrip().startswith(comments):
            plain_lines.append(line.text)
            tokens += len(line.text.split())
            check_tokens(tokens)
    plain = "\n".join(plain_lines)
    check_tokens(sum(map(plain.count, _DELIMITERS + "-")) // 2 + tokens)
    words = set(re.split(r"[\s,;]+", plain)) - set(comments)
    return [
        line
        for line in kept
        if not line.text.lstrip().startswith(comments)
        or re.split(r"[\s,;]", line.text.strip(), maxsplit=1)[0] in words
    ]


def _filled_lines(text: str, number: int) -> Iterator[Line]:
    offset = 0
    for found in re.finditer(r"[^\s,;][^\n]*", text):
        start = text.rfind("\n", 0, found.start()) + 1
        number += text.count("\n", offset, start)
        offset = start
        yield Line(number, text[start : found.end()])


def blocks_of(text: str) -> list[str]:
    """The parts between blank lines."""
    return re.split(r"\n(?:[ \t]*+\n)++", text.strip("\n"))


def line_of(text: str, part: str) -> int:
    return text.count("\n", 0, text.find(part)) + 1


def unquoted(word: str) -> str:
    if re.fullmatch(QUOTED, word):
        return Quoted(word[1:-1].replace('""', '"') if word[0] == '"' else word[1:-1])
    return word


def words_of(text: str) -> list[str]:
    """Split at spaces, but not within quotes or braces, and stop at a lone #."""
    return [unquoted(word) for word in _WORD.findall(text) if not re.match(r"#(?!\S)", word)]


def delimiter_of(lines: list[Line]) -> str | None:
    """What parts the cells of most lines; None for spaces."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].text.rstrip(" "), re.I)):
        return declared[1]
    votes: Counter[str] = Counter()
    for line in lines[:200]:
        bare = re.sub(
            rf"{QUOTED}|\{{[^{{}}]*+\}}|{TUPLE}|\([^()]*+\)|\s#\s.*", "x", line.text.strip()
        )
        votes.update(delimiter for delimiter in _DELIMITERS if delimiter in bare)
    best = max(_DELIMITERS, key=votes.__getitem__)
    return best if votes[best] and 2 * votes[best] >= min(len(lines), 200) else None


def rows_of(lines: list[Line]) -> list[Row]:
    lines = list(_with_whole_cells(lines))
    delimiter, rows = delimiter_of(lines), []
    for number, text in lines:
        if delimiter and re.match(r'"?sep=', text, re.I):
            continue
        check_tokens(text.count(delimiter) if delimiter else len(text.split()), MOST_CELLS)
        cells = _cells(number, text, delimiter) if delimiter else words_of(text)
        if any(cells):
            rows.append(Row(number, cells, not delimiter or delimiter not in text))
    while rows and not any(row.cells[0] for row in rows):
        rows = [row._replace(cells=row.cells[1:]) for row in rows]
    return rows


def _with_whole_cells(lines: list[Line]) -> Iterator[Line]:
    """A spreadsheet puts a cell of several lines in quotes."""
    text, index = "\n".join(line.text for line in lines), 0
    for row in (
        _CELL.sub(lambda cell: cell[0].replace("\n", "\0"), text).split("\n") if lines else ()
    ):
        yield Line(lines[index].number, row.replace("\0", " "))
        index += 1 + row.count("\0")


def _cells(number: int, text: str, delimiter: str) -> list[str]:
    if delimiter not in text and len(words := words_of(text)) == 2:
        # Typed lists mix their separators.
        return words
    if re.fullmatch(rf"\s*+{TUPLE}(?:\s*+[,;]\s*+(?:{TUPLE}|[\d.]++))++\s*+", text):
        return re.findall(rf"{TUPLE}|[\d.]+", text)
    try:
        cells = next(csv.reader([text + "\n"], delimiter=delimiter, skipinitialspace=True))
    except (csv.Error, ValueError):
        raise KorientError(f"Line {number} cannot be split into cells.") from None
    if cells and cells[-1].endswith("\n"):
        raise KorientError(f"Line {number} opens a quotation and does not close it.")
    cells = [cell.strip() for cell in cells]
    quoted = {name.replace('""', '"').strip() for name in re.findall(r'"((?:[^"]|"")*+)"', text)}
    cells = [Quoted(cell) if cell in quoted else unquoted(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
