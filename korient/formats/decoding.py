"""From bytes to text with plain line ends."""

import codecs
import re
import unicodedata

from korient.errors import KorientError
from korient.formats.options import Notice

# UTF-32 first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "This is a ZIP archive, and no .xlsx. Unpack it, or save the sheet as CSV.",
    b"\xd0\xcf\x11\xe0": "This is an old Excel workbook. Save the sheet as CSV or .xlsx.",
    b"\x1f\x8b": "This file is compressed. Unpack it first.",
    b">>planar_code": "This is planar_code, and no text.",
    b">>edge_code": "This is plantri's edge code. Run plantri without -E.",
}
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']([\w.-]+)""")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f]")


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[Notice]]:
    for signature, message in _NOT_TEXT.items():
        if data.startswith(signature):
            raise KorientError(message)
    encoding, notices = encoding or _marked_encoding(data), []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise KorientError(f"Line {line}: the text is not valid {encoding}.") from None
        # A few names are too little for a detector, so take the commonest and say so.
        text = data.decode("cp1252", "replace")
        guess = "The file is not UTF-8, and was read as Western European (cp1252)."
        notices.append(Notice(guess, "encoding", "cp1250", "Try Central European"))
    except (LookupError, ValueError):
        raise KorientError(f"There is no text encoding called {encoding!r}.") from None
    return _tidied(text), notices


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 6 and not min(even, odd):
        return "utf-16-be" if even else "utf-16-le"
    declared = _DECLARED.match(data)
    # A declaration that could be read as ASCII is wrong about being UTF-16.
    return declared[1].decode() if declared and b"16" not in declared[1] else None


def _tidied(text: str) -> str:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    for odd, plain in ("\ufeff", ""), ("\u200b", ""), ("\u00a0", " "), ("\f", "\n"):
        text = text.replace(odd, plain)
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise KorientError(f"Line {line}: there is binary data here, so this is not a text file.")
    # A graph that was copied from Markdown brings its code fence along.
    return re.sub(r"^```[a-z]*$", "", text, flags=re.M) if "```" in text else text


def clean_name(name: str) -> str:
    """One spelling for names that look alike: composed accents, and single spaces."""
    return unicodedata.normalize("NFC", " ".join(name.split()))
