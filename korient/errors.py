"""The errors that korient raises on purpose."""

from collections.abc import Hashable


class KorientError(ValueError):
    """Bad input, or a stated limit passed. The message is written for the user."""


class LimitError(KorientError):
    """Input that is past one of the limits in `limits.py`."""


class FileSizeError(LimitError):
    """A file is too large to be read whole.

    It may yet be a stream of graphs that are each within the limits.
    """


class NoOrientationError(KorientError):
    """No orientation of the wanted kind exists, and the set `vertices` proves it."""

    def __init__(self, message: str, vertices: frozenset[Hashable] = frozenset()) -> None:
        super().__init__(message)
        self.vertices = vertices


class BudgetError(KorientError):
    """A count ran out of time or memory after finding `at_least` orientations."""

    def __init__(self, message: str, at_least: int = 0) -> None:
        super().__init__(message)
        self.at_least = at_least


class MemoryBudgetError(BudgetError):
    """A count ran out of memory. More time would not help."""

    MESSAGE = "The count needs more than its memory budget."

    def __init__(self, message: str = MESSAGE, at_least: int = 0) -> None:
        super().__init__(message, at_least)


class BeyondTheEndError(KorientError):
    """An output was asked for by a number that the run does not reach."""

    def __init__(self, number: int, total: int) -> None:
        super().__init__(f"There is no number {number:,}: the run has only {total:,}.")
