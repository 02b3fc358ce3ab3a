"""The formats that hold data and no drawing."""

from functools import partial

from korient.engine.slow import Slow
from korient.exports.look import Look
from korient.exports.writers.writer import OneOrientation, Outputs, Writer, Writing
from korient.formats.bookmarks import Bookmark, to_file
from korient.formats.digraphs import to_graphml
from korient.formats.lines import LINE_FORMATS


def _lines(format: str, listing: Outputs, _: Look) -> Slow[bytes]:
    line, lines = LINE_FORMATS[format](listing.graph), []
    for number, D in enumerate(listing.orientations, listing.first):
        lines.append(line(number, D) + "\n")
        yield 1000 * len(lines) // listing.most
    return "".join(lines).encode()


GRAPHML = Writer("graphml", "GraphML", {OneOrientation: Writing(lambda one, _: to_graphml(*one))})
JSONL = Writer("jsonl", "JSON Lines", {Outputs: Writing(partial(_lines, "jsonl"))})
D6 = Writer("d6", "digraph6", {Outputs: Writing(partial(_lines, "digraph6"))}, ("digraph6",))
SAVED_FILE = Writer(
    "korient", "korient file", {Bookmark: Writing(lambda step, _: to_file(step))}, ("json",)
)
