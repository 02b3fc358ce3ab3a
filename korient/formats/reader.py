"""The one reader behind uploads, pasted text, the command line and `read_graph`.

Bytes are unpacked, decoded and unwrapped, and then read by the parser of their format. If nothing
announces the format, `guessing` chooses among the parsers.
"""

from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

from korient.diagram import Diagram
from korient.errors import KorientError, LimitError
from korient.formats.catalogue import FORMATS, announced, candidates_for
from korient.formats.decoding import decode
from korient.formats.guessing import TieError, choose, size_of, trial
from korient.formats.options import Notice, ReadOptions
from korient.formats.parsers import plantri
from korient.formats.spreadsheets import is_workbook, sheet_as_text
from korient.formats.unwrapping import gunzipped, unwrapped, without_totals
from korient.limits import MOST_BYTES, check_bytes

MOST_SHEETS_TRIED = 5


class Reading(NamedTuple):
    """A graph that was read, and what was guessed on the way."""

    diagram: Diagram
    format: str
    notices: list[Notice]
    y_points_up: bool
    """Which way y ran in the file. In the diagram it always points down."""

    @property
    def summary(self) -> str:
        return f"as {FORMATS[self.format].title}: {size_of(self.diagram)}"


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return stream_bytes(file)
    except OSError as error:
        raise KorientError(f"Cannot read {path}: {error.strerror}.") from None


def stream_bytes(stream: BinaryIO) -> bytes:
    data = stream.read(MOST_BYTES + 1)
    check_bytes(len(data))
    return data


def read_bytes(data: bytes, name: str, options: ReadOptions | None = None) -> Reading:
    options = options or ReadOptions()
    check_bytes(len(data))
    data = gunzipped(data)
    reading = _read(data, name, options)
    # A pick that is too large is an error, and refusing loops is a guard.
    given = sorted(options.changed().keys() - {"input_format", "pick", "loops"})
    for option in [each for each in given if _is_idle(each, reading, data, name, options)]:
        reading.notices.append(options.without_effect(option))
    return reading


def _is_idle(option: str, reading: Reading, data: bytes, name: str, options: ReadOptions) -> bool:
    """Sparing a notice, by confirming a guess, is an effect too."""
    try:
        return reading == _read(
            data, name, replace(options, **{option: getattr(ReadOptions, option)})
        )
    except KorientError:
        return False


def _read(data: bytes, name: str, options: ReadOptions) -> Reading:
    if binary := plantri.binary_variant(data, options.input_format or _format_by_suffix(name)):
        return _read_text(data.decode("latin-1"), name, replace(options, input_format=binary), [])
    if is_workbook(data):
        return _read_workbook(data, name, options)
    text, notices = decode(data, options.encoding)
    text, options = unwrapped(text, options, notices)
    return _read_text(text, name, options, notices)


def _read_workbook(data: bytes, name: str, options: ReadOptions) -> Reading:
    """With no sheet picked, a cover or notes may come before the one that holds the graph."""

    def read_sheet(pick: int) -> Reading:
        text, notices = sheet_as_text(data, replace(options, pick=pick))
        return _read_text(text, name, replace(options, pick=1), notices)

    for pick in range(1, MOST_SHEETS_TRIED + 1) if options.pick == 1 else ():
        try:
            reading = read_sheet(pick)
        except (TieError, LimitError):
            break
        except KorientError:
            continue
        # A line or two of prose can pass for edges, but no name recurs in them.
        if max(reading.diagram.graph.degrees) > 1:
            if pick > 1:
                reading.notices[0] = Notice(f"Sheet {pick} is the first with a graph, and is used.")
            return reading
    return read_sheet(options.pick)


def _suffix(name: str) -> str:
    return Path(name.lower().removesuffix(".gz")).suffix


def _format_by_suffix(name: str) -> str | None:
    return next((key for key, known in FORMATS.items() if _suffix(name) in known.suffixes), None)


def _read_text(text: str, name: str, options: ReadOptions, notices: list[Notice]) -> Reading:
    if options.header != "no":
        text = without_totals(text, notices)
    if not text.strip():
        raise KorientError("The file holds no graph.")
    chosen = options.input_format or announced(text, _suffix(name))
    candidates, strict = candidates_for(chosen), chosen is None or FORMATS[chosen].read is None
    trials = [trial(each, text, name, options, strict) for each in candidates]
    is_asked_for = chosen and (options.input_format or _format_by_suffix(name))
    if strict and is_asked_for and not any(each.stands for each in trials):
        trials = [trial(each, text, name, options, strict=False) for each in candidates]
    best, diagram = choose(trials, settle_ties=options.input_format is not None)
    found = best.builder
    return Reading(
        diagram, found.format or best.candidate.format, notices + found.notices, found.y_points_up
    )
