"""The graph at one step, with the options of an export."""

import warnings
from collections.abc import Sequence
from dataclasses import replace

from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.legend import legend_of
from korient.drawing.graph.scene import GraphScene, plain_scene, step_scene
from korient.drawing.graph.shapes import Lettering, attach, graph_picture
from korient.drawing.math_names import typeset
from korient.drawing.overlays import overlaid
from korient.drawing.picture import (
    Disc,
    Label,
    LegendEntry,
    Line,
    Picture,
    Polygon,
    add_text,
    text_width,
)
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.engine.step import Kind, Step
from korient.exports.figures.framing import Figure
from korient.exports.look import Look


def scene_of(problem: Problem, step: Step, look: Look, alone: bool = False) -> GraphScene:
    """An orientation that stands `alone` needs no colours to say that it is an output."""
    scene = step_scene(problem, step)
    if alone and step.kind in (Kind.OUTPUT, Kind.START, Kind.DONE):
        scene = _plain(problem.graph, scene)
    return overlaid(scene, problem, step.kind, look.overlays).scene


def _plain(graph: Graph, scene: GraphScene) -> GraphScene:
    plain = plain_scene(graph, scene.D)
    return replace(
        plain,
        badges=scene.badges,
        undirected=scene.undirected,
        hides_arcs=scene.hides_arcs,
        black=scene.black,
    )


def graph_figure(
    geometry: Geometry,
    scene: GraphScene,
    look: Look,
    typed_names: Sequence[str] = (),
    margin: float = 6,
) -> Figure:
    """`typed_names` are those from before the geometry's graph was typeset."""
    scene = scene if look.highlights else _plain(geometry.graph, scene)
    picture = graph_picture(geometry, scene, Lettering(look.names, look.shows_outdegrees))
    math = {f"name {v}": typeset(name) for v, name in enumerate(typed_names) if look.math}
    picture.labels = [label._replace(math=math.get(label.key)) for label in picture.labels]
    attach(picture, geometry, scene)
    if look.names and geometry.names != geometry.graph.names:
        warnings.warn("Long names were shortened, to leave room for the graph.", stacklevel=1)
    if look.outdegrees and not geometry.pen.has_names:
        warnings.warn("This model is drawn without outdegrees.", stacklevel=1)
    if look.legend:
        _add_legend(picture, scene, look, geometry)
    return Figure(picture, picture.bounds(margin))


def _add_legend(picture: Picture, scene: GraphScene, look: Look, geometry: Geometry) -> None:
    entries, scale = legend_of(picture, scene, geometry.pen.depiction), geometry.scale
    if {line.style for line in picture.lines} == {"fixed"} and not scene.is_a_step:
        entries.insert(0, LegendEntry("fixed", "line", "edge" if scene.undirected else "arc"))
    box = picture.bounds(0)
    x, y = box.left + 6, box.bottom + 26
    for style, shape, meaning in entries:
        width = 52 + text_width(meaning, 14)
        if (
            x + width > max(box.right + 20, box.left + (0 if look.width else 300))
            and x > box.left + 6
        ):
            x, y = box.left + 6, y + 24
        at = complex(x, y)
        if shape == "line":
            picture.lines.append(Line(f"legend {style}", style, (at, at + 24), scale))
        elif shape == "diamond":
            corners = tuple(at + 15 + 7 * 1j**turn for turn in range(4))
            picture.marks.append(Polygon(f"legend {style}", style, corners))
        else:
            picture.marks.append(Disc(f"legend {style}", style, at + 15, 9))
        if style.endswith("badge"):
            number = "light number" if style == "fixed badge" else "dark number"
            picture.labels.append(Label("legend number", number, at + 15, "2", 0.98))
        add_text(picture, "muted text", at + 31, meaning, 0.85)
        x += width
