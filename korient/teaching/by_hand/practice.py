"""Fresh graphs of a size that can be run by hand."""

import random
from string import ascii_lowercase
from typing import NamedTuple

from korient.diagram import Diagram
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.run import start_run
from korient.engine.slow import Slow
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.teaching.by_hand.run import HandRun

LAYERS = {"cycles": Mode.ALPHA, "flips": Mode.SEQUENCES, "both": Mode.ORIENTATIONS}
MOST_MOVES, FEWEST_OUTPUTS = 60, 3
LARGEST_K, SEEDS, TRIES = 3, 10**9, 60


class Practice(NamedTuple):
    """Names one instance. The same seed gives the same graph in every release."""

    layer: str
    k: int
    seed: int

    def __str__(self) -> str:
        return f"practise={self.layer}&seed={self.seed}&k={self.k}"

    @classmethod
    def read(cls, fields: dict[str, str]) -> "Practice":
        k, seed = fields.get("k", "1"), fields.get("seed", str(random.randrange(SEEDS)))
        if fields["practise"] not in LAYERS:
            raise KorientError(f"What to practise must be one of {', '.join(LAYERS)}.")
        if k not in map(str, range(1, LARGEST_K + 1)):
            raise KorientError(f"To practise, k must be from 1 to {LARGEST_K}.")
        if not (seed.isascii() and seed.isdecimal() and len(seed) < 20):
            raise KorientError("A seed must be a whole number of fewer than 20 digits.")
        return cls(fields["practise"], int(k), int(seed))

    @classmethod
    def like(cls, problem: Problem, seed: int) -> "Practice":
        layer = next((name for name, mode in LAYERS.items() if mode is problem.mode), "both")
        return cls(layer, 1 if layer == "cycles" else min(max(problem.k, 1), LARGEST_K), seed)

    def instance(self) -> Slow[Bookmark]:
        """The first that fits. From k = 2 on there may be none, and then the shortest."""
        # Of the random module, only `random()` gives the same numbers in every version of Python.
        chance, shortest = random.Random(self.seed), []
        for _ in range(TRIES):
            graph = _graph(chance, self.k, self.layer)
            problem = Problem(
                graph, self.k, LAYERS[self.layer] if self.layer != "cycles" else Mode.SEQUENCES
            )
            run = yield from start_run(problem)
            if self.layer == "cycles":
                problem = Problem(graph, self.k, Mode.ALPHA, graph.outdegrees(run.root.D))
                run = yield from start_run(problem)
            hand, moves = HandRun.at(problem, run.start), 0
            while hand.to_do and moves <= 4 * MOST_MOVES:
                hand, moves = hand.after(hand.right_move()), moves + 1
                yield 0
            has_flips = len({graph.outdegrees(D) for _, D in hand.outputs}) > 1
            is_dull = len(hand.outputs) < FEWEST_OUTPUTS or (
                self.layer != "cycles" and not has_flips
            )
            shortest.append(((len(hand.outputs) < FEWEST_OUTPUTS, moves), problem))
            if not is_dull and moves <= MOST_MOVES:
                break
        else:
            problem = min(shortest, key=lambda found: found[0])[1]
        return Bookmark(Diagram(problem.graph, f"Practice graph {self.seed}"), problem)


def _graph(chance: random.Random, k: int, layer: str) -> Graph:
    """k laps round the vertices make it 2k-edge-connected, and further edges make it richer."""

    def below(limit: int) -> int:
        return int(chance.random() * limit)

    def shuffled(count: int) -> list[int]:
        return sorted(range(count), key=lambda _: chance.random())

    n = (4 if k == 1 else 3 if layer == "flips" else 2) + below(2) - (layer == "both" and k == 1)
    laps = [shuffled(n) for _ in range(k)]
    pairs = [(lap[i - 1], lap[i]) for lap in laps for i in range(n)]
    pairs += [
        (u, v) for _ in range(below(3) + (k == 1 or layer == "flips")) for u, v, *_ in [shuffled(n)]
    ]
    return Graph(tuple(ascii_lowercase[:n]), tuple(pairs[a] for a in shuffled(len(pairs))))
