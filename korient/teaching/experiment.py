"""An orientation in the student's hands, apart from the run."""

from dataclasses import dataclass
from enum import StrEnum, auto

from korient.drawing.graph.scene import Illustration, cut_scene, plain_scene
from korient.engine.graph import Graph, members
from korient.engine.paths import in_order
from korient.english import counted
from korient.errors import KorientError
from korient.notation import set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.explaining.connectivity import (
    illustrate_orientation,
    illustrate_pair,
)


class Picking(StrEnum):
    """What a pick does in an experiment."""

    DIRECT = auto()
    FLIP = auto()
    SET = auto()
    PATHS = auto()


@dataclass
class Experiment:
    """An orientation that is changed and probed by picks."""

    graph: Graph
    k: int
    D: int
    picking: Picking
    vertices: tuple[int, ...] = ()
    """The set, the pair, or the vertex at which a path will start."""
    arcs: int = 0
    preferred: int = -1
    """Of parallel arcs, a pick of a vertex takes one of these if it can."""
    news: Illustration | None = None
    """What the last move came to. The next click takes it away."""

    def __post_init__(self) -> None:
        self.origin = self.D

    def take(self, picking: Picking) -> None:
        self.picking, self.vertices, self.arcs, self.news = picking, (), 0, None

    def reset(self) -> None:
        self.D = self.origin
        self.take(self.picking)

    def click_vertex(self, v: int) -> None:
        self.news = None
        if self.picking is Picking.SET:
            self.vertices = tuple(sorted({*self.vertices} ^ {v}))
        elif self.picking is Picking.PATHS:
            self.vertices = (
                (*self.vertices, v) if len(self.vertices) == 1 and v not in self.vertices else (v,)
            )
        elif self.picking is Picking.FLIP:
            self._walk_to(v)

    def click_edge(self, a: int) -> None:
        if self.picking in (Picking.DIRECT, Picking.FLIP) and self.graph.pinned >> a & 1:
            raise KorientError("That arc is pinned, and keeps its direction.")
        self.news = None
        if self.picking is Picking.DIRECT:
            self.D ^= 1 << a
        elif self.picking is Picking.FLIP:
            self.arcs, self.vertices = self.arcs ^ 1 << a, ()

    def _walk_to(self, v: int) -> None:
        """Add the arc that leads to v from the end of the path so far. The end itself goes back."""
        graph, trail = self.graph, self.trail
        end = self.ends[1] if trail else next(iter(self.vertices), None)
        if end is None or (self.arcs and not trail):
            self.arcs, self.vertices = 0, (v,)
        elif v == end:
            self.arcs, self.vertices = (
                (self.arcs ^ 1 << trail[-1], self.vertices) if trail else (0, ())
            )
        elif onward := graph.out_arcs(self.D, end) & graph.incident[v] & graph.free & ~self.arcs:
            onward = onward & self.preferred or onward
            self.arcs |= onward & -onward
        else:
            self.vertices = self.vertices if trail else (v,)
            words = "No arc leads from {end:name} to {v:name}" + (
                "." if trail else ", so the path now starts there."
            )
            self.news = Illustration(
                say(words, end=graph.names[end], v=graph.names[v]), self._trail_so_far().scene
            )

    @property
    def trail(self) -> tuple[int, ...]:
        """The chosen arcs in order, if they are one directed path or cycle; else empty."""
        arcs = [self.graph.arc(self.D, a) for a in members(self.arcs)]
        tails, heads = [u for u, _ in arcs], {v for _, v in arcs}
        if not arcs or len({*tails}) < len(arcs) or len(heads) < len(arcs):
            return ()
        preferred = [v for v in self.vertices if v in tails]
        start = next(v for v in [*(u for u in tails if u not in heads), *preferred, *tails])
        trail = in_order(self.graph, self.D, start, self.arcs)
        return trail if len(trail) == len(arcs) else ()

    @property
    def ends(self) -> tuple[int, int]:
        """Those of `trail`, which must not be empty."""
        return self.graph.arc(self.D, self.trail[0])[0], self.graph.arc(self.D, self.trail[-1])[1]

    def flip(self) -> None:
        """Reverse the chosen path or cycle, and tell what has changed."""
        trail, graph, before = self.trail, self.graph, self.graph.outdegrees(self.D)
        if not trail:
            raise KorientError("First pick arcs that form one directed path or cycle.")
        (source, target), self.D = self.ends, self.D ^ self.arcs
        self.take(self.picking)
        said = say(
            _CYCLE_REVERSED if source == target else _PATH_FLIPPED,
            trail=trail_name(graph, self.D, trail[::-1]),
            source=graph.names[source],
            target=graph.names[target],
            fall=f"from {before[source]} to {before[source] - 1}",
            rise=f"from {before[target]} to {before[target] + 1}",
        )
        connectivity, scene = illustrate_orientation(graph, self.D)
        colour = "cycle" if source == target else "flip"
        scene.highlight(trail, colour, colour)
        self.news = Illustration(Sentence((*said, *connectivity)), scene)

    @property
    def illustration(self) -> Illustration:
        if self.news:
            return self.news
        if self.picking is Picking.DIRECT:
            return illustrate_orientation(self.graph, self.D)
        if self.picking is Picking.PATHS:
            illustration = illustrate_pair(self.graph, self.D, self.vertices)
            if len(self.vertices) == 1:
                illustration.scene.vertices[self.vertices[0]] = "selected"
            return illustration
        return self._set_so_far() if self.picking is Picking.SET else self._trail_so_far()

    def _set_so_far(self) -> Illustration:
        inside = frozenset(self.vertices)
        scene = cut_scene(self.graph, self.D, inside)
        leaving = len(self.graph.leaving(self.D, inside))
        if not 0 < len(inside) < self.graph.n:
            return Illustration(
                say("Pick some of the vertices, but not all, to see the arcs that leave them."),
                scene,
            )
        entering = len(self.graph.crossing(inside)) - leaving
        spare = leaving - self.k
        sentence = say(
            "{set:cut} is left by {leaving} and entered by {entering}. For k = {k} that is {how}.",
            how="too few" if spare < 0 else f"{spare} to spare" if spare else "tight",
            set=set_name(self.graph, inside),
            leaving=counted(leaving, "arc"),
            entering=entering,
            k=self.k,
        )
        return Illustration(sentence, scene)

    def _trail_so_far(self) -> Illustration:
        scene = plain_scene(self.graph, self.D, "free")
        scene.highlight(tuple(members(self.arcs)), "fixed", "selected")
        for v in self.vertices:
            scene.vertices[v] = "selected"
        if not self.trail:
            words = (
                "These arcs are not one directed path or cycle yet."
                if self.arcs
                else "Pick arcs, or vertices one after another."
            )
            return Illustration(say(words), scene)
        kind = "cycle" if len(set(self.ends)) == 1 else "path"
        name = trail_name(self.graph, self.D, self.trail)
        return Illustration(
            say("You have picked the " + kind + " {trail:name}.", trail=name), scene
        )


_PATH_FLIPPED = (
    "Flipped to {trail:flip}: the outdegree of {source:name} falls {fall}, and that of "
    "{target:name} rises {rise}. "
)
_CYCLE_REVERSED = "Reversed to {trail:cycle}, and no outdegree has changed. "
