"""Where the first orientation comes from: splitting off, and then back to the oriented graph."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.engine.algorithms.splitting import Change, Walk, orient_by_splitting
from korient.engine.graph import Graph
from korient.engine.slow import Slow
from korient.english import in_place
from korient.sentence import Sentence, say
from korient.teaching.asides.aside import Aside


class Stage(NamedTuple):
    """The working graph at one moment of splitting off."""

    phase: int
    """0 on the way down, 1 with one vertex left, 2 on the way back."""
    walks: tuple[Walk, ...]
    marked: tuple[Walk, ...]
    sentence: Sentence
    vertex: int | None = None


class FirstOrientation(Aside[Stage]):
    """The aside that splits a graph off, and puts it together again with directions."""

    title = "Where does the first orientation come from?"
    phases = (
        (
            "Take the graph apart.",
            "At a vertex of even degree, replace two edges by one that skips the vertex. Lovász "
            "proved that some pair keeps the other vertices 2k-edge-connected. If no degree is "
            "even, set aside an edge that no small cut needs.",
        ),
        ("Reach the bottom.", "With no edge left, there is nothing to orient."),
        (
            "Put it together again.",
            "Each edge gets a direction as it comes back, and hands it on to the two edges that "
            "it stood for. A vertex of degree 2d so gets d arcs in and d out.",
        ),
    )

    def __init__(self, graph: Graph, k: int, D: int, changes: list[Change]) -> None:
        self.graph, self.k, self._changes = graph, k, changes
        self.D = self.first_orientation = D

    def working_graph(self) -> Graph:
        return Graph(self.graph.names, tuple((walk.start, walk.end) for walk in self.stage.walks))

    def scene(self) -> GraphScene:
        phase, walks, marked, _, vertex = self.stage
        working = self.working_graph()
        D = sum((not self._runs_forward(walk)) << a for a, walk in enumerate(walks))
        scene = plain_scene(working, D if phase == 2 else None, "free" if marked else "fixed")
        edges = {walk.edges for walk in marked}
        scene.highlight(
            tuple(a for a, w in enumerate(walks) if w.edges in edges), "fixed", "selected"
        )
        scene.vertices = ["fixed" if degree else "gone" for degree in working.degrees]
        if vertex is not None:
            scene.vertices[vertex] = "selected"
        if len(walks) < self.graph.m:
            scene.badges = ()
        return scene

    def _runs_forward(self, walk: Walk) -> bool:
        return self.D & walk.edges == walk.D

    def _named(self, walks: Iterable[Walk], directed: bool = False) -> str:
        def name(walk: Walk) -> str:
            ends = (walk.start, walk.end)[:: -1 if directed and not self._runs_forward(walk) else 1]
            return ("→" if directed else "–").join(in_place(self.graph.names[end]) for end in ends)

        return " and ".join(map(name, walks))

    def _stages(self) -> Iterator[Stage]:
        history = [tuple(Walk(u, v, 1 << a, 0) for a, (u, v) in enumerate(self.graph.edges))]
        words = "The graph is {c}-edge-connected. Take it apart, one vertex after another."
        yield Stage(0, history[0], (), say(words, c=2 * self.k))
        for change in self._changes:
            gone = {walk.edges for walk in change.old}
            new = (change.new,) if change.new and change.new.start != change.new.end else ()
            yield Stage(0, history[-1], change.old, self._why(change), change.vertex)
            history.append((*(walk for walk in history[-1] if walk.edges not in gone), *new))
            yield Stage(0, history[-1], new, self._what_became(change), change.vertex)
        yield Stage(1, (), (), say("No edge is left. Now undo each change, giving it a direction."))
        for change, walks in zip(self._changes[::-1], history[-2::-1], strict=True):
            yield Stage(2, walks, change.old, self._undoing(change), change.vertex)
        yield Stage(
            2,
            history[0],
            (),
            say("Every edge is back, and the orientation is {k:name}-arc-connected.", k=self.k),
        )

    def _parts(self, change: Change, directed: bool = False) -> dict[str, object]:
        old = change.old[:: -1 if directed and self._runs_forward(change.old[0]) else 1]
        return {
            "s": self.graph.names[change.vertex or 0],
            "old": self._named(old, directed),
            "new": self._named([change.new], directed) if change.new else "",
            "c": 2 * self.k,
        }

    def _why(self, change: Change) -> Sentence:
        if change.new is None:
            words = "No degree is even, so some edge lies in no cut of {c} edges: here, {old:name}."
        elif change.eulerian:
            words = "All degrees are even, so any pair at {s:name} will do: take {old:name}."
        else:
            words = (
                "The degree of {s:name} is even, and splitting off {old:name} keeps the other "
                "vertices {c}-edge-connected."
            )
        return say(words, **self._parts(change))

    def _what_became(self, change: Change) -> Sentence:
        if change.new is None:
            words = "The edge {old:name} is set aside."
        elif change.new.start == change.new.end:
            words = "Together they make a closed walk, which is set aside."
        else:
            words = "They become one edge {new:name}, which stands for the walk through {s:name}."
        return say(words, **self._parts(change))

    def _undoing(self, change: Change) -> Sentence:
        if change.new is None:
            words = "The spare edge comes back, in either direction: {old:name}."
        elif change.new.start == change.new.end:
            words = "The closed walk through {s:name} comes back, directed round: {old:name}."
        else:
            words = "The arc {new:name} passes through {s:name} again, as {old:name}."
        return say(words, **self._parts(change, directed=True))


def first_orientation_aside(graph: Graph, k: int) -> Slow[FirstOrientation]:
    """The graph must be 2k-edge-connected, with k ≥ 1."""
    graph = Graph(graph.names, graph.edges)
    D, changes = yield from orient_by_splitting(graph, k)
    return FirstOrientation(graph, k, D, changes)
