"""A stream's short way with plain graphs, and what it tells of those that it could not settle."""

import random

import networkx as nx
import pytest

from korient import KorientError
from korient.formats.graph_streams import Record
from korient.formats.options import ReadOptions


def outcome(record):
    try:
        code, reading = record.read(ReadOptions())
    except KorientError as error:
        return str(error)
    return code, reading.diagram.graph, reading.notices


@pytest.mark.parametrize("format", ["graph6", "planar_code"])
def test_it_reads_what_the_reader_does_even_when_a_byte_is_wrong(format, monkeypatch):
    chance, records = random.Random(1), []
    for _ in range(600):
        G = nx.gnp_random_graph(chance.randint(1, 9), chance.random(), chance.randrange(999))
        data = bytearray(nx.to_graph6_bytes(G, header=False).strip())
        if format == "planar_code":
            data = bytearray([len(G), *(v + 1 for u in G for v in [*G[u], -1])])
        if chance.random() < 0.5:
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 1)] = [chance.choice([*data, data[at] + 1])]
        header = b">>planar_code<<" * (format == "planar_code") * chance.randint(0, 1)
        records.append(Record(header + bytes(data), format))
    quick = list(map(outcome, records))
    assert sum(bool(record._plain_graph6()) for record in records) > 200
    monkeypatch.setattr(Record, "_plain_graph6", lambda _: "")
    assert quick == list(map(outcome, records))


def test_an_unsettled_graph_can_be_fed_back_in_and_the_end_has_a_tally(cli, tmp_path):
    hard = nx.to_graph6_bytes(nx.complete_graph(9), header=False).decode().strip()
    (tmp_path / "a.g6").write_text(f"C~\n{hard}\nC~~\nBw\n")
    arguments = "count", tmp_path / "a.g6", "--each", "--digirth", 4, "--max-seconds", 1
    out, told = cli(*arguments, status=2)
    assert out == ["C~\t0", "Bw\t0"]
    assert [line.split("\t")[1] for line in told.splitlines() if "\t" in line] == [hard]
    assert told.splitlines()[-1] == "korient: 4 graphs: 2 answered, 1 unsettled, 1 bad."
