"""The formats that are read: those that announce themselves, and those that have to be guessed."""

from collections.abc import Callable
from typing import NamedTuple

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.foreign import refuse_text
from korient.formats.guessing import Candidate
from korient.formats.parsers import (
    adjacency,
    blackboard,
    dimacs,
    dot,
    edge_list,
    gml,
    literals,
    matrix,
    matrix_market,
    metis,
    nauty,
    nauty_text,
    node_link,
    pajek,
    plantri,
    tgf,
    xml_graphs,
)
from korient.formats.parsers.python_values import is_literal

Parser = Callable[[str, Builder], None]


class Format(NamedTuple):
    """A format that is read, and its parser."""

    title: str
    suffixes: tuple[str, ...] = ()
    read: Parser | None = None
    """None if its parsers are among the `GUESSES`."""


FORMATS = {
    "edgelist": Format("an edge list", (".edgelist", ".edges")),
    "typed": Format("typed edges"),
    "table": Format("a table of edges"),
    "adjlist": Format("an adjacency list", (".adjlist", ".lst")),
    "matrix": Format("an adjacency matrix", (".mat",)),
    "literal": Format("a Python or Sage literal"),
    "graph6": Format("graph6", (".g6",), nauty.read),
    "sparse6": Format("sparse6", (".s6",), nauty.read),
    "digraph6": Format("digraph6", (".d6",), nauty.read),
    "showg": Format("showg's text", (), nauty_text.read_showg),
    "multig": Format("multig's text", (), nauty_text.read_multig),
    "directg": Format("directg's text", (), nauty_text.read_directg),
    "plantri": Format("plantri's ASCII code", (), plantri.read_ascii),
    "planar_code": Format("planar_code", (".pc", ".plc"), plantri.read_binary),
    "dot": Format("DOT", (".dot", ".gv"), dot.read),
    "graphml": Format("GraphML", (".graphml",), xml_graphs.read),
    "gexf": Format("GEXF", (".gexf",), xml_graphs.read),
    "gml": Format("GML", (".gml",), gml.read),
    "json": Format("node-link JSON", (), node_link.read),
    "pajek": Format("Pajek", (".net", ".paj"), pajek.read),
    "dimacs": Format("DIMACS", (".col", ".clq", ".dimacs"), dimacs.read),
    "metis": Format("METIS", (".metis",), metis.read),
    "mtx": Format("Matrix Market", (".mtx",), matrix_market.read),
    "tgf": Format("TGF", (".tgf",), tgf.read),
}


def _guess(name: str, read: Parser, title: str = "", by: str = "", header: str = "") -> Candidate:
    option = ("header", header) if header else ("input_format", by or name)
    return Candidate(name, title or FORMATS[name].title, read, option)


GUESSES: dict[Candidate, tuple[str, ...]] = {
    _guess("literal", literals.read_matrix, "a list of a matrix's rows", "matrix"): ("matrix",),
    _guess("literal", literals.read_edges, by="edgelist"): ("edgelist",),
    _guess("literal", literals.read_neighbours, "lists of neighbours", "adjlist"): ("adjlist",),
    _guess("matrix", matrix.read): (),
    _guess("adjlist", adjacency.read): (),
    _guess("edgelist", blackboard.read, "typed edges", "typed"): ("typed",),
    _guess("edgelist", edge_list.read, by="table"): ("table",),
    _guess("edgelist", edge_list.read_sized, "an edge list after its sizes", header="yes"): (
        "table",
    ),
    _guess("metis", metis.read): (),
    _guess("showg", nauty_text.read_showg): (),
}
"""In order of preference, each with the other formats whose name asks for it."""

_SIGNATURES: dict[str, Callable[[str], bool]] = {
    "edgelist": lambda text: blackboard.declares_vertices(text) or matrix_market.lacks_sizes(text),
    "mtx": matrix_market.recognises,
    "showg": nauty_text.is_showg,
    "multig": nauty_text.is_multig,
    "directg": nauty_text.is_directg,
    "dot": dot.recognises,
    "gml": gml.recognises,
    "json": node_link.recognises,
    "pajek": pajek.recognises,
    "dimacs": dimacs.recognises,
    "plantri": plantri.is_ascii_code,
    "tgf": tgf.recognises,
}


def announced(text: str, suffix: str) -> str | None:
    """The format that the text, or else its suffix, leaves no doubt about."""
    if found := xml_graphs.variant_of(text) or nauty.variant_of(text):
        return found
    if not dot.recognises(text):
        refuse_text(text)
    if found := next((name for name, signs in _SIGNATURES.items() if signs(text)), None):
        return found
    if is_literal(text):
        return None
    if suffix == ".json":
        return "json"
    return next((name for name, known in FORMATS.items() if suffix in known.suffixes), None)


def candidates_for(name: str | None) -> list[Candidate]:
    if name is None:
        return list(GUESSES)
    if name not in FORMATS:
        raise KorientError(f"There is no format {name!r}. Choose from {', '.join(FORMATS)}.")
    if read := FORMATS[name].read:
        return [_guess(name, read)]
    return [each for each, others in GUESSES.items() if name in (each.format, *others)]
