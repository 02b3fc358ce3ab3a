"""From the arguments of the public functions to a problem, and from its outputs back."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import repeat
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from korient.engine.algorithms.main import Main, prepare
from korient.engine.connectivity.directed_cuts import smallest_directed_cut
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.formats.networkx_graphs import Source, from_networkx, was_a_model
from korient.results import Orientation
from korient.teaching.explaining.narration import explain_start

if TYPE_CHECKING:
    import networkx as nx

Alpha = Mapping[Any, int] | Sequence[int]
"""By node, as a pandas Series is too, or else in node order."""
Pinned: TypeAlias = "Iterable[Sequence[Hashable]] | nx.DiGraph[Any] | Orientation | None"
"""Arcs (u, v), or (u, v, key) for one of parallel edges; or all those of a digraph."""


class Posed(NamedTuple):
    """The caller's graph, and the engine's problem about it."""

    source: Source
    problem: Problem
    relisted: int
    """The edges that the problem lists the other way round, since they are pinned so."""
    falls_short: bool
    """Whether α rules out k."""

    def orientation(self, D: int) -> Orientation:
        return Orientation(self.source, D ^ self.relisted)

    def orientations(self, found: Iterable[int]) -> Iterator[Orientation]:
        if self.relisted:
            return map(self.orientation, found)
        return map(Orientation, repeat(self.source), found)

    def root(self) -> Main:
        if unused := explain_start(self.problem):
            warnings.warn(str(unused), stacklevel=3)
        return finish(prepare(self.problem))

    def bookmark(self, title: str, position: Sequence[int] = ()) -> Bookmark:
        problem = self.problem
        diagram = replace(self.source.diagram(title), graph=problem.graph, start=problem.start)
        return Bookmark(diagram, problem, tuple(position))


def pose(
    G: nx.Graph[Any],
    k: int | None,
    alpha: Alpha | None = None,
    pinned: Pinned = None,
    mode: Mode | None = None,
) -> Posed:
    """With neither k nor α, it is that of the graph's model, or else k is 1."""
    source = from_networkx(G)
    graph, (pins, relisted) = source.graph, source.edges_of(_arcs(pinned))
    if relisted & graph.pinned:
        raise KorientError("An arc is pinned against the direction that its file has fixed.")
    graph = replace(graph, edges=tuple(graph.arcs(relisted)), pinned=graph.pinned | pins)
    start = (
        None
        if source.start is None or (source.start ^ relisted) & pins
        else source.start ^ relisted
    )
    if k is None and alpha is None and was_a_model(G):
        alpha = _of_the_model(source, mode)
    problem = Problem(
        graph, 1 if k is None else whole("k", k), mode or usual_mode(graph), (), start
    )
    if alpha is None:
        return Posed(source, problem, relisted, False)
    of_alpha = Problem(graph, 1, Mode.ALPHA, _outdegrees(source.nodes, alpha), start)
    return Posed(source, of_alpha, relisted, k is not None and _falls_short(of_alpha, problem.k))


def _of_the_model(source: Source, mode: Mode | None) -> Alpha:
    """Falling back to k = 1 would answer another question with no word."""
    if mode:
        raise KorientError("A model is listed by its α. An algorithm needs k, for the plain graph.")
    if not source.model:
        raise KorientError(
            "The graph was a model, but its nodes, edges or keys have changed. "
            'Pass k, or alpha=dict(G.nodes(data="alpha")).'
        )
    return source.model.alpha


def _arcs(pinned: Pinned) -> Iterable[Sequence[Hashable]]:
    if isinstance(pinned, Orientation):
        return pinned.arcs
    if pinned is None:
        return ()
    return list(pinned.out_edges()) if hasattr(pinned, "out_edges") else pinned


def _falls_short(problem: Problem, k: int) -> bool:
    """Orientations with equal outdegrees are equally connected (Lemma 7)."""
    root = finish(prepare(problem))
    return not root.obstacle and bool(smallest_directed_cut(problem.graph, root.D, k))


def check_keywords(function: str, given: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(given) - set(known):
        raise TypeError(f"{function}() got an unexpected keyword argument {min(unknown)!r}")


def whole(what: str, value: int) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, not {value!r}.") from None


def _outdegrees(nodes: Sequence[Hashable], alpha: Alpha) -> tuple[int, ...]:
    if callable(alpha):  # networkx's views of degrees give pairs.
        alpha = dict(alpha)
    if not isinstance(alpha, Mapping) and hasattr(alpha, "items"):
        alpha = _by_label(nodes, list(alpha.items()))
    if isinstance(alpha, Mapping):
        if strays := set(nodes) ^ set(alpha):
            raise KorientError(f"α and the graph differ at the node {strays.pop()!r}.")
        alpha = [alpha[node] for node in nodes]
    return tuple(whole("An outdegree", outdegree) for outdegree in alpha)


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
