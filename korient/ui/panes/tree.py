"""The backtrack tree around the current call."""

from dataclasses import replace

from korient.assets import render
from korient.drawing.tree_nodes import Folds, Standing
from korient.drawing.tree_picture import TreePainter
from korient.ui.picture_json import to_json
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    navigator = state.navigator
    numbers = {
        cursor.position[:-1]: navigator.number - age
        for age, cursor in enumerate(navigator.recent)
        if navigator.number is not None
    }
    painter = TreePainter(navigator.run, navigator.counts.size_of, numbers)
    picture = painter.around(navigator.cursor, replace(navigator.folds, hidden=_hidden(state)))
    identity = str(hash(navigator.problem))
    return {
        "tree": to_json(picture, view=picture.bounds(10), drawing=identity, subject=identity),
        "tree-tools": render("tree_tools.html", customised=navigator.folds != Folds()),
    }


def _hidden(state: State) -> frozenset[Standing]:
    answered = state.quiz.at(state.navigator.cursor) and not state.open_question
    if not state.quiz.on:
        return frozenset()
    return frozenset({Standing.AHEAD} if answered else {Standing.AHEAD, Standing.NEXT})
