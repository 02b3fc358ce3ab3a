"""What a writer is, and the kinds of content that are plain data."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from korient.diagram import Diagram
from korient.engine.graph import Graph
from korient.engine.slow import Slow, at_once
from korient.exports.figures.framing import Figure
from korient.exports.look import Look


class OneOrientation(NamedTuple):
    """The orientation at a step, with its drawing."""

    diagram: Diagram
    D: int


class Outputs(NamedTuple):
    """Orientations that are numbered on from the `first`, and are at most so many."""

    graph: Graph
    first: int
    orientations: Iterator[int]
    most: int


class Writing(NamedTuple):
    """How a format holds one kind of content. Progress is in thousandths."""

    write: Callable[[Any, Look], str | bytes | Slow[bytes]]
    options: tuple[str, ...] = ()
    """Which it heeds of width, dpi, transparent, snippet and images."""


class Writer(NamedTuple):
    """A format of exports."""

    suffix: str
    title: str
    holds: Mapping[type, Writing]
    spellings: tuple[str, ...] = ()
    """Other suffixes."""
    needs_matplotlib: bool = False

    def write(self, content: object, look: Look) -> Slow[bytes]:
        if isinstance(content, Figure):
            content = content._replace(has_serifs=look.style == "paper")
        written = self.holds[type(content)].write(content, look)
        written = written.encode() if isinstance(written, str) else written
        return at_once(written) if isinstance(written, bytes) else written
