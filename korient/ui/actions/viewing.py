"""Changing what is shown, without moving."""

from collections.abc import Sequence
from dataclasses import replace

from korient.engine.step import Procedure
from korient.ui.state import Actions, State

SWITCHES = {"presenter", "dark", "tree", "side", "narration", "deck", "witness", "cut-vertex"}


def unfold(state: State, path: Sequence[int]) -> None:
    folds, node = state.navigator.folds, {tuple(path)}
    state.navigator.folds = replace(
        folds, unfolded=folds.unfolded | node, folded=folds.folded - node
    )


def fold(state: State, path: Sequence[int]) -> None:
    folds, node = state.navigator.folds, {tuple(path)}
    state.navigator.folds = replace(
        folds, unfolded=folds.unfolded - node, folded=folds.folded | node
    )


def unmerge(state: State, branch: tuple[Sequence[int], int]) -> None:
    """Show each of the calls that the branch to a node passes."""
    folds, (path, passed) = state.navigator.folds, branch
    above = {tuple(path[:-up]) for up in range(1, min(passed, len(path)) + 1)}
    state.navigator.folds = replace(
        folds, unmerged=folds.unmerged | above, unfolded=folds.unfolded | above
    )


def tidy(state: State, _: object) -> None:
    state.navigator.folds = type(state.navigator.folds)()


def browse(state: State, procedure: str) -> None:
    state.browsing = Procedure(procedure)


def show_dialog(state: State, name: str | None) -> None:
    state.dialog, state.playing = name or "", False


def toggle(state: State, switch: str) -> None:
    state.shown ^= {switch} & SWITCHES


def set_switch(state: State, setting: tuple[str, bool]) -> None:
    switch = {setting[0]} & SWITCHES
    state.shown = state.shown | switch if setting[1] else state.shown - switch


def refresh(state: State, _: object) -> None:
    """Every action clears the error and brings a new frame, and this one does no more."""


ACTIONS: Actions = {
    "unfold": unfold,
    "fold": fold,
    "unmerge": unmerge,
    "tidy": tidy,
    "browse": browse,
    "dialog": show_dialog,
    "toggle": toggle,
    "switch": set_switch,
    "refresh": refresh,
}
