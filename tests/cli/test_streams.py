"""Streams of graphs, answered one by one."""

import gzip
import io
import json
import re
import shutil
import subprocess
import sys
from itertools import islice, repeat

import networkx as nx
import pytest

from korient.cli import enumerating, main
from korient.engine.counting.census import Census
from korient.engine.listing.classes import Kept
from korient.engine.slow import at_once
from korient.errors import BudgetError
from korient.formats.graph_streams import records_in

needs_nauty = pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")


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
WIDE_TRIANGLE = b"\0" + b"".join(entry.to_bytes(2, "big") for entry in TRIANGLE)


@pytest.mark.parametrize(
    ("data", "lines"),
    [
        (b">>graph6<<Bw\r\n\nC~\n:A_\n3 bc,ac,ab", ["Bw\t2", "C~\t24", ":A_\t6", "3 bc,ac,ab\t2"]),
        (b">>planar_code<<" + TRIANGLE + DOUBLE, ["Bw\t2", ":Ab\t2"]),
        (gzip.compress(b">>planar_code le<<" + TRIANGLE * 2), ["Bw\t2"] * 2),
        ((b">>planar_code<<" + TRIANGLE) * 2 + b">>planar_code<<", ["Bw\t2"] * 2),
        (b">>planar_code be<<" + WIDE_TRIANGLE * 2, ["Bw\t2"] * 2),
        (b"", []),
    ],
    ids=["text", "planar_code", "gzip", "joined", "wide", "empty"],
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


@pytest.mark.parametrize(("middle", "status"), [("C~", 1), ("C~\nC", 2)])
def test_a_graph_past_its_budget_is_named_and_the_status_tells(
    cli, tmp_path, monkeypatch, middle, status
):
    def too_slow_on_k4(sizes, root):
        if sizes.problem.graph.n == 4:
            raise BudgetError("Counting takes more than 60 s.", 7)
        return at_once(2)

    monkeypatch.setattr(Census, "of", too_slow_on_k4)
    (tmp_path / "graphs").write_text(f"Bw\n{middle}\nBw\n")
    out, err = cli("count", tmp_path / "graphs", "--each", status=status)
    assert out == ["Bw\t2"] * 2 and re.search("graph 2: .* at least 7", err)


def test_the_limits_hold_for_each_graph_and_not_for_the_stream(cli, tmp_path):
    too_many_vertices = nx.to_graph6_bytes(nx.path_graph(201), header=False)
    (tmp_path / "graphs").write_bytes(
        b"Bw\n" + b"~" * 11 * 2**20 + b"\n" + too_many_vertices + b"C~"
    )
    out, err = cli("count", tmp_path / "graphs", "--each", status=2)
    assert out == ["Bw\t2", "C~\t24"]
    assert re.search("graph 2: .*5 MB.*\n.*graph 3: .*200 vertices", err)
    assert "4 graphs: 2 answered, 0 unsettled, 2 bad" in err
    assert "needs --each" in cli("count", tmp_path / "graphs", status=2)[1]


def test_a_stream_is_read_no_further_than_it_is_answered():
    class Endless(io.RawIOBase):
        given = 0

        def readable(self):
            return True

        def readinto(self, buffer):
            self.given += 1
            buffer[:3] = b"Bw\n"
            return 3

    stream = Endless()
    assert len(list(islice(records_in(stream, None), 1_000))) == 1_000 == stream.given


def test_the_draws_for_a_stream_are_independent_and_seeded(cli, tmp_path):
    (tmp_path / "graphs").write_text("D~{\n" * 5)
    draws = cli("sample", tmp_path / "graphs", "--each", "--seed", 1)[0]
    assert (
        len(set(draws)) == 5
        and draws == cli("sample", tmp_path / "graphs", "--each", "--seed", 1)[0]
    )


def test_a_line_that_passes_a_filter_does_not_wait_for_the_next(capsys, monkeypatch):
    def two_and_then_a_long_wait(*_):
        yield from [Kept(0), Kept(1)]
        raise KeyboardInterrupt

    monkeypatch.setattr(enumerating, "selected", two_and_then_a_long_wait)
    assert main(["list", "triangle", "--digirth", "3", "--format", "bits"]) == 130
    assert capsys.readouterr().out.split() == ["000", "100"]


def test_a_line_of_planar_code_can_be_decoded_by_its_own_graph6(cli, tmp_path):
    G = nx.Graph([(0, 3), (0, 1), (1, 2), (2, 3), (1, 4), (4, 2)])
    lists = (bytes([u + 1 for u in G[v]] + [0]) for v in range(5))
    (tmp_path / "graphs").write_bytes(b">>planar_code<<\5" + b"".join(lists))
    code = nx.to_graph6_bytes(nx.compose(nx.empty_graph(5), G), header=False).decode().strip()
    (tmp_path / "code").write_text(code)
    for form in "bits", "arcs":
        alone = [f"{code}\t{line}" for line in cli("list", tmp_path / "code", "--format", form)[0]]
        assert alone and cli("list", tmp_path / "graphs", "--each", "--format", form)[0] == alone


@pytest.mark.parametrize("line", [">A geng -C 4", ">", "a b", "C~\t24", "3 3  0 1 1"])
def test_a_line_in_no_format_is_no_graph(cli, tmp_path, line):
    (tmp_path / "graphs").write_text(f"{line}\nBw\n")
    out, err = cli("count", tmp_path / "graphs", "--each", status=2)
    assert out == ["Bw\t2"] and "graph 1: --each reads graph6" in err


def test_what_precedes_the_break_in_a_gzipped_stream_is_answered(cli, tmp_path):
    (tmp_path / "graphs").write_bytes(gzip.compress(b"Bw\nC~\n" * 3)[:-8])
    out, err = cli("count", tmp_path / "graphs", "--each", status=2)
    assert out == ["Bw\t2", "C~\t24"] * 3 and "broke off" in err


def test_a_notice_is_given_once(cli, tmp_path):
    (tmp_path / "graphs").write_text("&BP_\n" * 3)
    assert cli("count", tmp_path / "graphs", "--each")[1].count("directions were dropped") == 1


def test_a_filter_that_finds_nothing_in_time_does_not_stall_the_stream(cli, tmp_path, monkeypatch):
    def endless_on_k4(problem, *_):
        return repeat(None) if problem.graph.n == 4 else iter([Kept(0)])

    monkeypatch.setattr(enumerating, "selected", endless_on_k4)
    (tmp_path / "graphs").write_text("C~\nBw\n")
    out, err = cli(
        "list", tmp_path / "graphs", "--each", "--digirth", 3, "--max-seconds", 1, status=1
    )
    assert [line[:2] for line in out] == ["Bw"] and "graph 1: Finding the next takes more" in err


def test_an_answer_comes_before_the_next_graph():
    command = [sys.executable, "-m", "korient", "count", "-", "--each"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as pipe:
        for sent in b">>planar_code<<" + TRIANGLE, TRIANGLE:
            pipe.stdin.write(sent)
            assert pipe.stdout.readline().split() == [b"Bw", b"2"]
