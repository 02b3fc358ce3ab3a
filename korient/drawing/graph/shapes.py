"""A graph scene as shapes."""

from dataclasses import dataclass, replace

from korient.drawing.curves import outside_ends, point_at
from korient.drawing.graph.arrows import Arrow
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.scene import GraphScene
from korient.drawing.picture import (
    Box,
    Disc,
    Label,
    Line,
    Link,
    Picture,
    Polygon,
    rounded,
)
from korient.drawing.styles import STYLES
from korient.engine.graph import members

MOST_RANKS = 6
MOST_NAMES_IN_A_MODEL = 10


@dataclass(frozen=True)
class Lettering:
    """Which labels the vertices get."""

    names: bool = True
    outdegrees: bool = True


def graph_picture(
    geometry: Geometry, scene: GraphScene, lettering: Lettering | None = None
) -> Picture:
    lettering, depiction, under = lettering or Lettering(), geometry.pen.depiction, Picture()
    if depiction and not scene.undirected:
        under = depiction.picture(geometry.places, scene.D, scene.hides_arcs)
        if scene.hides_arcs and under.styles:
            return under
        scene = replace(scene, black=scene.black or depiction.black * depiction.has_names)
    picture = Picture(washes=under.washes)
    halo_scale = max(
        [geometry.scale, *(line.scale for line in under.lines if "band" in line.style)]
    )
    _draw_set(picture, geometry, scene)
    for a, colour in scene.halos.items():
        picture.lines.append(Line(f"halo {a}", f"{colour} halo", geometry.curves[a], halo_scale))
    picture.lines += under.lines
    _draw_arcs(picture, geometry, scene)
    named = range(geometry.graph.n) if geometry.pen.has_names else _spoken_of(geometry, scene)
    for v in range(geometry.graph.n):
        own = Lettering(
            lettering.names and v in named, lettering.outdegrees and geometry.pen.has_names
        )
        _draw_vertex(picture, geometry, scene, v, own)
    picture.marks += under.marks
    picture.labels += under.labels
    for a, number in scene.path_numbers.items():
        at, scale = _roomy_point(geometry, a), geometry.legible("light number", geometry.scale)
        picture.marks.append(
            Disc(
                f"path number {a}",
                "cut pill" if scene.arcs[a] == "cut" else "flip pill",
                at,
                max(9.5 * geometry.scale, 7.5 * scale),
            )
        )
        picture.labels.append(Label(f"path digit {a}", "light number", at, str(number), scale))
    (_draw_order if scene.numbers_arcs else _draw_ranks)(picture, geometry, scene)
    return picture


def attach(picture: Picture, geometry: Geometry, scene: GraphScene) -> None:
    """Note what belongs to which vertex."""
    if not any(mark.key == "vertex 0" for mark in picture.marks):
        return
    arrows = _arrows(geometry, scene)
    for a, edge in enumerate(geometry.graph.edges):
        way = -1 if scene.D >> a & 1 else 1
        tail, head = (f"vertex {end}" for end in edge[::way])
        controls = geometry.controls[a][::way]
        link = Link(tail, head)
        if len(controls) == 4:
            p, after, before, q = outside_ends(controls, geometry.radius)
            link = Link(tail, head, (p - controls[0], q - controls[-1]), (after - p, before - q))
        picture.links |= {f"halo {a}": link, f"set edge {a}": link}
        if arrow := arrows.get(a):
            size = complex(abs(arrow.head[0] - arrow.shaft[-1]), abs(arrow.head[1] - arrow.head[2]))
            link = link._replace(arrowhead=f"head {a}", head_size=size, setback=arrow.setback)
        picture.links[f"arc {a}"] = link
    for v in range(geometry.graph.n):
        picture.owners |= {
            f"{part} {v}": f"vertex {v}" for part in ("name", "black", "badge", "tag", "set")
        }


def head_length(role: str) -> float:
    return 9 + 2.4 * STYLES[role].width


def _arrows(geometry: Geometry, scene: GraphScene) -> dict[int, Arrow]:
    graph, arrows = geometry.graph, dict[int, Arrow]()
    for v in range(graph.n):
        edges = list(members(graph.out_arcs(~scene.D, v) & ~scene.undirected))
        incoming = tuple((a, bool(scene.D >> a & 1), head_length(scene.arcs[a])) for a in edges)
        arrows.update(zip(edges, geometry.arrows(incoming), strict=True))
    return arrows


def _spoken_of(geometry: Geometry, scene: GraphScene) -> set[int]:
    """A model names these, as long as they are few."""
    ends = {end for a in scene.halos for end in geometry.graph.edges[a]}
    picked = {v for v, role in enumerate(scene.vertices) if role == "selected"}
    found = (
        ends | scene.inside | picked
        if scene.is_a_step or picked or "selected" in scene.halos.values()
        else set()
    )
    return found if len(found) <= MOST_NAMES_IN_A_MODEL else set(scene.tags)


def _draw_set(picture: Picture, geometry: Geometry, scene: GraphScene) -> None:
    """A wash along the set's own edges: a hull would also cover vertices that are outside."""
    for a in geometry.graph.spanned(scene.inside):
        picture.lines.append(Line(f"set edge {a}", "set", geometry.curves[a], 0.6 * geometry.scale))
    for v in sorted(scene.inside):
        radius = geometry.radius + 11 * geometry.scale
        picture.washes.append(Disc(f"set {v}", "set ring", geometry.points[v], radius))


def _draw_arcs(picture: Picture, geometry: Geometry, scene: GraphScene) -> None:
    scale, arrows = geometry.scale, _arrows(geometry, scene)
    for a, role in sorted(enumerate(scene.arcs), key=lambda item: STYLES[item[1]].width):
        if scene.undirected >> a & 1:
            picture.lines.append(Line(f"arc {a}", role, geometry.rim_to_rim(a), scale))
        else:
            arrow = arrows[a]
            if arrow.rest:
                picture.lines.append(Line(f"rest {a}", role, arrow.rest, scale))
            picture.lines.append(Line(f"arc {a}", role, arrow.shaft, scale))
            picture.marks.append(Polygon(f"head {a}", f"{role} head", arrow.head))
    for a in members(geometry.graph.pinned):
        at = point_at(geometry.rim_to_rim(a), 0.35)
        corners = tuple(at + 7 * geometry.head_scale * 1j**turn for turn in range(4))
        picture.marks.append(Polygon(f"pin {a}", "pin", corners))
    for index, jump in enumerate(scene.jumps):
        arrow = geometry.leap(jump, head_length("jump"))
        picture.lines.append(Line(f"jump {index}", "jump", arrow.shaft, scale))
        picture.marks.append(Polygon(f"jump head {index}", "jump head", arrow.head))


def _draw_vertex(
    picture: Picture, geometry: Geometry, scene: GraphScene, v: int, lettering: Lettering
) -> None:
    at, radius, scale = geometry.points[v], geometry.radius, geometry.scale
    name, second, role = geometry.names[v], geometry.gaps[v][1], f"{scene.vertices[v]} vertex"
    has_dots = geometry.pen.has_dots or geometry.pen.is_fine
    is_a_dot = has_dots and scene.vertices[v] in ("fixed", "output")
    picture.marks.append(Disc(f"vertex {v}", "dot" if is_a_dot else role, at, radius, scale))
    if (is_black := v in scene.black) and not (has_dots and geometry.pen.depiction):
        picture.marks.append(Disc(f"black {v}", "ink node", at, radius - 3 * scale))

    if lettering.names and (fit := geometry.inner_scale(v)):
        style = "light name" if is_black else "name"
        picture.labels.append(Label(f"name {v}", style, at, name, fit))
    elif lettering.names:
        beside = geometry.name_places[v]
        picture.labels.append(
            Label(f"name {v}", geometry.name_style, beside, name, geometry.name_scale)
        )

    if lettering.outdegrees and scene.badges:
        fixed, spot = (
            v < scene.fixed_vertices and not geometry.pen.has_dots,
            geometry.badge_place(v),
        )
        badge, number = ("fixed badge", "light number") if fixed else ("free badge", "dark number")
        picture.marks.append(Disc(f"badge {v}", badge, spot, geometry.badge_radius))
        picture.labels.append(
            Label(f"outdegree {v}", number, spot, str(scene.badges[v]), geometry.badge_scale)
        )

    # Beside a dot, a tag would be read as its name.
    if v in scene.tags and geometry.pen.has_names and not has_dots:
        spot = at + second * (radius + 14 * max(scale, 0.75) + (7 if v in scene.inside else 0))
        picture.labels.append(
            Label(f"tag {v}", f"{scene.vertices[v]} tag", spot, scene.tags[v], max(1, scale))
        )


def _draw_order(picture: Picture, geometry: Geometry, scene: GraphScene) -> None:
    graph, scale = geometry.graph, geometry.legible("figure", max(geometry.scale, 0.8) * 1.15)
    taken = list(geometry.points)
    for a in range(graph.m):
        spots = (point_at(geometry.rim_to_rim(a), share) for share in (0.5, 0.38, 0.62, 0.28, 0.72))
        at = max(spots, key=lambda spot: min(22 * scale, *(abs(spot - other) for other in taken)))
        taken.append(at)
        picture.marks.append(Disc(f"order disc {a}", "card", at, 9 * scale))
        picture.labels.append(Label(f"order {a}", "figure", at, str(a + 1), scale))


def _draw_ranks(picture: Picture, geometry: Geometry, scene: GraphScene) -> None:
    """Parallel arcs get their numbers where one of them is spoken of."""
    graph, scale = geometry.graph, geometry.legible("figure", max(geometry.scale, 0.8))
    fans = {tuple(graph.between(*ends)) for ends in {graph.edges[a] for a in scene.halos}}
    for fan in sorted(fan for fan in fans if len(fan) > 1):
        for rank, a in enumerate(fan, 1):
            if len(fan) <= MOST_RANKS or a in scene.halos:
                line = geometry.rim_to_rim(a)[:: 1 if graph.edges[a] == graph.edges[fan[0]] else -1]
                at = point_at(line, 0.3 if rank % 2 else 0.7)
                half = (4.5 + 3 * len(str(rank)) + 7.5j) * scale
                picture.marks.append(
                    rounded(f"rank box {a}", "card", Box.around([at - half, at + half]), 2)
                )
                picture.labels.append(Label(f"rank {a}", "figure", at, str(rank), scale))


def _roomy_point(geometry: Geometry, a: int) -> complex:
    """The middle of an edge, unless a vertex and its badge are in the way there."""
    # To either side of the middle, parallel arcs have their ranks.
    is_alone = len(geometry.graph.between(*geometry.graph.edges[a])) == 1
    shares = (0.5, 0.35, 0.65) if is_alone else (0.5,)
    spots = [point_at(geometry.rim_to_rim(a), share) for share in shares]
    return max(
        spots, key=lambda at: min(3 * geometry.radius, *(abs(at - p) for p in geometry.points))
    )
