"""Writing one page of the draft. The run is at the page's step meanwhile."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from korient.assets import render
from korient.drawing.graph.scene import GraphScene, plain_scene, step_scene
from korient.drawing.overlays import OPTIONAL, overlaid
from korient.engine.background import Unfinished
from korient.english import shortened
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.sentence import LONGEST_TEXT, say
from korient.teaching.course.lessons import DRAWINGS, PANES, about_page
from korient.teaching.homework.draft import Draft, DraftPage
from korient.teaching.homework.judge import SECONDS_TO_SOLVE, UNCHECKED, Judge
from korient.teaching.prose import prose
from korient.teaching.tasks import TASKS, options_of
from korient.teaching.tasks.replies import MOST_OPTIONS
from korient.ui.activities.activity import Activity, Narration
from korient.ui.edits import MOST_UNDOS
from korient.ui.open_lesson import USUAL_PANES

if TYPE_CHECKING:
    from korient.ui.state import State

Edition = tuple[Draft, int]
"""A draft, and the page at which it was open."""


@dataclass
class Writing(Activity):
    """The author's desk. A visit keeps it while it is closed, with what can be undone."""

    index: int = 0
    marks_a_set: bool = False
    origin: Bookmark | None = None
    """The step that the workspace was at."""
    undos: list[Edition] = field(default_factory=list)
    redos: list[Edition] = field(default_factory=list)
    is_awaited: bool = False
    """Whether a link has asked for it before the browser has told of its draft."""
    _last_typed: object = None

    def page(self, state: State) -> DraftPage:
        return state.draft.pages[self.index]

    def change(self, state: State, draft: Draft, typed: object = None) -> None:
        """What is typed into one field at a go is undone at a go."""
        before = state.draft, self.index
        if draft != state.draft:
            state.keep_draft(draft)
            if typed is None or typed != self._last_typed or self.redos:
                self.undos = [*self.undos, before][-MOST_UNDOS:]
            self.redos, self._last_typed = [], typed

    def rewrite(self, state: State, page: DraftPage, typed: object = None) -> None:
        self.change(state, state.draft.spliced(self.index, 1, page), typed)

    def scene(self, state: State) -> GraphScene:
        page, problem, step = self.page(state), state.problem, state.navigator.cursor.step
        if page.draw == "step":
            shown = {OPTIONAL[name] for name in page.show}
            scene = overlaid(step_scene(problem, step), problem, step.kind, shown).scene
        else:
            scene = plain_scene(problem.graph, None if page.draw == "graph" else 0)
            scene.badges = ()
        page.marks.add_to(scene, problem.graph)
        return scene

    def narration(self, state: State) -> Narration:
        words = "Pick vertices and arcs in the drawing to mark them, and again to unmark them."
        if self.marks_a_set:
            words = "Pick the vertices of the set. The arcs that leave it are marked with it."
        return Narration(say(words), "ink")

    def panel(self, state: State) -> str:
        draft, page = state.draft, self.page(state)
        kind = page.task.get("kind")
        return render(
            "activities/writing.html",
            desk=self,
            draft=draft,
            page=page,
            headings=[_heading(each) for each in draft.pages],
            names=state.problem.graph.names,
            can_move=self.origin not in (None, page.bookmark),
            drawings=DRAWINGS,
            panes=PANES,
            usual_panes=USUAL_PANES,
            overlays=OPTIONAL,
            kinds={"": "No task"} | {kind: each.title for kind, each in TASKS.items()},
            task_options=options_of(kind) if kind in tuple(TASKS) else {},
            most_options=MOST_OPTIONS,
            longest=LONGEST_TEXT,
            warning=_warning(state, page),
        )

    def heading(self, state: State) -> str:
        return f"Page {self.index + 1}"

    def picks_edges(self, state: State) -> bool:
        return True

    async def pick_vertex(self, state: State, v: int) -> None:
        page = self.page(state)
        marks = page.marks._replace(vertices=tuple(sorted({*page.marks.vertices} ^ {v})))
        if self.marks_a_set:
            marks = page.marks._replace(inside=page.marks.inside ^ {v})
        self.rewrite(state, replace(page, marks=marks))

    async def pick_edge(self, state: State, a: int) -> None:
        page = self.page(state)
        marks = page.marks._replace(arcs=tuple(sorted({*page.marks.arcs} ^ {a})))
        self.rewrite(state, replace(page, marks=marks))

    def follow_the_drawing(self, state: State) -> None:
        """A vertex that is dragged moves on every page that had the same drawing."""
        before = self.page(state).bookmark.diagram
        pages = (
            replace(page, bookmark=page.bookmark._replace(diagram=state.diagram))
            if page.bookmark.diagram == before
            else page
            for page in state.draft.pages
        )
        self.change(state, replace(state.draft, pages=tuple(pages)))


def _heading(page: DraftPage) -> str:
    words = page.text.strip() or str(page.task.get("ask", ""))
    return shortened(str(prose(words[:80])) or page.bookmark.diagram.title, 60)


def _warning(state: State, page: DraftPage) -> str:
    """The search for a solution goes on between frames, as counts do."""
    if not page.task:
        return ""
    try:
        with about_page(0):
            finished = page.finished()
    except KorientError as error:
        return str(error).partition(": ")[2]
    assert finished.task
    key = "task", page.bookmark.position, page.draw, finished.task.kind, str(finished.task.options)
    background = state.navigator.counts.background
    answer = background.ask(key, Judge(finished).warning(), 2 * SECONDS_TO_SOLVE)
    if isinstance(answer, Unfinished):
        return UNCHECKED * answer.given_up
    return answer
