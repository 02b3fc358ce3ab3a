"""Exports, and the refusal of files past the limits."""

import contextlib
from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Result, seconds
from korient.errors import KorientError
from korient.exports.request import ExportRequest
from korient.exports.to_file import to_bytes
from korient.exports.writers import IMAGES
from korient.formats.bookmarks import Bookmark
from korient.formats.reader import read_bytes
from korient.gallery.named import GALLERY
from korient.limits import MOST_BYTES

_TOO_MUCH = [
    ("", "a b\n"),
    ("", "a-b, "),
    ("", "0 " * 999 + "\n"),
    ("[", "(1,2),"),
    ("[", "["),
    ('{"links":[', '{"source":1,"target":2},'),
    ("graph{", "a;"),
    ("graph{", "{"),
    ("graph [ ", "a 1 "),
    ("<graphml>", "<a/>"),
    ("<!DOCTYPE g [", '<!ENTITY a "&b;&b;">'),
    ("p edge 1000000000 1\n", "e 1 2\n"),
    ("V = {a, b}\nE = {", "ab, "),
    ("", "1: " + "2 " * 120 + "\n"),
    ("Graph 1, order 9.\n", "0 : 1;\n"),
    ("%%MatrixMarket matrix coordinate\n9 9 9\n", "1 2\n"),
]


def _refuse(data: bytes) -> None:
    with contextlib.suppress(KorientError):
        read_bytes(data, "file")
        raise AssertionError("the file was accepted")


def results() -> Iterator[Result]:
    figure = Bookmark.at_start(GALLERY["figure1"])
    times = {}
    for name in IMAGES:
        export = partial(to_bytes, figure, ExportRequest(format=name))
        export()
        times[name] = seconds(export)
    measured = ", ".join(f"{name} {1000 * took:.0f} ms" for name, took in times.items())
    yield Result("one export of Figure 1, warm", measured, "< 1 s", max(times.values()) < 1)

    files = [(start + rest * (MOST_BYTES // len(rest)))[:MOST_BYTES] for start, rest in _TOO_MUCH]
    worst = max(seconds(partial(_refuse, file.encode())) for file in files)
    what = f"the slowest refusal of {len(files)} files of 5 MB past the limits"
    yield Result(what, f"{worst:.2f} s", "< 1 s", worst < 1)
