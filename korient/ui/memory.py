"""What the browser keeps between visits: progress, the visitor's own graphs, and their draft."""

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from korient.diagram import Diagram
from korient.engine.slow import Slow
from korient.formats.bookmarks import LONGEST_LINK, Bookmark, from_fragment, to_fragment
from korient.formats.nesting import check_brackets
from korient.limits import check_page_size, check_tokens
from korient.teaching.course import lessons
from korient.teaching.homework import progress
from korient.teaching.homework.progress import DAMAGE, Progress

VERSION = 2
"""Memory with no version is of version 1, which had only `finished`, `place` and `graphs`."""
MOST_GRAPHS = 12
LONGEST_MEMORY = MOST_GRAPHS * LONGEST_LINK + progress.LONGEST_FILE + 3 * lessons.LONGEST_FILE


@dataclass
class Memory(Progress):
    """One browser's."""

    draft: str = ""
    """The source of the lesson that is being written."""
    graphs: dict[str, Diagram] = field(default_factory=dict)
    """By the fragment of a link to each, oldest first."""
    _heard: str = ""
    _has_told: bool = False
    """Then the browser no longer holds what was heard, and going back to that is news too."""
    _is_from_a_later_version: bool = False
    """Then it is read as far as it is understood, and never overwritten."""

    def keep(self, diagram: Diagram) -> None:
        others = {link: kept for link, kept in self.graphs.items() if kept.graph != diagram.graph}
        taken = {kept.title for kept in others.values()}
        titles = (f"{diagram.title} {n}" if n > 1 else diagram.title for n in count(1))
        diagram = replace(diagram, title=next(title for title in titles if title not in taken))
        others[to_fragment(Bookmark.at_start(diagram))] = diagram
        self.graphs = dict(list(others.items())[-MOST_GRAPHS:])

    def to_json(self) -> str:
        own = {"graphs": [*self.graphs], "draft": self.draft}
        return json.dumps({"version": VERSION, **self.to_record(), **own})

    def news(self) -> str:
        """What the browser should store, if anything."""
        text = self.to_json()
        self._has_told |= text != (self._heard or Memory().to_json())
        return text if self._has_told and not self._is_from_a_later_version else ""

    def recall(self, text: str, is_newer: bool = False) -> Slow[None]:
        """Whatever is damaged is left out, and the rest is kept.

        What another tab has just stored is newer than this tab's own place, and is no news to it.
        """
        with suppress(*DAMAGE):
            check_tokens(len(text), LONGEST_MEMORY)
            check_brackets(text, 10_000)
            stored = json.loads(text)
            with suppress(*DAMAGE):
                self._is_from_a_later_version = stored["version"] > VERSION
            self.merge(Progress.from_record(stored), is_newer)
            if isinstance(stored.get("draft"), str) and (is_newer or not self.draft):
                self.draft = stored["draft"][: lessons.LONGEST_FILE]
            for link in stored["graphs"][-MOST_GRAPHS:]:
                yield 0
                with suppress(*DAMAGE):
                    diagram = self.graphs.pop(link, None) or from_fragment(str(link)).diagram
                    check_page_size(diagram.graph.n, diagram.graph.m)
                    self.graphs = dict([*self.graphs.items(), (link, diagram)][-MOST_GRAPHS:])
        self._heard, self._has_told = self.to_json() if is_newer else "", False
