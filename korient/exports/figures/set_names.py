"""Names within the labels of a tree, set as the graph's own are in a paper."""

from dataclasses import replace

from korient.drawing.math_names import typeset, with_typeset_names
from korient.drawing.picture import NAME_MARK, Label, Part
from korient.engine.graph import Graph
from korient.notation import short_names
from korient.views.tree.words import LETTERS_IN_A_LABEL


class SetNames:
    """Marks the names of a graph, and finds them in the labels that are made of it."""

    LETTERS = LETTERS_IN_A_LABEL - 2
    """With its marks, a name must be too short to be cut again."""

    def __init__(self, graph: Graph, is_math: bool) -> None:
        shown = with_typeset_names(graph).names if is_math else graph.names
        short = short_names(tuple(n.replace(NAME_MARK, "") for n in shown), self.LETTERS)
        self.graph = replace(graph, names=tuple(NAME_MARK + name + NAME_MARK for name in short))
        self._math = dict(zip(short, map(typeset, graph.names), strict=True)) if is_math else {}

    def in_label(self, label: Label) -> Label:
        pieces = label.text.split(NAME_MARK)
        parts = (
            Part(text, True, self._math.get(text)) if i % 2 else Part(text)
            for i, text in enumerate(pieces)
            if text
        )
        return label._replace(text="".join(pieces), parts=tuple(parts)) if pieces[1:] else label
