"""The export dialog, with a preview."""

import warnings
from dataclasses import replace

from markupsafe import Markup

from korient.assets import render
from korient.engine.work import finish
from korient.exports.images import image
from korient.exports.page_limits import why_too_large
from korient.exports.panels import step_figure
from korient.exports.request import (
    DPI,
    FORMAT_NAMES,
    IMAGES,
    LISTINGS,
    LOOKS,
    OFFERS,
    ExportRequest,
    Subject,
)
from korient.exports.widths import PRESETS
from korient.ui.export_plan import plan_export
from korient.ui.panes.controls import PACES
from korient.ui.state import State

MOST_ARCS_IN_A_PREVIEW, MOST_EDGES_TO_LAY_OUT = 400, 80


def _preview(state: State) -> tuple[str, str]:
    """The figure as SVG, and what the export will say about it."""
    request, collected = state.request, state.navigator.collected
    if request.subject not in (Subject.STEP, Subject.SHEET, Subject.RUN):
        return "", ""
    graph, is_step = state.diagram.graph, request.subject is Subject.STEP
    panels = collected[: max(1, MOST_ARCS_IN_A_PREVIEW // max(1, graph.m))] if is_step else []
    # Laying a large graph out anew would hold up the page.
    look = (
        request.look
        if graph.m <= MOST_EDGES_TO_LAY_OUT
        else replace(request.look, width="", style="page")
    )
    shown = ExportRequest(look=look, panels=tuple(panels))
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
        sheet = finish(step_figure(state.diagram, state.problem, state.navigator.cursor, shown))
    return image(sheet, "svg", look).decode(), str(caught[0].message) if caught else ""


def export_dialog(state: State) -> str:
    request, plan, (preview, notice) = state.request, plan_export(state), _preview(state)
    return render(
        "export.html",
        state=state,
        request=request,
        offers={
            subject: offer.title
            for subject, offer in OFFERS.items()
            if subject is not Subject.ROUTE or state.aside
        },
        formats={name: FORMAT_NAMES[name] for name in request.offer.formats},
        images={name: FORMAT_NAMES[name] for name in IMAGES},
        is_listing=request.subject in LISTINGS,
        dpi=DPI,
        styles=LOOKS,
        presets=PRESETS,
        collected=len(state.navigator.collected) if request.subject is Subject.STEP else 0,
        notice=notice,
        most=request.most(state.problem.graph.m),
        pace=PACES[state.stops.pace],
        preview=Markup(preview),
        command=plan.command,
        too_large=why_too_large(plan.job.request, state.diagram),
    )
