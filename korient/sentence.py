"""A sentence as plain pieces of text with roles, so that no name is ever read as markup."""

import re
from collections.abc import Iterator
from string import Formatter
from typing import NamedTuple

from korient.english import in_place
from korient.errors import LimitError

LONGEST_TEXT = 20_000
"""Of a lesson's page, or of a part of its task."""


class Span(NamedTuple):
    """A piece of a sentence, with its role."""

    text: str
    role: str = ""
    """Empty for plain text; else "name", "cycle", "flip", "cut", "output", "var" or "term".

    The text of a lesson has more: see `teaching/prose.py`.
    """
    meaning: str = ""
    """That of a term, or the number of an item."""


class Sentence(tuple[Span, ...]):
    """Spans that are read one after another."""

    def __str__(self) -> str:
        return "".join(span.text for span in self)


def say(template: str, **parts: object) -> Sentence:
    """Fill in a template, where `{part:role}` gives a part its role.

    >>> [span[:2] for span in say("Fix {v:name}.", v="{x}")]
    [('Fix ', ''), ('{x}', 'name'), ('.', '')]
    """

    def spans() -> Iterator[Span]:
        for text, part, role, _ in Formatter().parse(template):
            if text:
                yield Span(text)
            if part:
                yield Span(in_place(str(parts[part])), role or "")

    return Sentence(spans())


def plain(text: str) -> Sentence:
    """From a lesson, with no markup."""
    words = " ".join(text.split())
    if len(words) > LONGEST_TEXT:
        raise LimitError(f"A text may have up to {LONGEST_TEXT:,} characters.")
    return Sentence([Span(words)])


def marked_up(text: str) -> Sentence:
    """From a lesson, where names stand between backticks.

    >>> [span[:2] for span in marked_up("Fix\\n `a`.")]
    [('Fix ', ''), ('a', 'name'), ('.', '')]
    """
    pieces = re.split("`([^`]+)`", str(plain(text)))
    spans = (
        Span(in_place(piece), "name") if i % 2 else Span(piece) for i, piece in enumerate(pieces)
    )
    return Sentence(span for span in spans if span.text)
