"""Exports and links."""

import re
from dataclasses import fields, replace
from typing import Any

from korient.errors import KorientError
from korient.exports.request import OFFERS, ExportRequest, Look, Subject
from korient.ui.jobs import Slot
from korient.ui.state import Actions, State
from korient.ui.workers import in_worker, warm_up


def open_dialog(state: State, _: object) -> None:
    state.return_to_run()
    if state.open_question:
        raise KorientError("An export would show the answer. Answer or skip the question first.")
    state.dialog, state.playing = "export", False
    state.request = replace(
        state.request, look=replace(state.request.look, witness="witness" in state.shown)
    )
    warm_up()


def revise_request(state: State, form: dict[str, Any]) -> None:
    """The form has only the fields that matter for its subject and format."""
    subject, old = Subject(form["subject"]), state.request
    formats = OFFERS[subject].formats
    look = {option.name: form[option.name] for option in fields(Look) if option.name in form}
    try:
        look["dpi"] = int(look.get("dpi", old.look.dpi))
        limit = int(form["limit"]) if subject is old.subject and "limit" in form else None
    except ValueError:
        raise KorientError("The numbers must be whole numbers.") from None
    format = form["format"] if form["format"] in formats else formats[0]
    state.request = ExportRequest(subject, format, limit, look=replace(old.look, **look))


def export(state: State, form: dict[str, Any]) -> None:
    revise_request(state, form)
    request, navigator = replace(state.request, pace=state.stops.pace), state.navigator
    arguments = (state.bookmark, request, navigator.folds, navigator.number)
    stem = "-".join(re.findall(r"\w+", state.diagram.title.lower()))[:40] or "graph"
    at_output = request.subject is Subject.STEP and navigator.cursor.at_output and navigator.number
    name = f"{stem}-{navigator.number if at_output else request.subject}.{request.format}"

    async def make_and_send() -> None:
        content, notices = await in_worker(
            arguments, lambda done: setattr(job, "thousandths", done)
        )
        state.downloads.append((name, content))
        state.note = " ".join(notices)
        state.dialog = "" if state.dialog == "export" else state.dialog

    job = state.jobs.start(Slot.EXPORT, "Exporting", make_and_send())


def confirm_copy(state: State, _: object) -> None:
    state.note = "The link is copied. It reopens this step on any korient server."


def show_link(state: State, link: str) -> None:
    """Browsers keep the clipboard from pages that are not on localhost or HTTPS."""
    state.note = f"Copy this link: {link}"


ACTIONS: Actions = {
    "export-dialog": open_dialog,
    "request": revise_request,
    "export": export,
    "copied": confirm_copy,
    "show-link": show_link,
}
