"""The keys, for the page's script and for its help."""

from typing import NamedTuple


class Key(NamedTuple):
    """A key, and the action that it sends."""

    shown: str
    codes: tuple[str, ...]
    """Values of the browser's `KeyboardEvent.key`, with letters in lower case. Ctrl is also ⌘."""
    meaning: str
    action: str
    value: object = None


KEYS = (
    Key("→", ("ArrowRight",), "Step forward", "step", "forward"),
    Key("←", ("ArrowLeft",), "Step back", "step", "back"),
    Key("PgDn", ("PageDown",), "Step on, or turn to the next page", "clicker", "forward"),
    Key("PgUp", ("PageUp",), "Step back, or turn to the page before", "clicker", "back"),
    Key("Space", (" ",), "Play or pause", "play"),
    Key("O", ("o",), "Step over this line's call", "over"),
    Key("U", ("u",), "Step out of this call", "out"),
    Key("Home", ("Home",), "Restart", "go", ()),
    Key("End", ("End",), "Go to the end", "end"),
    Key("R", ("r",), "Go to a random output", "random"),
    Key("+", ("+", "="), "Faster", "faster", 1),
    Key("−", ("-",), "Slower", "faster", -1),
    Key("0", ("0",), "Stop at every key step", "pace", "key"),
    Key("1", ("1",), "Stop at every line", "pace", "line"),
    Key("2", ("2",), "Stop at every reversal", "pace", "reversal"),
    Key("3", ("3",), "Stop at every output", "pace", "output"),
    Key("4", ("4",), "Stop at every new sequence", "pace", "sequence"),
    Key("B", ("b",), "Set or clear a breakpoint here", "breakpoint"),
    Key("F", ("f",), "Follow the current call in the tree", "follow"),
    Key("D", ("d",), "Show or hide the details", "toggle", "details"),
    Key("C", ("c",), "Collect this step, for a figure or a lesson", "collect"),
    Key("P", ("p",), "Presenter mode", "present"),
    Key("Y", ("y",), "Answer yes", "answer", True),
    Key("N", ("n",), "Answer no", "answer", False),
    Key("E", ("e",), "Edit or load a graph", "editor"),
    Key("Delete", ("Delete", "Backspace"), "Delete what is selected", "delete"),
    Key("Ctrl+Z", ("Ctrl+z",), "Undo an edit", "undo"),
    Key("Ctrl+Y", ("Ctrl+y", "Ctrl+Shift+z"), "Redo", "redo"),
    Key("Esc", ("Escape",), "Go back to the run", "escape"),
    Key("?", ("?",), "Show this help", "dialog", "help"),
)
