"""Guided lessons: a few real positions with a paragraph each, in TOML. See docs/teaching.md."""

import re
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from korient.assets import STATIC
from korient.diagram import Diagram
from korient.drawing.overlays import OPTIONAL
from korient.engine.problem import Mode
from korient.english import shortened
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark, from_fragment, from_record, to_record
from korient.formats.decoding import advice_on, decode
from korient.formats.nesting import check_toml
from korient.formats.reader import read_bytes
from korient.gallery.named import named_graph
from korient.sentence import Sentence, marked_up, plain
from korient.teaching.course.marks import Marks, read_marks
from korient.teaching.tasks import Task, read_task
from korient.views import VIEWS

VERSION = 2
CORE = 8
"""So many of the built-in lessons are the course, and the rest go further."""
MOST_PAGES = 50
LONGEST_FILE = 300_000
LONGEST_TITLE = 1_000
PANES = ("sentence", *VIEWS, "code")
DRAWINGS = ("step", "graph", "listed")
_RUN = ("k", "mode", "alpha", "position")
_KEYS = {*_RUN, "text", "graph", "edges", "link", "show", "claims"}
_KEYS_OF_VERSION_2 = {"points", "draw", "mark", "panes", "task"}


class LessonPage(NamedTuple):
    """A text, the step that it is about, and perhaps a task."""

    text: Sentence
    bookmark: Bookmark
    show: frozenset[str]
    claims: dict[str, Any]
    """What the text asserts, in a form that a test can check."""
    draw: str
    marks: Marks
    panes: tuple[str, ...] | None
    """Those beside the graph and the lesson. None leaves them as they are."""
    task: Task | None


class Lesson(NamedTuple):
    """A title and pages, with the file that they were read from."""

    title: str
    pages: tuple[LessonPage, ...]
    source: str
    notice: str = ""
    """What had to be guessed in reading it."""


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """In the order of the course. The keys are in links, and so must stay."""
    paths = sorted(STATIC.glob("lessons/*.toml"))
    return {path.stem.partition("-")[2]: read_lesson(path.read_bytes()) for path in paths}


def is_lesson(data: bytes) -> bool:
    return bool(re.search(rb"korient_lesson\s*=", data[:5_000].replace(b"\0", b"")))


def read_lesson(data: bytes) -> Lesson:
    if len(data) > LONGEST_FILE:
        raise KorientError(f"A lesson may have up to {LONGEST_FILE:,} bytes.")
    source, guesses = decode(data)
    check_toml(source)
    try:
        shared = tomllib.loads(source)
    except ValueError as error:
        raise KorientError(f"The lesson is not valid TOML: {str(error)[:200]}.") from None
    version, title, pages = (shared.pop(key, None) for key in ("korient_lesson", "title", "page"))
    if version not in (1, VERSION):
        raise KorientError(f"This korient opens lessons that say korient_lesson = 1 or {VERSION}.")
    if not (isinstance(title, str) and isinstance(pages, list) and 0 < len(pages) <= MOST_PAGES):
        raise KorientError(f"A lesson needs a title, and from 1 to {MOST_PAGES} [[page]] tables.")
    # A text or a graph that the pages share is read once.
    read, words, graph_in = [], cache(marked_up if version > 1 else plain), cache(_graph_in)
    for number, own in enumerate(pages, 1):
        try:
            read.append(_page(version, shared, own, words, graph_in))
        except KorientError as error:
            raise KorientError(f"Page {number} of the lesson: {str(error)[:400]}") from None
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
            raise KorientError(
                f"Page {number} of the lesson: a field is missing or wrong."
            ) from None
    return Lesson(shortened(title, LONGEST_TITLE), tuple(read), source, advice_on(guesses))


def _page(
    version: int,
    shared: dict[str, Any],
    own: dict[str, Any],
    words: Callable[[str], Sentence],
    graph_in: Callable[[str], Diagram],
) -> LessonPage:
    fields = shared | own
    if version == 1 and (newer := _KEYS_OF_VERSION_2 & set(fields)):
        raise KorientError(f"{min(newer)!r} needs korient_lesson = 2.")
    _check_known(fields, _KEYS | _KEYS_OF_VERSION_2)
    _check_known(fields.get("show", ()), OPTIONAL)
    _check_known(fields.get("panes", ()), PANES)
    _check_known([fields.get("draw", "step")], DRAWINGS)
    source = own if {"link", "edges", "graph"} & set(own) else shared
    bookmark = _bookmark(source, fields, graph_in)
    graph = bookmark.problem.graph
    return LessonPage(
        words(fields["text"]),
        bookmark,
        frozenset(fields.get("show", ())),
        fields.get("claims", {}),
        fields.get("draw", "step"),
        read_marks(fields.get("mark", {}), graph),
        tuple(dict.fromkeys(fields["panes"])) if "panes" in fields else None,
        read_task(fields["task"], graph, words) if "task" in fields else None,
    )


def _check_known(given: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(given) - set(known):
        raise KorientError(f"{min(unknown)!r} is not known.")


def _graph_in(text: str) -> Diagram:
    return read_bytes(text.encode(), "The lesson's graph").diagram


def _bookmark(
    source: dict[str, Any], fields: dict[str, Any], graph_in: Callable[[str], Diagram]
) -> Bookmark:
    """A lesson comes from anywhere, so its graph is never the name of a file."""
    if "link" in source:
        return from_fragment(source["link"].rpartition("#")[2])
    if "edges" in source:
        diagram = _at_points(graph_in(source["edges"]), fields)
    elif (named := named_graph(source["graph"])) is not None:
        diagram = named
    else:
        raise KorientError(f"There is no gallery graph called {source['graph']!r}.")
    record = to_record(Bookmark.at_start(replace(diagram, points=None)))
    record |= {"mode": Mode.ALPHA} if "alpha" in fields else {}
    return from_record(record | {key: fields[key] for key in _RUN if key in fields})._replace(
        diagram=diagram
    )


def _at_points(diagram: Diagram, fields: dict[str, Any]) -> Diagram:
    if "points" not in fields:
        return diagram
    if missing := set(diagram.graph.names) - set(fields["points"]):
        raise KorientError(f"`points` has no place for the vertex {min(missing)!r}.")
    points = tuple(complex(x, y) for x, y in map(fields["points"].get, diagram.graph.names))
    if not all(abs(point) < 1e9 for point in points):
        raise ValueError("not a place")
    return replace(diagram, points=points)
