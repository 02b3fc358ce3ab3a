"""Formats and objects that korient knows and does not read, each with a way to convert it."""

import re

from korient.errors import KorientError

_AS_CSV = "Save the sheet as CSV or .xlsx."
_UNPACK = "Unpack it first."
_EDGE_LIST = "Write its edges as a-b, one to a line."
_SCIPY = "SciPy's print of a sparse matrix", "Print A.toarray(), or use scipy.io.mmwrite."
_SPARSE = "SciPy's or MATLAB's print of a sparse matrix", "Print A.toarray(), or full(A)."
_NO_HEADS = (
    "lists of neighbours with no vertex in front",
    "Begin each line with its vertex and a colon, as in 1: 2 4 0.",
)

_BINARY = {
    rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis": ("an OpenDocument file", _AS_CSV),
    rb"PK\x03\x04.*?\.npy": ("a NumPy or SciPy archive", "Load it, and use scipy.io.mmwrite."),
    rb"PK\x03\x04.*?word/": ("a Word document", "Copy the edges out of it, as plain text."),
    rb"PK\x03\x04": ("a ZIP archive, and no .xlsx", "Unpack it, or save the sheet as CSV."),
    rb"\xd0\xcf\x11\xe0": ("an old Excel workbook", _AS_CSV),
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": ("compressed", _UNPACK),
    rb">>planar_code": ("planar_code, and no text", "Let the format be detected."),
    rb">>edge_code": ("plantri's edge code", "Run plantri without -E."),
    rb"\x80[\x02-\x05]": ("a Python pickle", "Load it, and use networkx's write_graphml."),
    rb"\x78\x9c": ("compressed, as Sage's .sobj is", "In Sage, copy G.sparse6_string()."),
    rb"\x93NUMPY": ("a NumPy array", "Load it, and use numpy.savetxt."),
    rb"MATLAB \d\.\d MAT-file": ("a MATLAB file", "Load it, and use writematrix."),
    rb"RD[AX][23]\n|X\n\0\0\0": ("an R file", 'In R, use write_graph(g, file, "graphml").'),
    rb"PAR1[\0-\x1f]": ("a Parquet table", "Load it, and write it as CSV."),
    rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,9}[\0-\x08]": ("a picture", _EDGE_LIST),
}
"""Each pattern starts the file."""

_TEXT = {
    r"korient_lesson *+=": ("a lesson", "Open it on the page."),
    r"\\(?:draw|node|path|begin|tikz)\b": ("TikZ", _EDGE_LIST),
    r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL) *+(?:$|;)": ("Mermaid", _EDGE_LIST),
    r"@startuml\b": ("PlantUML", _EDGE_LIST),
    r"(?:\w++ *+= *+)?Graph\[\s*+\{": ("Mathematica", 'There, use Export["g.graphml", g].'),
    r'\{"index": \w+, "arcs"': ("the output of `korient list`", "Give the graph itself."),
    r"<.*sparse (?:array|matrix) of d?type|Coords\s++Values$": _SCIPY,
    r"IGRAPH (?:\w{7} )?[UD][N-][W-][B-] \d": (
        "igraph's summary of a graph",
        "Use its write_graphml, or write_graph in R.",
    ),
    r"(?:[A-Z][^\n:]*+: )?(?i:(?:looped )?(?:multi-)?(?:di)?graph) on \d++ vertices\s*+\Z": (
        "Sage's description of a graph",
        "Copy G.edges() or G.sparse6_string().",
    ),
    r"LEDA\.GRAPH$": ("LEDA", "Convert it with networkx's read_leda and write_graphml."),
    r"(?i:dl[ ,\n]++n ?= ?\d)": ("UCINET's DL", "Open it in Gephi, and export GraphML."),
    r"(?i:nodedef> ?name)": ("GDF", "Open it in Gephi, and export GraphML."),
    r'\(tlp "\d': ("Tulip's TLP", "Open it in Gephi, and export GraphML."),
    r"(?i:\*node data$)": ("Netdraw's VNA", "Open it in Gephi, and export GraphML."),
}
"""These would pass for a faulty graph in another format. Each pattern starts a line."""

_XML = {
    "svg": ("a picture", _EDGE_LIST),
    "mxfile": ("a drawing of draw.io's", _EDGE_LIST),
    "graph": ("Cytoscape's XGMML", "In Cytoscape, export the network as GraphML."),
    "gxl": ("GXL", "Convert it with Graphviz's gxl2gv."),
}

_OBJECTS = {
    "igraph": "an igraph graph. Convert it with G.to_networkx()",
    "sage": "one of Sage's objects. Convert a graph with G.networkx_graph()",
    "rustworkx": "a rustworkx graph. Convert it with nx.MultiGraph(list(G.edge_list()))",
    "graph_tool": "a graph-tool graph. Convert it with nx.MultiGraph(G.get_edges().tolist())",
    "numpy": "an array. Convert an adjacency matrix with nx.from_numpy_array",
    "scipy": "a sparse matrix. Convert it with nx.from_scipy_sparse_array",
    "pandas": "a table. Convert it with nx.from_pandas_edgelist or nx.from_pandas_adjacency",
    "pathlib": "a path. Read the file with korient.read_graph",
}


def refuse_binary(data: bytes) -> None:
    for pattern, (what, advice) in _BINARY.items():
        if re.match(pattern, data[:5_000], re.S):
            raise KorientError(f"This file is {what}. {advice}")


def refuse_text(text: str) -> None:
    found = [
        known
        for pattern, known in _TEXT.items()
        if re.search(rf"^[ \t]*+(?:{pattern})", text[:5_000], re.M)
    ]
    if found := found or [_SPARSE] * _are_mirrored_entries(text) + [_NO_HEADS] * _lack_heads(text):
        raise KorientError("This looks like {}, which is not read here. {}".format(*found[0]))


def _are_mirrored_entries(text: str) -> bool:
    """Older SciPy prints no heading. Pairs that come once are edges with weights."""
    entry = r"^ *+\((\d++), ?(\d++)\)[ \t]++(?:-> )?([\w.+-]++) *+$"
    entries = set(re.findall(entry, text[:5_000], re.M))
    return 2 * sum(u != v and (v, u, value) in entries for u, v, value in entries) > len(entries)


def _lack_heads(text: str) -> bool:
    """Row i has the neighbours of vertex i, and then 0. Three rows are a triangle either way."""
    rows = [line.replace(",", " ").split() for line in text[:50_000].strip().split("\n")]
    if len(rows) < 4 or not all(row[1:] and row[-1] == "0" for row in rows):
        return False
    pairs = {(str(v), other) for v, row in enumerate(rows, 1) for other in row[:-1]}
    return all(u != v and (v, u) in pairs for u, v in pairs)


def about_xml(tag: str) -> str:
    """For a document whose root is neither GraphML's nor GEXF's."""
    known = " It looks like {}. {}".format(*_XML[tag]) if tag in _XML else ""
    return f"This is XML, but <{tag[:40]}> is not GraphML or GEXF.{known}"


def about_object(value: object) -> str:
    """For what was passed in place of a networkx graph."""
    libraries = (kind.__module__.partition(".")[0] for kind in type(value).__mro__)
    known = next((f" This is {_OBJECTS[name]}." for name in libraries if name in _OBJECTS), "")
    if isinstance(value, str):
        known = " Read a file with korient.read_graph."
    elif isinstance(value, list | dict):
        known = " Convert edges or lists of neighbours with nx.MultiGraph(…)."
    return f"Expected a networkx Graph or MultiGraph, not {type(value).__name__}.{known}"
