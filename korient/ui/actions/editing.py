"""Editing on the canvas."""

from dataclasses import replace

from korient import diagram_edits
from korient.drawing.layout.arranging import arranging
from korient.formats.bookmarks import Bookmark
from korient.ui.actions import writing
from korient.ui.activities.editor import Tool
from korient.ui.state import Actions, State


def toggle_editor(state: State, _: object) -> None:
    if state.is_editing:
        state.return_to_run()
    else:
        state.turn_to(state.editor)


def choose_tool(state: State, name: str) -> None:
    state.editor.tool = Tool(name)
    state.editor.select()


async def click_background(state: State, at: tuple[float, float]) -> None:
    editor = state.editor
    if editor.has_selection:
        editor.select()
    elif state.is_editing and editor.tool is Tool.DRAW:
        await state.change(diagram_edits.add_vertex(state.diagram, complex(*at)))


async def drag_vertex(state: State, move: tuple[int, float, float, bool]) -> None:
    """The run goes on undisturbed, and the whole drag is one step to undo.

    Over another vertex it goes back to its place, and in the editor it is then joined to that one.
    """
    (v, x, y, released), editor = move, state.editor
    before = editor.before_drag or state.bookmark
    editor.before_drag = None if released else before
    if before.diagram.graph != state.diagram.graph or not 0 <= v < state.diagram.graph.n:
        return
    other = diagram_edits.vertex_under(before.diagram, v, complex(x, y))
    joins = other is not None and state.is_editing and editor.tool is Tool.DRAW
    state.diagram = (
        before.diagram
        if other is not None
        else diagram_edits.move_vertex(before.diagram, v, complex(x, y))
    )
    editor.select(vertex=other if joins else None)
    if released and joins and other is not None:
        await state.change(diagram_edits.add_edge(state.diagram, v, other))
    elif released and state.is_writing:
        state.desk.follow_the_drawing(state)
    elif released and state.diagram != before.diagram:
        state.history.remember(before)


async def rename(state: State, name: str) -> None:
    if (v := state.editor.vertex) is not None:
        await state.change(diagram_edits.rename_vertex(state.diagram, v, name))


async def delete(state: State, _: object) -> None:
    vertices, edges = (
        [x] if x is not None else [] for x in (state.editor.vertex, state.editor.edge)
    )
    if (vertices or edges) and state.editor.tool is Tool.DRAW:
        await state.change(diagram_edits.delete(state.diagram, vertices, edges))


async def clear(state: State, _: object) -> None:
    state.editor.tool = Tool.DRAW
    state.keep_own_graph()
    await state.change(diagram_edits.BLANK)


async def forget_start(state: State, _: object) -> None:
    await state.change(replace(state.diagram, start=None))


async def lay_out(state: State, layout: str) -> None:
    if state.diagram.graph.n:
        points = await state.lay_out(lambda: arranging(state.diagram.graph, layout))
        await state.change(replace(state.diagram, points=points))


async def undo(state: State, _: object) -> None:
    if state.is_writing:
        await writing.travel(state, state.desk.undos, state.desk.redos)
    else:
        await _travel(state, state.history.undos, state.history.redos)


async def redo(state: State, _: object) -> None:
    if state.is_writing:
        await writing.travel(state, state.desk.redos, state.desk.undos)
    else:
        await _travel(state, state.history.redos, state.history.undos)


async def _travel(state: State, source: list[Bookmark], destination: list[Bookmark]) -> None:
    if source:
        before = state.bookmark
        await state.restore(source[-1])
        source.pop()
        destination.append(before)


ACTIONS: Actions = {
    "editor": toggle_editor,
    "tool": choose_tool,
    "background": click_background,
    "drag": drag_vertex,
    "rename": rename,
    "delete": delete,
    "clear": clear,
    "forget-start": forget_start,
    "layout": lay_out,
    "undo": undo,
    "redo": redo,
}
