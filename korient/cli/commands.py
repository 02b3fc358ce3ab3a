"""What each command does. The first line of a docstring is its help."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from itertools import count, islice

from korient.cli.inputs import diagram_of, k_of, problem_of, root_of
from korient.engine.connectivity import smallest_cut
from korient.engine.listing import outputs
from korient.engine.problem import Mode
from korient.engine.walker import Cursor, expander, walk
from korient.formats.lines import LINE_FORMATS
from korient.formats.networkx_graphs import Source
from korient.naming import set_name
from korient.results import trace_step
from korient.teaching.gallery import FAMILIES, GALLERY
from korient.words import counted


def _write(lines: Iterable[str], limit: int | None = None) -> None:
    sys.stdout.writelines(line + "\n" for line in islice(lines, limit and min(limit, sys.maxsize)))


def serve(arguments: Namespace) -> None:
    """open the page in a browser"""
    diagram = diagram_of(arguments)
    from korient.ui import server

    server.serve(diagram, k_of(arguments), arguments.address, arguments.port, not arguments.no_show)


def list_orientations(arguments: Namespace) -> None:
    """print the orientations, one a line"""
    problem = problem_of(arguments)
    line = LINE_FORMATS[arguments.format](problem.graph)
    _write(map(line, count(1), outputs(problem, root_of(problem))), arguments.limit)


def sequences(arguments: Namespace) -> None:
    """print the outdegree sequences, one a line"""
    problem = problem_of(arguments, Mode.SEQUENCES)
    found = map(problem.graph.outdegrees, outputs(problem, root_of(problem)))
    _write((" ".join(map(str, sequence)) for sequence in found), arguments.limit)


def trace(arguments: Namespace) -> None:
    """print the steps of the algorithm as JSON Lines"""
    problem = problem_of(arguments)
    source = Source(problem.graph, problem.graph.names)

    def line(cursor: Cursor) -> str:
        record = dict(vars(trace_step(source, problem, cursor)))
        record["arcs"] = record.pop("orientation").arcs
        return json.dumps(record, ensure_ascii=False)

    _write(map(line, walk(Cursor.start(expander(problem), root_of(problem)))), arguments.limit)


def info(arguments: Namespace) -> None:
    """print the vertices, the edges and the largest possible k"""
    graph = diagram_of(arguments).graph
    cut = smallest_cut(graph)
    edges = [[graph.names[u], graph.names[v]] for u, v in graph.edges]
    if arguments.json:
        limits = {"edge_connectivity": cut and cut.size, "max_k": cut and cut.size // 2}
        print(json.dumps({"vertices": graph.names, "edges": edges, **limits}, ensure_ascii=False))
        return
    print(f"{counted(graph.n, 'vertex')}: {', '.join(graph.names)}")
    print(f"{counted(graph.m, 'edge')}: {', '.join('–'.join(edge) for edge in edges)}")
    if cut:
        print(
            f"edge connectivity: {cut.size}, at the cut around {set_name(graph, cut.side, graph.n)}"
        )
    print(f"largest k: {cut.size // 2 if cut else 'any'}")


def gallery(arguments: Namespace) -> None:
    """print the names of the built-in graphs"""
    for name, diagram in GALLERY.items():
        graph = diagram.graph
        print(f"{name:18}{diagram.title}: {counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}")
    print("\nFamilies (add @T to any name for each edge T times, as in cycle:5@2)")
    for name, family in FAMILIES.items():
        print(f"{f'{name}:{family.example}':18}{family.title}: {family.parameters}")
