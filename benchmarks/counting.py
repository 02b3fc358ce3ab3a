"""Counting strong orientations beside Sage's Tutte polynomial, and drawing from them."""

import subprocess
import sys
from collections.abc import Hashable, Iterator
from functools import partial
from time import perf_counter

import networkx as nx

import korient
from benchmarks.harness import Result, seconds
from korient.engine.counting.census import Census
from korient.engine.problem import Problem
from korient.engine.run import start_run
from korient.engine.slow import finish
from korient.gallery.named import named_graph

BESIDE_SAGE = ("k8", "k9", "k12", "dodecahedron", "icosahedron", "torus:4,4", "grid:5,5")
NUMBERED = BESIDE_SAGE[-3:]

_MEASURED = """import re, sys, korient.cli
korient.cli.main(sys.argv[1:])
peak = re.search("VmHWM:[^0-9]*([0-9]+)", open("/proc/self/status").read())[1]
print(int(peak) // 1024, file=sys.stderr)
"""
SAMPLES = ("petersen", 100_000, 3_000), ("figure1", 100_000, 4_000), ("k8", 20_000, 3_500)
"""Each with its draws, and its target: twenty times the rate of the first release."""


def _problem(name: str) -> Problem:
    diagram = named_graph(name)
    assert diagram
    return Problem(diagram.graph)


def _middle(name: str, total: int) -> None:
    run = finish(start_run(_problem(name)))
    finish(Census(run.problem).find(run.start, total // 2))


def _beside_sage(name: str) -> Iterator[Result]:
    from sage.all__sagemath_graphs import Graph

    edges = list(_problem(name).graph.edges)
    began = perf_counter()
    total = int(Graph(edges).tutte_polynomial()(0, 2))
    theirs, G = perf_counter() - began, nx.Graph(edges)
    assert korient.count_orientations(G) == total
    ours = seconds(partial(korient.count_orientations, G), 5)
    measured = f"{1000 * ours:.1f} ms, {theirs / ours:,.0f}× Sage's {theirs:.2f} s"
    yield Result(f"counting `{name}` at k = 1", measured, "≥ 30×", theirs >= 30 * ours)
    if name in NUMBERED:
        ours = seconds(partial(_middle, name, total), 3)
        yield Result("and its middle orientation", f"{ours:.2f} s", "< Sage's count", ours < theirs)


def _command(*arguments: str, given: bytes = b"") -> tuple[float, int]:
    """Seconds, and megabytes at the peak."""
    began = perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _MEASURED, *arguments],
        input=given,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return perf_counter() - began, int(done.stderr.split()[-1])


def _truncated_icosahedron() -> "nx.Graph[int]":
    solid = nx.icosahedral_graph()
    corners: nx.Graph[Hashable] = nx.Graph()
    for u, v in solid.to_directed().edges:
        corners.add_edges_from(((u, v), (u, w)) for w in nx.common_neighbors(solid, u, v))
        corners.add_edge((u, v), (v, u))
    return nx.convert_node_labels_to_integers(corners)


def results() -> Iterator[Result]:
    from sage.all__sagemath_graphs import Graph

    # The first call loads much of Sage.
    Graph([(0, 1), (1, 2), (2, 0)]).tutte_polynomial()
    for name in BESIDE_SAGE:
        yield from _beside_sage(name)
    large = {"k14": b"", "grid:10,10": b"", "-": nx.to_sparse6_bytes(_truncated_icosahedron())}
    runs = [_command("count", name, given=given) for name, given in large.items()]
    yield Result(
        "`count` of K14, the 10×10 grid and the truncated icosahedron",
        "; ".join(f"{took:.1f} s and {peak} MB" for took, peak in runs),
        "< 60 s and 1 GB",
        all(took < 60 and peak < 1024 for took, peak in runs),
    )
    for name, draws, least in SAMPLES:
        rate = draws / _command("sample", name, "--limit", str(draws))[0]
        what = f"{draws:,} samples of `{name}`"
        yield Result(what, f"{rate:,.0f}/s", f"≥ {least:,}/s", rate >= least)
    rate = 2_000 / _command("sample", "k8", "--limit", "2000", "--seed", "1")[0]
    yield Result("2,000 samples of `k8` with a seed, and so by number", f"{rate:,.0f}/s")
    digraph6, bits = (
        min(_command("list", "figure1", "--format", name)[0] for _ in range(3))
        for name in ("digraph6", "bits")
    )
    measured = f"{digraph6 / bits:.1f}× the time of `bits`"
    yield Result("`list figure1 --format digraph6`", measured, "≤ 2×", digraph6 <= 2 * bits)
