"""A sentence as plain pieces of text with roles, so that no name is ever read as markup."""

import re
from collections.abc import Iterator
from string import Formatter
from typing import NamedTuple


class Span(NamedTuple):
    text: str
    role: str = ""
    """Empty for plain text; else "name", "cycle", "flip", "cut", "output" or "term"."""
    meaning: str = ""
    """That of a term."""


class Sentence(tuple[Span, ...]):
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
                yield Span(str(parts[part]), role or "")

    return Sentence(spans())


def marked_up(text: str) -> Sentence:
    """From a lesson, where names stand between backticks.

    >>> [span[:2] for span in marked_up("Fix\\n `a`.")]
    [('Fix ', ''), ('a', 'name'), ('.', '')]
    """
    pieces = re.split("`([^`]+)`", " ".join(text.split()))
    return Sentence(Span(piece, "name" * (i % 2)) for i, piece in enumerate(pieces) if piece)
