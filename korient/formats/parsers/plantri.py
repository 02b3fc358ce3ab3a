"""plantri's ASCII code: `4 bcd,adc,abd,acb`, a graph a line."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, whole
from korient.formats.parsers.rows import line_of

_GRAPH = re.compile(r"(\d+) +([a-z]*,[a-z,]*)")


def recognises(text: str) -> bool:
    return bool(_GRAPH.fullmatch(text.strip().partition("\n")[0].strip()))


def read(text: str, builder: Builder) -> None:
    line = builder.pick(list(filter(str.strip, text.split("\n"))))
    builder.at_line(line_of(text, line))
    if not (found := _GRAPH.fullmatch(line.strip())):
        raise KorientError("Expected a number and lists of letters, such as `3 bc,ac,ab`.")
    n, lists = whole(found[1], "The number of vertices", vertices=True), found[2].split(",")
    if n != len(lists) or n > 26:
        raise KorientError(f"There are {len(lists)} lists of neighbours for {n} vertices.")
    names = [chr(ord("a") + v) for v in range(n)]
    for name in names:
        builder.vertex(name)
    builder.require(*set(found[2]) - {","})
    builder.neighbours(zip(names, lists, strict=True))
