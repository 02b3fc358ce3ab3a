"""The orientation at the current step."""

from functools import lru_cache

from korient.assets import render
from korient.drawing.graph_picture import graph_picture
from korient.drawing.graph_scene import GraphScene, plain_scene, step_scene
from korient.drawing.picture import Box, Picture
from korient.drawing.routing import Routing
from korient.formats.lines import bits
from korient.ui.plots import to_json
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    scene = step_scene(state.problem, state.journey.cursor.step)
    picture = graph_picture(state.routing, scene)
    heading = render(
        "graph_heading.html",
        graph=state.diagram.graph,
        cut=state.smallest_cut,
        oriented=scene.D is not None,
    )
    return {"graph-heading": heading, "graph": _json(state.routing, scene, picture)}


def _json(routing: Routing, scene: GraphScene, picture: Picture) -> str:
    """The directions let the browser see which arrows to turn."""
    directions = "" if scene.D is None else bits(routing.graph, scene.D)
    return to_json(picture, view=_view(routing), drawing=id(routing), directions=directions)


@lru_cache(maxsize=32)
def _view(routing: Routing) -> Box:
    """Room for whatever any step may add, so that the drawing never jumps."""
    plain = graph_picture(routing, plain_scene(routing.graph, 0)).bounds()
    around_vertices = Box.around(routing.points, margin=routing.radius + 27)
    return Box.around([*plain.corners, *around_vertices.corners])
