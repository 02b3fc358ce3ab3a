"""Classes up to isomorphism beside nauty, and a stream beside a loop in Python."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Result, seconds

_LOOP = """import sys, korient, networkx as nx
for line in sys.stdin.buffer:
    print(korient.count_orientations(nx.from_graph6_bytes(line.strip())))
"""
_KORIENT = [sys.executable, "-m", "korient", "count", "-"]


def _run(*commands: list[str], given: bytes) -> None:
    for command in commands:
        given = subprocess.run(command, input=given, capture_output=True, check=True).stdout


def results() -> Iterator[Result]:
    for name, code, k in ("K8's 6,008", b"G~~~~{\n", "1"), ("Figure 1's 335", b"HQhVe[~\n", "2"):
        ours = seconds(partial(_run, [*_KORIENT, "-k", k, "--up-to-isomorphism"], given=code))
        theirs = seconds(partial(_run, ["nauty-directg", "-o"], ["nauty-pickg", "-C"], given=code))
        other = seconds(partial(_run, ["nauty-watercluster2", "S"], given=code))
        measured = f"{ours:.2f} s; `directg -o` and `pickg -C` {theirs:.2f} s"
        measured += f"; `watercluster2` {other:.2f} s"
        yield Result(f"{name} classes at k = {k}", measured, "≤ directg", ours <= theirs)
    graphs = subprocess.check_output(["nauty-geng", "-cq", "7"])
    stream = seconds(partial(_run, [*_KORIENT, "--each"], given=graphs), 3)
    loop = seconds(partial(_run, [sys.executable, "-c", _LOOP], given=graphs), 3)
    measured = f"{stream:.2f} s, {loop / stream:.0%} of the rate of a loop in Python"
    yield Result(
        "a stream of the 853 connected graphs on 7 vertices",
        measured,
        "≥ 80%",
        loop >= 0.8 * stream,
    )
