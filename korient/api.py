"""The public functions. Each checks its arguments when called, and then yields lazily."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, repeat
from math import inf
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.main import Main, prepare
from korient.engine.algorithms.route import moves
from korient.engine.connectivity.directed_cuts import smallest_directed_cut
from korient.engine.counting.census import Census
from korient.engine.listing.classes import Found
from korient.engine.listing.outputs import outputs
from korient.engine.listing.selection import Selection, count_selected, selected, without_pauses
from korient.engine.problem import ALGORITHMS, Mode, Problem, usual_mode
from korient.engine.run import Run
from korient.engine.slow import Budget, finish
from korient.engine.stops import Pace
from korient.engine.walker import Cursor, expander, walk
from korient.errors import KorientError, NoOrientationError
from korient.formats.bookmarks import Bookmark
from korient.formats.guessing import TieError
from korient.formats.networkx_graphs import Source, from_networkx, to_networkx
from korient.formats.options import Notice, ReadOptions
from korient.formats.reader import file_bytes, read_bytes
from korient.gallery.named import FIRST_GRAPH, GALLERY
from korient.results import Orientation, TraceStep, trace_step
from korient.teaching.explaining.narration import explain_obstacle, explain_start

if TYPE_CHECKING:
    import networkx as nx
    from panel.viewable import Viewable

Outdegrees = tuple[int, ...]
Alpha = Mapping[Any, int] | Sequence[int]
"""By node, as a pandas Series is too, or else in node order."""


def orientations(
    G: nx.Graph[Any], k: int = 1, *, algorithm: str | None = None, **keep: Any
) -> Iterator[Orientation]:
    """Yield each k-arc-connected orientation of G once.

    `algorithm` is "two-phase" (Algorithm 4) or "extension" (Algorithm 1). The default is the
    first, unless G was read with `directions="fix"` and so has arcs that must stay as they are.
    `keep` may be `up_to_isomorphism`, `vertex_connectivity`, `digirth` and `dichromatic`.

    >>> import networkx as nx
    >>> for orientation in orientations(nx.cycle_graph("abc")):
    ...     print(orientation.arcs)
    (('b', 'a'), ('a', 'c'), ('c', 'b'))
    (('a', 'b'), ('c', 'a'), ('b', 'c'))
    """
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise KorientError(f"The algorithm must be one of {', '.join(ALGORITHMS)}.")
    source, problem = _problem(G, k, ALGORITHMS.get(algorithm or ""))
    return map(Orientation, repeat(source), _outputs(problem, _selection("orientations", keep)))


def alpha_orientations(G: nx.Graph[Any], alpha: Alpha, **keep: Any) -> Iterator[Orientation]:
    """Yield each orientation with the outdegrees α, given by node or in node order (Algorithm 2).

    >>> import networkx as nx
    >>> len(list(alpha_orientations(nx.complete_graph(5), [2, 2, 2, 2, 2])))
    24
    """
    source, problem = _alpha_problem(G, alpha)
    selection = _selection("alpha_orientations", keep)
    return map(Orientation, repeat(source), _outputs(problem, selection))


def isomorphism_classes(
    G: nx.Graph[Any],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    **keep: Any,
) -> Iterator[tuple[Orientation, int]]:
    """Yield one orientation of each class, with the size of its class. `keep` takes the filters.

    >>> import networkx as nx
    >>> [size for _, size in isomorphism_classes(nx.complete_graph(5), 2)]
    [24]
    """
    source, problem = _either_problem(G, k, alpha)
    selection = replace(_selection("isomorphism_classes", keep), up_to_isomorphism=True)
    found = _selected(problem, selection)
    if _falls_short(problem, k):
        return iter(())
    return ((Orientation(source, D), size) for D, size in without_pauses(found))


@overload
def outdegree_sequences(
    G: nx.Graph[Any], k: int = 1, *, sizes: Literal[False] = False
) -> Iterator[Outdegrees]: ...
@overload
def outdegree_sequences(
    G: nx.Graph[Any], k: int = 1, *, sizes: Literal[True]
) -> Iterator[tuple[Outdegrees, int]]: ...
def outdegree_sequences(G: nx.Graph[Any], k: int = 1, *, sizes: bool = False) -> Iterator[object]:
    """Yield the outdegrees, in node order, that k-arc-connected orientations have (Algorithm 3).

    With `sizes`, each comes in a pair with its number of orientations.

    >>> import networkx as nx
    >>> list(outdegree_sequences(nx.MultiGraph(4 * [(0, 1)])))
    [(1, 3), (3, 1), (2, 2)]
    >>> dict(outdegree_sequences(nx.MultiGraph(4 * [(0, 1)]), sizes=True))
    {(1, 3): 4, (3, 1): 4, (2, 2): 6}
    """
    source, problem = _problem(G, k, Mode.SEQUENCES)
    if not sizes:
        return map(source.graph.outdegrees, _outputs(problem))
    counter = Census(problem)
    return (
        (source.graph.outdegrees(D), finish(counter.of(EnOPODS(D, 0)))) for D in _outputs(problem)
    )


def route(
    G: nx.Graph[Any], k: int = 1, *, start: Orientation | int, end: Orientation | int
) -> Iterator[Orientation]:
    """Yield the orientations on a way from `start` to `end`, both included (Lemmas 10, 11 and 4).

    Each differs from the last by one path or one cycle, and is k-arc-connected. An end is an
    orientation of G, or its number in `orientations(G, k)`, from 1.

    >>> import networkx as nx
    >>> len(list(route(nx.cycle_graph(3), start=1, end=2)))
    2
    """
    source, problem = _problem(G, k)
    run, census = Run(problem, _root(problem)), Census(problem)

    def orientation(given: Orientation | int) -> int:
        if not isinstance(given, Orientation):
            if _whole("An end of a route", given) < 1:
                raise KorientError("Orientations are numbered from 1.")
            return finish(census.find(run.start, given)).step.D
        if given._source != source:
            raise KorientError("That is an orientation of another graph.")
        if smallest_directed_cut(source.graph, given._D, problem.k):
            raise KorientError(f"Both ends of the route must be {problem.k}-arc-connected.")
        return given._D

    first = orientation(start)
    later = (move.after for move in moves(source.graph, problem.k, first, orientation(end)))
    return map(Orientation, repeat(source), chain([first], later))


def first_orientation(G: nx.Graph[Any], k: int = 1) -> Orientation:
    """One k-arc-connected orientation, found by splitting off. Every run starts from it.

    Raises `NoOrientationError` if there is none. Its `vertices` are one side of a cut with
    fewer than 2k edges.

    >>> import networkx as nx
    >>> first_orientation(nx.path_graph("ab"))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    korient.errors.NoOrientationError: There is no 1-arc-connected orientation: the cut ...
    """
    source, problem = _problem(G, k)
    root = _root(problem)
    if root.obstacle:
        proof = frozenset(source.nodes[v] for v in root.obstacle)
        raise NoOrientationError(str(explain_obstacle(problem, root.obstacle)), proof)
    return Orientation(source, root.D)


def count_orientations(
    G: nx.Graph[Any],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    max_seconds: float = inf,
    **keep: Any,
) -> int:
    """The number of k-arc-connected orientations, or of α-orientations, without listing them.

    With neither, k is 1. With both, they are the α-orientations that are k-arc-connected.
    Raises `BudgetError`, with a lower bound in `at_least`, if time or memory runs out.

    >>> import networkx as nx
    >>> count_orientations(nx.complete_graph(7), 3)
    2640
    """
    _, problem = _either_problem(G, k, alpha)
    selection = _selection("count_orientations", keep)
    if _falls_short(problem, k):
        return 0
    if selection:
        return Budget(max_seconds).finish(count_selected(_selected(problem, selection)))
    return Budget(max_seconds).finish(Census(problem).of(_root(problem)))


def trace(G: nx.Graph[Any], k: int = 1, start: Sequence[int] | None = None) -> Iterator[TraceStep]:
    """Yield the steps of Algorithm 4, from the beginning or from the `position` of any step.

    >>> import networkx as nx
    >>> G = nx.complete_graph("abcd")
    >>> flip = next(step for step in trace(G) if step.kind == "flip")
    >>> next(trace(G, start=flip.position)) == flip
    True
    """
    source, problem = _problem(G, k)
    cursor = Cursor.start(expander(problem), _root(problem))
    cursor = cursor.go_to([_whole("A position", index) for index in start or ()])
    return map(partial(trace_step, source, problem), walk(cursor))


def read_graph(path: str | PathLike[str], **options: Any) -> nx.MultiGraph[str]:
    """Read a graph file in any of the formats of docs/formats.md, which also lists the options.

    The result keeps the file's order of vertices and edges, its positions as `pos`, and the name
    of its format in `G.graph["format"]`. Whatever was dropped or guessed comes as a warning.
    """
    _check_keywords("read_graph", options, vars(ReadOptions()))
    try:
        reading = read_bytes(file_bytes(Path(path)), Path(path).name, ReadOptions(**options))
    except TieError as tie:
        raise KorientError(tie.worded(Notice.for_python)) from None
    for notice in reading.notices:
        warnings.warn(notice.for_python(), stacklevel=2)
    G = to_networkx(reading.diagram, reading.y_points_up)
    G.graph["format"] = reading.format
    return G


def export(
    G: nx.Graph[Any] | Orientation,
    path: str | PathLike[str],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    index: int | Sequence[int] | None = None,
    position: Sequence[int] = (),
    what: str | None = None,
    limit: int | None = None,
    stop_at: str = "line",
    start: int | None = None,
    end: int | None = None,
    **options: Any,
) -> None:
    """Write a figure, slides or data, as `korient export` does. See docs/exports.md.

    G is a graph, or one orientation. Its nodes keep their positions if all have a `pos`.
    """
    from korient.exports.look import Look
    from korient.exports.request import ExportRequest, what_and_format
    from korient.exports.to_file import export_to, to_bytes

    _check_keywords("export", options, Look().keywords | vars(Selection()))
    selection, look = Selection.among(options), Look.among(options)
    if index is not None:
        index = [
            _whole("An index", each) for each in (index if isinstance(index, Iterable) else [index])
        ]
    what, format = what_and_format(Path(path).suffix, what or ("route" if end else None))
    if isinstance(G, Orientation):
        if what != "step" or index is not None or selection:
            raise KorientError("An orientation is one figure. Pass its graph for other exports.")
        bookmark = G._bookmark()
    else:
        source, problem = _either_problem(G, k, alpha)
        if _falls_short(problem, k):
            raise KorientError(f"No orientation with these outdegrees is {k}-arc-connected.")
        bookmark = Bookmark(source.diagram(str(G.name)), problem, tuple(position))
    request = ExportRequest(
        what, format, limit, Pace(stop_at), look, (start, end), selection=selection
    )
    export_to(Path(path), partial(to_bytes, bookmark, request, index))


def page(G: nx.Graph[Any] | None = None, k: int = 1, *, height: int = 700) -> Viewable:
    """The visualiser as a Panel object, for a notebook. Call `panel.extension()` first."""
    from korient.hosts.server.component import Page
    from korient.ui.presets import Presets

    if G is None:
        presets = Bookmark.at_start(GALLERY[FIRST_GRAPH])
        bookmark = presets._replace(problem=replace(presets.problem, k=_whole("k", k)))
    else:
        source, problem = _problem(G, k)
        bookmark = Bookmark(source.diagram(str(G.name)), problem)
    return Page(Presets(bookmark, welcomes=G is None), height)


def _either_problem(G: nx.Graph[Any], k: int | None, alpha: Alpha | None) -> tuple[Source, Problem]:
    return _problem(G, 1 if k is None else k) if alpha is None else _alpha_problem(G, alpha)


def _falls_short(problem: Problem, k: int | None) -> bool:
    """Whether α rules out k. Orientations with equal outdegrees are equally connected (Lemma 7)."""
    if problem.mode is not Mode.ALPHA or k is None:
        return False
    k, root = replace(problem, k=_whole("k", k)).k, finish(prepare(problem))
    return not root.obstacle and bool(smallest_directed_cut(problem.graph, root.D, k))


def _alpha_problem(G: nx.Graph[Any], alpha: Alpha) -> tuple[Source, Problem]:
    source = from_networkx(G)
    outdegrees = _outdegrees(source.nodes, alpha)
    return source, Problem(source.graph, mode=Mode.ALPHA, alpha=outdegrees, start=source.start)


def _problem(G: nx.Graph[Any], k: int, mode: Mode | None = None) -> tuple[Source, Problem]:
    source = from_networkx(G)
    return source, Problem(
        source.graph, _whole("k", k), mode or usual_mode(source.graph), start=source.start
    )


def _root(problem: Problem) -> Main:
    if unused := explain_start(problem):
        warnings.warn(str(unused), stacklevel=3)
    return finish(prepare(problem))


def _check_keywords(function: str, given: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(given) - set(known):
        raise TypeError(f"{function}() got an unexpected keyword argument {min(unknown)!r}")


def _selection(function: str, keep: Mapping[str, Any]) -> Selection:
    _check_keywords(function, keep, vars(Selection()))
    return Selection(**keep)


def _selected(problem: Problem, selection: Selection) -> Found:
    yield from selected(problem, _root(problem), selection)


def _outputs(problem: Problem, selection: Selection | None = None) -> Iterator[int]:
    """Even the first orientation waits until it is asked for."""
    if selection:
        return (kept.D for kept in without_pauses(_selected(problem, selection)))
    return chain.from_iterable(outputs(p, _root(p)) for p in [problem])


def _whole(what: str, value: int) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, not {value!r}.") from None


def _outdegrees(nodes: Sequence[Hashable], alpha: Alpha) -> tuple[int, ...]:
    if not isinstance(alpha, Mapping) and hasattr(alpha, "items"):
        alpha = _by_label(nodes, list(alpha.items()))
    if isinstance(alpha, Mapping):
        if strays := set(nodes) ^ set(alpha):
            raise KorientError(f"α and the graph differ at the node {strays.pop()!r}.")
        alpha = [alpha[node] for node in nodes]
    return tuple(_whole("An outdegree", outdegree) for outdegree in alpha)


def _by_label(nodes: Sequence[Hashable], series: list[tuple[Hashable, int]]) -> Alpha:
    """For a pandas Series. One with no labels of its own counts from 0, and is in node order."""
    by_label, named = dict(series), {str(node): node for node in nodes}
    if len(by_label) < len(series):
        raise KorientError("α has two outdegrees with the same label.")
    if set(by_label) == set(nodes):
        return by_label
    # Names that were read from a file are text, and pandas reads the same names as numbers.
    if set(map(str, by_label)) == set(named):
        return {named[str(label)]: outdegree for label, outdegree in series}
    return [*by_label.values()] if [*by_label] == [*range(len(series))] else by_label
