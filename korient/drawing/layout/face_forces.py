"""Forces that open the faces of a plane drawing, and never move a vertex through an edge."""

from bisect import bisect
from collections import defaultdict
from itertools import accumulate

from korient.drawing.point_sets import centroid, coarsened
from korient.engine.graph import Edge
from korient.engine.slow import Slow

FIRST_HEAT, LAST_HEAT = 0.12, 0.004
"""The farthest that a vertex moves in a round."""
EDGE_REACH = 0.9
"""An edge pushes the vertices that are nearer than this."""
UNWATCHED = 0.4
"""No vertex comes nearer than this to an edge without being seen."""
NEAR = 0.9
"""The repulsion between vertices that are farther apart changes slowly, and is seldom summed."""


def opened(points: list[complex], facing: dict[Edge, list[int]]) -> Slow[list[complex]]:
    """`facing` has every edge, with the vertices that share a face with it."""
    rounds = 300 if len(points) <= 60 else 120
    heats = [FIRST_HEAT + (LAST_HEAT - FIRST_HEAT) * i / (rounds - 1) for i in range(rounds)]
    rounds_per_survey = min(1 + len(points) // 16, 8)
    walls = _Walls(facing, heats)
    for now, heat in enumerate(heats):
        if now % rounds_per_survey == 0:
            near, from_afar = yield from _survey(points)
        middle = centroid(points)
        forces = [far - 0.02 * (p - middle) for p, far in zip(points, from_afar, strict=True)]
        for u, v in near:
            apart = points[u] - points[v]
            push = apart * (0.25 / abs(apart) ** 3)
            forces[u] += push
            forces[v] -= push
        for u, v in facing:
            pull = 0.3 * (points[v] - points[u])
            forces[u] += pull
            forces[v] -= pull
        yield now
        rooms = yield from walls.push(now, points, forces)
        points = coarsened(
            p + force * min(0.15, min(heat, room / 3) / (abs(force) or 1))
            for p, force, room in zip(points, forces, rooms, strict=True)
        )
    return points


def _survey(points: list[complex]) -> Slow[tuple[list[Edge], list[complex]]]:
    """The pairs of vertices that are near, and the force on each vertex from all the others."""
    near, forces = [], [0j] * len(points)
    for u, p in enumerate(points):
        force = 0j
        for v, q in enumerate(points[:u]):
            apart = p - q
            distance = abs(apart)
            if distance < NEAR:
                near.append((u, v))
            else:
                apart *= 0.25 / (distance * distance * distance)
                force += apart
                forces[v] -= apart
        forces[u] = force
        if u % 32 == 0:
            yield u
    return near, forces


class _Walls:
    """The edges, which push vertices away. A far vertex is ignored until it could be near."""

    def __init__(self, facing: dict[Edge, list[int]], heats: list[float]) -> None:
        self._closing = [0, *accumulate(2 * heat for heat in heats)]
        """How much nearer to an edge a vertex can have come, before each round."""
        self._due: dict[Edge, defaultdict[int, list[int]]] = {
            edge: defaultdict(list, {0: others}) for edge, others in facing.items()
        }

    def push(self, now: int, points: list[complex], forces: list[complex]) -> Slow[list[float]]:
        """Add to the forces, and return for each vertex the narrowest gap that it can close."""
        closing, rooms = self._closing, [EDGE_REACH] * len(points)
        unwatched = closing[now] - UNWATCHED
        for done, ((u, v), due) in enumerate(self._due.items()):
            p, along = points[u], points[v] - points[u]
            recoil, room, soon = 0j, EDGE_REACH, due[now + 1]
            for w in due.pop(now, ()):
                # This is `curves.offset`, whose call would take a third of the time.
                away = points[w] - p
                share = (away / along).real
                if share > 0:
                    away -= along * share if share < 1 else along
                distance = abs(away)
                if distance >= EDGE_REACH:
                    due[bisect(closing, unwatched + distance) - 1].append(w)
                    continue
                soon.append(w)
                excess = 1 / distance - 1 / EDGE_REACH
                away *= 0.5 * excess * excess / distance
                forces[w] += away
                recoil += away
                if distance < rooms[w]:
                    rooms[w] = distance
                if distance < room:
                    room = distance
            if room < EDGE_REACH:
                for end in u, v:
                    forces[end] -= recoil / 2
                    if room < rooms[end]:
                        rooms[end] = room
            if done % 16 == 0:
                yield now
        return rooms
