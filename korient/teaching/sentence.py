"""A sentence as plain pieces of text with roles, so that no name is ever read as markup."""

from collections.abc import Iterator
from string import Formatter
from typing import NamedTuple


class Span(NamedTuple):
    text: str
    role: str = ""
    """Empty for plain text; else "name", "cycle", "flip", "cut", "output" or "key"."""


class Sentence(tuple[Span, ...]):
    def __str__(self) -> str:
        return "".join(span.text for span in self)


def say(template: str, **parts: object) -> Sentence:
    """Fill in a template, where `{part:role}` gives a part its role.

    >>> say("Fix {v:name}.", v="{x}")
    (Span(text='Fix ', role=''), Span(text='{x}', role='name'), Span(text='.', role=''))
    """

    def spans() -> Iterator[Span]:
        for text, part, role, _ in Formatter().parse(template):
            if text:
                yield Span(text)
            if part:
                yield Span(str(parts[part]), role or "")

    return Sentence(spans())
