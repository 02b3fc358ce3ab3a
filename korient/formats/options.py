"""The choices that reading a file can need, and the notices that point to them."""

from dataclasses import asdict, dataclass
from typing import NamedTuple

from korient.errors import KorientError

CHOICES = {
    "header": ("auto", "yes", "no"),
    "loops": ("drop", "refuse"),
    "weights": ("ignore", "multiplicity"),
    "directions": ("drop", "start", "fix"),
    "both_ways": ("keep", "merge"),
}


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file."""

    input_format: str | None = None
    encoding: str | None = None
    pick: int = 1
    """Which graph to take from a file that holds several."""
    header: str = "auto"
    loops: str = "drop"
    weights: str = "ignore"
    directions: str = "drop"
    both_ways: str = "keep"

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if getattr(self, name) not in choices:
                raise KorientError(f"{name} must be one of {', '.join(choices)}.")
        if self.pick < 1:
            raise KorientError("The graphs of a file are numbered from 1.")

    def changed(self) -> dict[str, object]:
        return {
            name: value
            for name, value in asdict(self).items()
            if value != getattr(ReadOptions, name)
        }

    def without_effect(self, name: str) -> "Notice":
        option = name.replace("_", "-")
        return Notice(f"Setting {option} to {getattr(self, name)} has no effect on this graph.")


class Notice(NamedTuple):
    """Something that the reader changed or guessed, and the option that would do otherwise."""

    text: str
    option: str = ""
    value: str | int = ""
    remedy: str = ""
    """What the option does, as an order: "Merge them"."""

    def for_command_line(self) -> str:
        return self._with(f"--{self.option.replace('_', '-')} {self.value}")

    def for_python(self) -> str:
        return self._with(f"{self.option}={self.value!r}")

    def _with(self, spelling: str) -> str:
        return f"{self.text} {self.remedy} with {spelling}." if self.option else self.text
