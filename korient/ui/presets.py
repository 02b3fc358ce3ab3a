"""What a lecturer chooses for every visitor."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from korient.drawing.layout.arranging import placed
from korient.engine.run import start_run
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.gallery.named import FIRST_GRAPH, GALLERY
from korient.limits import check_page_size
from korient.teaching.course.lessons import Lesson, keyed, read_lesson


class Presets(NamedTuple):
    """The step at which a visit starts, and the lecturer's own lessons."""

    bookmark: Bookmark = Bookmark.at_start(GALLERY[FIRST_GRAPH])
    lessons: Mapping[str, Lesson] = MappingProxyType({})
    welcomes: bool = False
    """Whether a first visit begins at the arrival. It does if no graph was given."""
    counted: tuple[str, ...] = ()
    """In a package for a learning platform, the keys of the lessons that make up the score."""


def checked_presets(
    bookmark: Bookmark, lesson_files: Mapping[str, bytes], welcomes: bool
) -> Presets:
    """A fault is reported to the lecturer now, and the layout is made once for all visitors."""
    _check(bookmark)
    lessons = [checked_lesson(name, data) for name, data in lesson_files.items()]
    return Presets(bookmark._replace(diagram=placed(bookmark.diagram)), keyed(lessons), welcomes)


def checked_lesson(name: str, data: bytes) -> Lesson:
    place = ""
    try:
        lesson = read_lesson(data)
        for number, page in enumerate(lesson.pages, 1):
            place = f"Page {number} of the lesson: "
            _check(page.bookmark)
    except KorientError as error:
        raise KorientError(f"{name}: {place}{error}") from None
    return lesson


def _check(bookmark: Bookmark) -> None:
    check_page_size(bookmark.diagram.graph.n, bookmark.diagram.graph.m)
    finish(start_run(bookmark.problem)).start.go_to(bookmark.position)
