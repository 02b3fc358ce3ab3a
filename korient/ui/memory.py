"""What the browser keeps between visits: progress in the course, and the visitor's own graphs."""

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from korient.diagram import Diagram
from korient.formats.bookmarks import Bookmark, from_fragment, to_fragment
from korient.limits import check_page_size

MOST_GRAPHS = 12
MOST_LESSONS = 200


@dataclass
class Memory:
    finished: set[str] = field(default_factory=set)
    """The keys of lessons."""
    place: tuple[str, int] | None = None
    """The lesson and the page that were open last."""
    graphs: dict[str, Diagram] = field(default_factory=dict)
    """By the fragment of a link to each, oldest first."""

    def keep(self, diagram: Diagram) -> None:
        others = {link: kept for link, kept in self.graphs.items() if kept.graph != diagram.graph}
        taken = {kept.title for kept in others.values()}
        titles = (f"{diagram.title} {n}" if n > 1 else diagram.title for n in count(1))
        diagram = replace(diagram, title=next(title for title in titles if title not in taken))
        others[to_fragment(Bookmark.at_start(diagram))] = diagram
        self.graphs = dict(list(others.items())[-MOST_GRAPHS:])

    def to_json(self) -> str:
        return json.dumps(
            {"finished": sorted(self.finished), "place": self.place, "graphs": [*self.graphs]}
        )

    def recall(self, text: str) -> None:
        """Whatever is damaged is left out, and the rest is kept."""
        damage = (ValueError, TypeError, LookupError, RecursionError)
        with suppress(*damage):
            stored = json.loads(text)
            with suppress(*damage):
                self.finished |= set(map(str, stored["finished"][:MOST_LESSONS]))
            with suppress(*damage):
                self.place = self.place or (str(stored["place"][0]), int(stored["place"][1]))
            for link in stored["graphs"][-MOST_GRAPHS:]:
                with suppress(*damage):
                    diagram = from_fragment(str(link)).diagram
                    check_page_size(diagram.graph.n, diagram.graph.m)
                    self.graphs.setdefault(link, diagram)
