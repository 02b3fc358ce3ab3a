"""What the marks in a picture of the graph stand for."""

from korient.drawing.graph.depiction import Depiction
from korient.drawing.graph.scene import GraphScene
from korient.drawing.picture import LegendEntry, Picture

_OF_A_STEP = {"fixed": "fixed", "free": "free"}
_LINES = {
    "current": "current arc",
    "cycle": "cycle",
    "flip": "path",
    "second path": "path 2",
    "third path": "path 3",
    "cut": "across the cut",
    "output": "output",
    "jump": "jump",
}


def legend_of(
    picture: Picture, scene: GraphScene, depiction: Depiction | None = None
) -> list[LegendEntry]:
    """Only what is drawn. Outside the run, dark and grey do not mean fixed and free."""
    drawn = picture.styles
    lines = (_OF_A_STEP if scene.is_a_step else {}) | _LINES
    lines |= {"flip": "path 1"} if "second path" in drawn else {}
    entries = [
        *(depiction.legend if depiction else ()),
        *(LegendEntry(style, "line", meaning) for style, meaning in lines.items()),
        *[LegendEntry("card", "disc", "order of the arcs")] * scene.numbers_arcs,
        *[LegendEntry("cut halo", "line", "would be lost or repeated")] * scene.is_a_step,
        LegendEntry("pin", "diamond", "pinned"),
        LegendEntry("set ring", "disc", "blocking set" if scene.is_a_step else "set"),
        LegendEntry("free badge", "disc", "outdegree"),
        LegendEntry("fixed badge", "disc", "fixed outdegree" if scene.is_a_step else "outdegree"),
    ]
    return [entry for entry in entries if entry.style in drawn]
