"""DIMACS: `p edge 4 3`, and then `e 1 2` for each edge."""

import re

from korient.errors import KorientError
from korient.formats.builder import Builder, whole
from korient.formats.options import Notice
from korient.formats.parsers.rows import lines_of


def recognises(text: str) -> bool:
    return bool(
        re.search(r"^[ \t]*+p[ \t]++[a-z]++[ \t]++\d++[ \t]++\d", text[:100_000], re.I | re.M)
    )


def read(text: str, builder: Builder) -> None:
    declared, found = None, 0
    for line in lines_of(text):
        builder.at_line(line.number)
        kind, *fields = line.text.lower().split()
        if kind == "p" and len(fields) >= 3 and declared is None:
            builder.numbered_vertices(fields[1], first=1)
            declared = whole(fields[2], "The number of edges")
        elif kind in ("e", "a") or kind.isdigit():
            # PACE's files leave out the letter.
            numbers = [kind, *fields] if kind.isdigit() else fields
            tail, head, weight = [*numbers, None, None, None][:3]
            builder.require(tail, head)
            builder.edge(tail, head, directed=kind == "a", weight=weight)
            found += 1
        elif not kind.startswith("c") and kind not in ("n", "d", "v", "x"):
            raise KorientError("Expected a comment (c), one problem line (p) or an edge (e).")
    if declared is not None and declared != found:
        builder.notices.append(Notice(f"The file declares {declared} edges, but lists {found}."))
