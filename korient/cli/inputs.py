"""From arguments to a graph and a problem."""

import sys
from argparse import Namespace
from difflib import get_close_matches
from pathlib import Path

from korient.diagram import Diagram
from korient.engine.main import Main, prepare
from korient.engine.problem import Mode, Problem, parse_alpha
from korient.engine.work import finish
from korient.errors import KorientError
from korient.formats.reader import read_bytes, read_file
from korient.teaching.gallery import GALLERY
from korient.teaching.narration import explain_obstacle


def tell(message: object) -> None:
    print(message, file=sys.stderr)


def diagram_of(arguments: Namespace) -> Diagram:
    name = arguments.graph
    if name == "-":
        return read_bytes(sys.stdin.buffer.read(), "Standard input")
    if Path(name).is_file() or name.lower() not in GALLERY:
        if not Path(name).exists():
            near = get_close_matches(name.lower(), GALLERY, n=1)
            advice = f"Did you mean {near[0]}?" if near else "`korient gallery` lists the names."
            raise KorientError(f"There is no file or gallery graph called {name!r}. {advice}")
        return read_file(Path(name))
    return GALLERY[name.lower()]


def k_of(arguments: Namespace) -> int:
    return 1 if arguments.k is None else int(arguments.k)


def problem_of(arguments: Namespace, mode: Mode = Mode.ORIENTATIONS) -> Problem:
    graph = diagram_of(arguments).graph
    if getattr(arguments, "alpha", None) is None:
        return Problem(graph, k_of(arguments), mode)
    if arguments.k is not None:
        raise KorientError("Give -k or --alpha, not both.")
    return Problem(graph, mode=Mode.ALPHA, alpha=parse_alpha(arguments.alpha))


def root_of(problem: Problem) -> Main:
    """Also says why, if there is nothing to list."""
    root = finish(prepare(problem))
    if root.obstacle:
        tell(explain_obstacle(problem, root.obstacle, in_full=True))
    return root
