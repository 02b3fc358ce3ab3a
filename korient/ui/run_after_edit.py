"""What stays of a run when its graph is changed."""

from dataclasses import replace

from korient.diagram import Diagram
from korient.engine.algorithms.main import prepare
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.slow import Slow
from korient.formats.bookmarks import Bookmark


def carried_over(before: Bookmark, diagram: Diagram) -> Slow[Bookmark]:
    """k and the mode stay. So does the step, if only names or positions have changed."""
    old, graph, start = before.problem, diagram.graph, diagram.start
    if not graph.n:
        return before._replace(diagram=diagram)
    same_shape = graph.n == old.graph.n and replace(graph, names=old.graph.names) == old.graph
    if same_shape and start == old.start:
        return before._replace(diagram=diagram, problem=replace(old, graph=graph))
    if old.mode is not Mode.ALPHA:
        mode = usual_mode(graph) if graph.pinned or old.graph.pinned else old.mode
        return Bookmark(diagram, Problem(graph, old.k, mode, start=start))
    # The outdegrees of a strong orientation, if there is one, make a rich first α.
    D = (yield from prepare(Problem(graph, mode=usual_mode(graph)))).D if start is None else start
    return Bookmark(diagram, Problem(graph, old.k, old.mode, graph.outdegrees(D), start))
