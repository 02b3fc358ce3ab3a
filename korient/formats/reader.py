"""The one reader behind uploads, pasted text, the command line and `read_graph`."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, NamedTuple

from korient.diagram import Diagram
from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.decoding import decode
from korient.formats.options import Notice, ReadOptions
from korient.formats.parsers import (
    adjacency,
    dimacs,
    dot,
    edge_list,
    gml,
    literals,
    matrix,
    nauty,
    node_link,
    pajek,
    plantri,
    tgf,
    xml_graphs,
)
from korient.limits import MOST_BYTES, check_bytes


class Format(NamedTuple):
    title: str
    read: Callable[[str, Builder], None]
    suffixes: tuple[str, ...] = ()
    holds_several: bool = True


FORMATS = {
    "edgelist": Format("an edge list", edge_list.read, (".edgelist", ".edges"), False),
    "adjlist": Format("an adjacency list", adjacency.read, (".adjlist", ".lst")),
    "matrix": Format("an adjacency matrix", matrix.read, (".mat",)),
    "literal": Format("a Python or Sage literal", literals.read, (), False),
    "graph6": Format("graph6", nauty.read, (".g6",)),
    "sparse6": Format("sparse6", nauty.read, (".s6",)),
    "digraph6": Format("digraph6", nauty.read, (".d6",)),
    "dot": Format("DOT", dot.read, (".dot", ".gv")),
    "graphml": Format("GraphML", xml_graphs.read, (".graphml",)),
    "gexf": Format("GEXF", xml_graphs.read, (".gexf",)),
    "gml": Format("GML", gml.read, (".gml",)),
    "json": Format("node-link JSON", node_link.read, (".json",)),
    "pajek": Format("Pajek", pajek.read, (".net", ".paj")),
    "dimacs": Format("DIMACS", dimacs.read, (".col", ".clq", ".dimacs"), False),
    "tgf": Format("TGF", tgf.read, (".tgf",), False),
    "plantri": Format("plantri's ASCII code", plantri.read),
}

_UNMISTAKABLE = {
    "edgelist": edge_list.declares_vertices,
    "dot": dot.recognises,
    "gml": gml.recognises,
    "json": node_link.recognises,
    "pajek": pajek.recognises,
    "dimacs": dimacs.recognises,
    "plantri": plantri.recognises,
    "tgf": tgf.recognises,
    "literal": literals.recognises,
}


_NOT_READ = {
    "TikZ": r"\\(?:draw|node|path|begin)\b",
    "Mermaid": r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\s*$",
    "Mathematica": r"Graph\[\s*\{",
    "the output of `korient list`": r'\{"index": \d+, "arcs"',
}
"""These would pass for a faulty graph in another format, or worse, for a sound one."""


class Reading(NamedTuple):
    diagram: Diagram
    format: str
    notices: list[Notice]
    y_points_up: bool
    """Which way y ran in the file. In the diagram it always points down."""


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return stream_bytes(file)
    except OSError as error:
        raise KorientError(f"Cannot read {path}: {error.strerror}.") from None


def stream_bytes(stream: BinaryIO) -> bytes:
    data = stream.read(MOST_BYTES + 1)
    check_bytes(len(data))
    return data


def read_bytes(data: bytes, name: str, options: ReadOptions | None = None) -> Reading:
    options = options or ReadOptions()
    check_bytes(len(data))
    text, notices = decode(data, options.encoding)
    if not text.strip():
        raise KorientError("The file holds no graph.")
    chosen = options.input_format or detect(text, Path(name).suffix.lower())
    if chosen not in FORMATS:
        raise KorientError(f"There is no format {chosen!r}. Choose from {', '.join(FORMATS)}.")
    builder = Builder(options)
    try:
        if not FORMATS[chosen].holds_several:
            builder.pick([text])
        FORMATS[chosen].read(text, builder)
        diagram = builder.finish(name)
    except KorientError as error:
        place = f"{builder.where}: " if builder.where else ""
        raise KorientError(f"{place}{error} (Read as {FORMATS[chosen].title}.)") from None
    return Reading(diagram, chosen, notices + builder.notices, builder.y_points_up)


def detect(text: str, suffix: str = "") -> str:
    """By the content where that is clear, then by the suffix, and last by the shape of the rows."""
    for name, start in _NOT_READ.items():
        if re.match(rf"\s*+{start}", text, re.M):
            raise KorientError(f"This looks like {name}, which is not read. Try an edge list.")
    clear = (name for name, recognises in _UNMISTAKABLE.items() if recognises(text))
    by_suffix = (name for name, known in FORMATS.items() if suffix in known.suffixes)
    found = xml_graphs.variant_of(text) or nauty.variant_of(text) or next(clear, None)
    if found := found or next(by_suffix, None):
        return found
    if matrix.recognises(text):
        return "matrix"
    return "adjlist" if adjacency.recognises(text) else "edgelist"
