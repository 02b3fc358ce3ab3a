"""What lies over the page: a dialog, or an error."""

from korient.assets import render
from korient.ui.keys import KEYS
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    return {
        "dialog": render("help.html", keys=KEYS) if state.dialog == "help" else "",
        "messages": render("messages.html", error=state.error),
    }
