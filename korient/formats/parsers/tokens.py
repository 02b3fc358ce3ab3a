"""A stream of tokens that keeps a builder told of the line."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.limits import check_tokens

MOST_TOKENS = 125_000
"""yEd, the wordiest, writes about 50 for an edge."""


class Tokens:
    """The tokens of a text, taken one at a time."""

    def __init__(self, pattern: re.Pattern[str], text: str, builder: Builder) -> None:
        """What `pattern` matches outside its first group is a comment."""
        self._matches = enumerate(pattern.finditer(text))
        self._text, self._builder = text, builder
        self._offset, self._next_line = 0, 1
        self.line = 1
        self.next = ""
        """Empty at the end."""
        self._advance()

    def take(self) -> str:
        token, self.line = self.next, self._next_line
        self._builder.at_line(self.line)
        if not token:
            raise KorientError("The file stops in the middle of the graph.")
        if token == '"':
            raise KorientError("A quotation is opened and never closed.")
        self._advance()
        return token

    def skip(self, *tokens: str) -> bool:
        """Take the next token if it is one of these, in any letter case."""
        return self.next.lower() in tokens and bool(self.take())

    def expect(self, token: str) -> None:
        if (found := self.take()) != token:
            raise KorientError(f"Expected {token}, not {found[:40]!r}.")

    def _advance(self) -> None:
        self.next = ""
        for count, found in self._matches:
            check_tokens(count, MOST_TOKENS)
            if found[1]:
                self._next_line += self._text.count("\n", self._offset, found.start())
                self.next, self._offset = found[1], found.start()
                return
