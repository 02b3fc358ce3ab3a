"""Classes and filters against brute force and nauty, and streams of graphs."""

import gzip
import json
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from itertools import permutations, product

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from runs import listed, root_of
from visits import Visitor, in_a_loop

import korient
from korient.engine.listing.selection import Selection, selected, without_pauses
from korient.engine.problem import Mode, Problem, usual_mode

needs_nauty = pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")


def kept(problem, **keep):
    return list(without_pauses(selected(problem, root_of(problem), Selection(**keep))))


@settings(max_examples=80)
@given(oracle.multigraphs(5, 8), st.integers(0, 2), st.sampled_from([0, 0, 0, 1, 5]), st.booleans())
def test_classes_agree_with_all_permutations(graph, k, pinned, by_alpha):
    graph = replace(graph, pinned=pinned % (1 << graph.m))
    alpha = graph.outdegrees(0) if by_alpha else ()
    problem = Problem(graph, k, Mode.ALPHA if by_alpha else usual_mode(graph), alpha)

    def form(D):
        arcs = list(enumerate(oracle.arcs_of(graph, D)))
        return min(
            tuple(sorted((p[u], p[v], graph.pinned >> a & 1) for a, (u, v) in arcs))
            for p in permutations(range(graph.n))
        )

    found = [(form(D), size) for D, size in kept(problem, up_to_isomorphism=True)]
    assert sorted(found) == sorted(Counter(map(form, listed(problem))).items())


@settings(max_examples=40)
@given(oracle.multigraphs(5, 8), st.integers(1, 5), st.integers(1, 3))
def test_filters_agree_with_their_definitions(graph, digirth, dichromatic):
    def cycles(D):
        return list(nx.simple_cycles(nx.DiGraph(oracle.arcs_of(graph, D))))

    def needs_as_many(D):
        colourings, all_cycles = product(range(dichromatic - 1), repeat=graph.n), cycles(D)
        return all(any(len({c[v] for v in cycle}) == 1 for cycle in all_cycles) for c in colourings)

    problem = Problem(graph, 0)
    everything = listed(problem)
    long_enough = [D for D in everything if all(len(cycle) >= digirth for cycle in cycles(D))]
    assert [D for D, _ in kept(problem, digirth=digirth)] == long_enough
    both = kept(problem, digirth=digirth, dichromatic=dichromatic)
    assert [D for D, _ in both] == list(filter(needs_as_many, long_enough))


@pytest.mark.parametrize(
    ("name", "k", "classes"),
    [
        ("k7", 1, 353),
        ("k7", 2, 87),
        ("k7", 3, 3),
        ("cube", 1, 12),
        ("petersen", 1, 18),
        ("figure1", 2, 335),
    ],
)
def test_known_numbers_of_classes(cli, name, k, classes):
    lines = cli("list", name, "-k", k, "--up-to-isomorphism", "--sizes")[0]
    assert len(lines) == classes
    assert [str(sum(int(line.split("\t")[1]) for line in lines))] == cli("count", name, "-k", k)[0]


def test_too_large_a_group_is_refused(cli):
    assert "100,000 automorphisms" in cli("count", "k30", "--up-to-isomorphism", status=2)[1]


def test_a_sheet_shows_the_classes(tmp_path):
    korient.export(
        nx.octahedral_graph(), tmp_path / "a.pdf", 2, what="sheet", up_to_isomorphism=True
    )
    assert PdfReader(tmp_path / "a.pdf").pages[0].extract_text().count("in a class of") == 4


@needs_nauty
def test_a_stream_agrees_with_nauty(cli, tmp_path):
    (tmp_path / "all").write_bytes(subprocess.check_output(["nauty-geng", "-cq", "5"]))
    lines = cli("count", tmp_path / "all", "--each", "--up-to-isomorphism")[0]
    assert len(lines) == 21
    for code, count in map(str.split, lines):
        directed = subprocess.check_output(["nauty-directg", "-oq"], input=f"{code}\n".encode())
        assert subprocess.check_output(["nauty-pickg", "-Cq"], input=directed).count(b"\n") == int(
            count
        )


TRIANGLE, DOUBLE = b"\3\2\3\0\3\1\0\1\2\0", b"\2\2\2\0\1\1\0"


@pytest.mark.parametrize(
    ("data", "lines"),
    [
        (b">>graph6<<Bw\r\n\nC~\n:A_\n3 bc,ac,ab", ["Bw\t2", "C~\t24", ":A_\t6", "3 bc,ac,ab\t2"]),
        (b">>planar_code<<" + TRIANGLE + DOUBLE, ["Bw\t2", ":Ab\t2"]),
        (gzip.compress(b">>planar_code le<<" + TRIANGLE * 2), ["Bw\t2"] * 2),
        (b"", []),
    ],
    ids=["text", "planar_code", "gzip", "empty"],
)
def test_each_kind_of_stream(cli, tmp_path, data, lines):
    (tmp_path / "graphs").write_bytes(data)
    assert cli("count", tmp_path / "graphs", "--each")[0] == lines


def test_a_bad_graph_is_named_and_the_rest_go_on(cli, tmp_path):
    (tmp_path / "graphs").write_text("Bw\nC\nC~\n")
    out, err = cli(
        "list", tmp_path / "graphs", "--each", "--limit", 1, "--format", "jsonl", status=2
    )
    assert [json.loads(line)["graph"] for line in out] == ["Bw", "C~"] and "graph 2: " in err
    assert "--each" in cli("count", tmp_path / "graphs")[1]


def test_an_answer_comes_before_the_next_graph():
    command = [sys.executable, "-m", "korient", "count", "-", "--each"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as pipe:
        for sent in b">>planar_code<<" + TRIANGLE, TRIANGLE:
            pipe.stdin.write(sent)
            assert pipe.stdout.readline().split() == [b"Bw", b"2"]


@in_a_loop
async def test_the_page_colours_two_acyclic_sets_or_says_that_it_cannot():
    user = Visitor("k4")
    await user.act("link", "lesson=why&page=1")
    marks = json.loads(user.regions["graph"])["marks"]
    black = {int(mark[0].split()[1]) for mark in marks if mark[0].startswith("black")}
    digraph = nx.DiGraph(user.state.problem.graph.arcs(user.state.navigator.cursor.step.D))
    for colour in black, set(digraph) - black:
        assert nx.is_directed_acyclic_graph(digraph.subgraph(colour))
    await user.act("page", 1)
    assert "cannot be split into two acyclic sets" in user.text("narration")
