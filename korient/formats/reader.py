"""The one reader behind uploads, pasted text, the command line and `read_graph`.

Bytes are unpacked, decoded and unwrapped, and then read by the parser of their format. If nothing
announces the format, `guessing` chooses among the parsers.
"""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

from korient.diagram import Diagram
from korient.errors import KorientError
from korient.formats.catalogue import FORMATS, announced, candidates_for
from korient.formats.decoding import decode
from korient.formats.guessing import attempt, choose, size_of
from korient.formats.options import Notice, ReadOptions
from korient.formats.parsers import plantri
from korient.formats.spreadsheets import is_workbook, sheet_as_text
from korient.formats.unwrapping import gunzipped, unwrapped
from korient.limits import MOST_BYTES, check_bytes


class Reading(NamedTuple):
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
    idle = []
    for option in sorted(options.changed().keys() - {"input_format", "pick", "loops"}):
        with suppress(KorientError):
            usual = _read(data, name, replace(options, **{option: getattr(ReadOptions, option)}))
            # An option may just confirm a guess, and so spare its notice.
            if usual._replace(notices=[]) == reading._replace(notices=[]) and set(
                usual.notices
            ) == set(reading.notices):
                idle.append(options.without_effect(option))
    return reading._replace(notices=reading.notices + idle)


def _read(data: bytes, name: str, options: ReadOptions) -> Reading:
    suffix = Path(name.lower().removesuffix(".gz")).suffix
    chosen = options.input_format
    if binary := plantri.binary_variant(
        data, chosen or ("planar_code" if suffix in FORMATS["planar_code"].suffixes else None)
    ):
        text, notices, chosen = data.decode("latin-1"), list[Notice](), binary
    else:
        if is_workbook(data):
            (text, notices), options = sheet_as_text(data, options), replace(options, pick=1)
        else:
            text, notices = decode(data, options.encoding)
        text, options = unwrapped(text, options, notices)
    if not text.strip():
        raise KorientError("The file holds no graph.")
    is_asked_for = chosen or any(suffix in known.suffixes for known in FORMATS.values())
    chosen = chosen or announced(text, suffix)
    candidates = candidates_for(chosen)
    is_guessed = chosen is None or FORMATS[chosen].read is None
    attempts = [attempt(each, text, name, options, strict=is_guessed) for each in candidates]
    if is_asked_for and is_guessed and not any(each.stands for each in attempts):
        attempts = [attempt(each, text, name, options, strict=False) for each in candidates]
    best, diagram = choose(attempts, settle_ties=options.input_format is not None)
    return Reading(
        diagram,
        best.builder.format or best.candidate.format,
        notices + best.builder.notices,
        best.builder.y_points_up,
    )
