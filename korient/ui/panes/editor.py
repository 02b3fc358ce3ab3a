"""The editor's panel, which takes the place of the tree and the pseudocode."""

from korient.assets import render
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.thumbnail import Thumbnail, thumbnail
from korient.drawing.layout.arranging import LAYOUTS, arranged
from korient.english import abridged
from korient.formats.catalogue import FORMATS
from korient.formats.guessing import Choice, size_of
from korient.formats.parsers import blackboard
from korient.gallery.named import FAMILIES
from korient.ui.panes.narration import narration_of
from korient.ui.state import State

MOST_EDGES_IN_A_PREVIEW = 40


def regions(state: State) -> dict[str, str]:
    editor, graph = state.editor, state.diagram.graph
    html = render(
        "activities/editor.html",
        editor=editor,
        diagram=state.diagram,
        edge=editor.edge is not None and [graph.names[end] for end in graph.edges[editor.edge]],
        text=blackboard.write(state.diagram) if editor.draft is None else editor.draft,
        layouts=LAYOUTS,
        families=FAMILIES,
        formats=FORMATS,
        previews=[_preview(choice) for choice in editor.loaded.choices] if editor.loaded else [],
    )
    sentence = state.illustration.sentence
    return {
        "panel": html,
        "narration": narration_of(sentence, "cut"),
        "answers": "",
    }


def _preview(choice: Choice) -> tuple[Choice, str, Thumbnail | None]:
    """With its first edges in words, and a picture if it is small."""
    graph = choice.diagram.graph
    edges = abridged([f"{graph.names[u]}–{graph.names[v]}" for u, v in graph.edges], most=7)
    is_small = max(graph.n, graph.m) <= MOST_EDGES_IN_A_PREVIEW
    picture = thumbnail(geometry_of(graph, arranged(graph, "circular")), 0, 0) if is_small else None
    return choice, f"{size_of(choice.diagram)}: {edges}", picture
