"""Editing on the canvas."""

from dataclasses import replace

from korient import diagram_edits
from korient.drawing.layout import arranging
from korient.engine.problem import Mode
from korient.formats.bookmarks import Bookmark
from korient.teaching.assessment import arc_connectivity
from korient.ui.editor_state import Tool
from korient.ui.state import Actions, State


def toggle_editor(state: State, _: object) -> None:
    if state.editor.open:
        state.return_to_run()
    else:
        state.open_editor()


def choose_tool(state: State, name: str) -> None:
    state.editor.tool = Tool(name)
    state.editor.select()


def try_it(state: State, _: object) -> None:
    state.return_to_run()
    state.open_editor()
    state.editor.tool = Tool.DIRECT


async def run_from_here(state: State, _: object) -> None:
    """With the largest k, up to the present one, that the orientation can start."""
    state.return_to_run()
    await state.change(replace(state.diagram, start=state.start))
    connectivity = arc_connectivity(state.diagram.graph, state.start)
    k = state.problem.k
    if connectivity is not None and state.problem.mode is not Mode.ALPHA:
        k = min(k, connectivity)
    state.note = f"k is now {k}, the arc connectivity of this orientation." * (k < state.problem.k)
    await state.restore(Bookmark(state.diagram, replace(state.problem, k=k)))


async def click_background(state: State, at: tuple[float, float]) -> None:
    editor = state.editor
    if (editor.vertex, editor.edge) != (None, None):
        editor.select()
    elif editor.open and editor.tool is Tool.DRAW:
        await state.change(diagram_edits.add_vertex(state.diagram, complex(*at)))


async def click_vertex(state: State, v: int) -> None:
    editor = state.editor
    if not 0 <= v < state.diagram.graph.n:
        return
    if (question := state.open_question) and question.picking:
        state.quiz.walk_to(question, v)
    if not editor.open:
        return
    if editor.tool is Tool.PATHS:
        is_second = len(editor.pair) == 1 and v not in editor.pair
        editor.vertex, editor.pair = (None, (*editor.pair, v)) if is_second else (v, (v,))
    elif editor.tool is not Tool.DRAW:
        return
    elif editor.vertex in (None, v):
        editor.select(vertex=None if editor.vertex == v else v)
    elif editor.vertex is not None:
        await state.change(diagram_edits.add_edge(state.diagram, editor.vertex, v))


async def click_edge(state: State, a: int) -> None:
    editor = state.editor
    if not 0 <= a < state.diagram.graph.m:
        return
    if (question := state.open_question) and question.picking:
        state.quiz.toggle(question, a)
    elif editor.open and editor.tool is Tool.DRAW:
        editor.select(edge=None if editor.edge == a else a)
    elif editor.open and editor.tool is not Tool.PATHS:
        change = diagram_edits.toggle_pin if editor.tool is Tool.PIN else diagram_edits.reverse_arc
        await state.change(change(state.diagram, state.start, a))


def drag_vertex(state: State, move: tuple[int, float, float, bool]) -> None:
    """The run goes on undisturbed, and the whole drag is one step to undo."""
    v, x, y, released = move
    if not state.editor.dragging:
        state.editor.remember(state.bookmark)
    state.editor.dragging = not released
    if 0 <= v < state.diagram.graph.n:
        state.diagram = diagram_edits.move_vertex(state.diagram, v, complex(x, y))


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
    await state.change(diagram_edits.BLANK)


async def forget_start(state: State, _: object) -> None:
    await state.change(replace(state.diagram, start=None))


async def lay_out(state: State, layout: str) -> None:
    if state.diagram.graph.n:
        points = await state.jobs.wait_for(
            "Laying out the graph", arranging(state.diagram.graph, layout)
        )
        await state.change(replace(state.diagram, points=points))


async def undo(state: State, _: object) -> None:
    await _travel(state, state.editor.undos, state.editor.redos)


async def redo(state: State, _: object) -> None:
    await _travel(state, state.editor.redos, state.editor.undos)


async def _travel(state: State, source: list[Bookmark], destination: list[Bookmark]) -> None:
    if source:
        before = state.bookmark
        await state.restore(source[-1])
        source.pop()
        destination.append(before)


ACTIONS: Actions = {
    "editor": toggle_editor,
    "try": try_it,
    "run-from-here": run_from_here,
    "tool": choose_tool,
    "background": click_background,
    "vertex": click_vertex,
    "edge": click_edge,
    "drag": drag_vertex,
    "rename": rename,
    "delete": delete,
    "clear": clear,
    "forget-start": forget_start,
    "layout": lay_out,
    "undo": undo,
    "redo": redo,
}
