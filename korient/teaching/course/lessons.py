"""Guided lessons: a few real positions with a text each, in TOML. See docs/teaching.md."""

import json
import re
import tomllib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from hashlib import sha256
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
from korient.teaching.prose import prose
from korient.teaching.tasks import Task, read_task
from korient.views import VIEWS

VERSION = 3
CORE = 8
"""So many of the built-in lessons are the course, and the rest go further."""
MOST_PAGES = 50
LONGEST_FILE = 300_000
LONGEST_TITLE = 1_000
PANES = ("sentence", *VIEWS, "code")
DRAWINGS = {"step": "The step", "graph": "No arrows", "listed": "Each edge as it is listed"}
_RUN = ("k", "mode", "alpha", "position")
_KEYS = {*_RUN, "text", "graph", "edges", "link", "show", "claims"}
_KEYS_OF_VERSION_2 = {"points", "draw", "mark", "panes", "task"}
_WORDS = {1: plain, 2: marked_up, 3: prose}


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
    task_id: str = ""
    """It stays while the task does, whatever is done to its wording or to the other pages."""


class Lesson(NamedTuple):
    """A title and pages, with the file that they were read from."""

    title: str
    pages: tuple[LessonPage, ...]
    source: str
    key: str
    """Names it in a student's progress. That of a lecturer's lesson is made of its title."""
    edition: str = ""
    """Changes with anything that the file says, but not with how it is laid out."""
    notice: str = ""
    """What had to be guessed in reading it."""

    @property
    def tasks(self) -> dict[str, int]:
        """The index of each task's page, by its name in a student's progress."""
        return {f"{self.key}/{page.task_id}": i for i, page in enumerate(self.pages) if page.task}


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """In the order of the course. The keys are in links, and so must stay."""
    paths = sorted(STATIC.glob("lessons/*.toml"))
    files = {path.stem.partition("-")[2]: path.read_bytes() for path in paths}
    return {key: read_lesson(data)._replace(key=key) for key, data in files.items()}


def keyed(lessons: Iterable[Lesson]) -> dict[str, Lesson]:
    """By title, so that a link to one still works when others are added."""
    found: dict[str, Lesson] = {}
    for lesson in lessons:
        key = lesson.key
        while key in found:
            key += "-again"
        found[key] = lesson
    return found


def is_lesson(data: bytes) -> bool:
    return bool(re.search(rb"korient_lesson\s*=", data[:5_000].replace(b"\0", b"")))


def read_lesson(data: bytes) -> Lesson:
    source, guesses, table = read_toml(data)
    lesson = lesson_from(table)
    return lesson._replace(source=source, notice=guesses)


def read_toml(data: bytes) -> tuple[str, str, dict[str, Any]]:
    """The text, what had to be guessed about it, and what it says."""
    if len(data) > LONGEST_FILE:
        raise KorientError(f"A lesson may have up to {LONGEST_FILE:,} bytes.")
    source, guesses = decode(data)
    check_toml(source)
    try:
        return source, advice_on(guesses), tomllib.loads(source)
    except ValueError as error:
        raise KorientError(f"The lesson is not valid TOML: {str(error)[:200]}.") from None


def lesson_from(table: dict[str, Any]) -> Lesson:
    shared = dict(table)
    version, title, pages = (shared.pop(key, None) for key in ("korient_lesson", "title", "page"))
    if version not in tuple(_WORDS):
        raise KorientError("This korient opens lessons that say korient_lesson = 1, 2 or 3.")
    if not (isinstance(title, str) and isinstance(pages, list) and 0 < len(pages) <= MOST_PAGES):
        raise KorientError(f"A lesson needs a title, and from 1 to {MOST_PAGES} [[page]] tables.")
    # A text or a graph that the pages share is read once.
    read, words, graph_in = list[LessonPage](), cache(_WORDS[version]), cache(_graph_in)
    for number, own in enumerate(pages, 1):
        with about_page(number):
            read.append(_with_task_id(_page(version, shared, own, words, graph_in), read))
    title = shortened(title, LONGEST_TITLE)
    key = "-".join(["own", *re.findall(r"\w+", title.lower())])[:60]
    return Lesson(title, tuple(read), "", key, _digest(table))


@contextmanager
def about_page(number: int) -> Iterator[None]:
    try:
        yield
    except KorientError as error:
        raise KorientError(f"Page {number} of the lesson: {str(error)[:400]}") from None
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        raise KorientError(f"Page {number} of the lesson: a field is missing or wrong.") from None


def _digest(value: object) -> str:
    def plainly(other: object) -> object:
        return sorted(other) if isinstance(other, frozenset) else str(other)

    try:
        text = json.dumps(value, sort_keys=True, default=plainly)
    except ValueError:
        text = ""  # A number too long to write, which no lesson has a use for.
    return sha256(text.encode()).hexdigest()[:6]


def _with_task_id(page: LessonPage, earlier: list[LessonPage]) -> LessonPage:
    """Stored progress holds these, so the way in which they are made must stay."""
    if not page.task:
        return page
    _, problem, position = page.bookmark
    run = problem.graph.edges, problem.graph.pinned, problem.k, problem.mode, problem.alpha
    start = problem.start, position or (0,), page.draw == "listed"
    task_id, taken = _digest([run, start, page.task.essence]), {each.task_id for each in earlier}
    while task_id in taken:
        task_id = _digest(task_id)
    return page._replace(task_id=task_id)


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
    if "alpha" in fields:
        record["mode"] = Mode.ALPHA
    elif diagram.model and ("k" in fields or fields.get("mode", Mode.ALPHA) != Mode.ALPHA):
        record |= {"mode": Mode.ORIENTATIONS, "alpha": []}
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
