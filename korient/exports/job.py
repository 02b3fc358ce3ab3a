"""An export from start to end. What it needs and what it gives can travel to another process."""

import warnings
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import NamedTuple

from korient.drawing.math_names import with_typeset_names
from korient.engine.run import Run, start_run
from korient.engine.slow import Slow, silently
from korient.exports.figures.framing import Figure
from korient.exports.figures.set_names import SetNames
from korient.exports.figures.views import COUNTING_SECONDS, ViewFigures
from korient.exports.material import Material
from korient.exports.request import ExportRequest
from korient.formats.bookmarks import Bookmark
from korient.views.tree.words import LETTERS_IN_A_LABEL


class ExportJob(NamedTuple):
    """All that an export needs."""

    bookmark: Bookmark
    """Its diagram must have points."""
    request: ExportRequest
    choices: Mapping[str, Hashable] = {}
    """Those of each view, by its name."""
    number: int | None = None
    """The outputs at or before the step, if they have been counted."""


class Exported(NamedTuple):
    """A finished export, and anything that its user should know."""

    content: bytes
    notice: str = ""


def make(
    job: ExportJob, run: Run | None = None, counting_seconds: float = COUNTING_SECONDS
) -> Slow[bytes]:
    """Progress is in thousandths. `run` saves finding the first orientation again."""
    (_, problem, position), request, look = job.bookmark, job.request, job.request.look
    if look.width and "width" not in request.options:
        warnings.warn("This export has a size of its own, so the width is not used.", stacklevel=1)
    run = run or (yield from silently(start_run(problem)))
    is_a_tree = look.style == "paper" and request.subject.is_a_tree
    if names := SetNames(problem.graph, look.math) if is_a_tree else None:
        run = Run(replace(problem, graph=names.graph), run.root)
    elif look.math:
        # Sentences and labels take their names from the run.
        run = Run(replace(problem, graph=with_typeset_names(problem.graph)), run.root)
    longest = names.LETTERS if names else LETTERS_IN_A_LABEL
    are_cut = not look.math and any(len(name) > longest for name in problem.graph.names)
    if request.subject.is_a_tree and are_cut:
        warnings.warn(f"In a tree, names are shortened to {longest} letters.", stacklevel=1)
    cursor = yield from silently(run.start.going_to(position))
    material = Material(job, cursor, ViewFigures(run, look, counting_seconds))
    content = yield from silently(request.subject.makes[request.content](material))
    if names and isinstance(content, Figure):
        content.picture.labels = list(map(names.in_label, content.picture.labels))
    return (yield from request.writer.write(content, look))
