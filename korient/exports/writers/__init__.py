"""The table of the formats of exports."""

from korient.exports.figures.framing import Figure
from korient.exports.writers.archive import ZIP
from korient.exports.writers.data import D6, GRAPHML, JSONL, SAVED_FILE
from korient.exports.writers.dot import DOT
from korient.exports.writers.html import HTML
from korient.exports.writers.painted import GIF, PDF, PNG
from korient.exports.writers.svg import SVG
from korient.exports.writers.tex import TEX

_ALL = SVG, PNG, PDF, GIF, HTML, TEX, DOT, GRAPHML, ZIP, JSONL, D6, SAVED_FILE
WRITERS = {writer.suffix: writer for writer in _ALL}
IMAGES = tuple(writer.suffix for writer in _ALL if Figure in writer.holds)
