"""Collects what a format's parser finds, so that limits and notices are the same for all."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from korient.diagram import Diagram
from korient.engine.graph import Edge, Graph
from korient.english import abridged, counted, shortened
from korient.errors import KorientError
from korient.formats.decoding import clean_name
from korient.formats.evidence import Evidence
from korient.formats.options import Notice, ReadOptions
from korient.limits import LONGEST_NAME, check_graph_size

T = TypeVar("T")
Lists = list[tuple[object, list[object]]]
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class _Found(NamedTuple):
    """An edge as a parser reported it."""

    ends: Edge
    directed: bool
    pinned: bool


def number_in(value: object) -> float | None:
    """A finite number, with a decimal point or a decimal comma; else None."""
    try:
        number = float(str(value).replace(",", ".").replace("_", " "))
    except ValueError:
        return None
    return number if abs(number) < 1e100 else None


class Builder:
    """The graph that a parser has found so far."""

    def __init__(self, options: ReadOptions, evidence: Evidence | None = None) -> None:
        self.options, self.evidence = options, evidence or Evidence()
        self.format = ""
        """Set where the text turns out to be in another format than the parser's usual one."""
        self.notices: list[Notice] = []
        self.where = ""
        """The place that the parser has reached, for error messages: "Line 3"."""
        self.line = 0
        self.y_points_up = True
        self.has_picked = self.has_weights = False
        self._unused: dict[str, dict[str, None]] = {}
        self._numbers: dict[str, int] = {}
        self._labels: dict[int, str] = {}
        self._points: dict[int, complex] = {}
        self._edges: list[_Found] = []
        self._loops = 0

    def at_line(self, line: int) -> None:
        self.where, self.line = f"Line {line}", line

    def pick(self, graphs: Sequence[T], what: str = "graph") -> T:
        """The graph that the user wants, of those in the file."""
        pick, held, self.has_picked = self.options.pick, counted(len(graphs), what), True
        if pick > len(graphs):
            self.where = ""
            raise KorientError(f"The file holds {held if graphs else 'no graph'}.")
        if len(graphs) > 1:
            text = f"The file holds {held}, and number {pick:,} is used."
            self.notices.append(Notice(text, "pick", pick % len(graphs) + 1, "Take the next"))
        return graphs[pick - 1]

    def vertex(self, key: object, label: object = None, x: object = None, y: object = None) -> int:
        name = checked_name(key)
        if not name:
            raise KorientError("A vertex has no name.")
        v = self._numbers.setdefault(name, len(self._numbers))
        check_graph_size(vertices=len(self._numbers))
        if label is not None and (text := clean_name(str(label))):
            self._labels[v] = text
        across, along = (None, None) if y is None else (number_in(x), number_in(y))
        if across is not None and along is not None:
            self._points[v] = complex(across, along)
        return v

    def numbered_vertices(self, n: object, first: int) -> None:
        for number in range(whole(n, "The number of vertices", vertices=True)):
            self.vertex(first + number)

    def require(self, *keys: object) -> None:
        for key in keys:
            if key is None:
                raise KorientError("This edge has one end only.")
            if checked_name(key) not in self._numbers:
                raise KorientError(f"An edge ends at {str(key)!r}, which is not a vertex.")

    def edge(
        self,
        tail: object,
        head: object,
        *,
        directed: bool = False,
        pinned: bool = False,
        weight: object = None,
        times: object = 1,
    ) -> None:
        ends = self.vertex(tail), self.vertex(head)
        copies = whole(times, "A multiplicity")
        if weight not in (None, ""):
            if self.options.weights == "multiplicity":
                copies *= whole(weight, "A weight that is used as a multiplicity")
            elif number_in(weight) != 1:
                self.has_weights = True
        self.evidence.allow("loops", ends[0] == ends[1] and copies)
        if ends[0] != ends[1]:
            # Twice the limit, as the two directions may yet be merged.
            merging = 2 if self.options.both_ways == "merge" else 1
            check_graph_size(edges=(len(self._edges) + copies) / merging)
            self._edges += [_Found(ends, directed and not pinned, pinned)] * copies
        elif copies and self.options.loops == "refuse":
            raise KorientError(f"There is a loop at {str(tail)!r}.")
        else:
            self._loops += copies

    def edge_with(
        self, tail: object, head: object, data: Mapping[str, object], directed: bool
    ) -> None:
        """An edge with the named values of a structured format."""
        weight = next((key for key in ("weight", "value") if key in data), "")
        self.unused("key", [key for key in data if key not in (weight, "multiplicity")])
        self.edge(
            tail,
            head,
            directed=directed,
            weight=data.get(weight),
            times=data.get("multiplicity", 1),
        )

    def unused(self, what: str, names: Iterable[str]) -> None:
        self._unused.setdefault(what, {}).update(dict.fromkeys(sorted(names)))

    def neighbours(self, lists: Iterable[tuple[object, Iterable[object]]]) -> None:
        """Adjacency lists, where an edge may be given at one end or at both."""
        listed: Counter[Edge] = Counter()
        lists = self._without_end_marks([(key, list(others)) for key, others in lists])
        for key, _ in lists:
            self.vertex(key)
        for key, others in lists:
            for other in others:
                u, v = self.vertex(key), self.vertex(other)
                listed[u, v] += 1
                if u == v or listed[u, v] > listed[v, u]:
                    self.edge(key, other)

    def _without_end_marks(self, lists: Lists) -> Lists:
        """Programs in C end each list with a number that is no vertex."""
        ends = {str(others[-1]) if others else "" for _, others in lists}
        named = {str(name) for key, others in lists for name in (key, *others[:-1])}
        is_marked = ends in ({"0"}, {"-1"}) and ends.isdisjoint(named)
        if not (is_marked and lists[1:] and any(others[1:] for _, others in lists)):
            return lists
        self.notices.append(Notice(f"The {min(ends)} that ends every list was taken as no vertex."))
        return [(key, others[:-1]) for key, others in lists]

    def finish(self, title: str) -> Diagram:
        self.where = ""
        if not self._numbers:
            raise KorientError("The file holds no graph.")
        found = self._merged_both_ways()
        check_graph_size(edges=len(found))
        start = self._start(found)
        if self._loops:
            were = "was" if self._loops == 1 else "were"
            text = f"{counted(self._loops, 'loop')} {were} dropped: a loop crosses no cut."
            self.notices.append(Notice(text, "loops", "refuse", "Refuse loops"))
        if self.has_weights:
            remedy = "Read them as multiplicities"
            self.notices.append(
                Notice("The weights are not used.", "weights", "multiplicity", remedy)
            )
        graph = Graph(self._names(), tuple(edge.ends for edge in found), self._pinned(found))
        self.notices += [*self._notices_of_unused(), *_notices_of_case(graph.names)]
        return Diagram(graph, clean_title(title), self._drawing(), start)

    def _notices_of_unused(self) -> Iterator[Notice]:
        for what, names in self._unused.items():
            if listed := abridged([f"“{clean_title(name)[:30]}”" for name in names], most=8):
                subject = f"{what} {listed} is" if len(names) == 1 else f"{what}s {listed} are"
                yield Notice(f"The {subject} not used.")

    def _merged_both_ways(self) -> list[_Found]:
        listed = Counter(edge.ends for edge in self._edges)
        is_doubled = listed and all(listed[v, u] == count for (u, v), count in listed.items())
        self.evidence.allow("both ways", is_doubled)
        if self.options.both_ways == "keep":
            if is_doubled:
                text = "Every edge is named in both directions, which gives two parallel edges."
                self.notices.append(Notice(text, "both_ways", "merge", "Merge each pair"))
            return self._edges
        kept, unmatched = [], Counter[tuple[int, ...]]()
        for edge in self._edges:
            if unmatched[edge.ends[::-1]]:
                unmatched[edge.ends[::-1]] -= 1
            else:
                unmatched[edge.ends] += 1
                kept.append(edge)
        return kept

    def _start(self, found: list[_Found]) -> int | None:
        if self.options.directions == "start":
            return 0
        if self.options.directions == "drop" and any(edge.directed for edge in found):
            remedy = "Keep them as the starting orientation"
            self.notices.append(
                Notice("The directions were dropped.", "directions", "start", remedy)
            )
        return None

    def _pinned(self, found: list[_Found]) -> int:
        fixing = self.options.directions == "fix"
        pinned = sum((e.pinned or (fixing and e.directed)) << a for a, e in enumerate(found))
        if fixing and not pinned:
            self.notices.append(Notice("No edge has a direction to fix. Write arcs as a -> b."))
        return pinned

    def _names(self) -> tuple[str, ...]:
        names = tuple(self._labels.get(v, key) for key, v in self._numbers.items())
        if len(set(names)) == len(names) and max(map(len, names)) <= LONGEST_NAME:
            return tuple(map(checked_name, names))
        self.notices.append(Notice("The labels repeat or are too long, so the ids are the names."))
        return tuple(self._numbers)

    def _drawing(self) -> tuple[complex, ...] | None:
        if len(self._points) < len(self._numbers):
            if self._points:
                self.notices.append(Notice("Only some vertices have a position, so none is used."))
            return None
        points = (self._points[v] for v in range(len(self._numbers)))
        return tuple(point.conjugate() if self.y_points_up else point for point in points)


def _notices_of_case(names: Sequence[str]) -> Iterator[Notice]:
    counts = Counter(name.casefold() for name in names)
    if alike := sorted((name for name in names if counts[name.casefold()] > 1), key=str.casefold):
        listed = abridged([f"“{name}”" for name in alike], most=6)
        yield Notice(f"Names that differ only in letter case are different vertices: {listed}.")


def are_mutual(lists: Iterable[tuple[object, Iterable[object]]]) -> bool:
    """Whether each vertex lists another as often as it is listed by it."""
    arcs = Counter((v, other) for v, others in lists for other in others)
    return all(arcs[v, u] == count for (u, v), count in arcs.items())


def whole(value: object, what: str, vertices: bool = False) -> int:
    """A count of edges or of vertices, within its limit."""
    number = number_in(value)
    if number is None or number < 0 or not number.is_integer():
        raise KorientError(f"{what} must be a whole number, 0 or more, not {str(value)[:20]!r}.")
    check_graph_size(*((number, 0) if vertices else (0, number)))
    return int(number)


def checked_name(key: object) -> str:
    name = clean_name(str(key))
    if len(name) > LONGEST_NAME:
        raise KorientError(f"The name {name[:20]!r}… has more than {LONGEST_NAME} characters.")
    if UNPRINTABLE.search(name):
        raise KorientError(f"The name {name!a} has a character that cannot be shown.")
    return name


def clean_title(title: str) -> str:
    """The name of a file may hold anything."""
    return shortened(UNPRINTABLE.sub("?", clean_name(title)), LONGEST_NAME)
