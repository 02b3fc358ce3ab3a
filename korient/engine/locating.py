"""Where an orientation is in the tree. This needs no count, and visits one call on each level."""

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.graph import Graph
from korient.engine.slow import Slow
from korient.engine.step import Call
from korient.engine.walker import Cursor


def locate(graph: Graph, start: Cursor, D: int) -> Slow[Cursor]:
    """The step that outputs D, or its outdegrees. D must be one of the run's outputs."""
    cursor = start
    while not cursor.at_output:
        child = cursor.step.child
        if child is not None and _leads_to(graph, child, D):
            cursor = cursor.into()
            yield 0
        else:
            assert cursor.index + 1 < len(cursor.steps), "D is no output"
            cursor = cursor.at(cursor.index + 1)
    return cursor


def _leads_to(graph: Graph, call: Call, D: int) -> bool:
    """Given that its caller does, only the latest decision is in question."""

    def surplus(v: int) -> int:
        return graph.out_arcs(D, v).bit_count() - graph.out_arcs(call.D, v).bit_count()

    if isinstance(call, Reverse):
        return surplus(call.F) * call.change > 0
    if isinstance(call, EnODS):
        return call.F == 0 or surplus(call.F - 1) == 0
    assert isinstance(call, EnOPODS | Enumerate)
    return (D ^ call.D) & (1 << call.F) - 1 == 0


def is_passed(graph: Graph, cursor: Cursor, D: int) -> bool:
    """Whether the output D lies at or before the cursor. No call has to be expanded for that."""
    for frame in cursor.stack:
        calls = ((i, step.child) for i, step in enumerate(frame.steps) if step.child is not None)
        index = next((i for i, call in calls if _leads_to(graph, call, D)), None)
        if index is not None and (index != frame.index or frame is cursor):
            return index < frame.index
    return True
