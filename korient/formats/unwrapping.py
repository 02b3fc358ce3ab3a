"""What is put around a graph and is no part of it: gzip, Markdown's bars, lists of invariants."""

import gzip
import re
import zlib
from dataclasses import replace
from io import BytesIO

from korient.errors import KorientError, LimitError
from korient.formats.options import Notice, ReadOptions
from korient.limits import MOST_BYTES

_RULE = re.compile(r"^[ \t]*+\|?(?: *+:?-++:? *+[|+])++(?: *+:?-++:? *+)?[ \t]*+$", re.M)
_BARS = re.compile(r"^[ \t]*+\|([^\n]*)\|[ \t]*+$", re.M)
_INVARIANTS = re.compile(r"(?:^[A-Z][A-Za-z0-9 ()/'-]{3,60}+: *+[^\n]*+\n?)++", re.M)
_KNOWN_INVARIANT = re.compile(
    r"^(?:Acyclic|Bipartite|Chromatic Number|Connected|Diameter|Girth|Planar|Regular): *+\w", re.M
)


def gunzipped(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        unpacked = gzip.GzipFile(fileobj=BytesIO(data)).read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise KorientError("The file is gzipped, but damaged or cut short.") from None
    if len(unpacked) > MOST_BYTES:
        raise LimitError("Unpacked, the file is larger than the limit of 5 MB.")
    return unpacked


def unwrapped(text: str, options: ReadOptions, notices: list[Notice]) -> tuple[str, ReadOptions]:
    """Every line keeps its number."""
    if _KNOWN_INVARIANT.search(text[:200_000]):
        text = _INVARIANTS.sub(_without_invariants, text)
        notices.append(Notice("The list of invariants is not used."))
    if rule := _RULE.search(text[:5_000]):
        table = _BARS.sub(r"\1", text[: rule.start()] + text[rule.end() :])
        return table, replace(options, header="yes") if options.header == "auto" else options
    return text, options


def _without_invariants(block: re.Match[str]) -> str:
    return "\n" * block[0].count("\n") if _KNOWN_INVARIANT.search(block[0]) else block[0]
