"""plantri's two codes. Each lists the neighbours of every vertex, clockwise."""

import re
import struct
from functools import cache

from korient.errors import KorientError
from korient.formats.builder import Builder, are_mutual, whole
from korient.formats.parsers.rows import line_of

# After z, the names run on through the bytes.
_ASCII = re.compile(r"(\d++) ++([a-\xff]*+,[a-\xff,]*+)")
_HEADER = re.compile(r">>planar_code(?: ([lb])e)?<<")
_SPACE = " \t\r\n"


def binary_variant(data: bytes, wanted: str | None) -> str | None:
    """The format, if the bytes are one of these codes and are not to be decoded as text."""
    if wanted == "planar_code" or (not wanted and data.startswith(b">>planar_code")):
        return "planar_code"
    first = data[:5_000].lstrip().partition(b"\n")[0].decode("latin-1")
    found = _ASCII.fullmatch(first.strip(_SPACE))
    is_bytes = found and "\x7f" in first and max(first) < chr(ord("a") + int(found[1][:3]))
    return "plantri" if is_bytes and wanted in (None, "plantri") else None


def is_ascii_code(text: str) -> bool:
    found = _ASCII.fullmatch(text.strip().partition("\n")[0].strip())
    return bool(found and (found[2].isascii() or int(found[1][:3]) > 31))


def read_ascii(text: str, builder: Builder) -> None:
    """`4 bcd,adc,abd,acb`, a graph a line."""
    line = builder.pick([line for line in text.split("\n") if line.strip(_SPACE)])
    builder.at_line(line_of(text, line))
    if not (found := _ASCII.fullmatch(line.strip(_SPACE))):
        raise KorientError("Expected a number and lists of letters, such as `3 bc,ac,ab`.")
    n, lists = whole(found[1], "The number of vertices", vertices=True), found[2].split(",")
    if n != len(lists):
        raise KorientError(f"There are {len(lists)} lists of neighbours for {n} vertices.")
    names = [_name(chr(ord("a") + v)) for v in range(n)]
    for name in names:
        builder.vertex(name)
    builder.require(*map(_name, sorted(set(found[2]) - {","})))
    builder.neighbours(zip(names, (map(_name, others) for others in lists), strict=True))


def _name(letter: str) -> str:
    """A vertex whose byte is no printable ASCII gets its number."""
    return letter if letter <= "~" else str(ord(letter) - ord("a") + 1)


def read_binary(text: str, builder: Builder) -> None:
    """`text` has a character for each byte."""
    header = _HEADER.match(text)
    order = ">" if header and header[1] == "b" else "<"
    offset = header.end() if header else 0
    graphs: list[tuple[int, bool, str]] = []
    while offset < len(text):
        # A zero announces entries of two bytes.
        is_wide = text[offset] == "\0"
        first = offset + (3 if is_wide else 1)
        n = (
            _numbers(text[offset + 1 : first].ljust(2, "\0"), order)[0]
            if is_wide
            else ord(text[offset])
        )
        whole(n, "The number of vertices", vertices=True)
        if not n or not (found := _lists(n, is_wide).match(text, first)):
            which = f"graph {len(graphs) + 1:,}" if graphs else "the graph"
            raise KorientError(f"The file stops in the middle of {which}.")
        graphs.append((n, is_wide, found[0]))
        offset = found.end()
    n, is_wide, body = builder.pick(graphs)
    lists: list[list[int]] = [[]]
    for number in _numbers(body, order) if is_wide else map(ord, body):
        lists += [] if number else [[]]
        lists[-1] += [number] if number else []
    numbered = list(enumerate(lists[:-1], 1))
    if not are_mutual(numbered):
        raise KorientError("A vertex does not list a neighbour that lists it.")
    builder.neighbours(numbered)


@cache
def _lists(n: int, is_wide: bool) -> re.Pattern[str]:
    one = r"(?:(?!\0\0)..)*+\0\0" if is_wide else r"[^\0]*+\0"
    return re.compile(f"(?:{one}){{{n}}}", re.S)


def _numbers(text: str, order: str) -> tuple[int, ...]:
    return struct.unpack(f"{order}{len(text) // 2}H", text.encode("latin-1"))
