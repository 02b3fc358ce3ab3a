"""Choosing among parsers. Each reads the whole text, and a reading must earn its place.

A parser that cannot account for every token fails. Of the rest, those that overlook the least are
kept. If they agree, that is the graph; if not, the user must choose.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from korient.diagram import Diagram
from korient.english import counted
from korient.errors import KorientError, LimitError
from korient.formats.builder import Builder
from korient.formats.evidence import Evidence
from korient.formats.options import Notice, ReadOptions


class Candidate(NamedTuple):
    """A parser that may fit a text."""

    format: str
    title: str
    read: Callable[[str, Builder], None]
    option: tuple[str, str]
    """The one that prefers this reading to its rivals."""


class Choice(NamedTuple):
    """One of the rival readings of a text."""

    notice: Notice
    diagram: Diagram
    title: str


class RefusalError(KorientError):
    """No parser could read a text. The place and the reason are those of the nearest miss."""

    def __init__(self, place: str, reason: str) -> None:
        super().__init__(place, reason)
        self.place, self.reason = place, reason

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}" if self.place else self.reason


class TieError(KorientError):
    """A text is two different graphs in two formats."""

    HEADLINE = "The text can be read as different graphs."

    def __init__(self, choices: list[Choice]) -> None:
        super().__init__(choices)
        self.choices = choices

    def __str__(self) -> str:
        return self.worded(Notice.for_command_line)

    def worded(self, spell: Callable[[Notice], str]) -> str:
        ways = (spell(choice.notice) for choice in self.choices)
        return " ".join([self.HEADLINE, *ways])


@dataclass
class Trial:
    """What one parser made of a text."""

    candidate: Candidate
    builder: Builder
    diagram: Diagram | None = None
    fault: KorientError | None = None

    @property
    def stands(self) -> bool:
        return self.diagram is not None or self.builder.evidence.confirmed


def trial(candidate: Candidate, text: str, name: str, options: ReadOptions, strict: bool) -> Trial:
    builder = Builder(options, Evidence(strict))
    try:
        candidate.read(text, builder)
        if not builder.has_picked:
            builder.pick([text])
        return Trial(candidate, builder, builder.finish(name))
    except KorientError as fault:
        return Trial(candidate, builder, fault=fault)


def choose(trials: list[Trial], settle_ties: bool = False) -> tuple[Trial, Diagram]:
    """Among equals the earlier wins, which fixes the order of vertices and edges."""
    standing = [each for each in trials if each.stands]
    if not standing:
        raise _refusal(max(trials, key=_nearness))
    fewest = min(len(each.builder.evidence.allowances) for each in standing)
    best = [each for each in standing if len(each.builder.evidence.allowances) == fewest]
    readings: dict[object, tuple[Trial, Diagram]] = {}
    for each in best[:1] if settle_ties else best:
        if each.diagram is None:
            raise _refusal(each)
        readings.setdefault(_unordered(each.diagram), (each, each.diagram))
    if len(readings) > 1:
        raise TieError(list(_choices(readings.values())))
    return next(iter(readings.values()))


def size_of(diagram: Diagram) -> str:
    return f"{counted(diagram.graph.n, 'vertex')}, {counted(diagram.graph.m, 'edge')}"


def _unordered(diagram: Diagram) -> object:
    names = diagram.graph.names
    edges = Counter(frozenset((names[u], names[v])) for u, v in diagram.graph.edges)
    return frozenset(names), frozenset(edges.items())


def _nearness(failed: Trial) -> tuple[bool, bool, float]:
    return (
        failed.builder.evidence.resembles,
        isinstance(failed.fault, LimitError),
        failed.builder.line,
    )


def _refusal(failed: Trial) -> KorientError:
    return RefusalError(failed.builder.where, f"{failed.fault} (Read as {failed.candidate.title}.)")


def _choices(readings: Iterable[tuple[Trial, Diagram]]) -> Iterable[Choice]:
    for each, diagram in readings:
        text = f"As {each.candidate.title} it has {size_of(diagram)}."
        yield Choice(
            Notice(text, *each.candidate.option, "Choose that"), diagram, each.candidate.title
        )
