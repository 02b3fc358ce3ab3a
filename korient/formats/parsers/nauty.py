"""graph6, sparse6 and digraph6: a graph a line, six bits a character."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

from korient.engine.graph import Edge
from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.parsers.rows import line_of
from korient.limits import MOST_EDGES, check_graph_size

_HEADER = re.compile(r">>(?:graph|sparse|digraph)6<<")
_LINE = re.compile(r"[:&]?[?-~]+")
_INCREMENT = re.compile(r";[?-~]*")
_QUOTED = re.compile(r"""b?(["'])(.+)\1,?""")


def variant_of(text: str) -> str | None:
    lines = _HEADER.sub("", text[:20_000]).strip().split("\n")[:20]
    codes = [_unquoted(line.strip()) for line in lines if line.strip()] or [""]
    codes = codes[:1] + [code for code in codes[1:] if not _INCREMENT.fullmatch(code)]
    if not (_HEADER.match(text.lstrip()) or all(map(_LINE.fullmatch, codes))):
        return None
    # `ab` over `bc` are edges, and `{ab}` is a set.
    are_words = all(re.fullmatch("[A-Za-z]{2}", code) for code in codes) and codes[1:]
    if not codes[0].strip("[]{}") or (are_words and not all(map(is_code, codes))):
        return None
    return {":": "sparse6", "&": "digraph6"}.get(codes[0][:1], "graph6")


def is_code(word: str) -> bool:
    """Whether a word is exactly what nauty would write, down to its padding."""
    if not _LINE.fullmatch(word) or word.startswith("~"):
        return False
    if word.startswith((":", "&")):
        return True
    n, bits = ord(word[0]) - 63, _bits(word[1:])
    return 0 <= len(bits) - n * (n - 1) // 2 < 6 and "1" not in bits[n * (n - 1) // 2 :]


def _unquoted(word: str) -> str:
    """As Python and Sage print a code. Python doubles every backslash."""
    if not (found := _QUOTED.fullmatch(word)):
        return word
    parts = found[2].split("\\\\")
    if "\\" in "".join(parts).removesuffix("\\n") or (
        is_code(found[2]) and word[0] != "b" and found[2][0] not in ":&"
    ):
        return found[2]
    parts[-1] = parts[-1].removesuffix("\\n")
    return "\\".join(parts)


def read(text: str, builder: Builder) -> None:
    codes = _HEADER.sub("", text).split()
    code = builder.pick(codes)
    builder.at_line(line_of(text, code))
    if code.startswith(";"):
        earlier = codes[: builder.options.pick]
        first = max((i for i, each in enumerate(earlier) if each[0] != ";"), default=0)
        code = with_increments(*earlier[first:])
    n, edges = _decoded(_unquoted(code))
    builder.numbered_vertices(n, first=0)
    for u, v in edges:
        builder.edge(u, v, directed=_unquoted(code).startswith("&"))


def with_increments(code: str, *increments: str) -> str:
    """In incremental sparse6, a line lists the edges by which it differs from the graph before."""
    if code.startswith((";", "&")) or not all(map(_INCREMENT.fullmatch, increments)):
        raise KorientError("A line that starts with ; needs a graph6 or sparse6 graph before it.")
    n, listed = _decoded(code)
    edges = set(listed)
    for increment in increments:
        edges ^= set(_sparse_edges(n, increment[1:]))
    return sparse6(n, edges)


def sparse6(n: int, edges: Iterable[Edge]) -> str:
    import networkx as nx

    G = nx.empty_graph(n, nx.MultiGraph)
    G.add_edges_from(edges)
    return str(nx.to_sparse6_bytes(G, header=False).decode().strip())


def _decoded(code: str) -> tuple[int, Iterable[Edge]]:
    if not _LINE.fullmatch(code):
        raise KorientError("graph6 data has only the characters from ? to ~.")
    n, data = _order_and_data(code.lstrip(":&"))
    check_graph_size(vertices=n)
    if code.startswith(":"):
        return n, _sparse_edges(n, data)
    directed = code.startswith("&")
    pairs = [(u, v) for v in range(n) for u in range(v)]
    pairs = list(product(range(n), range(n))) if directed else pairs
    if len(data) != (needed := -(-len(pairs) // 6)):
        name = "digraph6" if directed else "graph6"
        fault = "short" if len(data) < needed else "long"
        raise KorientError(f"The {name} data is too {fault} for {n} vertices.")
    return n, (pair for pair, bit in zip(pairs, _bits(data), strict=False) if bit == "1")


def _bits(data: str) -> str:
    return "".join(f"{ord(character) - 63:06b}" for character in data)


def _order_and_data(code: str) -> tuple[int, str]:
    skip, digits = (2, 6) if code.startswith("~~") else (1, 3) if code.startswith("~") else (0, 1)
    if len(code) < skip + digits:
        raise KorientError("The graph6 data stops within its number of vertices.")
    return int(_bits(code[skip : skip + digits]), 2), code[skip + digits :]


def _sparse_edges(n: int, data: str) -> Iterator[Edge]:
    # An edge takes at most 18 bits.
    check_graph_size(edges=len(data) // 3 if len(data) > 4 * MOST_EDGES else 0)
    bits, width, v = _bits(data), max(n - 1, 0).bit_length(), 0
    for start in range(0, len(bits) - width, width + 1):
        v += bits[start] == "1"
        x = int(bits[start + 1 : start + 1 + width] or "0", 2)
        if max(x, v) >= n:
            return
        if x > v:
            v = x
        else:
            yield x, v
