"""Drawing, directing and pinning a graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import TYPE_CHECKING, NamedTuple

from korient import diagram_edits
from korient.assets import render
from korient.diagram import Diagram
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.graph.thumbnail import Thumbnail, thumbnail
from korient.drawing.layout.arranging import LAYOUTS, arranged
from korient.engine.slow import Slow, at_once
from korient.english import abridged
from korient.formats.bookmarks import Bookmark
from korient.formats.catalogue import FORMATS
from korient.formats.guessing import Choice, size_of
from korient.formats.options import ReadOptions
from korient.formats.parsers import blackboard
from korient.formats.reader import Reading
from korient.gallery.named import FAMILIES
from korient.teaching.explaining.connectivity import illustrate_graph, illustrate_orientation
from korient.ui.activities.activity import Activity, Narration

if TYPE_CHECKING:
    from korient.ui.state import State

MOST_EDGES_IN_A_PREVIEW = 40


class Tool(StrEnum):
    """What a pick does in the editor."""

    DRAW = auto()
    DIRECT = auto()
    PIN = auto()


class Loaded(NamedTuple):
    """The last file or text, kept so that it can be read again with other options."""

    data: bytes
    name: str
    options: ReadOptions
    typed: bool = False
    reading: Reading | None = None
    choices: Sequence[Choice] = ()
    """The rival readings, if the text is more than one graph."""


@dataclass
class Editor(Activity):
    """The graph editor. A visit keeps it while it is closed, with its tool and its text."""

    tool: Tool = Tool.DRAW
    vertex: int | None = None
    edge: int | None = None
    family: str = "complete"
    draft: str | None = None
    """The text in the box, while it differs from the graph's own edge list."""
    loaded: Loaded | None = None
    fault: str = ""
    """Why the draft or the file could not be read."""
    before_drag: Bookmark | None = None
    before_pins: tuple[Bookmark, Diagram] | None = None
    """How things were with no arc pinned, and the diagram that pinning alone has made of that."""

    @property
    def has_selection(self) -> bool:
        return (self.vertex, self.edge) != (None, None)

    def select(self, vertex: int | None = None, edge: int | None = None) -> None:
        self.vertex, self.edge = vertex, edge

    def scene(self, state: State) -> GraphScene:
        scene = self._illustration(state).scene
        if self.vertex is not None:
            scene.vertices[self.vertex] = "selected"
        if self.edge is not None:
            scene.highlight((self.edge,), "fixed", "selected")
        return scene

    def narration(self, state: State) -> Narration:
        return Narration(self._illustration(state).sentence)

    def panel(self, state: State) -> str:
        graph = state.diagram.graph
        return render(
            "activities/editor.html",
            editor=self,
            history=state.history,
            diagram=state.diagram,
            edge=self.edge is not None and [graph.names[end] for end in graph.edges[self.edge]],
            text=blackboard.write(state.diagram) if self.draft is None else self.draft,
            layouts=LAYOUTS,
            families=FAMILIES,
            formats=FORMATS,
            previews=[_preview(choice) for choice in self.loaded.choices] if self.loaded else [],
        )

    def heading(self, state: State) -> str:
        return "" if self.tool is Tool.DRAW else "The starting orientation"

    def orientation(self, state: State) -> int:
        return super().orientation(state) if self.tool is Tool.DRAW else _start(state)

    def picks_edges(self, state: State) -> bool:
        return True

    async def pick_vertex(self, state: State, v: int) -> None:
        if self.tool is not Tool.DRAW:
            return
        if self.vertex is None or self.vertex == v:
            self.select(vertex=None if self.vertex == v else v)
        else:
            await state.change(diagram_edits.add_edge(state.diagram, self.vertex, v))

    async def pick_edge(self, state: State, a: int) -> None:
        match self.tool:
            case Tool.DRAW:
                self.select(edge=None if self.edge == a else a)
            case Tool.PIN:
                await self._toggle_pin(state, a)
            case Tool.DIRECT:
                await state.change(diagram_edits.reverse_arc(state.diagram, _start(state), a))

    def step(self, state: State, backward: bool) -> Slow[None]:
        state.return_to_run()
        return at_once(None) if state.open_question else state.activity.step(state, backward)

    def escape(self, state: State) -> None:
        if self.has_selection:
            self.select()
        else:
            super().escape(state)

    def _illustration(self, state: State) -> Illustration:
        if self.tool is Tool.DRAW or not state.diagram.graph.n:
            return illustrate_graph(state.diagram.graph)
        return illustrate_orientation(state.diagram.graph, _start(state))

    async def _toggle_pin(self, state: State, a: int) -> None:
        """Pinning changes the start and the mode, and taking the last pin out brings them back."""
        present = state.bookmark
        before = None if present.diagram.graph.pinned else present
        if (
            self.before_pins
            and replace(self.before_pins[1], points=present.diagram.points) == present.diagram
        ):
            before = self.before_pins[0]
        diagram = diagram_edits.toggle_pin(state.diagram, _start(state), a)
        if diagram.graph.pinned or before is None:
            await state.change(diagram)
        else:
            problem = replace(before.problem, k=state.problem.k)
            position = before.position if problem == before.problem else ()
            await state.restore(
                Bookmark(replace(before.diagram, points=diagram.points), problem, position)
            )
            state.history.remember(present)
        self.before_pins = (before, diagram) if before and diagram.graph.pinned else None


def _start(state: State) -> int:
    """The starting orientation that the user chose, or else the one at the step."""
    return state.navigator.cursor.step.D if state.diagram.start is None else state.diagram.start


def _preview(choice: Choice) -> tuple[Choice, str, Thumbnail | None]:
    """With its first edges in words, and a picture if it is small."""
    graph = choice.diagram.graph
    edges = abridged([f"{graph.names[u]}–{graph.names[v]}" for u, v in graph.edges], most=7)
    is_small = max(graph.n, graph.m) <= MOST_EDGES_IN_A_PREVIEW
    picture = thumbnail(geometry_of(graph, arranged(graph, "circular")), 0, 0) if is_small else None
    return choice, f"{size_of(choice.diagram)}: {edges}", picture
