"""One orientation turned into another, by path flips and then cycle reversals."""

from collections.abc import Iterator
from typing import NamedTuple

from korient.drawing.graph.scene import GraphScene, plain_scene
from korient.engine.algorithms.route import Move, moves
from korient.engine.counting.census import Census
from korient.engine.graph import members
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.english import counted
from korient.notation import trail_name
from korient.sentence import Sentence, say
from korient.teaching.asides.aside import Aside, End


class Stage(NamedTuple):
    """An orientation on the way, just before or after a move."""

    phase: int
    D: int
    sentence: Sentence
    move: Move | None = None


class Route(Aside[Stage]):
    """The aside that leads from one orientation to another."""

    title = "From here to there"
    phases = (
        (
            "Flip paths until the outdegrees agree.",
            "Some flippable pair always leads from a vertex with too many arcs out to one with too "
            "few (Lemmas 10 and 11).",
        ),
        (
            "Reverse cycles until the arcs agree.",
            "The arcs that still differ fall into directed cycles (Lemma 4), and reversing a cycle "
            "changes no cut.",
        ),
    )

    def __init__(self, problem: Problem, here: End, there: End, found: list[Move]) -> None:
        self.problem, self.graph = problem, problem.graph
        self.here, self.there = self.ends = here, there
        self.moves = found

    @property
    def orientations(self) -> list[int]:
        return [self.here.D, *(move.after for move in self.moves)]

    def scene(self) -> GraphScene:
        _, D, _, move = self.stage
        return self.scene_at(D, move)

    def scene_at(self, D: int, move: Move | None) -> GraphScene:
        """What still differs from the end is on yellow, a vertex with the outdegree wanted."""
        graph, scene = self.graph, plain_scene(self.graph, D)
        scene.highlight(tuple(members(D ^ self.there.D)), "free", "selected")
        for v, wanted in enumerate(graph.outdegrees(self.there.D)):
            if wanted != scene.badges[v]:
                scene.vertices[v], scene.tags[v] = "selected", f"→{wanted}"
        if move:
            colour = "flip" if move.is_flip else "cycle"
            scene.highlight(move.edges, colour, colour)
        return scene

    def _stages(self) -> Iterator[Stage]:
        graph, flips = self.graph, sum(move.is_flip for move in self.moves)
        here, there = (
            f"orientation {end.number:,}" if end.number else "this one"
            for end in (self.here, self.there)
        )
        words = "From {here:output} to {there:output}: {differences}."
        differences = self._differences(self.here.D)
        yield Stage(
            int(not flips), self.here.D, say(words, here=here, there=there, differences=differences)
        )
        for move in self.moves:
            phase, parts = int(not move.is_flip), self._parts(move)
            before, after = _FLIP if move.is_flip else _CYCLE
            name = trail_name(graph, move.before, move.edges)
            yield Stage(phase, move.before, say(before, trail=name, **parts), move)
            name = trail_name(graph, move.after, move.edges[::-1])
            yield Stage(phase, move.after, say(after, trail=name, **parts), move)
        kept = (
            "with the same outdegrees"
            if self.problem.mode is Mode.ALPHA
            else f"{self.problem.k}-arc-connected"
        )
        words = "This is {there:output}, after {flips:flip} and {cycles:cycle}, {kept} all along."
        made = {
            "flips": counted(flips, "flip"),
            "cycles": counted(len(self.moves) - flips, "cycle reversal"),
        }
        yield Stage(1, self.there.D, say(words, there=there, kept=kept, **made))

    def _parts(self, move: Move) -> dict[str, object]:
        graph = self.graph
        source, _ = graph.arc(move.before, move.edges[0])
        _, target = graph.arc(move.before, move.edges[-1])
        has, wants = graph.outdegrees(move.before), graph.outdegrees(self.there.D)
        return {
            "source": graph.names[source],
            "target": graph.names[target],
            "fall": f"from {has[source]} to {wants[source]}",
            "rise": f"from {has[target]} to {wants[target]}",
            "differences": self._differences(move.after),
        }

    def _differences(self, D: int) -> str:
        pairs = zip(self.graph.outdegrees(D), self.graph.outdegrees(self.there.D), strict=True)
        outdegrees, arcs = sum(has != wants for has, wants in pairs), (D ^ self.there.D).bit_count()
        if not arcs:
            return "nothing differs"
        if not outdegrees:
            return f"the outdegrees agree, and {arcs} arcs differ"
        return f"{outdegrees} outdegrees and {counted(arcs, 'arc')} differ"


_FLIP = (
    "The outdegree of {source:name} must fall {fall}, and that of {target:name} must rise {rise}. "
    "The pair is flippable, so take the path {trail:flip}.",
    "The path is flipped to {trail:flip}. Now {differences}.",
)
_CYCLE = (
    "Among the arcs that differ is the directed cycle {trail:cycle}.",
    "The cycle is reversed to {trail:cycle}. Now {differences}.",
)


def find_route(run: Run, census: Census, here: End | int, there: int) -> Slow[Route]:
    """Numbers are those of outputs."""
    if isinstance(here, int):
        here = End((yield from census.find(run.start, here)).step.D, here)
    end, found = End((yield from census.find(run.start, there)).step.D, there), []
    for move in moves(run.problem.graph, run.problem.k, here.D, end.D):
        found.append(move)
        yield 0
    return Route(run.problem, here, end, found)
