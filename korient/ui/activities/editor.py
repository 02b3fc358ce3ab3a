"""The state of the graph editor."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from korient.diagram import Diagram
from korient.formats.bookmarks import Bookmark
from korient.formats.guessing import Choice
from korient.formats.options import ReadOptions
from korient.formats.reader import Reading

MOST_UNDOS = 200


class Tool(StrEnum):
    DRAW = "draw"
    DIRECT = "direct"
    PIN = "pin"


class Loaded(NamedTuple):
    """The last file or text, kept so that it can be read again with other options."""

    data: bytes
    name: str
    options: ReadOptions
    typed: bool = False
    reading: Reading | None = None
    choices: Sequence[Choice] = ()
    """The rival readings, if the text is more than one graph."""


@dataclass
class Editor:
    open: bool = False
    tool: Tool = Tool.DRAW
    vertex: int | None = None
    edge: int | None = None
    family: str = "complete"
    draft: str | None = None
    """The text in the box, while it differs from the graph's own edge list."""
    loaded: Loaded | None = None
    fault: str = ""
    """Why the draft or the file could not be read."""
    before_drag: Bookmark | None = None
    before_pins: tuple[Bookmark, Diagram] | None = None
    """How things were with no arc pinned, and the diagram that pinning alone has made of that."""
    undos: list[Bookmark] = field(default_factory=list)
    """Bookmarks, so that undo brings back the step as well as the graph."""
    redos: list[Bookmark] = field(default_factory=list)

    def select(self, vertex: int | None = None, edge: int | None = None) -> None:
        self.vertex, self.edge = vertex, edge

    def remember(self, bookmark: Bookmark) -> None:
        self.undos = [*self.undos, bookmark][-MOST_UNDOS:]
        self.redos = []

    def forget_text(self) -> None:
        self.draft, self.loaded, self.fault = None, None, ""
