"""The strong orientations of a dense graph, by a recursion over its sets of vertices.

Let E(S) = 2^(edges within S), and F(S) the sum over those edge sets of (−1)^components. Then
Σ F(T) E(S − T) over all T ⊆ S is 0 for S ≠ ∅, and the count is −F(V). Time O(3ⁿ), space O(2ⁿ).
Twins, which can be swapped without changing the graph, are told apart only by how many are in S.
"""

from collections import Counter
from itertools import combinations, product
from math import factorial, prod
from operator import mul

from korient.engine.graph import Graph
from korient.engine.slow import Slow

BATCH = 30_000
Twins = list[list[int]]


def twins_of(graph: Graph) -> Twins:
    copies = [Counter[int]() for _ in range(graph.n)]
    for u, v in graph.edges:
        copies[u][v] += 1
        copies[v][u] += 1

    def are_twins(u: int, v: int) -> bool:
        return graph.degrees[u] == graph.degrees[v] and all(
            copies[v][w] == times for w, times in copies[u].items() if w != v
        )

    classes: Twins = []
    for v in range(graph.n):
        if own := next((each for each in classes if are_twins(each[0], v)), None):
            own.append(v)
        else:
            classes.append([v])
    return classes


def steps_for(twins: Twins) -> int:
    """The pairs T ⊆ S."""
    return prod((len(each) + 1) * (len(each) + 2) // 2 for each in twins)


def count_by_vertex_sets(graph: Graph, twins: Twins) -> Slow[int]:
    """A set is numbered by its shares of the classes, so that S − T has the number S − T.

    E and F are divided by the factorials of the shares, which stands in for the binomials, and
    multiplied by `scale` to stay whole.
    """
    sizes = [len(each) for each in twins]
    scale, effort = prod(map(factorial, sizes)), 0
    within = [len(graph.between(each[0], each[-1])) for each in twins]
    across = [
        (i, j, copies)
        for i, j in combinations(range(len(twins)), 2)
        if (copies := len(graph.between(twins[i][0], twins[j][0])))
    ]
    strides = [prod(size + 1 for size in sizes[i + 1 :]) for i in range(len(sizes))]
    E, F = list[int](), list[int]()
    for shares in product(*(range(size + 1) for size in sizes)):
        edges = sum([copies * shares[i] * shares[j] for i, j, copies in across])
        edges += sum([copies * s * (s - 1) // 2 for copies, s in zip(within, shares, strict=True)])
        E.append(scale // prod(map(factorial, shares)) << edges)
        subsets = [0]
        for share, stride in zip(reversed(shares), reversed(strides), strict=True):
            if share:
                subsets += [
                    T + more for more in range(stride, stride * share + 1, stride) for T in subsets
                ]
        # The subsets are in order, so backwards they are their own complements.
        terms = map(mul, map(F.__getitem__, subsets[:-1]), map(E.__getitem__, subsets[:0:-1]))
        F.append(-sum(terms) // scale if F else scale)
        effort += len(subsets) + 100
        if effort > BATCH:
            effort = 0
            yield 0
    return -F[-1]
