"""Any number of graphs from a pipe, each as soon as it has arrived, in flat memory."""

import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from io import BufferedReader
from itertools import compress
from typing import Any, BinaryIO, NamedTuple, cast

from korient.diagram import Diagram, pairs_of
from korient.engine.graph import Edge, Graph
from korient.errors import KorientError
from korient.formats.foreign import refuse_binary
from korient.formats.guessing import RefusalError
from korient.formats.options import ReadOptions
from korient.formats.parsers.nauty import sparse6, with_increments
from korient.formats.reader import Reading, read_bytes
from korient.limits import MOST_BYTES, check_bytes

_PLANAR_CODE = b">>planar_code"
_LINE_FORMATS = {
    "graph6": rb"[?-~]+",
    "sparse6": rb":[?-~]+|;[?-~]*",
    "digraph6": rb"&[?-~]+",
    "plantri": rb"\d+ +[a-\xff,]+",
}
_USUAL, _NAMES = ReadOptions(), tuple(map(str, range(62)))
_SEXTETS = {
    63 + value: "".join(chr(value >> i & 1) for i in range(5, -1, -1)) for value in range(64)
}


class Record(NamedTuple):
    """One graph, not yet read, so that a fault in it stops no other."""

    data: bytes
    format: str | None

    def read(self, options: ReadOptions) -> tuple[str, Reading]:
        """With its code: its own line, or else graph6 or sparse6."""
        check_bytes(len(self.data))
        if self.format is None:
            raise KorientError(
                f"--each reads {', '.join(_LINE_FORMATS)} and planar_code, not this."
            )
        if options == _USUAL and (code := self._plain_graph6()):
            return code, Reading(Diagram(_graph_of(code), "graph"), self.format, [], True)
        try:
            reading = read_bytes(self.data, "graph", replace(options, input_format=self.format))
        except RefusalError as refusal:
            raise KorientError(refusal.reason) from None
        if self.format != "planar_code" and self.data.isascii():
            return self.data.decode(), reading
        # The answer must be about the graph as its code numbers it.
        code = _code_of(reading.diagram.graph)
        return code, reading._replace(diagram=read_bytes(code.encode(), "graph.g6").diagram)

    def _plain_graph6(self) -> str:
        """For a simple graph on 2 to 62 vertices that is written without a fault; else empty.

        The reader checks every name of every edge, which would take most of a hunt.
        """
        if self.format == "graph6" and re.fullmatch(_LINE_FORMATS["graph6"], self.data):
            n = self.data[0] - 63
            is_whole = 1 < n <= 62 and len(self.data) - 1 == -(-len(_pairs(n)) // 6)
            return self.data.decode() * is_whole
        body = self.data.rpartition(b"<<")[2] if self.data.startswith(_PLANAR_CODE) else self.data
        if self.format != "planar_code" or not (body and 1 < body[0] < 62):
            return ""
        *lists, rest = body[1:].split(b"\0")
        arcs = [(u, v - 1) for u, around in enumerate(lists) for v in around]
        pairs = {arc for arc in arcs if arc[0] < arc[1] < body[0]}
        is_simple = 2 * len(pairs) == len(arcs) and pairs == {(v, u) for u, v in arcs if v < u}
        return _graph6(body[0], pairs) if is_simple and len(lists) == body[0] and not rest else ""


def records_in(raw: BinaryIO, input_format: str | None) -> Iterator[Record]:
    try:
        stream = raw if isinstance(raw, BufferedReader) else BufferedReader(cast(Any, raw))
        if stream.peek(1)[:1] == b"\x1f":
            stream = cast(Any, gzip.GzipFile(fileobj=stream))
        header = _header(stream)
        if header.startswith(b">>edge_code"):
            refuse_binary(header)
        if header.startswith(_PLANAR_CODE) or input_format == "planar_code":
            yield from _planar_codes(stream, header)
        else:
            yield from _text_codes(stream, header, input_format)
    except (OSError, EOFError, zlib.error) as error:
        raise KorientError(f"The stream broke off: {error}.") from None


def _header(stream: BufferedReader) -> bytes:
    """Such as >>graph6<<, or else the start of a line that begins like one."""
    header = b""
    if stream.peek(1)[:1] == b">":
        while len(header) < 20 and not header.endswith((b"<<", b"\n")) and (byte := stream.read(1)):
            header += byte
    return header


def _text_codes(stream: BufferedReader, start: bytes, given: str | None) -> Iterator[Record]:
    before = b";"
    while line := start if start.endswith(b"\n") else start + stream.readline(MOST_BYTES + 2):
        start, rest = b"", line
        while len(rest) > MOST_BYTES and not rest.endswith(b"\n"):
            rest = stream.readline(MOST_BYTES + 2)
        if code := re.sub(rb"^(?:\xef\xbb\xbf)?(?:>>\w+6<<)?", b"", line).strip(b" \t\r\n"):
            if code.startswith(b";"):
                # If this fails, so does reading the line, which then says why.
                with suppress(KorientError):
                    code = with_increments(
                        before.decode("latin-1"), code.decode("latin-1")
                    ).encode()
            before = code
            fitting = (name for name, shape in _LINE_FORMATS.items() if re.fullmatch(shape, code))
            yield Record(code, given or next(fitting, None))


def _planar_codes(stream: BufferedReader, header: bytes) -> Iterator[Record]:
    """A graph is its order, and then a list that ends in a zero for each vertex."""
    while data := bytearray(stream.read(1)):
        # An order of zero announces entries of two bytes.
        width = 1 if data[0] else 2
        if width == 2:
            data += stream.read(2)
        lists = int.from_bytes(data[-width:], "big" if b" be" in header else "little")
        while lists and width == 1 and data[0] != ord(">") and (ahead := stream.peek(1)[:256]):
            *ended, rest = ahead.split(b"\0", lists)
            lists -= len(ended)
            taken = stream.read(len(ahead) - len(rest) * (not lists))
            data += taken * (len(data) <= MOST_BYTES)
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
    pairs = set(pairs_of(graph))
    if len(pairs) < graph.m or graph.n > 62:
        return sparse6(graph.n, graph.edges)
    return _graph6(graph.n, pairs)


@cache
def _pairs(n: int) -> list[Edge]:
    """In the order of graph6."""
    return [(u, v) for v in range(n) for u in range(v)]


def _graph6(n: int, pairs: set[Edge]) -> str:
    sextets = [0] * -(-len(_pairs(n)) // 6)
    for u, v in pairs:
        index, bit = divmod(v * (v - 1) // 2 + u, 6)
        sextets[index] |= 32 >> bit
    return bytes([63 + value for value in (n, *sextets)]).decode()


def _graph_of(code: str) -> Graph:
    n, bits = ord(code[0]) - 63, code[1:].translate(_SEXTETS)
    return Graph(_NAMES[:n], tuple(compress(_pairs(n), bits.encode())))
