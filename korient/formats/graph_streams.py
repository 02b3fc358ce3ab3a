"""Any number of graphs from a pipe, each as soon as it has arrived, in flat memory."""

import gzip
import re
import zlib
from collections.abc import Iterator
from dataclasses import replace
from io import BufferedReader
from itertools import combinations
from typing import Any, BinaryIO, NamedTuple, cast

from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.formats.options import ReadOptions
from korient.formats.reader import Reading, read_bytes
from korient.limits import MOST_BYTES, check_bytes

_PLANAR_CODE = b">>planar_code"


class Record(NamedTuple):
    """One graph, not yet read, so that a fault in it stops no other."""

    data: bytes
    format: str

    def read(self, options: ReadOptions) -> tuple[str, Reading]:
        """With its code: its own line, or else graph6 or sparse6."""
        check_bytes(len(self.data))
        options = replace(options, input_format=self.format)
        try:
            reading = read_bytes(self.data, "graph", options)
        except KorientError as error:
            raise KorientError(str(error).removeprefix("Line 1: ")) from None
        is_text = self.format != "planar_code" and self.data.isascii()
        return self.data.decode() if is_text else _code_of(reading.diagram.graph), reading


def records_in(raw: BinaryIO, input_format: str | None) -> Iterator[Record]:
    try:
        stream = BufferedReader(cast(Any, raw)) if not isinstance(raw, BufferedReader) else raw
        if stream.peek(1)[:1] == b"\x1f":
            stream = BufferedReader(gzip.GzipFile(fileobj=stream))
        header = _header(stream)
        if header.startswith(_PLANAR_CODE) or input_format == "planar_code":
            yield from _planar_codes(stream, header)
        else:
            yield from _lines(stream, input_format)
    except (OSError, EOFError, zlib.error) as error:
        raise KorientError(f"The stream broke off: {error}") from None


def _header(stream: BufferedReader) -> bytes:
    header = b""
    if stream.peek(1)[:1] == b">":
        while len(header) < 20 and not header.endswith((b"<<", b"\n")) and (byte := stream.read(1)):
            header += byte
        if not header.endswith(b"<<"):
            raise KorientError("The stream begins with >, but with no header such as >>graph6<<.")
    return header


def _lines(stream: BufferedReader, input_format: str | None) -> Iterator[Record]:
    while line := stream.readline(MOST_BYTES + 2):
        rest = line
        while len(rest) > MOST_BYTES and not rest.endswith(b"\n"):
            rest = stream.readline(MOST_BYTES + 2)
        if code := re.sub(rb"^(?:\xef\xbb\xbf)?(?:>>\w+6<<)?", b"", line).strip(b" \t\r\n"):
            usual = {b":": "sparse6", b"&": "digraph6"}.get(code[:1], "graph6")
            yield Record(code, input_format or ("plantri" if code[:1].isdigit() else usual))


def _planar_codes(stream: BufferedReader, header: bytes) -> Iterator[Record]:
    """A graph is its order, and then a list that ends in a zero for each vertex."""
    while data := bytearray(stream.read(1)):
        # An order of zero announces entries of two bytes.
        width = 1 if data[0] else 2
        if width == 2:
            data += stream.read(2)
        lists = int.from_bytes(data[-width:], "big" if b" be" in header else "little")
        while lists and not _is_header(data) and (entry := stream.read(width)):
            if len(data) <= MOST_BYTES:
                data += entry
            lists -= not any(entry)
        if _is_header(data):
            header = bytes(data)
        else:
            yield Record(header + data, "planar_code")


def _is_header(data: bytearray) -> bool:
    """Streams that are joined, as by `cat` or `parallel`, each bring their own."""
    return data.endswith(b"<<") and data.startswith(_PLANAR_CODE)


def _code_of(graph: Graph) -> str:
    pairs = {frozenset(edge) for edge in graph.edges}
    if len(pairs) < graph.m or graph.n > 62:
        import networkx as nx

        G = nx.empty_graph(graph.n, nx.MultiGraph)
        G.add_edges_from(graph.edges)
        return str(nx.to_sparse6_bytes(G, header=False).decode().strip())
    columns = sorted(combinations(range(graph.n), 2), key=lambda pair: pair[::-1])
    bits = "".join("01"[frozenset(pair) in pairs] for pair in columns)
    sextets = (int(bits[i : i + 6].ljust(6, "0"), 2) for i in range(0, len(bits), 6))
    return "".join(chr(63 + value) for value in (graph.n, *sextets))
