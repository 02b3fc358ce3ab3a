"""Every answer to a task on the drawing, sorted into right and wrong by brute force."""

from itertools import combinations, pairwise

import networkx as nx
import oracle
from runs import start_of

from korient.engine.run import Run
from korient.teaching.tasks import TASKS


def attempt_at(page):
    _, problem, position = page.bookmark
    cursor = start_of(problem).go_to(position)
    run, D = Run(problem, cursor.stack[0].call), 0 if page.draw == "listed" else cursor.step.D
    return TASKS[page.task.kind](run, cursor, D, None, **page.task.options)


def sets(graph, D, k, task):
    arcs = oracle.arcs_of(graph, D)
    for X in oracle.proper_subsets(graph.n):
        if task.kind == "cut-vertex":
            if len(X) == 1:
                yield (
                    X,
                    not nx.is_strongly_connected(
                        nx.DiGraph(arcs).subgraph(set(range(graph.n)) - X)
                    ),
                )
            continue
        fits = (
            len(X) >= task.options.get("least", 1)
            and task.options.get("source") in {None, *X}
            and task.options.get("target") not in X
        )
        small = (
            oracle.cut_size(graph, X) < 2 * k
            if task.kind == "small-cut"
            else oracle.leaving(arcs, X) == k
        )
        yield X, fits and small


def walks(graph, D, k, task):
    """As lists of vertices, in a simple graph."""
    arcs = oracle.arcs_of(graph, D)
    G = nx.DiGraph(arcs)
    for cycle in nx.simple_cycles(G):
        fits = (
            task.kind == "cycle"
            and len(cycle) >= task.options.get("least", 1)
            and task.options.get("through") in {None, *cycle}
        )
        yield [*cycle, cycle[0]], fits and set(cycle) <= task.options.get("within", set(cycle))
    for u, v in combinations({*range(min(graph.n, 6)), task.options.get("source", 0)}, 2):
        for path in [*nx.all_simple_paths(G, u, v, 3), *nx.all_simple_paths(G, v, u, 3)]:
            ends = task.options.get("source") in (None, path[0]) and task.options.get("target") in (
                None,
                path[-1],
            )
            fits = task.kind != "cycle" and ends and len(path) > task.options.get("least", 1)
            yield path, fits and oracle.is_k_connected(graph, flipped(graph, D, path), k)


def flipped(graph, D, path):
    return D ^ sum(1 << oracle.arcs_of(graph, D).index(arc) for arc in pairwise(path))


def reversals(graph, D, k):
    """Sets of edges to turn, the smallest first."""
    assert k == 1
    for turned in sorted(range(2**graph.m), key=int.bit_count):
        if not turned & graph.pinned:
            arcs = [a for a in range(graph.m) if turned >> a & 1]
            yield arcs, nx.is_strongly_connected(nx.DiGraph(oracle.arcs_of(graph, D ^ turned)))


def flips_to(graph, D, k, task):
    """A shortest list of paths that gives the wanted outdegrees."""
    ways = {D: []}
    for here in (queue := [D]):
        if oracle.outdegrees_of(graph, here) == task.options["outdegrees"]:
            return ways[here]
        for path, safe in walks(graph, here, k, task):
            if safe and (there := flipped(graph, here, path)) not in ways:
                ways[there] = [*ways[here], path]
                queue.append(there)
    raise AssertionError("the task cannot be done")
