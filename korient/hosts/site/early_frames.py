"""The frames that can be read before Python runs: the arrival, the list, and each lesson's pages.

They are made by the page's own actions and panes. static/site/reader.js shows them.
"""

import json
from copy import copy
from itertools import product
from typing import Any, NamedTuple

from korient.drawing.picture import Picture
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.hosts.site.browser_host import BrowserHost
from korient.ui import panes
from korient.ui.actions import perform
from korient.ui.actions.viewing import MOST_SECONDS_TO_SETTLE
from korient.ui.panes import graph, layout, view
from korient.ui.panes.picture_json import to_json
from korient.ui.presets import Presets
from korient.ui.shown import Pane, Screen, Switch
from korient.ui.state import State

Regions = dict[str, str]
MAGNIFICATIONS = 1.25, 1.5, 1.75, 2, 2.25, 2.5
"""Those that camera.js asks for."""
ROOMS = tuple(product((200, 320, 420, 600), (200, 320, 440, 580)))
_BLANK = to_json(Picture(), view=(0, 0, 1, 1))


class EarlyFrame(NamedTuple):
    """The regions at one place, and where the buttons lead."""

    regions: Regions
    leads: dict[str, str]
    """From an action and its value, as JSON, to a place."""
    variants: dict[str, dict[str, Regions]]
    """For each size of the graph's vertices and each room of the view, what is different."""
    has_a_task: bool


async def early_frames(presets: Presets) -> dict[str, dict[str, Any]]:
    """By the key of the lesson, and then by place. A place is any key, a slash and a name."""
    found: dict[str, dict[str, Any]] = {}
    keys = list(_starting(presets).lessons)
    ways: list[tuple[str, object]] = [("refresh", None), ("workspace", None), ("lessons", None)]
    for key, lesson in _starting(presets).lessons.items():
        ways += [("link", f"lesson={key}&page={n + 1}") for n in range(len(lesson.pages))]
    for way in ways:
        state = _starting(presets)
        try:
            await perform(state, *way)
        except KorientError:
            continue
        if not state.error:
            place = _place_of(state) if way[0] != "refresh" else "/start"
            found.setdefault(place.partition("/")[0], {})[place] = (
                await _frame(state, keys)
            )._asdict()
    return found


def _starting(presets: Presets) -> State:
    state = State.starting(BrowserHost(print, _no_page), presets)
    state.shown |= {Switch.EARLY}
    return state


async def _no_page(*_: object) -> None:
    raise AssertionError("an early frame asks nothing of the page")


def _place_of(state: State) -> str:
    return f"{state.lesson.key}/{state.lesson.index + 1}" if state.lesson else f"/{state.screen}"


async def _frame(state: State, keys: list[str]) -> EarlyFrame:
    await perform(state, "settle", MOST_SECONDS_TO_SETTLE)
    regions, opened = finish(panes.regions(state)), state.lesson
    del regions["memory"]
    variants: dict[str, dict[str, Regions]] = {"magnify": {}, "room": {}}
    if opened and opened.work.seed is not None:
        # Each student's graph is drawn at random, so there is none to show yet.
        regions |= dict.fromkeys(["graph-heading", "graph-legend", "narration", "answers"], "")
        regions |= {"graph": _BLANK, "view": _BLANK, "code": ""}
        regions["address"] = f"lesson={opened.key}&page={opened.index + 1}"
    elif state.screen is not Screen.COURSE:
        for factor in MAGNIFICATIONS:
            await perform(state, "magnify", factor)
            variants["magnify"][f"{factor:g}"] = _unlike(regions, finish(graph.regions(state)))
        for room in ROOMS if Pane.VIEW in layout.panes_of(state) else ():
            await perform(state, "room", room)
            await perform(state, "settle", 0.2)
            variants["room"]["{},{}".format(*room)] = _unlike(regions, finish(view.regions(state)))
    return EarlyFrame(
        _unlike({}, regions), await _leads(state, keys), variants, bool(opened and opened.attempt)
    )


def _unlike(base: Regions, regions: Regions) -> Regions:
    """Pictures lose the hashes that name their drawing, which differ from one build to the next."""
    found = {name: text for name, text in regions.items() if base.get(name) != text}
    for name in found.keys() & {"graph", "view"}:
        picture = json.loads(found[name]) | {"drawing": None, "subject": None, "counts": False}
        found[name] = json.dumps(picture, separators=(",", ":"), ensure_ascii=False)
    return found


async def _leads(state: State, keys: list[str]) -> dict[str, str]:
    presses: list[tuple[str, object]] = [("lessons", None), ("course", None)]
    if state.lesson:
        presses += [("page", 1), ("page", -1), ("clicker", "forward"), ("clicker", "back")]
    else:
        presses += [("lesson", key) for key in keys if state.screen is Screen.COURSE]
        presses += [("workspace", None)] * (state.screen is Screen.ARRIVAL)
    leads = {}
    for press in presses:
        pressed = copy(state)
        try:
            await perform(pressed, *press)
        except KorientError:
            continue
        leads[json.dumps(press, separators=(",", ":"), ensure_ascii=False)] = _place_of(pressed)
    return leads
