"""What to enumerate, checked once so that the algorithms need not."""

from dataclasses import dataclass
from enum import StrEnum

from korient.engine.graph import Graph
from korient.errors import KorientError


class Mode(StrEnum):
    """What a run lists, and by which algorithm."""

    ORIENTATIONS = "orientations"
    SEQUENCES = "sequences"
    ALPHA = "alpha"
    EXTENSION = "extension"
    """The same orientations as the first mode, by Algorithm 1."""

    @property
    def has_flips(self) -> bool:
        """Whether EnODS runs, and so lists outdegree sequences."""
        return self in (Mode.ORIENTATIONS, Mode.SEQUENCES)

    @property
    def enods(self) -> str:
        """What the paper calls the procedure that decides outdegrees."""
        return "EnODS" if self is Mode.SEQUENCES else "EnODS′"


ALGORITHMS = {"two-phase": Mode.ORIENTATIONS, "extension": Mode.EXTENSION}


@dataclass(frozen=True)
class Problem:
    """A graph, and which of its orientations to list."""

    graph: Graph
    k: int = 1
    mode: Mode = Mode.ORIENTATIONS
    alpha: tuple[int, ...] = ()
    start: int | None = None
    """The orientation to start from, if the user chose one."""

    def __post_init__(self) -> None:
        if not self.graph.n:
            raise KorientError("The graph has no vertices.")
        if self.k < 0:
            raise KorientError(f"k must be 0 or more, not {self.k}.")
        if self.mode is Mode.ALPHA and len(self.alpha) != self.graph.n:
            raise KorientError(
                f"α needs {self.graph.n} outdegrees, one for each vertex, "
                f"but has {len(self.alpha)}."
            )
        if self.graph.pinned and self.mode.has_flips:
            raise KorientError(
                "Path flips cannot respect pinned arcs, so Algorithms 3 and 4 do not apply. "
                "Algorithm 1 and α-orientations do."
            )
        if not all(0 <= outdegree < 10**9 for outdegree in self.alpha):
            raise KorientError(
                "An outdegree must be 0 or more, and of a size that a graph can have."
            )


def usual_mode(graph: Graph) -> Mode:
    """The one that lists the k-arc-connected orientations."""
    return Mode.EXTENSION if graph.pinned else Mode.ORIENTATIONS


def least_orientations(problem: Problem) -> int | None:
    """Those that Lemma 14 promises for each sequence, where it applies."""
    applies = problem.k and problem.graph.n > 1 and problem.mode.has_flips
    return (problem.k - 1) * problem.graph.n + 2 if applies else None


def parse_alpha(text: str) -> tuple[int, ...]:
    """Read outdegrees as people type them.

    >>> parse_alpha("(1, 2 2,1)")
    (1, 2, 2, 1)
    """
    try:
        return tuple(map(int, text.strip("()[] ").replace(",", " ").split()))
    except ValueError:
        raise KorientError("α must be whole numbers, one for each vertex: 1,2,2,1.") from None
