"""One orientation as DOT, with the places of its vertices and the curves of its arcs."""

from korient.drawing.curves import outside_ends, unit
from korient.drawing.graph.geometry import Geometry
from korient.engine.problem import Problem, usual_mode
from korient.engine.slow import finish
from korient.exports.figures.fitting import usual_geometry
from korient.exports.figures.framing import POINTS_PER_UNIT
from korient.exports.figures.widths import units_in
from korient.exports.look import Look
from korient.exports.writers.writer import OneOrientation, Writer, Writing

HEAD_LENGTH = 10
"""Graphviz's own."""


def _to_dot(orientation: OneOrientation, look: Look) -> str:
    """Graphviz reads escapes and entities in a label, so a name that has any gets its own."""
    diagram, D = orientation
    graph, geometry = (
        diagram.graph,
        finish(
            usual_geometry(
                diagram,
                Problem(diagram.graph, mode=usual_mode(diagram.graph)),
                Look(math=look.math),
            )
        ),
    )
    ids = list(map(_quoted, graph.names))
    lines = ["digraph {"]
    shape = f"shape=circle, fixedsize=shape, width={geometry.radius / 36:.3f}"
    if look.width:
        lines.append(f'  size="{units_in(look.width) * POINTS_PER_UNIT / 72:.3f},999";')
    for v, shown in enumerate(map(_quoted, geometry.graph.names)):
        needs_label = shown != ids[v] or "&" in shown or "\\" in shown
        label = f", label={shown.replace('&', '&amp;')}" if needs_label else ""
        lines.append(f'  {ids[v]} [pos="{_xy(geometry.points[v])}", {shape}{label}];')
    for a, (u, v) in enumerate(graph.arcs(D)):
        lines.append(f"  {ids[u]} -> {ids[v]}{_spline(geometry, a, D)};")
    return "\n".join([*lines, "}", ""])


def _quoted(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _xy(point: complex) -> str:
    return f"{point.real:g},{0 - point.imag:g}"


def _spline(geometry: Geometry, a: int, D: int) -> str:
    """`neato -n2` keeps it. It ends at the base of the head, and `e,` gives the tip."""
    controls = geometry.controls[a][:: -1 if D >> a & 1 else 1]
    if len(controls) < 4:
        return ""
    *inner, tip = outside_ends(controls, geometry.radius)
    base = tip - HEAD_LENGTH * unit(tip - inner[-1])
    return f' [pos="e,{" ".join(map(_xy, [tip, *inner, base]))}"]'


DOT = Writer("dot", "DOT", {OneOrientation: Writing(_to_dot, ("width",))}, ("gv",))
