"""What the export dialog's choices come to, at this step and on this host."""

import re
from dataclasses import replace
from typing import NamedTuple

from korient.exports.command import command_for
from korient.exports.job import ExportJob
from korient.exports.request import IMAGES, ExportRequest, Subject
from korient.ui.state import State


class ExportPlan(NamedTuple):
    wanted: ExportJob
    job: ExportJob
    file_name: str
    command: str = ""
    """If the host cannot write the format, the job is a saved file, and this makes the export."""


def plan_export(state: State) -> ExportPlan:
    request, navigator = replace(state.request, pace=state.stops.pace), state.navigator
    if request.subject is Subject.STEP and request.format in IMAGES:
        request = replace(request, panels=tuple(navigator.collected))
    title = "-".join(re.findall(r"\w+", state.diagram.title.lower()))[:40] or "graph"
    at_output = request.subject is Subject.STEP and navigator.cursor.at_output and navigator.number
    what = "steps" if request.panels else navigator.number if at_output else request.subject
    stem = f"{title}-{what}"
    job = ExportJob(state.bookmark, request, navigator.views.choices, navigator.number)
    name = f"{stem}.{request.format}"
    if request.image_format in state.host.formats(zipped=request.format == "zip"):
        return ExportPlan(job, job, name)
    saving, saved = ExportRequest(Subject.STATE, "korient"), f"{stem}.korient"
    return ExportPlan(job, job._replace(request=saving), saved, command_for(request, saved, name))
