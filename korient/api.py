"""The public functions. Each checks its arguments when called, and then yields lazily."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, repeat
from math import inf
from os import PathLike
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, overload

from korient.diagram import Diagram
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.first_orientation import fault_of_start
from korient.engine.algorithms.route import moves
from korient.engine.counting.census import Census, outputs_from_number
from korient.engine.counting.sampling import draws
from korient.engine.listing.classes import Found
from korient.engine.listing.selection import Selection, count_selected, selected, without_pauses
from korient.engine.problem import ALGORITHMS, Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import Budget, finish
from korient.engine.stops import Pace
from korient.engine.walker import Cursor, expander, walk
from korient.errors import BeyondTheEndError, KorientError, NoOrientationError
from korient.formats.bookmarks import Bookmark
from korient.formats.guessing import TieError
from korient.formats.networkx_graphs import from_digraph, to_networkx
from korient.formats.options import Notice, ReadOptions
from korient.formats.reader import Reading, file_bytes, read_bytes
from korient.gallery.named import FIRST_GRAPH, GALLERY, named_graph
from korient.posing import Alpha, Pinned, Posed, check_keywords, pose, whole
from korient.results import Orientation, TraceStep, trace_step
from korient.teaching.explaining.narration import explain_obstacle

if TYPE_CHECKING:
    import networkx as nx
    from panel.viewable import Viewable

End: TypeAlias = "Orientation | nx.DiGraph[Any] | int"
Outdegrees = tuple[int, ...]


def orientations(
    G: nx.Graph[Any],
    k: int | None = None,
    start: int = 1,
    pinned: Pinned = None,
    *,
    algorithm: str | None = None,
    **keep: Any,
) -> Iterator[Orientation]:
    """Yield each k-arc-connected orientation of G once, from the one numbered `start`.

    With no k it is 1, and a model gives its α-orientations. `pinned` arcs keep their directions.
    `algorithm` is "two-phase" (Algorithm 4) or "extension" (Algorithm 1). The default is the
    first, unless arcs are pinned, here or by reading G with `directions="fix"`.
    `keep` may be `up_to_isomorphism`, `vertex_connectivity`, `digirth` and `dichromatic`.

    >>> import networkx as nx
    >>> for orientation in orientations(nx.cycle_graph("abc")):
    ...     print(orientation.arcs)
    (('b', 'a'), ('a', 'c'), ('c', 'b'))
    (('a', 'b'), ('c', 'a'), ('b', 'c'))
    """
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise KorientError(f"The algorithm must be one of {', '.join(ALGORITHMS)}.")
    posed = pose(G, k, None, pinned, ALGORITHMS.get(algorithm or ""))
    return posed.orientations(_outputs(posed, _selection("orientations", keep), start))


def alpha_orientations(
    G: nx.Graph[Any], alpha: Alpha, *, start: int = 1, pinned: Pinned = None, **keep: Any
) -> Iterator[Orientation]:
    """Yield each orientation with the outdegrees α, given by node or in node order (Algorithm 2).

    >>> import networkx as nx
    >>> len(list(alpha_orientations(nx.complete_graph(5), [2, 2, 2, 2, 2])))
    24
    """
    if alpha is None:
        raise TypeError("alpha must be outdegrees, by node or in node order.")
    posed = pose(G, None, alpha, pinned)
    return posed.orientations(_outputs(posed, _selection("alpha_orientations", keep), start))


def sample_orientations(
    G: nx.Graph[Any],
    k: int | None = None,
    size: int = 1,
    seed: int | None = None,
    alpha: Alpha | None = None,
    *,
    pinned: Pinned = None,
) -> Iterator[Orientation]:
    """Yield `size` orientations, drawn uniformly and independently; or none, if there are none.

    k and α are as for `count_orientations`. A seed gives the draws of `korient sample --seed`.

    >>> import networkx as nx
    >>> [each.outdegrees for each in sample_orientations(nx.complete_graph(5), 2, seed=1)]
    [(2, 2, 2, 2, 2)]
    """
    posed, chance = pose(G, k, alpha, pinned), Random(None if seed is None else whole("seed", seed))
    if whole("size", size) < 0:
        raise KorientError("The size of a sample must be 0 or more.")

    def drawn() -> Iterator[int]:
        run = Run(posed.problem, posed.root())
        if not (run.root.obstacle or posed.falls_short):
            yield from (D for _, D in draws(run, chance, size, seed is not None, seed is not None))

    return posed.orientations(islice(drawn(), size))


def isomorphism_classes(
    G: nx.Graph[Any],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    pinned: Pinned = None,
    **keep: Any,
) -> Iterator[tuple[Orientation, int]]:
    """Yield one orientation of each class, with the size of its class. `keep` takes the filters.

    >>> import networkx as nx
    >>> [size for _, size in isomorphism_classes(nx.complete_graph(5), 2)]
    [24]
    """
    posed = pose(G, k, alpha, pinned)
    selection = replace(_selection("isomorphism_classes", keep), up_to_isomorphism=True)
    found = iter(()) if posed.falls_short else _selected(posed, selection)
    return ((posed.orientation(D), size) for D, size in without_pauses(found))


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
    posed = pose(G, k, mode=Mode.SEQUENCES)
    graph, counter = posed.problem.graph, Census(posed.problem)
    if not sizes:
        return map(graph.outdegrees, _outputs(posed))
    return ((graph.outdegrees(D), finish(counter.of(EnOPODS(D, 0)))) for D in _outputs(posed))


def route(G: nx.Graph[Any], k: int | None = None, *, start: End, end: End) -> Iterator[Orientation]:
    """Yield the orientations on a way from `start` to `end`, both included (Lemmas 10, 11 and 4).

    Each differs from the last by one path or one cycle, and is k-arc-connected. An end is an
    orientation of G, a digraph on its edges, or a number in `orientations(G, k)`, from 1.

    >>> import networkx as nx
    >>> len(list(route(nx.cycle_graph(3), start=1, end=2)))
    2
    """
    import networkx as nx

    source, problem, _, _ = posed = pose(G, k)
    run, census = Run(problem, posed.root()), Census(problem)

    def orientation(given: End) -> int:
        if isinstance(given, nx.DiGraph):
            given = Orientation(source, source.orientation_in(given))
        if not isinstance(given, Orientation):
            if whole("An end of a route", given) < 1:
                raise KorientError("Orientations are numbered from 1.")
            return finish(census.find(run.start, given)).step.D
        if given._source != source:
            raise KorientError("That is an orientation of another graph.")
        if fault_of_start(replace(problem, start=given._D)):
            kind = "α-orientations" if problem.alpha else f"{problem.k}-arc-connected"
            raise KorientError(f"Both ends of the route must be {kind}.")
        if given._D & problem.graph.pinned:
            raise KorientError("An end of the route reverses a pinned arc.")
        return given._D

    first = orientation(start)
    later = (move.after for move in moves(source.graph, problem.k, first, orientation(end)))
    return map(Orientation, repeat(source), chain([first], later))


def first_orientation(
    G: nx.Graph[Any], k: int | None = None, *, pinned: Pinned = None
) -> Orientation:
    """One k-arc-connected orientation, found by splitting off. Every run starts from it.

    Raises `NoOrientationError` if there is none. Its `vertices` are one side of a cut with
    fewer than 2k edges.

    >>> import networkx as nx
    >>> first_orientation(nx.path_graph("ab"))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    korient.errors.NoOrientationError: There is no 1-arc-connected orientation: the cut ...
    """
    source, problem, _, _ = posed = pose(G, k, None, pinned)
    root = posed.root()
    if root.obstacle:
        proof = frozenset(source.nodes[v] for v in root.obstacle)
        raise NoOrientationError(str(explain_obstacle(problem, root.obstacle)), proof)
    return posed.orientation(root.D)


def count_orientations(
    G: nx.Graph[Any],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    pinned: Pinned = None,
    max_seconds: float = inf,
    **keep: Any,
) -> int:
    """The number of k-arc-connected orientations, or of α-orientations, without listing them.

    With neither, k is 1, or a model has its own α.
    With both, they are the α-orientations that are k-arc-connected.
    Raises `BudgetError`, with a lower bound in `at_least`, if time or memory runs out.

    >>> import networkx as nx
    >>> count_orientations(nx.complete_graph(7), 3)
    2640
    """
    posed = pose(G, k, alpha, pinned)
    selection = _selection("count_orientations", keep)
    if posed.falls_short:
        return 0
    if selection:
        return Budget(max_seconds).finish(count_selected(_selected(posed, selection)))
    return Budget(max_seconds).finish(Census(posed.problem).of(posed.root()))


def trace(
    G: nx.Graph[Any], k: int | None = None, start: Sequence[int] | None = None
) -> Iterator[TraceStep]:
    """Yield the steps of Algorithm 4, from the beginning or from the `position` of any step.

    >>> import networkx as nx
    >>> G = nx.complete_graph("abcd")
    >>> flip = next(step for step in trace(G) if step.kind == "flip")
    >>> next(trace(G, start=flip.position)) == flip
    True
    """
    source, problem, _, _ = posed = pose(G, k)
    cursor = Cursor.start(expander(problem), posed.root())
    cursor = cursor.go_to([whole("A position", index) for index in start or ()])
    return map(partial(trace_step, source, problem), walk(cursor))


def read_graph(path: str | PathLike[str], **options: Any) -> nx.MultiGraph[str]:
    """Read a graph file in any of the formats of docs/formats.md, which also lists the options.

    Where there is no such file, a string may be the name of a built-in graph or model.

    The result keeps the file's order of vertices and edges, its positions as `pos`, and the name
    of its format in `G.graph["format"]`. Whatever was dropped or guessed comes as a warning.
    """
    check_keywords("read_graph", options, vars(ReadOptions()))
    readings: list[Reading] = []

    def read(name: str) -> Diagram | None:
        if os.path.isfile(name):  # noqa: PTH113 (pathlib fails on a name that is too long)
            readings.append(_read(Path(name), ReadOptions(**options)))
        return readings[0].diagram if readings else None

    is_a_name = isinstance(path, str) and not os.path.isfile(path)  # noqa: PTH113
    if not (diagram := named_graph(str(path), read) if is_a_name else None):
        readings.append(_read(Path(path), ReadOptions(**options)))
        diagram = readings[0].diagram
    elif options and not readings:
        warnings.warn(f"{path} is built in, so options for files have no effect.", stacklevel=2)
    for notice in (notice for reading in readings for notice in reading.notices):
        warnings.warn(notice.for_python(), stacklevel=2)
    G = to_networkx(diagram, bool(diagram.model) or all(each.y_points_up for each in readings))
    G.graph["format"] = readings[0].format if readings else "gallery"
    return G


def _read(path: Path, options: ReadOptions) -> Reading:
    try:
        return read_bytes(file_bytes(path), path.name, options)
    except TieError as tie:
        raise KorientError(tie.worded(Notice.for_python)) from None


def export(
    G: nx.Graph[Any] | Orientation,
    path: str | PathLike[str],
    k: int | None = None,
    *,
    alpha: Alpha | None = None,
    pinned: Pinned = None,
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

    G is a graph, or one orientation or digraph. Its nodes keep their positions if all have a `pos`.
    """
    import networkx as nx

    from korient.exports.look import Look
    from korient.exports.request import ExportRequest, what_and_format
    from korient.exports.to_file import export_to, to_bytes

    check_keywords("export", options, Look().keywords | vars(Selection()))
    selection, look = Selection.among(options), Look.among(options)
    if index is not None:
        index = [
            whole("An index", each) for each in (index if isinstance(index, Iterable) else [index])
        ]
    what, format = what_and_format(Path(path).suffix, what or ("route" if end else None))
    if isinstance(G, nx.DiGraph):
        source = from_digraph(G)
        G = Orientation(source, source.start or 0)
    if isinstance(G, Orientation):
        if what != "step" or index is not None or selection or pinned:
            raise KorientError("An orientation is one figure. Pass its graph for other exports.")
        bookmark = G._bookmark()
    else:
        if (posed := pose(G, k, alpha, pinned)).falls_short:
            raise KorientError(f"No orientation with these outdegrees is {k}-arc-connected.")
        bookmark = posed.bookmark(str(G.name), position)
    request = ExportRequest(
        what, format, limit, Pace(stop_at), look, (start, end), selection=selection
    )
    export_to(Path(path), partial(to_bytes, bookmark, request, index))


def page(G: nx.Graph[Any] | None = None, k: int | None = None, *, height: int = 700) -> Viewable:
    """The visualiser as a Panel object, for a notebook. Call `panel.extension()` first."""
    from korient.hosts.server.component import Page
    from korient.ui.presets import Presets

    if G is None:
        presets = Bookmark.at_start(GALLERY[FIRST_GRAPH])
        bookmark = presets._replace(
            problem=replace(presets.problem, k=whole("k", 1 if k is None else k))
        )
    else:
        bookmark = pose(G, k).bookmark(str(G.name))
    return Page(Presets(bookmark, welcomes=G is None), height)


def _selection(function: str, keep: Mapping[str, Any]) -> Selection:
    check_keywords(function, keep, vars(Selection()))
    return Selection(**keep)


def _selected(posed: Posed, selection: Selection) -> Found:
    root = None if posed.problem.start is None else posed.root()
    yield from selected(posed.problem, root, selection)


def _outputs(posed: Posed, selection: Selection | None = None, start: int = 1) -> Iterator[int]:
    """Even the first orientation waits until it is asked for."""
    if (skipped := whole("start", start) - 1) < 0:
        raise KorientError("Orientations are numbered from 1.")
    if selection:
        kept = (each.D for each in without_pauses(_selected(posed, selection)))
        return islice(kept, min(skipped, sys.maxsize), None)

    def from_the_start(problem: Problem) -> Iterator[int]:
        run = Run(problem, posed.root())
        try:
            return finish(outputs_from_number(run, skipped + 1))
        except BeyondTheEndError:
            return iter(())

    return chain.from_iterable(map(from_the_start, [posed.problem]))
