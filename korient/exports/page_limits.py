"""The limits on an export from the page, where others share the machine or it is a phone.

The size is estimated before the work starts. Drawing takes time in proportion to it, so that
bounds the work too. The search for the next output has no such estimate, and gets a time limit.
"""

import warnings
from dataclasses import replace
from html import escape
from math import isqrt

from korient.diagram import Diagram
from korient.drawing.picture import Box, text_width
from korient.engine.run import Run
from korient.engine.slow import Budget, Slow, finish
from korient.errors import BudgetError, KorientError
from korient.exports.figures.framing import POINTS_PER_UNIT
from korient.exports.figures.widths import units_in
from korient.exports.job import Exported, ExportJob, make
from korient.exports.request import ExportRequest
from korient.exports.subjects import RUN, SHEET, STEP
from korient.exports.writers.writer import Outputs

MOST_MEGABYTES = 30
MOST_SECONDS, PREVIEW_SECONDS = 120, 1.5
BYTES_PER_PIXEL, EDGES_TO_DOUBLE_THAT = 0.12, 60
BYTES_PER_EDGE, BYTES_PER_VERTEX = 600, 600
BYTES_BESIDE_THE_GRAPH = 30_000
"""The tree and the pseudocode of a step, or the fonts of a PDF."""


def why_too_large(request: ExportRequest, diagram: Diagram) -> str:
    """What to lower, or nothing if the export is within the limit."""
    most, each = int(MOST_MEGABYTES * 10**6), _bytes_of_each(request, diagram)
    amount = request.amount(diagram.graph.m)
    if each * amount <= most:
        return ""
    remedies = [f"the {request.subject.unit} to {most // each:,}"] if each <= most else []
    if "dpi" in request.options:
        remedies.append(
            f"the resolution to {isqrt(request.look.dpi**2 * most // (each * amount))} dpi"
        )
    return (
        f"That would be about {each * amount / 10**6:,.0f} MB, and the page exports up to "
        f"{MOST_MEGABYTES} MB. Lower {' or '.join(remedies)}, or use the command line."
    )


def _bytes_of_each(request: ExportRequest, diagram: Diagram) -> int:
    """For one of what the request's limit counts."""
    graph = diagram.graph
    if request.content is Outputs:
        return len(finish(request.writer.write(Outputs(graph, 10**20, iter([0]), 1), request.look)))
    if request.subject not in (STEP, SHEET, RUN):
        return 1  # The other figures have bounds of their own on what they hold.
    if "dpi" in request.options:
        margin = 50 + max(text_width(name, 14) for name in graph.names)
        box = Box.around(diagram.drawn_points, margin)
        box = Box(0, 0, side := units_in(request.look.width), side) if request.look.width else box
        pixels = box.width * box.height * (request.look.dpi * POINTS_PER_UNIT / 72) ** 2
        return int(pixels * BYTES_PER_PIXEL * (1 + graph.m / EDGES_TO_DOUBLE_THAT))
    names = sum(len(escape(name).encode()) for name in graph.names)
    beside = request.subject is RUN or (request.format, request.look.images) == ("zip", "pdf")
    drawing = graph.m * BYTES_PER_EDGE + graph.n * BYTES_PER_VERTEX + 4 * names
    return drawing + beside * BYTES_BESIDE_THE_GRAPH


def make_for_page(job: ExportJob) -> Slow[Exported]:
    """The export within its time limit, with the first warning as its notice."""
    try:
        return (yield from _with_notice(Budget(MOST_SECONDS, "The export").limited(make(job))))
    except BudgetError as error:
        unit = job.request.subject.unit or "size of the graph"
        raise KorientError(f"{error} Lower the {unit}, or use the command line.") from None


def preview(job: ExportJob, run: Run) -> Slow[Exported]:
    """The same as SVG, with what can be counted at once; or else nothing, and why."""
    job = job._replace(request=replace(job.request, format="svg"))
    work = Budget(PREVIEW_SECONDS).limited(make(job, run, counting_seconds=PREVIEW_SECONDS / 3))
    try:
        return (yield from _with_notice(work))
    except BudgetError:
        return Exported(b"", "A preview would take too long.")
    except KorientError as error:
        return Exported(b"", str(error))


def _with_notice(work: Slow[bytes]) -> Slow[Exported]:
    notices: list[str] = []
    while True:
        # Other work runs in the pauses, and its warnings are not this export's.
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            try:
                progress = next(work)
            except StopIteration as end:
                return Exported(end.value, next(iter(notices + _ours(caught)), ""))
        notices = notices or _ours(caught)
        yield progress


def _ours(caught: list[warnings.WarningMessage]) -> list[str]:
    return [str(warning.message) for warning in caught if "korient" in warning.filename]
