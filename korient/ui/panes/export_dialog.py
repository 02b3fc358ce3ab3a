"""The export dialog, with a preview."""

from markupsafe import Markup

from korient.assets import render
from korient.engine.slow import Slow
from korient.exports.figures.widths import PRESETS
from korient.exports.job import Exported, ExportJob
from korient.exports.page_limits import preview, why_too_large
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
from korient.ui.export_plan import plan_export
from korient.ui.panes.controls import PACES
from korient.ui.state import State


def _preview(state: State, job: ExportJob) -> Slow[Exported]:
    """A sheet or a run is shown by one step. The last is kept, since frames come unasked."""
    request = job.request
    if request.subject in (Subject.LIST, Subject.STATE):
        return Exported(b"")
    if request.subject in (Subject.SHEET, Subject.RUN):
        job = job._replace(request=ExportRequest(look=request.look))
    if not state.preview or state.preview[0] != job:
        state.preview = job, (yield from preview(job, state.navigator.run))
    return state.preview[1]


def export_dialog(state: State) -> Slow[str]:
    request, plan = state.request, plan_export(state)
    picture, notice = yield from _preview(state, plan.wanted)
    return render(
        "dialogs/export.html",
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
        shows_graphs=request.subject in (Subject.STEP, Subject.ROUTE, Subject.SHEET, Subject.RUN),
        dpi=DPI,
        styles=LOOKS,
        presets=PRESETS,
        collected=len(state.navigator.collected) if request.subject is Subject.STEP else 0,
        notice=notice,
        most=request.most(state.problem.graph.m),
        pace=PACES[state.stops.pace],
        preview=Markup(picture.decode()),
        command=plan.command,
        too_large=why_too_large(plan.job.request, state.diagram),
    )
