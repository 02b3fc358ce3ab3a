"""The editor's panel, which takes the place of the tree and the pseudocode."""

from korient.assets import render
from korient.drawing.layout import LAYOUTS
from korient.formats.parsers import edge_list
from korient.formats.reader import FORMATS
from korient.teaching.gallery import FAMILIES
from korient.ui.panes.narration import narration_of
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    editor, graph = state.editor, state.diagram.graph
    html = render(
        "editor.html",
        editor=editor,
        diagram=state.diagram,
        edge=editor.edge is not None and [graph.names[end] for end in graph.edges[editor.edge]],
        text=edge_list.write(state.diagram) if editor.draft is None else editor.draft,
        layouts=LAYOUTS,
        families=FAMILIES,
        formats=FORMATS,
    )
    sentence = state.assessment.sentence
    return {
        "panel": html,
        "narration": narration_of(sentence, "cut"),
        "answers": "",
    }
