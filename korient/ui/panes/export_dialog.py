"""The export dialog, with a preview."""

from markupsafe import Markup

from korient.assets import render
from korient.exports.figures import figure, scene_of
from korient.exports.images import image
from korient.exports.page_limits import why_too_large
from korient.exports.request import DPI, FORMAT_NAMES, IMAGES, OFFERS, Subject
from korient.ui.export_plan import plan_export
from korient.ui.panes.controls import PACES
from korient.ui.state import State


def export_dialog(state: State) -> str:
    request, plan, preview = state.request, plan_export(state), ""
    if request.subject in (Subject.STEP, Subject.SHEET, Subject.RUN):
        scene = scene_of(state.problem, state.navigator.cursor.step, state.routing, request.look)
        preview = image(figure(state.routing, scene, request.look), "svg", request.look).decode()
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
        dpi=DPI,
        most=request.most(state.problem.graph.m),
        pace=PACES[state.stops.pace],
        preview=Markup(preview),
        command=plan.command,
        too_large=why_too_large(plan.job.request, state.diagram),
    )
