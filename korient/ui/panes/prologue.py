"""The splitting off, in the place of the tree and the pseudocode."""

from korient.assets import render
from korient.teaching.sentence import say
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    prologue = state.prologue
    assert prologue
    is_last = prologue.index + 1 == len(prologue.stages)
    starts_the_run = is_last and state.navigator.run.root.D == prologue.D
    hint = starts_the_run and say("The run starts from it. Step on to begin.")
    return {
        "panel": render("prologue.html", prologue=prologue),
        "narration": render(
            "narration.html", sentence=prologue.stage.sentence, colour="ink", hint=hint
        ),
        "answers": "",
    }
