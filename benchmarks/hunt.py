"""The hunt: its rate on easy triangulations beside an earlier release, and on the hard ones."""

import random
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx

import korient
from benchmarks.harness import ROOT, Result, seconds

EARLIER, NUMBERINGS = "59fd1a1", 100
PLANTRI = Path(sysconfig.get_path("purelib"), "sage_wheels", "bin", "plantri")
NO_TWO_FORESTS = b"Tx]u{I@@XG_FgB_Hh?A?@A?Kg?G??z??L??R"


def _rate(checkout: Path, graphs: bytes) -> float:
    command = [sys.executable, "-m", "korient", "count", "-", "--each", "-k2", "--dichromatic=3"]
    lines: list[bytes] = []
    took = seconds(
        lambda: lines.extend(
            subprocess.check_output(command, input=graphs, cwd=checkout).splitlines()
        )
    )
    return len(lines) / took


def dual(G: "nx.Graph[Any]") -> "nx.Graph[Any]":
    embedding: Any = nx.check_planarity(G)[1]
    face: dict[Any, Any] = {}
    for arc in embedding.edges:
        if arc not in face:
            embedding.traverse_face(*arc, around := set[Any]())
            face |= dict.fromkeys(around, arc)
    return nx.Graph([(face[u, v], face[v, u]) for u, v in G.edges])


def hard_graph(kind: int, chance: random.Random) -> "nx.Graph[Any]":
    """On 21 vertices, the same with four more in its faces, or the dual of Tutte's graph."""
    G = dual(nx.tutte_graph()) if kind == 2 else nx.from_graph6_bytes(NO_TWO_FORESTS)
    while kind and len(G) < 25:
        embedding: Any = nx.check_planarity(G)[1]
        G.add_edges_from([(len(G), v) for v in embedding.traverse_face(*chance.choice([*G.edges]))])
    renumbered: nx.Graph[Any] = nx.empty_graph(chance.sample(list(G), len(G)))
    renumbered.add_edges_from(chance.sample(list(G.edges), len(G.edges)))
    return renumbered


def results() -> Iterator[Result]:
    graphs = subprocess.run([PLANTRI, "-m4", "15"], capture_output=True, check=True).stdout
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", EARLIER], cwd=ROOT)
        subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
        before, now = _rate(Path(folder), graphs), _rate(ROOT, graphs)
    measured = f"{now:,.0f} graphs/s, {now / before:.1f}× the {before:,.0f}/s of `{EARLIER}`"
    yield Result("the hunt through `plantri -m4 15`", measured, "≥ 4×", now >= 4 * before)
    chance = random.Random(1)
    hard = [hard_graph(kind, chance) for kind in range(3) for _ in range(NUMBERINGS)]
    worst = max(seconds(partial(korient.count_orientations, G, 2, dichromatic=3)) for G in hard)
    what = f"the slowest of {len(hard)} numberings of triangulations with no two forests"
    yield Result(what, f"{worst:.2f} s", "< 10 s", worst < 10)
