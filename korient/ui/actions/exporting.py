"""Exports and links."""

from dataclasses import fields, replace
from typing import Any

from korient.engine.listing.selection import Selection
from korient.english import counted
from korient.errors import KorientError
from korient.exports.page_limits import why_too_large
from korient.exports.request import LISTINGS, MOST_PANELS, OFFERS, ExportRequest, Look, Subject
from korient.teaching.asides.route import Route
from korient.ui.export_plan import plan_export
from korient.ui.jobs import Slot
from korient.ui.state import Actions, State
from korient.views.view import Tab


def open_dialog(state: State, _: object) -> None:
    """It opens on the route or the tab that is on show."""
    request, route = state.request, state.aside if isinstance(state.aside, Route) else None
    if not route:
        state.return_to_run()
    state.refuse_during_a_question("An export")
    look = replace(
        request.look,
        witness="witness" in state.shown,
        math=request.look.math or "math" in state.shown,
    )
    if route:
        request = ExportRequest(Subject.ROUTE, ends=_ends(state))
    elif state.tab is not Tab.TREE or request.subject is Subject.ROUTE:
        request = ExportRequest(Subject.STEP if state.tab is Tab.TREE else Subject(state.tab))
    # A limit that was chosen for another graph may be too high for this one.
    limit = request.limit and min(request.limit, request.most(state.problem.graph.m))
    state.request = replace(request, limit=limit, look=look)
    state.dialog, state.playing = "export", False
    state.host.expect_export()


def _ends(state: State) -> tuple[int | None, int | None]:
    route = state.aside
    return (route.here.number, route.there.number) if isinstance(route, Route) else (None, None)


def revise_request(state: State, form: dict[str, Any]) -> None:
    """The form has only the fields that matter for its subject and format."""
    subject, old = Subject(form["subject"]), state.request
    formats = OFFERS[subject].formats
    look = {option.name: form[option.name] for option in fields(Look) if option.name in form}
    try:
        look["columns"] = int(look["columns"]) if look.get("columns") else None
        look["dpi"] = int(look.get("dpi", old.look.dpi))
        limit = int(form["limit"]) if subject is old.subject and "limit" in form else None
        selection = _selection(form) if subject in LISTINGS else Selection()
    except KorientError:
        raise
    except ValueError:
        raise KorientError("The numbers must be whole numbers.") from None
    look["title"] = look.get("title", old.look.title) or None
    # Each style has its own usual choice.
    look |= {"outdegrees": None} if look.get("style", old.look.style) != old.look.style else {}
    if look.get("outdegrees") == (old.look.style == "page"):
        look["outdegrees"] = None
    format = form["format"] if form["format"] in formats else formats[0]
    ends = _ends(state) if subject is Subject.ROUTE else (None, None)
    request = ExportRequest(
        subject, format, limit, look=replace(old.look, **look), ends=ends, selection=selection
    )
    request.amount(state.problem.graph.m)  # Refuses a limit that is out of range.
    state.request = request


def _selection(form: dict[str, Any]) -> Selection:
    return Selection(
        bool(form.get("up_to_isomorphism")),
        2 if form.get("vertex_connectivity") else None,
        *(int(form[name]) if form.get(name) else None for name in ("digirth", "dichromatic")),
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
        if state.dialog == "export" and not plan.command:
            state.dialog = ""

    job = state.jobs.start(Slot.EXPORT, "Exporting", make_and_send())


def choose_width(state: State, width: str) -> None:
    state.request = replace(state.request, look=replace(state.request.look, width=width))


def collect(state: State, _: object) -> None:
    state.refuse_during_a_question("A figure")
    collected, position = state.navigator.collected, state.navigator.cursor.position
    if position not in collected:
        if len(collected) == MOST_PANELS:
            raise KorientError(f"A figure holds up to {MOST_PANELS} steps.")
        collected.append(position)
    state.note = f"{counted(len(collected), 'step')} collected. Export… sets them side by side."


def forget_collected(state: State, _: object) -> None:
    state.navigator.collected.clear()


def confirm_copy(state: State, _: object) -> None:
    state.note = "The link is copied. It reopens this step on any korient server or site."


def show_link(state: State, link: str) -> None:
    """Browsers keep the clipboard from pages that are not on localhost or HTTPS."""
    state.note = f"Copy this link: {link}"


ACTIONS: Actions = {
    "export-dialog": open_dialog,
    "export-request": revise_request,
    "export": export,
    "export-width": choose_width,
    "collect": collect,
    "forget-collected": forget_collected,
    "copied": confirm_copy,
    "show-link": show_link,
}
