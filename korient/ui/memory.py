"""What the browser keeps between visits: progress in the course, and the visitor's own graphs."""

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from korient.diagram import Diagram
from korient.engine.slow import Slow
from korient.formats.bookmarks import LONGEST_LINK, Bookmark, from_fragment, to_fragment
from korient.formats.nesting import check_brackets
from korient.limits import LONGEST_NAME, check_page_size, check_tokens
from korient.teaching.course.lessons import MOST_PAGES
from korient.ui import presses

VERSION = 2
"""Memory with no version is of version 1, which had no `solved` and no `work`."""
MOST_GRAPHS = 12
MOST_LESSONS = 200
MOST_SOLVED, MOST_WORKS = 1_000, 40
LONGEST_MEMORY = (MOST_GRAPHS + 1) * LONGEST_LINK + (MOST_WORKS + 20) * presses.LONGEST


@dataclass
class Memory:
    """One browser's progress and graphs."""

    read: set[str] = field(default_factory=set)
    """The keys of the lessons whose last page has been reached."""
    solved: set[str] = field(default_factory=set)
    """Tasks, each as the key of its lesson, a slash and the index of its page."""
    work: dict[str, str] = field(default_factory=dict)
    """The presses at each of the latest tasks, oldest first."""
    place: tuple[str, int] | None = None
    """The lesson and the page that were open last."""
    graphs: dict[str, Diagram] = field(default_factory=dict)
    """By the fragment of a link to each, oldest first."""
    _heard: str = ""
    _is_from_a_later_version: bool = False
    """Then it is read as far as it is understood, and never overwritten."""

    def keep(self, diagram: Diagram) -> None:
        others = {link: kept for link, kept in self.graphs.items() if kept.graph != diagram.graph}
        taken = {kept.title for kept in others.values()}
        titles = (f"{diagram.title} {n}" if n > 1 else diagram.title for n in count(1))
        diagram = replace(diagram, title=next(title for title in titles if title not in taken))
        others[to_fragment(Bookmark.at_start(diagram))] = diagram
        self.graphs = dict(list(others.items())[-MOST_GRAPHS:])

    def note_work(self, task: str, work: str) -> None:
        others = [each for each in self.work.items() if each[0] != task]
        self.work = dict([*others, (task, work)][-MOST_WORKS:])

    def to_json(self) -> str:
        kept = {"finished": sorted(self.read), "place": self.place, "graphs": [*self.graphs]}
        return json.dumps(
            {"version": VERSION, **kept, "solved": sorted(self.solved), "work": self.work}
        )

    @property
    def news(self) -> str:
        """What the browser should store, if anything."""
        text = self.to_json()
        is_known = text == (self._heard or Memory().to_json())
        return "" if is_known or self._is_from_a_later_version else text

    def recall(self, text: str, is_newer: bool = False) -> Slow[None]:
        """Whatever is damaged is left out, and the rest is kept.

        What another tab has just stored is newer than this tab's own place, and is no news to it.
        """
        damage = (ValueError, TypeError, LookupError, OverflowError)
        with suppress(*damage):
            check_tokens(len(text), LONGEST_MEMORY)
            check_brackets(text, 10_000)
            stored = json.loads(text)
            with suppress(*damage):
                self._is_from_a_later_version = stored["version"] > VERSION
            with suppress(*damage):
                self.read = set(_keys([*self.read, *stored["finished"][:MOST_LESSONS]]))
            with suppress(*damage):
                self.solved = set(
                    _keys([*self.solved, *stored["solved"][:MOST_SOLVED]], MOST_SOLVED)
                )
            with suppress(*damage, AttributeError):
                for task, work in list(stored["work"].items())[-MOST_WORKS:]:
                    if is_newer or task not in self.work:
                        self.note_work(task[:LONGEST_NAME], work[: presses.LONGEST].strip())
            with suppress(*damage):
                if is_newer or not self.place:
                    self.place = _place(*stored["place"]) if stored["place"] else None
            for link in stored["graphs"][-MOST_GRAPHS:]:
                yield 0
                with suppress(*damage):
                    diagram = self.graphs.pop(link, None) or from_fragment(str(link)).diagram
                    check_page_size(diagram.graph.n, diagram.graph.m)
                    self.graphs = dict([*self.graphs.items(), (link, diagram)][-MOST_GRAPHS:])
        self._heard = self.to_json() if is_newer else ""


def _place(key: object, page: int) -> tuple[str, int]:
    return _keys([key])[0], min(max(int(page), 0), MOST_PAGES)


def _keys(stored: list[object], most: int = MOST_LESSONS) -> list[str]:
    return [key[:LONGEST_NAME] for key in dict.fromkeys(map(str, stored))][:most]
