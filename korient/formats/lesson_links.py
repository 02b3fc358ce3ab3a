"""The part of a link that names a lesson: `lesson=KEY&page=N`, or the lesson's own text."""

from functools import lru_cache
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from korient.formats.bookmarks import LONGEST_LINK, packed, unpacked


class LessonLink(NamedTuple):
    """A page of a lesson, which is named by its key or carried whole."""

    key: str
    page: int
    """From 0."""
    source: str = ""
    """For a lesson that the host does not have."""


def with_lesson(fragment: str, link: LessonLink) -> str:
    """A lesson that is too long for a link is left out."""
    named = {"lesson": link.key} if link.key else {"text": _packed(link.source)}
    whole = f"{fragment}&{urlencode(named | {'page': link.page + 1})}"
    return whole if len(whole) <= LONGEST_LINK else fragment


def lesson_in(fragment: str) -> LessonLink | None:
    parts = dict(parse_qsl(fragment))
    page = parts.get("page", "")
    index = max(0, int(page[:9]) - 1) if page.isdecimal() else 0
    if "text" in parts:
        return LessonLink("", index, unpacked(parts["text"]))
    return LessonLink(parts["lesson"], index) if "lesson" in parts else None


_packed = lru_cache(maxsize=8)(packed)
