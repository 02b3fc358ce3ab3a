"""A student's work at a task, as text that can be stored and played again."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from korient.teaching.by_hand.run import Verb

LONGEST = 20_000
"""Of the work at one task, in characters."""
Press = tuple[str, Any]
"""An action of the page, and its value."""


def _whole(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 700):
        raise ValueError("not a whole number")
    return int(text)


_READERS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(["vertex", "edge", "reply"], _whole),
    **dict.fromkeys(["check-task", "check-proof", "hint", "show-me"], lambda _: None),
    "hand": Verb,
    "step": ({way: way for way in ("forward", "back")}).__getitem__,
    "answer": lambda text: text == "True",
    "go": lambda text: tuple(map(_whole, text.split("."))),
}


def word_for(action: str, value: object) -> str:
    text = ".".join(map(str, value)) if isinstance(value, list | tuple) else value
    return f"{action}:{'' if value is None else text}"


def press_in(word: str) -> Press | None:
    action, _, value = word.partition(":")
    with suppress(KeyError, ValueError):
        return action, _READERS[action](value)
    return None


class Work(NamedTuple):
    """The presses, with the edition of the lesson and the seed of a random graph.

    >>> work = Work.read("seed:7 go:1").then("go", (1, 0)).then("hint", None)
    >>> str(work), list(work.presses)
    ('seed:7 go:1.0 hint:', [('go', (1, 0)), ('hint', None)])
    """

    edition: str = ""
    seed: int | None = None
    words: tuple[str, ...] = ()

    def __str__(self) -> str:
        seed = [] if self.seed is None else [f"seed:{self.seed}"]
        return " ".join([*[f"lesson:{self.edition}"] * bool(self.edition), *seed, *self.words])

    @classmethod
    def read(cls, text: str) -> "Work":
        """What is damaged is left out."""
        words = text[:LONGEST].split()
        head = dict(word.partition(":")[::2] for word in words[:2])
        seed = None
        with suppress(KeyError, ValueError):
            seed = _whole(head["seed"][:20])
        return cls(head.get("lesson", "")[:12], seed, tuple(filter(press_in, words)))

    @property
    def presses(self) -> Iterator[Press]:
        return filter(None, map(press_in, self.words))

    def then(self, action: str, value: object) -> "Work":
        """Of jumps that follow each other, only the last matters."""
        is_another_jump = action == "go" and self.words and self.words[-1].startswith("go:")
        kept = self.words[:-1] if is_another_jump else self.words
        return self._replace(words=(*kept, word_for(action, value)))

    def only(self, *actions: str) -> "Work":
        """The first of each different press of these kinds."""
        kept = (word for word in self.words if word.partition(":")[0] in actions)
        return self._replace(words=tuple(dict.fromkeys(kept)))


NO_WORK = Work()
