import errno
import io
import json
import os
import shlex
import subprocess
import sys

import pytest

import korient
from korient.cli import main
from korient.gallery.named import GALLERY

KORIENT = [sys.executable, "-m", "korient"]


def test_the_formats_agree_with_info(cli):
    info = json.loads(cli("info", "k4", "--json")[0][0])
    assert (info["vertices"], info["edge_connectivity"], info["max_k"]) == (list("abcd"), 3, 1)
    listings = [cli("list", "k4", "--format", name)[0] for name in ("bits", "jsonl", "arcs")]
    assert len(set(listings[0])) == 24
    for number, (bits, record, text) in enumerate(zip(*listings, strict=True), 1):
        arcs = [e[::-1] if bit == "1" else e for bit, e in zip(bits, info["edges"], strict=True)]
        assert json.loads(record) == {"index": number, "arcs": arcs}
        assert text == " ".join(map("->".join, arcs))


def test_sequences_alpha_and_limit(cli):
    assert cli("sequences", "four-parallel")[0] == ["1 3", "3 1", "2 2"]
    assert len(cli("list", "k5", "--alpha", "2,2,2,2,2")[0]) == 24
    assert [len(cli("list", "k7", "--limit", n)[0]) for n in (0, 3)] == [0, 3]


def test_trace_has_a_step_a_line(cli):
    steps = [json.loads(line) for line in cli("trace", "triangle")[0]]
    assert [steps[0]["kind"], steps[-1]["kind"]] == ["start", "done"]
    listed = [json.loads(line)["arcs"] for line in cli("list", "triangle", "--format", "jsonl")[0]]
    assert [step["arcs"] for step in steps if step["kind"] == "output"] == listed


def test_a_file_gives_the_same_order_in_python(cli, tmp_path):
    path = tmp_path / "graph.txt"
    path.write_text("c d\nb a\nd b\na c\na d\nc d\n")
    listed = [json.loads(line)["arcs"] for line in cli("list", path, "--format", "jsonl")[0]]
    found = korient.orientations(korient.read_graph(path))
    assert [list(map(list, orientation.arcs)) for orientation in found] == listed


def test_no_orientation_is_an_answer(cli):
    out, err = cli("list", "k4", "-k", 2)
    assert not out
    assert "has 3 edges" in err


def test_gallery_lists_every_name(cli):
    assert set(GALLERY) <= {line.split()[0] for line in cli("gallery")[0] if line}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["list", "petersn"], "Did you mean petersen?"),
        (["list", "k4", "-k", "two"], "not a whole number"),
        (["list", "k4", "--alpha", "1,x"], "whole numbers"),
        (["list", "k4", "--alpha", "1,2"], "needs 4"),
        (["list", "k4", "-k", "1", "--alpha", "1,2,2,1"], "not both"),
        (["list", "."], "Cannot read"),
        (["list"], "GRAPH"),
    ],
)
def test_bad_input_gets_one_line(cli, arguments, words):
    out, err = cli(*arguments, status=2)
    assert not out
    assert words in err and err.count("\n") == 1


def test_graph6_on_standard_input():
    out = subprocess.check_output([*KORIENT, "list", "-", "-k", "2"], input=b"HQhVe[~\n")
    assert len(set(out.splitlines())) == 3_842


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*KORIENT, "list", "k7"], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


class FailingOutput(io.StringIO):
    def __init__(self, number):
        super().__init__()
        self.number = number

    def write(self, text):
        raise OSError(self.number, os.strerror(self.number))


@pytest.mark.parametrize(
    "command",
    [
        "list k5",
        "count k5",
        "sequences k5",
        "sample k5",
        "trace k5",
        "info k5",
        "gallery",
        "--help",
    ],
)
def test_a_write_error_is_reported_unless_the_reader_has_left(command, monkeypatch, capsys):
    for number, status, message in [
        (errno.ENOSPC, 2, "korient: Cannot write the output: No space left on device.\n"),
        (errno.EINVAL, 0, ""),
    ]:
        monkeypatch.setattr(sys, "stdout", FailingOutput(number))
        assert (main(command.split()), capsys.readouterr().err) == (status, message)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize(
    ("command", "status", "lines"),
    [
        ("list k5 >/dev/full", 2, 1),
        ("count k5 >&-", 2, 1),
        ("count - <&-", 2, 1),
        ("count k4 -k 2 2>/dev/full", 0, 0),
    ],
)
def test_broken_streams_give_no_traceback(command, status, lines):
    done = subprocess.run(f"{shlex.join(KORIENT)} {command}", shell=True, capture_output=True)
    assert (done.returncode, done.stderr.count(b"\n")) == (status, lines)
