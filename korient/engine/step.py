"""A step says what one line of the pseudocode did. A call is anything that yields steps."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Protocol

from korient.engine.algorithms.exchange import Exchange
from korient.engine.problem import Problem


class Procedure(StrEnum):
    """A procedure of the pseudocode."""

    MAIN = "Main"
    ENODS = "EnODS"
    REVERSE_MINUS = "Reverse-"
    REVERSE_PLUS = "Reverse+"
    ENOPODS = "EnOPODS"
    ENUMERATE = "Enumerate"


class Kind(StrEnum):
    """What a step does."""

    # Main
    START = auto()
    IMPOSSIBLE = auto()
    BEGIN = auto()
    DONE = auto()
    # EnODS
    PICK_VERTEX = auto()
    TRY_LOWER = auto()
    TRY_HIGHER = auto()
    KEEP_VERTEX = auto()
    SEQUENCE = auto()
    # Reverse⁻ and Reverse⁺
    NOT_FLIPPABLE = auto()
    FLIPPABLE = auto()
    NO_FLIP = auto()
    PATH = auto()
    FLIP = auto()
    TRY_AGAIN = auto()
    FIX_VERTEX = auto()
    UNDO_FLIP = auto()
    # EnOPODS
    PICK_ARC = auto()
    KEEP_ARC = auto()
    NO_CYCLE = auto()
    CYCLE = auto()
    REVERSE = auto()
    FIX_ARC = auto()
    UNDO_REVERSE = auto()
    # Enumerate
    PICK_EDGE = auto()
    WITNESSED = auto()
    NO_EXTENSION = auto()
    EXCHANGE = auto()
    EXCHANGED = auto()
    DIRECT_EDGE = auto()
    UNDO_EXCHANGE = auto()
    # EnOPODS, Enumerate, and EnODS when only sequences are listed
    OUTPUT = auto()


RETURNS = frozenset({Kind.UNDO_FLIP, Kind.UNDO_REVERSE, Kind.UNDO_EXCHANGE})
DECISIONS = frozenset(
    {
        Kind.FLIPPABLE,
        Kind.NOT_FLIPPABLE,
        Kind.CYCLE,
        Kind.NO_CYCLE,
        Kind.EXCHANGE,
        Kind.NO_EXTENSION,
    }
)


@dataclass(frozen=True, slots=True)
class Step:
    """What one line of the pseudocode did."""

    procedure: Procedure
    kind: Kind
    line: int
    D: int
    """The orientation after the step."""
    fixed_vertices: int = 0
    fixed_arcs: int = 0
    u: int | None = None
    v: int | None = None
    a: int | None = None
    trail: tuple[int, ...] = ()
    """The edges of the path or cycle, in order along their directions in D."""
    paths: tuple[tuple[int, ...], ...] = ()
    """The arc-disjoint paths that show a pair to be flippable."""
    blocking: Set[int] = frozenset()
    """The set of vertices that shows why a test failed."""
    exchange: Exchange | None = None
    searches: int = 0
    """The work that the step took, in breadth-first searches."""
    child: "Call | None" = None
    """The call that this line makes. Its steps come next."""


class Call(Protocol):
    """An immutable node of the backtrack tree."""

    @property
    def D(self) -> int: ...

    def __hash__(self) -> int: ...

    def steps(self, problem: Problem) -> Iterator[Step]: ...
