"""Folding the tree, paging the map, and choosing between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from korient.engine.walker import Position
from korient.ui.state import Actions, State
from korient.views.map.pages import MapPlace
from korient.views.tree.nodes import Folds
from korient.views.view import Tab


def choose_tab(state: State, name: str) -> None:
    state.tab = Tab(name)


def _folds(state: State) -> Folds:
    return state.navigator.views.choices.folds


def _refold(state: State, **changes: Any) -> None:
    state.navigator.views.choose(folds=replace(_folds(state), **changes))


def unfold(state: State, path: Sequence[int]) -> None:
    folds, node = _folds(state), {tuple(path)}
    _refold(state, unfolded=folds.unfolded | node, folded=folds.folded - node)


def fold(state: State, path: Sequence[int]) -> None:
    folds, node = _folds(state), {tuple(path)}
    _refold(state, unfolded=folds.unfolded - node, folded=folds.folded | node)


def _above(path: Sequence[int], calls: int) -> set[Position]:
    return {tuple(path[:-up]) for up in range(1, min(calls, len(path)) + 1)}


def unmerge(state: State, branch: tuple[Sequence[int], int]) -> None:
    """Show each of the calls that the branch to a node passes."""
    folds, above = _folds(state), _above(*branch)
    _refold(state, unmerged=folds.unmerged | above, unfolded=folds.unfolded | above)


def open_stretch(state: State, calls: tuple[Sequence[int], int]) -> None:
    """Given by the path of its last call, and how many to show."""
    _refold(state, opened=_folds(state).opened | _above([*calls[0], 0], calls[1]))


def unfold_all(state: State, _: object) -> None:
    state.navigator.views.choose(folds=Folds(whole=True))


def tidy(state: State, _: object) -> None:
    state.navigator.views.choose(folds=Folds())


def open_box(state: State, position: Sequence[int] | None) -> None:
    """With no position, back to the list that has the box."""
    views = state.navigator.views
    place = MapPlace(tuple(position)) if position else MapPlace(anchor=views.choices.place.box)
    views.choose(place=place)


def turn_map(state: State, way: str) -> None:
    views, start = state.navigator.views, state.navigator.run.start
    place, page = views.choices.place, views.map_page
    if not (page and page.window):
        return
    top = start.go_to(place.box) if place.box else start.at(1)
    anchor, before = {
        "first": (top, 0),
        "earlier": (page.window.earlier, page.size - 1),
        "later": (page.window.later, 0),
        "last": ((top.over() or top).back(), page.size),
    }[way]
    if anchor:
        views.choose(place=replace(place, anchor=anchor.position, before=before))


def compare(state: State, _: object) -> None:
    views = state.navigator.views
    state.tab = Tab.WORK
    views.choose(comparing=not views.choices.comparing)


ACTIONS: Actions = {
    "tab": choose_tab,
    "unfold": unfold,
    "fold": fold,
    "unmerge": unmerge,
    "open": open_stretch,
    "unfold-all": unfold_all,
    "tidy": tidy,
    "open-box": open_box,
    "map-page": turn_map,
    "compare": compare,
}
