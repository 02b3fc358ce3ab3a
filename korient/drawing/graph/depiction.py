"""What a drawing needs of a model: the object that an α-orientation stands for."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from korient.diagram import Model, Points
from korient.drawing.curves import Polyline
from korient.drawing.picture import LegendEntry, Picture
from korient.engine.graph import Graph, mask_of
from korient.engine.step import Kind, Step
from korient.sentence import Sentence, Span


class Places(NamedTuple):
    """Where the vertices and edges are drawn."""

    points: Points
    curves: Sequence[Polyline]
    radius: float
    unit: float
    """About the length of a short edge."""


@dataclass(frozen=True)
class Depiction(ABC):
    """A model on its graph. Each kind is a subclass, in `gallery/models`."""

    kind: ClassVar[str]
    has_dots: ClassVar[bool] = True
    """Whether vertices are so many, and mean so little, that they are drawn as dots."""
    has_names: ClassVar[bool] = False
    """If not, a vertex has its name only while a step is about it."""
    reach: ClassVar[float] = 0
    """How far the object goes beyond the vertices, in lengths of an edge."""
    legend: ClassVar[tuple[LegendEntry, ...]] = ()
    graph: Graph
    model: Model

    @abstractmethod
    def fits(self) -> bool:
        """Whether the model's data, which may come from any link, can be drawn."""

    @abstractmethod
    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        """D has the model's outdegrees. The object `is_alone` if no arcs will lie on it."""

    @abstractmethod
    def change(self, before: int, after: int) -> str:
        """What reversing one cycle does to the object, as the rest of a sentence."""

    @property
    def black(self) -> tuple[int, ...]:
        """The vertices that are filled in."""
        return ()

    def picture(self, places: Places, D: int, is_alone: bool) -> Picture:
        """Empty if D stands for no object."""
        picture = Picture()
        if self.graph.outdegrees(D) == self.model.alpha:
            self.draw(picture, places, D, is_alone)
        return picture


def with_its_effect(sentence: Sentence, depiction: Depiction | None, step: Step) -> Sentence:
    if not (depiction and step.kind in (Kind.REVERSE, Kind.UNDO_REVERSE)):
        return sentence
    change = depiction.change(step.D ^ mask_of(step.trail), step.D)
    return Sentence((*sentence, Span(f" That {change}.")))
