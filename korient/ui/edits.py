"""What stays of a run when its graph is changed, and the way back."""

from dataclasses import dataclass, field, replace

from korient.diagram import Diagram
from korient.diagram_edits import OWN_TITLE
from korient.engine.algorithms.main import prepare
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.slow import Slow
from korient.formats.bookmarks import Bookmark

MOST_UNDOS = 200


@dataclass
class History:
    """The edits to undo and redo. They are bookmarks, which bring back the step as well."""

    undos: list[Bookmark] = field(default_factory=list)
    redos: list[Bookmark] = field(default_factory=list)

    def remember(self, bookmark: Bookmark) -> None:
        self.undos, self.redos = [*self.undos, bookmark][-MOST_UNDOS:], []


def carried_over(before: Bookmark, diagram: Diagram) -> Slow[Bookmark]:
    """k and the mode stay. So does the step, if only names or positions have changed.

    A model brings its own α, which is not held against the next graph.
    """
    old, graph, start = before.problem, diagram.graph, diagram.start
    if not graph.n:
        return before._replace(diagram=diagram)
    if diagram.model != before.diagram.model and (diagram.model or diagram.title != OWN_TITLE):
        return Bookmark.at_start(diagram)
    same_shape = graph.n == old.graph.n and replace(graph, names=old.graph.names) == old.graph
    if same_shape and start == old.start:
        return before._replace(diagram=diagram, problem=replace(old, graph=graph))
    if old.mode is not Mode.ALPHA:
        mode = usual_mode(graph) if graph.pinned or old.graph.pinned else old.mode
        return Bookmark(diagram, Problem(graph, old.k, mode, start=start))
    # The outdegrees of a strong orientation, if there is one, make a rich first α.
    D = (yield from prepare(Problem(graph, mode=usual_mode(graph)))).D if start is None else start
    return Bookmark(diagram, Problem(graph, old.k, old.mode, graph.outdegrees(D), start))
