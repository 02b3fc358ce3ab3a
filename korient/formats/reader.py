"""Read a plain edge list or graph6."""

from pathlib import Path

from korient.diagram import Diagram
from korient.engine.graph import Graph
from korient.errors import KorientError


def read_file(path: Path) -> Diagram:
    try:
        return read_bytes(path.read_bytes(), path.name)
    except OSError as error:
        raise KorientError(f"Cannot read {path}: {error.strerror}.") from None


def read_bytes(data: bytes, title: str) -> Diagram:
    rows = [line.split() for line in data.decode("utf-8-sig", "replace").splitlines()]
    words = [word for row in rows for word in row]
    if len(words) == 1:
        import networkx as nx

        try:
            G = nx.from_graph6_bytes(words[0].encode())
        except (nx.NetworkXError, ValueError) as error:
            raise KorientError(f"Bad graph6 data: {error}.") from None
        return Diagram(Graph(tuple(map(str, G)), tuple(G.edges)), title)
    number: dict[str, int] = {}
    edges = []
    for line, row in enumerate(rows, 1):
        if row and not row[0].startswith("#"):
            if len(set(row)) != 2:
                raise KorientError(f"Line {line} does not name two different vertices.")
            u, v = (number.setdefault(name, len(number)) for name in row)
            edges.append((u, v))
    return Diagram(Graph(tuple(number), tuple(edges)), title)
