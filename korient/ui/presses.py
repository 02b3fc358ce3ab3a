"""A student's work at a task as text: the presses that they made, which can be played again."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from korient.teaching.by_hand.run import Verb
from korient.teaching.tasks.task import Press

LONGEST = 6_000
"""Of one task's presses, in characters. Later ones are not kept."""
_READERS: dict[str, Callable[[str], object]] = {
    "vertex": int,
    "edge": int,
    "hand": Verb,
    "step": str,
    "answer": lambda text: text == "True",
    "go": lambda text: [int(index) for index in text.split(".")],
    **dict.fromkeys(["check-task", "check-proof", "hint", "show-me"], lambda _: None),
    "seed": int,
}


def with_press(presses: str, action: str, value: object) -> str:
    """
    >>> list(presses_in(with_press(with_press("", "go", (1, 0)), "hint", None)))
    [('go', [1, 0]), ('hint', None)]
    """
    text = ".".join(map(str, value)) if isinstance(value, list | tuple) else value
    longer = f"{presses} {action}:{'' if value is None else text}".strip()
    return longer if action in _READERS and len(longer) <= LONGEST else presses


def presses_in(text: str) -> Iterator[Press]:
    """They end where the text is damaged."""
    with suppress(KeyError, ValueError):
        for action, _, value in (word.partition(":") for word in text.split()):
            yield action, _READERS[action](value)
