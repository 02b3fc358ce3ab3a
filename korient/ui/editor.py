"""The state of the graph editor."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from korient.diagram import Diagram
from korient.engine.problem import Problem
from korient.engine.walker import Position
from korient.formats.options import ReadOptions
from korient.formats.reader import Reading

MOST_UNDOS = 200


class Tool(StrEnum):
    DRAW = "draw"
    DIRECT = "direct"


class Snapshot(NamedTuple):
    """Undo brings back the step as well as the graph."""

    diagram: Diagram
    problem: Problem
    position: Position


class Loaded(NamedTuple):
    """The last file or text, kept so that it can be read again with other options."""

    data: bytes
    name: str
    options: ReadOptions
    typed: bool = False
    reading: Reading | None = None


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
    dragging: bool = False
    undos: list[Snapshot] = field(default_factory=list)
    redos: list[Snapshot] = field(default_factory=list)

    def select(self, vertex: int | None = None, edge: int | None = None) -> None:
        self.vertex, self.edge = vertex, edge

    def remember(self, snapshot: Snapshot) -> None:
        self.undos = [*self.undos[-MOST_UNDOS:], snapshot]
        self.redos = []

    def forget_text(self) -> None:
        self.draft, self.loaded, self.fault = None, None, ""
