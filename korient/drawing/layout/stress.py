"""Drawings in which distances are close to those in the graph, with an edge as the unit."""

import math
import random
from collections.abc import Callable
from operator import itemgetter, mul

from korient.drawing.curves import offset
from korient.drawing.layout.skeleton import Skeleton, crossings, near_misses
from korient.drawing.picture import Box
from korient.drawing.point_sets import close_pairs, coarsened, hull, ring
from korient.engine.graph import Edge
from korient.engine.slow import Slow

Matrix = list[list[float]]

SCALING_ROUNDS = 16
SPREADING_ROUNDS = 36
MOMENTUM = 0.85
ATTEMPTS, MOST_VERTICES_TO_RETRY = 4, 20


def stress_points(skeleton: Skeleton) -> Slow[list[complex]]:
    distances = yield from _distances(skeleton)
    # Of the random module, only `random()` gives the same numbers in every version of Python.
    draw = random.Random(0).random
    if skeleton.n > MOST_VERTICES_TO_RETRY:
        return (yield from _attempt(skeleton, distances, draw))
    # A symmetric graph can be seen from many sides, and some views are much clearer.
    attempts = []
    for _ in range(ATTEMPTS):
        points = yield from _attempt(skeleton, distances, draw)
        attempts.append(((yield from crossings(skeleton, points)), points))
    return min(attempts, key=itemgetter(0))[1]


def _attempt(
    skeleton: Skeleton, distances: Matrix, draw: Callable[[], float]
) -> Slow[list[complex]]:
    points = yield from _scaled(distances, draw)
    # The nudge parts twins, which the scaling puts on one spot.
    points = [point + 0.05 * nudge for point, nudge in zip(points, ring(len(points)), strict=True)]
    points = yield from _relaxed(coarsened(points), distances)
    return (yield from _spread(skeleton, points))


def _distances(skeleton: Skeleton) -> Slow[Matrix]:
    """Vertices with no path between them are one step farther apart than any others."""
    around, rows = skeleton.neighbours(), []
    for source in range(skeleton.n):
        row = [math.inf] * skeleton.n
        row[source], queue = 0.0, [source]
        for u in queue:
            for v in around[u]:
                if row[v] == math.inf:
                    row[v] = row[u] + 1
                    queue.append(v)
        rows.append((row, row[queue[-1]]))
        yield source
    beyond = max(farthest for _, farthest in rows) + 1
    return [[beyond if d == math.inf else d for d in row] for row, _ in rows]


def _scaled(distances: Matrix, draw: Callable[[], float]) -> Slow[list[complex]]:
    """Classical scaling: two leading eigenvectors of the centred squares, by power iteration."""
    squares = [[-d * d / 2 for d in row] for row in distances]
    known, axes = [_normalised([1.0] * len(squares))], []
    for _ in range(2):
        vector, value = _normalised(_without([draw() for _ in squares], known)), 0.0
        for done in range(SCALING_ROUNDS):
            image = _without([_dot(row, vector) for row in squares], known)
            value = round(math.hypot(*image), 6)
            if not value:
                break
            # Mixing in the old vector keeps a large negative eigenvalue from winning.
            vector = _normalised([y + x * value / 2 for x, y in zip(vector, image, strict=True)])
            yield done
        known.append(vector)
        axes.append([x * math.sqrt(value) for x in vector])
    return list(map(complex, *axes))


def _dot(first: list[float], second: list[float]) -> float:
    return float(sum(map(mul, first, second)))


def _normalised(vector: list[float]) -> list[float]:
    size = math.hypot(*vector)
    return [x / size for x in vector]


def _without(vector: list[float], directions: Matrix) -> list[float]:
    for direction in directions:
        share = _dot(vector, direction)
        vector = [x - share * y for x, y in zip(vector, direction, strict=True)]
    return vector


def _relaxed(points: list[complex], distances: Matrix) -> Slow[list[complex]]:
    """Stress majorisation, sped up by momentum. Small graphs can afford more rounds."""
    weights = [[d and 1 / (d * d) for d in row] for row in distances]
    totals = [sum(row) for row in weights]
    velocities = [0j] * len(points)
    for done in range(min(max(200_000 // len(points) ** 2, 44), 80)):
        pulls = [0j] * len(points)
        for u, p in enumerate(points):
            pull = 0j
            for v, q, d, weight in zip(range(u), points, distances[u], weights[u], strict=False):
                apart = p - q
                apart *= weight * (d / (abs(apart) or 1) - 1)
                pull += apart
                pulls[v] -= apart
            pulls[u] = pull
            if u % 32 == 0:
                yield done
        # At full momentum, the first long steps would overshoot and crumple the drawing.
        momentum = min(MOMENTUM, done / (done + 3))
        velocities = coarsened(
            momentum * velocity + pull / total
            for velocity, pull, total in zip(velocities, pulls, totals, strict=True)
        )
        points = [p + velocity for p, velocity in zip(points, velocities, strict=True)]
    return points


def _spread(skeleton: Skeleton, points: list[complex]) -> Slow[list[complex]]:
    """Move the vertices that stress has put on an edge or, as in a torus, on each other."""
    outline = hull(points)
    boxes = (Box.around(point * turn for point in outline) for turn in ring(48)[:12])
    least = 0.8 * math.sqrt(min(box.width * box.height for box in boxes) / len(points))
    misses: list[tuple[int, Edge]] = []
    for done in range(SPREADING_ROUNDS):
        # In a denser drawing, there is no room beside the edges to move to.
        if done == SPREADING_ROUNDS // 2 and len(skeleton.edges) <= 2.5 * skeleton.n:
            misses = yield from near_misses(skeleton, points, 0.4 * least)
        moved = points.copy()
        for u, v in (yield from close_pairs(points, least)):
            push = _push(points[u] - points[v], least)
            moved[u] += push
            moved[v] -= push
        for w, (u, v) in misses:
            if push := _push(offset(points[w], points[u], points[v]), 0.3 * least):
                moved[w] += push
                moved[u] -= push / 2
                moved[v] -= push / 2
        points = coarsened(moved)
    return points


def _push(apart: complex, wanted: float) -> complex:
    distance = abs(apart)
    # The direction of a very short vector is mere rounding.
    return 0.3 * (wanted / distance - 1) * apart if 1e-6 < distance < wanted else 0
