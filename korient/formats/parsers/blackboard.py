"""A graph as it is written by hand: titles, bullets, comments, `V = {…}` and `Edges:` around
lists of typed edges. The editor's own text is one such.
"""

import re
from collections import Counter

from korient.diagram import Diagram
from korient.errors import KorientError
from korient.formats.builder import Builder
from korient.formats.parsers.headers import roles_in
from korient.formats.parsers.names import (
    ARROWS,
    MOST_TITLES,
    check_bare,
    check_whole,
    is_title,
    skip,
)
from korient.formats.parsers.rows import Line, lines_of, words_of
from korient.formats.parsers.statements import Quotes, Statement, statements_of
from korient.formats.parsers.typed_edges import (
    DIRECTION,
    Habits,
    TypedEdge,
    edges_in,
    habits_of,
    items_of,
)
from korient.limits import check_graph_size

_VERTICES_LINE = re.compile(r"\s*vertices\s*:", re.I)
_DEFINITION = re.compile(r"\b[VG](?:\(\w\))? ?:?=(?!>)")
_BARE_PAIR = re.compile(r"(?!\d+\. )[\w\0.]++[ ,;]++(?:[\w\0]|\.(?!$))++")
_BARE_LINKS = {" ", ","}
_Placed = tuple[int, TypedEdge]
"""An edge with its line."""
_RANGE = re.compile(r"(\D*?)(\d{1,9})(?:, ?\1\d+)*,? ?(?:\.{2,3}|…|\\l?dots),? ?\1(\d{1,9})")


def declares_vertices(text: str) -> bool:
    return bool(_VERTICES_LINE.match(text))


def declared_in(line: str) -> list[str] | None:
    """The names on a line `vertices: a b c`."""
    if not (found := _VERTICES_LINE.match(line)):
        return None
    names = line[found.end() :]
    return words_of(names if '"' in names else names.replace(",", " "))


def write(diagram: Diagram) -> str:
    """`->` gives the starting orientation, if one was set, and `=>` a pinned arc."""
    graph = diagram.graph
    # Bare pairs and arrows do not mix well, in the eye or in the reader.
    link = " -> " if diagram.start is not None else " -- " if graph.pinned else " "
    names = [
        name if re.fullmatch(r"\w+", name) else '"' + name.replace('"', '""') + '"'
        for name in graph.names
    ]
    edges = [
        (" => " if graph.pinned >> a & 1 else link).join((names[u], names[v]))
        for a, (u, v) in enumerate(graph.arcs(diagram.start or 0))
    ]
    return "\n".join([" ".join(["vertices:", *names]), *edges, ""])


def read(text: str, builder: Builder) -> None:
    quotes, evidence = Quotes(), builder.evidence
    lines = [Line(number, quotes.hide(text)) for number, text in lines_of(text)]
    # One bare pair to a line is a table's business.
    evidence.expect(not all(_BARE_PAIR.fullmatch(line.text) for line in lines))
    statements = list(statements_of(lines))
    labels = {statement.label for statement in statements}
    is_set_out = labels >= {"V", "E"} and any(_DEFINITION.search(line.text) for line in lines[:20])
    evidence.confirm(is_set_out)
    rest = [each for each in statements if each.label != "V"]
    linked = sum(bool(each.label or re.search(rf"{ARROWS}|[-({{]", each.text)) for each in rest)
    evidence.resembles = 2 * linked >= len(rest)

    declared = [
        name for each in statements if each.label == "V" for name in _vertices(each, builder)
    ]
    check_graph_size(vertices=len(set(declared)))
    habits = habits_of([each.text for each in rest], set(declared), "E" in labels)
    edges = [
        (line, edge._replace(tail=quotes.show(edge.tail), head=quotes.show(edge.head)))
        for line, edge in _edges(rest, habits, builder)
    ]
    vertices, names = list(map(quotes.show, declared)), {end for _, e in edges for end in e[:2]}
    if vertices == [str(len(names))] and vertices[0] not in names:
        skip(statements[0].line, "the number of vertices", builder)
        vertices = []
    if evidence.strict:
        _refuse_the_unlikely(edges, set(vertices), builder)
    _note_doubts([edge for _, edge in edges], lines, labels, builder)
    evidence.confirm(edges or vertices)
    for name in vertices:
        builder.vertex(name)
    for line, (tail, head, link, weight, times, _) in edges:
        builder.at_line(line)
        if is_set_out:
            builder.require(tail, head)
        builder.edge(
            tail,
            head,
            directed=link in DIRECTION,
            pinned=link == "=>",
            weight=weight,
            times=times or 1,
        )


def _vertices(statement: Statement, builder: Builder) -> list[str]:
    builder.at_line(statement.line)
    if found := _RANGE.fullmatch(statement.text):
        check_graph_size(vertices=int(found[3]) - int(found[2]))
        return [f"{found[1]}{number}" for number in range(int(found[2]), int(found[3]) + 1)]
    has_commas = re.search("[,;]", statement.text)
    names = items_of(statement.text) if has_commas else statement.text.split()
    for name in names:
        check_bare(name)
    return names


def _edges(statements: list[Statement], habits: Habits, builder: Builder) -> list[_Placed]:
    """Only the names below a line can tell that it is a title, so faults wait for them."""
    parsed: list[list[TypedEdge] | KorientError] = []
    for statement in statements:
        try:
            parsed.append(edges_in(statement.text, habits))
        except KorientError as fault:
            parsed.append(fault)
            if len(parsed) > MOST_TITLES:
                break
    edges: list[_Placed] = []
    for index, (statement, found) in enumerate(zip(statements, parsed, strict=False)):
        builder.at_line(statement.line)
        if (
            not (edges or statement.label)
            and index < MOST_TITLES
            and builder.options.header != "no"
        ):
            below = [
                edge for each in parsed[index + 1 :] if isinstance(each, list) for edge in each
            ]
            if below and _is_title(statement.text, isinstance(found, list), below):
                skip(statement.line, "a title", builder)
                continue
        if isinstance(found, KorientError):
            raise found
        edges += [(statement.line, edge) for edge in found]
    return edges


def _is_title(text: str, parses: bool, below: list[TypedEdge]) -> bool:
    names = {end for edge in below for end in edge[:2]}
    size = sum(int((edge.times or "1")[:9]) for edge in below)
    if re.fullmatch(rf"(?:(?:n ?= ?{len(names)}|m ?= ?{size}|k ?= ?\d+)[,; ]*)+", text):
        return True
    is_a_word = re.fullmatch(r"[^\W\d]\w*:?", text) and text not in names and not parses
    return bool(is_a_word) or is_title(text, names, could_be_an_edge=parses)


def _refuse_the_unlikely(edges: list[_Placed], declared: set[str], builder: Builder) -> None:
    """What the grammar takes, but a writer may well mean otherwise."""
    mentions = [(line, end) for line, edge in edges for end in edge[:2] if end not in declared]
    for line, name in mentions:
        builder.at_line(line)
        check_bare(name)
    check_whole(mentions, builder, parting=" -")
    uses = Counter(end for _, end in mentions)
    for line, (tail, head, link, *_) in edges[:MOST_TITLES]:
        is_apart = uses[tail] == uses[head] == 1
        if is_apart and link in _BARE_LINKS and len(tail) > 3 and roles_in([tail, head]):
            builder.at_line(line)
            raise KorientError("This may be the header of a table.")
    names = {end for _, edge in edges for end in edge[:2]}
    weights = {edge.weight for _, edge in edges} - {None}
    arrows_from = {edge.tail for _, edge in edges if edge.link in DIRECTION}
    may_be_lists = len(arrows_from) == len(edges) and len(weights) > 1 and weights <= names
    has_names_like_times = any(re.fullmatch(r"x\d+", name) for name in names)
    for line, edge in edges:
        builder.at_line(line)
        if may_be_lists:
            raise KorientError("The number after this arc may be a weight or another neighbour.")
        if edge.label in names and not edge.label.isdecimal():
            raise KorientError(f"{edge.label!r} names both an edge and a vertex.")
        if edge.times and edge.link in _BARE_LINKS and has_names_like_times:
            raise KorientError(f"x{edge.times} may be a vertex or a multiplicity.")


def _note_doubts(
    edges: list[TypedEdge], lines: list[Line], labels: set[str], builder: Builder
) -> None:
    """Where the same text could be a table, or an adjacency list."""
    allow, links = builder.evidence.allow, {edge.link for edge in edges}
    rows = [
        re.split(" ?[,;] ?" if re.search("[,;]", line.text) else " ", line.text) for line in lines
    ]
    cells = Counter(cell for row in rows for cell in set(row))
    in_twos = all(len(row) == 2 for row in rows) and len(edges) >= 2 * len(rows)
    allow(
        "edges that recur like names",
        links <= {"-", *_BARE_LINKS} and in_twos and max(cells.values(), default=0) > 1,
    )
    if links <= _BARE_LINKS:
        allow("no name recurs", len({end for edge in edges for end in edge[:2]}) == 2 * len(edges))
        allow("a full stop", any(line.text.endswith(".") for line in lines))
    allow("joined names", "" in links and labels == {""})
