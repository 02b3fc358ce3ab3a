"""What is put around a graph and is no part of it: gzip, prompts, Markdown's bars, totals."""

import gzip
import re
import zlib
from dataclasses import replace
from io import BytesIO

from korient.errors import KorientError, LimitError
from korient.formats.options import Notice, ReadOptions
from korient.limits import MOST_BYTES

MOST_TOTALS = 5
_RULE = re.compile(r"^[ \t]*+\|?(?: *+:?-++:? *+[|+])++(?: *+:?-++:? *+)?[ \t]*+$", re.M)
_BARS = re.compile(r"^[ \t]*+\|([^\n]*)\|[ \t]*+$", re.M)
_INVARIANTS = re.compile(r"(?:^[A-Z][A-Za-z0-9 ()/'-]{3,60}+: *+[^\n]*+\n?)++", re.M)
_KNOWN_INVARIANT = re.compile(
    r"^(?:Acyclic|Bipartite|Chromatic Number|Connected|Diameter|Girth|Planar|Regular): *+\w", re.M
)
_PROMPT = r"(?:>>> |In \[\d++\]: |sage: (?=[^\n]*?(?:\w\(|=|\.edges)))"
_PROMPTS = re.compile(rf"(?:\s*+{_PROMPT}[^\n]*+\n)++\s*+(?!{_PROMPT})(?:Out\[\d++\]:)?(?=\s*\S)")
_TOTAL = re.compile(
    r"""[\s,;|"*]*+((?:grand |sub)?total[es]?|sum|summe|somme|suma|gesamt|итого|всего|合計"""
    r"""|合计|count|average|mean)(?:[\s,;|"*:=.+()\d-]|edges|arcs|length|weight|km)*+""",
    re.I,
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
    text = _without_prompts(text)
    if _KNOWN_INVARIANT.search(text[:200_000]):
        text = _INVARIANTS.sub(_without_invariants, text)
        notices.append(Notice("The list of invariants is not used."))
    if rule := _RULE.search(text[:5_000]):
        table = _BARS.sub(r"\1", text[: rule.start()] + text[rule.end() :])
        return table, replace(options, header="yes") if options.header == "auto" else options
    return text, options


def without_totals(text: str, notices: list[Notice]) -> str:
    """A closing row such as `Total,,27`, unless an earlier line has a vertex of that name."""
    above, _, last = text.rstrip(" \t\n,;").rpartition("\n")
    if not (found := _TOTAL.fullmatch(last)) or len(notices) > MOST_TOTALS:
        return text
    for line in re.findall(
        rf"^[^\n]{{0,200}}?\b{found[1]}\b[^\n]{{0,200}}", above[-500_000:], re.M
    ):
        words = re.findall(r"\w+", line)
        if found[1] in words[:2] and (sum(map(str.isalpha, words)) <= 2 or ":" in line):
            return text
    notices.append(totals_notice(above.count("\n") + 2))
    return without_totals(above + "\n", notices)


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def totals_notice(line: int) -> Notice:
    return Notice(f"Line {line} was skipped as a row of totals.")


def _without_prompts(text: str) -> str:
    """What was typed at Python or Sage, if its answer follows."""
    found = _PROMPTS.match(text)
    if not found or sum(map(found[0].count, "([{")) != sum(map(found[0].count, ")]}")):
        return text
    return "\n" * found[0].count("\n") + text[found.end() :]


def _without_invariants(block: re.Match[str]) -> str:
    return "\n" * block[0].count("\n") if _KNOWN_INVARIANT.search(block[0]) else block[0]
