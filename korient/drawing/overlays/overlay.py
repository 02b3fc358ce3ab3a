"""What an overlay is."""

from collections.abc import Callable
from typing import NamedTuple

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.engine.problem import Problem


class Overlay(NamedTuple):
    """Something that is drawn over an orientation, on the page and in exports."""

    name: str
    """In a lesson's `show`, and as a flag of `korient export`."""
    title: str
    """In the page's menu."""
    draw: Callable[[GraphScene, Problem], Illustration | None]
    """The scene with the overlay, and any sentence about it. None where it does not apply."""
    outputs_only: bool = False
    needs_a_model: bool = False

    @property
    def keyword(self) -> str:
        return self.name.replace("-", "_")
