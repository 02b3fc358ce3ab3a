"""A step of a run, as a small file or as the fragment of a link. See docs/exports.md.

A link comes from anywhere, so every field is checked. None can name a file.
"""

import base64
import json
import re
import zlib
from typing import Any, NamedTuple, TypeVar

from korient.diagram import Diagram, Model, pairs_of
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.walker import Position
from korient.errors import KorientError
from korient.formats.builder import checked_name, clean_title
from korient.formats.decoding import decode
from korient.formats.lines import bits
from korient.formats.nesting import check_brackets
from korient.limits import LARGEST_K, MOST_EDGES, check_graph_size

VERSION = 1
LONGEST_LINK = 60_000
LONGEST_JSON = 500_000
LONGEST_LIST = 5 * MOST_EDGES
"""No position is as long: a stack has a call for each vertex, and three for each edge."""
T = TypeVar("T")


class Bookmark(NamedTuple):
    """A drawn graph, a problem on it, and a step of its run."""

    diagram: Diagram
    problem: Problem
    position: Position = ()

    @classmethod
    def at_start(cls, diagram: Diagram) -> "Bookmark":
        """The start of the run at k = 1, or of a model's."""
        if model := diagram.model:
            return cls(diagram, Problem(diagram.graph, 1, Mode.ALPHA, model.alpha, diagram.start))
        return cls(
            diagram, Problem(diagram.graph, mode=usual_mode(diagram.graph), start=diagram.start)
        )


def to_record(bookmark: Bookmark) -> dict[str, Any]:
    diagram, problem, position = bookmark
    graph = diagram.graph
    return {
        "korient": VERSION,
        "title": diagram.title,
        "vertices": list(graph.names),
        "edges": list(map(list, graph.edges)),
        "points": diagram.points and [(point.real, point.imag) for point in diagram.points],
        "start": None if diagram.start is None else bits(graph, diagram.start),
        "pinned": bits(graph, graph.pinned) if graph.pinned else None,
        "k": problem.k,
        "mode": problem.mode,
        "alpha": list(problem.alpha),
        "position": list(position),
    } | ({"model": model_record(diagram.model)} if diagram.model else {})


def model_record(model: Model) -> dict[str, Any]:
    return {"kind": model.kind, "alpha": model.alpha, "data": model.data}


def model_from(record: dict[str, Any] | None, graph: Graph) -> Model | None:
    """Whether its data make sense is asked when it is drawn."""
    if record is None:
        return None
    alpha, data = _whole_numbers(list(record["alpha"])), record["data"][: graph.n + 1]
    numbers = tuple(_whole_numbers(list(each)) for each in data)
    if not len(alpha) == len(numbers) == graph.n or not all(0 <= a <= graph.m for a in alpha):
        raise KorientError("Its model does not fit its vertices.")
    if not all(abs(number) < 10**9 for each in numbers for number in each):
        raise ValueError("too large")
    return Model(_checked(record["kind"], str)[:20], alpha, numbers, pairs_of(graph))


def to_file(bookmark: Bookmark) -> str:
    if bookmark.problem.k > LARGEST_K:
        raise KorientError(f"A saved file holds a k of up to {LARGEST_K:,}.")
    check_graph_size(bookmark.diagram.graph.n, bookmark.diagram.graph.m)
    fields = (
        f' "{k}": {json.dumps(v, ensure_ascii=False)}' for k, v in to_record(bookmark).items()
    )
    return "{\n" + ",\n".join(fields) + "\n}\n"


def to_fragment(bookmark: Bookmark) -> str:
    return "s=" + packed(json.dumps(to_record(bookmark), separators=(",", ":")))


def packed(text: str) -> str:
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def is_saved_file(data: bytes) -> bool:
    return bool(
        re.match(rb'[^{]{0,9}\{.*"korient"\s*:\s*\d', data[:LONGEST_JSON].replace(b"\0", b""), re.S)
    )


def from_file(data: bytes) -> Bookmark:
    if len(data) > 4 * LONGEST_JSON:
        raise KorientError("The saved file is too large.")
    return _from_json(decode(data)[0], "saved file")


def from_fragment(fragment: str) -> Bookmark:
    """What follows an & is about a lesson."""
    check_link(fragment)
    return _from_json(unpacked(fragment.removeprefix("s=").partition("&")[0]), "link")


def check_link(fragment: str) -> None:
    if len(fragment) > LONGEST_LINK:
        raise KorientError(f"The link is longer than the limit of {LONGEST_LINK:,} characters.")


def unpacked(letters: str) -> str:
    try:
        unpacker = zlib.decompressobj()
        text = unpacker.decompress(
            base64.urlsafe_b64decode(letters + "==="), LONGEST_JSON + 1
        ).decode()
        if not unpacker.eof and len(text) <= LONGEST_JSON:
            raise ValueError("cut off")
    except (ValueError, zlib.error):
        raise KorientError(
            "The link is damaged. Perhaps it was cut off when it was copied."
        ) from None
    return text


def _from_json(text: str, what: str) -> Bookmark:
    if len(text) > LONGEST_JSON:
        raise KorientError(f"The {what} is too large.")
    try:
        check_brackets(text, 2 * LONGEST_LIST)
    except KorientError:
        raise KorientError(f"The {what} is damaged: it holds more than any should.") from None
    try:
        record = json.loads(text)
        if _checked(record["korient"], int) > VERSION:
            raise KorientError("It was made by a newer version of korient.")
        return from_record(record)
    except KorientError as error:
        raise KorientError(f"The {what} cannot be opened. {error}") from None
    except (ValueError, TypeError, KeyError, OverflowError):
        raise KorientError(f"The {what} is damaged: a field is missing or wrong.") from None


def from_record(record: dict[str, Any]) -> Bookmark:
    graph = _graph(record)
    start = _parse_bits(graph.m, record.get("start"))
    if (start or 0) & graph.pinned:
        raise KorientError("Its starting orientation reverses a pinned arc.")
    title, points = clean_title(_checked(record.get("title", ""), str)), _points(graph, record)
    on_canvas, model = len(set(points or ())) == graph.n, model_from(record.get("model"), graph)
    diagram = Diagram(graph, title, points, start, on_canvas, model)
    problem = Problem(
        graph,
        _checked(record.get("k", 1), int),
        Mode(record.get("mode", Mode.ORIENTATIONS)),
        _whole_numbers(record.get("alpha", [])),
        start,
    )
    if problem.k > LARGEST_K:
        raise KorientError(f"Its k is larger than {LARGEST_K:,}.")
    return Bookmark(diagram, problem, _whole_numbers(record.get("position", [])))


def _parse_bits(m: int, text: str | None) -> int | None:
    if text is None:
        return None
    if not re.fullmatch(f"[01]{{{m}}}", text):
        raise KorientError(f"Expected a 0 or a 1 for each of the {m} edges.")
    return int("0" + text[::-1], 2)


def _graph(record: dict[str, Any]) -> Graph:
    check_graph_size(len(record["vertices"]), len(record["edges"]))
    names = tuple(checked_name(_checked(name, str)) for name in _checked(record["vertices"], list))
    edges = tuple((u, v) for u, v in map(_whole_numbers, record["edges"]))
    if len(set(names)) < len(names) or not all(names):
        raise KorientError("Its vertices do not all have names of their own.")
    if not all(u != v and 0 <= u < len(names) and 0 <= v < len(names) for u, v in edges):
        raise KorientError("One of its edges does not join two of its vertices.")
    return Graph(names, edges, _parse_bits(len(edges), record.get("pinned")) or 0)


def _points(graph: Graph, record: dict[str, Any]) -> tuple[complex, ...] | None:
    if record.get("points") is None:
        return None
    points = tuple(complex(x, y) for x, y in record["points"][: graph.n + 1])
    if len(points) != graph.n or not all(abs(point) < 1e4 for point in points):
        raise KorientError("Its positions do not fit its vertices.")
    return points


def _checked(value: object, kind: type[T]) -> T:
    if type(value) is not kind:
        raise TypeError
    return value


def _whole_numbers(values: object) -> tuple[int, ...]:
    if len(numbers := _checked(values, list)) > LONGEST_LIST:
        raise ValueError("too long")
    return tuple(_checked(value, int) for value in numbers)
