"""The backtrack tree around the current call."""

from dataclasses import replace

from korient.assets import render
from korient.drawing.tree_nodes import Folds, Standing
from korient.drawing.tree_picture import TreePainter
from korient.ui.plots import to_json
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    journey = state.journey
    numbers = {
        cursor.position[:-1]: journey.number - age
        for age, cursor in enumerate(journey.recent)
        if journey.number is not None
    }
    painter = TreePainter(journey.run, journey.tally.size_of, numbers)
    picture = painter.around(journey.cursor, replace(journey.folds, hidden=_hidden(state)))
    identity = str(hash(journey.problem))
    return {
        "tree": to_json(picture, view=picture.bounds(10), drawing=identity, subject=identity),
        "tree-tools": render("tree_tools.html", customised=journey.folds != Folds()),
    }


def _hidden(state: State) -> frozenset[Standing]:
    answered = state.quiz.at(state.journey.cursor) and not state.open_question
    if not state.quiz.on:
        return frozenset()
    return frozenset({Standing.AHEAD} if answered else {Standing.AHEAD, Standing.NEXT})
