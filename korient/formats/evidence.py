"""What a parser learns about whether a text is in its format, for `guessing` to weigh."""

from dataclasses import dataclass, field

from korient.errors import KorientError


@dataclass
class Evidence:
    """The signs for and against one reading of a text."""

    strict: bool = False
    """Whether the format is only a guess, so that the text must fit it exactly."""
    resembles: bool = False
    confirmed: bool = False
    """The format's checks hold, so any later fault is the file's, and no sign of another format."""
    allowances: set[str] = field(default_factory=set)
    """What had to be overlooked, such as weights, loops or a title. Fewer is better."""

    def expect(self, fits: object) -> None:
        """A parser's first look at the text."""
        self.require(fits or not self.strict)
        self.resembles = True

    def require(self, fits: object) -> None:
        """For what a parser cannot do without, even if its format was asked for."""
        if not fits:
            raise KorientError("The text is not in this format.")

    def confirm(self, holds: object = True) -> None:
        self.confirmed |= bool(holds)

    def allow(self, what: str, needed: object = True) -> None:
        if needed:
            self.allowances.add(what)
