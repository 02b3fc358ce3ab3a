"""From arguments to a graph and a problem."""

import os
import sys
from argparse import Namespace
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path

from korient.diagram import Diagram
from korient.engine.main import Main, prepare
from korient.engine.problem import Mode, Problem, parse_alpha
from korient.engine.work import finish
from korient.errors import KorientError
from korient.formats.options import ReadOptions
from korient.formats.reader import FORMATS, file_bytes, read_bytes, stream_bytes
from korient.teaching.gallery import GALLERY, named_graph
from korient.teaching.narration import explain_obstacle, explain_start


def tell(message: object) -> None:
    print(message, file=sys.stderr)


def diagram_of(arguments: Namespace) -> Diagram:
    """A file comes before a gallery name of the same spelling."""
    name = arguments.graph
    if name == "-":
        return _read(stream_bytes(sys.stdin.buffer), "standard input", arguments)
    if not os.path.isfile(name) and (diagram := named_graph(name)):  # noqa: PTH113
        return diagram
    if not os.path.exists(name):  # noqa: PTH110
        near = get_close_matches(name.lower(), GALLERY, n=1)
        advice = f"Did you mean {near[0]}?" if near else "`korient gallery` lists the names."
        raise KorientError(f"There is no file or gallery graph called {name!r}. {advice}")
    return _read(file_bytes(Path(name)), Path(name).name, arguments)


def _read(data: bytes, name: str, arguments: Namespace) -> Diagram:
    chosen = {option.name: getattr(arguments, option.name) for option in fields(ReadOptions)}
    try:
        reading = read_bytes(data, name, ReadOptions(**chosen))
    except KorientError as error:
        raise KorientError(f"{name}: {error}") from None
    tell(f"Read {name} as {FORMATS[reading.format].title}.")
    for notice in reading.notices:
        tell(notice.for_command_line())
    return reading.diagram


def k_of(arguments: Namespace) -> int:
    return 1 if arguments.k is None else int(arguments.k)


def problem_of(arguments: Namespace, mode: Mode = Mode.ORIENTATIONS) -> Problem:
    diagram = diagram_of(arguments)
    graph, start = diagram.graph, diagram.start
    if getattr(arguments, "alpha", None) is None:
        return Problem(graph, k_of(arguments), mode, start=start)
    if arguments.k is not None:
        raise KorientError("Give -k or --alpha, not both.")
    return Problem(graph, mode=Mode.ALPHA, alpha=parse_alpha(arguments.alpha), start=start)


def root_of(problem: Problem) -> Main:
    """Also says why, if there is nothing to list."""
    root = finish(prepare(problem))
    if root.obstacle:
        tell(explain_obstacle(problem, root.obstacle, in_full=True))
    elif unused := explain_start(problem):
        tell(unused)
    return root
