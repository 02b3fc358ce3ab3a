"""Guided lessons: a few real positions with a paragraph each, in TOML. See docs/teaching.md."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from korient.assets import STATIC
from korient.engine.problem import Mode
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark, from_fragment, from_record, to_record
from korient.formats.decoding import decode
from korient.formats.reader import read_bytes
from korient.teaching.gallery import named_graph

VERSION = 1
MOST_PAGES = 50
LONGEST_FILE = 300_000
AIDS = ("witness", "cut-vertex")
_RUN = ("k", "mode", "alpha", "position")
_KEYS = {*_RUN, "text", "graph", "edges", "link", "show", "claims"}


class LessonPage(NamedTuple):
    text: str
    bookmark: Bookmark
    show: frozenset[str]
    claims: dict[str, Any]
    """What the text asserts, in a form that a test can check."""


class Lesson(NamedTuple):
    title: str
    pages: tuple[LessonPage, ...]


@cache
def built_in_lessons() -> dict[str, Lesson]:
    return {
        path.stem: read_lesson(path.read_bytes()) for path in sorted(STATIC.glob("lessons/*.toml"))
    }


def is_lesson(data: bytes) -> bool:
    return bool(re.search(rb"korient_lesson\s*=", data[:5_000].replace(b"\0", b"")))


def read_lesson(data: bytes) -> Lesson:
    if len(data) > LONGEST_FILE:
        raise KorientError(f"A lesson may have up to {LONGEST_FILE:,} bytes.")
    try:
        shared = tomllib.loads(decode(data)[0])
    except (ValueError, RecursionError) as error:
        raise KorientError(f"The lesson is not valid TOML: {error}.") from None
    version, title, pages = (shared.pop(key, None) for key in ("korient_lesson", "title", "page"))
    if version != VERSION:
        raise KorientError(f"This korient opens lessons that say korient_lesson = {VERSION}.")
    if not (isinstance(title, str) and isinstance(pages, list) and 0 < len(pages) <= MOST_PAGES):
        raise KorientError(f"A lesson needs a title, and from 1 to {MOST_PAGES} [[page]] tables.")
    return Lesson(title, tuple(_page(number, shared, own) for number, own in enumerate(pages, 1)))


def _page(number: int, shared: dict[str, Any], own: dict[str, Any]) -> LessonPage:
    try:
        fields = shared | own
        if unknown := set(fields) - _KEYS | set(fields.get("show", ())) - set(AIDS):
            raise KorientError(f"{min(unknown)!r} is not known.")
        bookmark = _bookmark(own if {"link", "edges", "graph"} & set(own) else shared, fields)
        text = " ".join(fields["text"].split())
        return LessonPage(
            text, bookmark, frozenset(fields.get("show", ())), fields.get("claims", {})
        )
    except KorientError as error:
        raise KorientError(f"Page {number} of the lesson: {error}") from None
    except (ValueError, TypeError, KeyError, AttributeError):
        raise KorientError(f"Page {number} of the lesson: a field is missing or wrong.") from None


def _bookmark(source: dict[str, Any], fields: dict[str, Any]) -> Bookmark:
    """A lesson comes from anywhere, so its graph is never the name of a file."""
    if "link" in source:
        return from_fragment(source["link"].rpartition("#")[2])
    if "edges" in source:
        diagram = read_bytes(source["edges"].encode(), "The lesson's graph").diagram
    elif (named := named_graph(source["graph"])) is not None:
        diagram = named
    else:
        raise KorientError(f"There is no gallery graph called {source['graph']!r}.")
    record = to_record(Bookmark.at_start(replace(diagram, points=None)))
    record |= {"mode": Mode.ALPHA} if "alpha" in fields else {}
    return from_record(record | {key: fields[key] for key in _RUN if key in fields})._replace(
        diagram=diagram
    )
