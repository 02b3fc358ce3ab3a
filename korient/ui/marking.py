"""The files that a lecturer has dropped on the page, and the marks that they come to."""

from typing import NamedTuple

from korient.teaching.homework.gradebook import Gradebook


class Marking(NamedTuple):
    """The files are kept, since one more lesson changes what the others are worth."""

    files: tuple[tuple[str, bytes], ...]
    gradebook: Gradebook
    counted: list[str]
