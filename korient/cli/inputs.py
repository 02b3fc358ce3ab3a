"""From arguments to a graph and a problem."""

import os
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields, replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path

from korient.cli.streams import input_bytes, tell
from korient.diagram import Diagram
from korient.engine.algorithms.main import Main, prepare
from korient.engine.listing.selection import Selection
from korient.engine.problem import ALGORITHMS, Mode, Problem, parse_alpha, usual_mode
from korient.engine.slow import finish
from korient.errors import BudgetError, FileSizeError, KorientError
from korient.formats.bookmarks import Bookmark, from_file, from_fragment, is_saved_file
from korient.formats.decoding import advice_on, decode
from korient.formats.options import ReadOptions
from korient.formats.reader import file_bytes, read_bytes
from korient.gallery.named import GALLERY, named_graph
from korient.teaching.explaining.narration import explain_obstacle, explain_start

STREAM_FORMATS = ("graph6", "sparse6", "digraph6", "planar_code", "plantri")


def bookmark_of(arguments: Namespace) -> Bookmark:
    return posed(_saved(arguments), arguments)


def selection_of(arguments: Namespace) -> Selection:
    return Selection.among(vars(arguments))


def past_the_budget(error: BudgetError, arguments: Namespace) -> str:
    """A plain count runs only if there is an orientation, so it has that one to show."""
    least = max(error.at_least, 0 if selection_of(arguments) else 1)
    return f"{error} There are at least {least:,}." if least else str(error)


def posed(saved: Bookmark, arguments: Namespace) -> Bookmark:
    """With the options applied. A saved step stays if they change nothing."""
    k, alpha, algorithm = (getattr(arguments, name, None) for name in ("k", "alpha", "algorithm"))
    problem = saved.problem
    if alpha is not None:
        if k is not None or algorithm:
            raise KorientError(f"Give {'--algorithm' if algorithm else '-k'} or --alpha, not both.")
        problem = replace(problem, mode=Mode.ALPHA, alpha=parse_alpha(alpha))
    elif algorithm and k is None and saved.diagram.model and problem.mode is Mode.ALPHA:
        raise KorientError("A model is listed by its α. --algorithm needs -k, for the plain graph.")
    elif algorithm or (k is not None and problem.mode is Mode.ALPHA):
        mode = ALGORITHMS[algorithm] if algorithm else usual_mode(problem.graph)
        problem = replace(problem, mode=mode, alpha=())
    if k is not None:
        problem = replace(problem, k=k)
    return saved if problem == saved.problem else Bookmark(saved.diagram, problem)


def _saved(arguments: Namespace) -> Bookmark:
    """A file comes before a gallery name of the same spelling."""
    name = arguments.graph
    if name == "-":
        return _read(input_bytes, "standard input", arguments)
    if not os.path.isfile(name):  # noqa: PTH113 (pathlib fails on a name as long as a link)
        if "#s=" in name:
            return _not_read(from_fragment(name.partition("#")[2]), arguments)
        files: list[str] = []

        def read(inner: str) -> Diagram | None:
            if inner != "-" and not os.path.isfile(inner):  # noqa: PTH113
                return None
            files.append(inner)
            return _saved(Namespace(**vars(arguments) | {"graph": inner})).diagram

        if diagram := named_graph(name, read):
            saved = Bookmark.at_start(diagram)
            return saved if files else _not_read(saved, arguments)
    if not os.path.exists(name):  # noqa: PTH110
        near = get_close_matches(name.lower(), GALLERY, n=1)
        advice = f"Did you mean {near[0]}?" if near else "`korient gallery` lists the names."
        raise KorientError(f"There is no file or gallery graph called {name!r}. {advice}")
    return _read(partial(file_bytes, Path(name)), Path(name).name, arguments)


def read_options(arguments: Namespace) -> ReadOptions:
    return ReadOptions(**{each.name: getattr(arguments, each.name) for each in fields(ReadOptions)})


def _not_read(bookmark: Bookmark, arguments: Namespace) -> Bookmark:
    """For a graph that comes whole, and does not pass through the reader."""
    options = read_options(arguments)
    for name in options.changed():
        tell(options.without_effect(name).text)
    return bookmark


def _read(fetch: Callable[[], bytes], name: str, arguments: Namespace) -> Bookmark:
    could_stream = "each" in arguments
    try:
        data = fetch()
    except FileSizeError as error:
        advice = " A stream of many graphs needs --each." if could_stream else ""
        raise KorientError(f"{error}{advice}") from None
    if is_saved_file(data):
        saved = from_file(data)
        _tell_of_guesses(name, data)
        return _not_read(saved, arguments)
    try:
        reading = read_bytes(data, name, read_options(arguments))
    except KorientError as error:
        raise KorientError(f"{name}: {error}") from None
    tell(f"Read {name} {reading.summary}.")
    for notice in reading.notices:
        is_a_stream = notice.option == "pick" and reading.format in STREAM_FORMATS
        advice = " Answer for every one with --each." if is_a_stream and could_stream else ""
        tell(notice.for_command_line() + advice)
    return Bookmark.at_start(reading.diagram)


def problem_of(arguments: Namespace) -> Problem:
    """One whose outputs are orientations, whatever a saved file was listing."""
    problem = bookmark_of(arguments).problem
    return replace(problem, mode=Mode.ORIENTATIONS) if problem.mode is Mode.SEQUENCES else problem


def root_of(problem: Problem, quietly: bool = False) -> Main:
    """Also says why, if there is nothing to list."""
    root = finish(prepare(problem))
    if quietly:
        return root
    if root.obstacle:
        tell(explain_obstacle(problem, root.obstacle, in_full=True))
    elif unused := explain_start(problem):
        tell(unused)
    return root


def lesson_files(arguments: Namespace) -> dict[str, bytes]:
    files = {str(path): file_bytes(path) for path in arguments.lesson}
    for name, data in files.items():
        _tell_of_guesses(name, data)
    return files


def _tell_of_guesses(name: str, data: bytes) -> None:
    """A file that is no text is refused later, with its name."""
    with suppress(KorientError):
        if advice := advice_on(decode(data)[1]):
            tell(f"{name}: {advice}")
