"""The text of a lesson's page, and the buttons under it."""

from korient.assets import render
from korient.teaching.explaining.glossary import explained
from korient.teaching.prose import blocks
from korient.ui.shown import Switch
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    opened = state.lesson
    assert opened
    is_early = Switch.EARLY in state.shown
    about = {"opened": opened, "task": opened.page.task, "strayed": state.has_strayed}
    return {
        "lesson": render(
            "panes/lesson.html", explained=explained, blocks=blocks, is_early=is_early, **about
        ),
        "turning": render(
            "panes/turning.html",
            has_previous=opened.index or opened.neighbour(state.presets.lessons, -1),
            has_next_lesson=opened.neighbour(state.presets.lessons, 1),
            playing=state.playing,
            **about,
        ),
    }
