"""Jumps, first orientations, memory and delay."""

import gc
import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from itertools import islice, pairwise
from time import perf_counter

import networkx as nx
from matplotlib.figure import Figure

import korient
from benchmarks.harness import ROOT, Result, seconds
from korient.engine.counting.census import Census
from korient.engine.listing.outputs import outputs
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run, start_run
from korient.engine.slow import finish
from korient.gallery import families

DELAY_PLOT = ROOT / "docs" / "images" / "delay.png"
SIZES, OUTPUTS = (12, 20, 36, 68, 120), 100_000

_PEAK_MEMORY = """import sys, korient.cli
korient.cli.main(["list", "k8", "--limit", sys.argv[1]])
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0], file=sys.stderr)
"""


def _run(problem: Problem) -> Run:
    return finish(start_run(problem))


def _middle(name: str, problem: Problem) -> Result:
    run = _run(problem)
    middle = finish(Census(problem).of(run.root)) // 2
    counting = seconds(lambda: finish(Census(problem).of(run.root)), 3)
    finding = seconds(lambda: finish(Census(problem).find(run.start, middle)), 3)
    measured = f"{finding:.2f} s, {finding / counting:.1f}× counting"
    return Result(f"the middle orientation of {name}", measured, "≤ 5×", finding <= 5 * counting)


def _first() -> Result:
    graphs = [nx.random_regular_graph(5, 100, seed) for seed in range(5)]
    worst = max(seconds(partial(korient.first_orientation, G, 2)) for G in graphs)
    what = "first orientation at k = 2, the slowest of 5 random 5-regular graphs on 100 vertices"
    return Result(what, f"{worst:.3f} s", "≤ 1 s", worst <= 1)


def _algorithm_one() -> Result:
    problem = Problem(families.torus(6, 6).graph, 2, Mode.EXTENSION)
    took = seconds(lambda: list(islice(outputs(problem, _run(problem).root), 100)))
    what = "the first 100 outputs of Algorithm 1 on the 6×6 torus at k = 2"
    return Result(what, f"{took:.2f} s", "< 5 s", took < 5)


def _memory() -> Result:
    def peak(limit: int) -> float:
        command = [sys.executable, "-c", _PEAK_MEMORY, str(limit)]
        done = subprocess.run(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
        )
        return int(done.stderr) / 1024

    few, many = peak(10**4), peak(10**6)
    what = "peak memory of `list k8`, for 10⁴ and 10⁶ lines"
    return Result(what, f"{few:.1f} MB and {many:.1f} MB", "within 10%", many <= 1.1 * few)


def _worst_delay(problem: Problem) -> float:
    """Each gap is the least of three runs, which takes out the machine's own hiccups."""
    root, runs = _run(problem).root, list[list[float]]()
    gc.collect()
    for _ in range(3):
        times = [perf_counter(), *(perf_counter() for _ in islice(outputs(problem, root), OUTPUTS))]
        runs.append([after - before for before, after in pairwise(times)])
    return float(max(min(gap) for gap in zip(*runs, strict=True)))


def _delay() -> Result:
    graphs = [families.random_connected(n, 2, seed=1).graph for n in SIZES]
    edges, delays = [g.m for g in graphs], [1000 * _worst_delay(Problem(g, 2)) for g in graphs]
    bounds = [delays[0] * g.n * g.m**2 / (graphs[0].n * graphs[0].m ** 2) for g in graphs]
    figure = Figure((5.5, 3.4), layout="constrained")
    axes = figure.subplots()
    axes.loglog(edges, bounds, "--", color="#526071", label="knm², scaled to the first point")
    axes.loglog(edges, delays, "o-", color="#0072b2", label="measured")
    axes.set(xlabel="edges m", ylabel="worst delay (ms)")
    axes.set_xticks(edges, map(str, edges))
    axes.minorticks_off()
    axes.legend(frameon=False)
    figure.savefig(DELAY_PLOT if os.environ.get("REDRAW") else BytesIO(), dpi=110)
    return Result(
        f"worst delay as m grows from {edges[0]} to {edges[-1]}",
        f"{delays[0]:.2f} ms to {delays[-1]:.1f} ms, {delays[-1] / delays[0]:.0f}×",
        f"≤ {bounds[-1] / bounds[0]:,.0f}×, as knm²",
        delays[-1] <= bounds[-1],
    )


def results() -> Iterator[Result]:
    yield _middle("K11 at k = 5", Problem(families.complete(11).graph, 5))
    yield _middle("the 6×6 torus at k = 2", Problem(families.torus(6, 6).graph, 2))
    yield from (_first(), _algorithm_one(), _memory(), _delay())
