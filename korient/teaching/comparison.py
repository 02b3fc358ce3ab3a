"""The work between outputs of Algorithms 1 and 4, in breadth-first searches."""

from dataclasses import replace

from korient.drawing.work_chart import Series
from korient.engine.algorithms.main import Main
from korient.engine.problem import Mode, Problem
from korient.engine.step import Procedure
from korient.engine.walker import Cursor, expander, walk
from korient.engine.work import Work

OUTPUTS = 100
_TITLES = {Mode.EXTENSION: "Algorithm 1", Mode.ORIENTATIONS: "Algorithm 4"}


def compare(problem: Problem, root: Main) -> Work[list[Series]]:
    """Both start from the same orientation, whose cost is left out."""
    rows = []
    for mode, title in _TITLES.items():
        gaps, spent = list[tuple[int, int]](), [0, 0]
        steps = walk(Cursor.start(expander(replace(problem, mode=mode, alpha=())), root))
        for cursor in steps:
            about_arcs = cursor.step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE)
            spent[about_arcs] += cursor.step.searches
            if cursor.at_output:
                gaps.append((spent[0], spent[1]))
                spent = [0, 0]
            if len(gaps) == OUTPUTS:
                break
            yield len(gaps)
        rows.append(Series(title, gaps))
    return rows
