"""Exports and links."""

from dataclasses import replace
from html import escape
from typing import Any

from korient.drawing.overlays import OPTIONAL
from korient.engine.listing.selection import Selection
from korient.errors import KorientError
from korient.exports.look import Look
from korient.exports.page_limits import why_too_large
from korient.exports.request import ExportRequest
from korient.exports.subjects import HAND, ROUTE, SUBJECTS
from korient.formats.bookmarks import check_link
from korient.ui.jobs import Slot
from korient.ui.panes.export_dialog import plan_export
from korient.ui.shown import Dialog, Switch
from korient.ui.state import Actions, State
from korient.views import FIRST_VIEW, VIEWS


def open_dialog(state: State, _: object) -> None:
    """It opens on the activity's own figure, or on the tab that is on show."""
    request, own = state.request, state.activity.export()
    if not own:
        state.return_to_run()
    state.refuse_during_a_question("An export")
    overlays = frozenset(overlay for overlay in OPTIONAL.values() if overlay in state.shown)
    look = replace(
        request.look, overlays=overlays, math=request.look.math or Switch.MATH in state.shown
    )
    if state.tab != FIRST_VIEW:
        request = ExportRequest(VIEWS[state.tab].subject[0])
    request = own or (ExportRequest() if request.subject in (ROUTE, HAND) else request)
    # A limit that was chosen for another graph may be too high for this one.
    limit = request.limit and min(request.limit, request.most(state.problem.graph.m))
    state.request = replace(request, limit=limit, look=look)
    state.joins_steps = any(
        page.bookmark.problem == state.problem and not page.is_written for page in state.draft.pages
    )
    state.dialog, state.playing = Dialog.EXPORT, False
    state.host.expect_export()


def revise_request(state: State, form: dict[str, Any]) -> None:
    """The form has only the fields that matter for its subject and format."""
    subject, own = SUBJECTS[form["subject"]], state.activity.export()
    request = ExportRequest(
        subject.name,
        form["format"] if form["format"] in subject.formats else subject.formats[0],
        _whole(form["limit"]) if subject is state.request.subject and "limit" in form else None,
        look=_look(state.request.look, form),
        ends=own.ends if own and own.subject is subject else (None, None),
        moves=own.moves if own and own.subject is subject else (),
        selection=_selection(form) if subject.is_listing else Selection(),
    )
    request.amount(state.problem.graph.m)  # Refuses a limit that is out of range.
    state.request, state.joins_steps = request, bool(form.get("joins_steps", state.joins_steps))


def _whole(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise KorientError("The numbers must be whole numbers.") from None


def _look(old: Look, form: dict[str, Any]) -> Look:
    chosen = old.keywords | form
    chosen["dpi"], chosen["title"] = _whole(chosen["dpi"]), chosen["title"] or None
    chosen["columns"] = _whole(form["columns"]) if form.get("columns") else None
    # Each style has its own usual choice, which is not held against the next style.
    if chosen["style"] != old.style or chosen["outdegrees"] == (old.style == "page"):
        chosen["outdegrees"] = None
    return Look.among(chosen)


def _selection(form: dict[str, Any]) -> Selection:
    return Selection(
        bool(form.get("up_to_isomorphism")),
        2 if form.get("vertex_connectivity") else None,
        *(_whole(form[name]) if form.get(name) else None for name in ("digirth", "dichromatic")),
    )


def export(state: State, form: dict[str, Any]) -> None:
    revise_request(state, form)
    plan = plan_export(state)
    if reason := why_too_large(plan.job.request, state.diagram):
        raise KorientError(reason)

    async def make_and_send() -> None:
        made = await state.host.export(plan.job, lambda done: setattr(job, "thousandths", done))
        state.downloads.append((plan.file_name, made.content))
        state.note = made.notice
        # The command is still needed.
        if state.dialog is Dialog.EXPORT and not plan.command:
            state.dialog = None

    job = state.jobs.start(Slot.EXPORT, "Exporting", make_and_send())


def choose_width(state: State, width: str) -> None:
    state.request = replace(state.request, look=replace(state.request.look, width=width))


def _offer_markup(state: State, link: str) -> None:
    check_link(link.partition("#")[2])
    state.markup = (
        f'<iframe src="{escape(link)}" title="korient" width="100%" height="720" '
        'style="border: 0" allow="fullscreen; clipboard-write"></iframe>'
    )


def confirm_copy(state: State, link: str | None) -> None:
    if link:
        _offer_markup(state, link)
    usual = "The link is copied. It reopens this step on any korient server or site."
    state.note, state.to_copy = state.to_copy[1].strip() if state.to_copy else usual, None


def show_link(state: State, link: str) -> None:
    """Browsers keep the clipboard from pages that are not on localhost or HTTPS."""
    _offer_markup(state, link)
    state.note, state.to_copy = f"Copy this link: {link}", None


ACTIONS: Actions = {
    "export-dialog": open_dialog,
    "export-request": revise_request,
    "export": export,
    "export-width": choose_width,
    "copied": confirm_copy,
    "show-link": show_link,
}
