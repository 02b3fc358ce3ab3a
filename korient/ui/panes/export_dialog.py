"""The export dialog: what its choices come to, and a preview."""

import re
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup

from korient.assets import render
from korient.engine.slow import Slow
from korient.exports.command import command_for
from korient.exports.figures.framing import Figure
from korient.exports.figures.widths import PRESETS
from korient.exports.job import Exported, ExportJob
from korient.exports.look import DPI, LOOKS, MOST_PANELS
from korient.exports.page_limits import preview, why_too_large
from korient.exports.request import ExportRequest
from korient.exports.subjects import HAND, LIST, ROUTE, RUN, SHEET, STATE, STEP, SUBJECTS
from korient.exports.writers import IMAGES, WRITERS
from korient.exports.writers.writer import OneOrientation
from korient.ui.panes.player import PACES
from korient.ui.state import State


class ExportPlan(NamedTuple):
    """The export that is wanted at this step, and the one that this host makes of it."""

    wanted: ExportJob
    job: ExportJob
    file_name: str
    command: str = ""
    """If the host cannot write the format, the job is a saved file, and this makes the export."""


def plan_export(state: State) -> ExportPlan:
    request, navigator = replace(state.request, pace=state.stops.pace), state.navigator
    if request.takes_panels and state.joins_steps:
        request = replace(request, panels=state.draft.positions(state.problem)[:MOST_PANELS])
    title = "-".join(re.findall(r"\w+", state.diagram.title.lower()))[:40] or "graph"
    at_output = request.subject is STEP and navigator.cursor.at_output and navigator.number
    what = "steps" if request.panels else navigator.number if at_output else request.what
    choices = {name: view.choices for name, view in navigator.views.items()}
    job, stem = ExportJob(state.bookmark, request, choices, navigator.number), f"{title}-{what}"
    name = f"{stem}.{request.format}"
    if state.host.can_write(request):
        return ExportPlan(job, job, name)
    saving, saved = ExportRequest(STATE.name, "korient"), f"{stem}.korient"
    return ExportPlan(job, job._replace(request=saving), saved, command_for(request, saved, name))


def _preview(state: State, job: ExportJob) -> Slow[Exported]:
    """A sheet or a run is shown by one step. The last is kept, since frames come unasked."""
    if job.request.content is not Figure:
        job = job._replace(request=ExportRequest(look=job.request.look))
    if not state.preview or state.preview[0] != job:
        state.preview = job, (yield from preview(job, state.navigator.run))
    return state.preview[1]


def export_dialog(state: State) -> Slow[str]:
    request, plan = state.request, plan_export(state)
    is_drawn = request.subject not in (LIST, STATE) and request.content is not OneOrientation
    picture, notice = (yield from _preview(state, plan.wanted)) if is_drawn else (b"", "")
    own = state.activity.export()
    subjects = [
        s for s in SUBJECTS.values() if s not in (ROUTE, HAND) or (own and own.subject is s)
    ]
    return render(
        "dialogs/export.html",
        state=state,
        request=request,
        subjects={subject.name: subject.title for subject in subjects},
        formats={name: WRITERS[name].title for name in request.subject.formats},
        images={name: WRITERS[name].title for name in IMAGES},
        drawn=is_drawn,
        shows_graphs=request.subject in (STEP, ROUTE, SHEET, RUN),
        dpi=DPI,
        styles=LOOKS,
        presets=PRESETS,
        collected=len(state.draft.positions(state.problem)) if request.subject is STEP else 0,
        most_panels=MOST_PANELS,
        notice=notice,
        most=request.most(state.problem.graph.m),
        pace=PACES[state.stops.pace],
        preview=Markup(picture.decode()),
        command=plan.command,
        too_large=why_too_large(plan.job.request, state.diagram),
    )
