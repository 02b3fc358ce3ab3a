"""The terms of static/glossary.toml, found in a sentence so that they can explain themselves."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache

from korient.assets import static_text
from korient.sentence import Sentence, Span


@cache
def glossary() -> dict[str, dict[str, str]]:
    return tomllib.loads(static_text("glossary.toml"))


@cache
def _spellings() -> dict[str, re.Pattern[str]]:
    return {
        term: re.compile(rf"(?<![\w-])(?:{entry['spellings']})(?![\w-])", re.IGNORECASE)
        for term, entry in glossary().items()
    }


@lru_cache(maxsize=16)
def explained(text: Sentence | str) -> Sentence:
    """The first use of each term gets its meaning. Names are left alone, whatever they spell."""
    met: set[str] = set()
    spans = [Span(text)] if isinstance(text, str) else text
    return Sentence(
        part for span in spans for part in ([span] if span.role else _split(span.text, met))
    )


def _split(text: str, met: set[str]) -> Iterator[Span]:
    found = (
        (m.start(), -m.end(), term)
        for term, pattern in _spellings().items()
        for m in pattern.finditer(text)
    )
    shown = read = 0
    for start, end, term in sorted(found):
        if start < read:
            continue  # It is part of a longer term.
        read = -end
        if term not in met:
            met.add(term)
            yield from (
                Span(text[shown:start]),
                Span(text[start:read], "term", glossary()[term]["meaning"]),
            )
            shown = read
    yield Span(text[shown:])
