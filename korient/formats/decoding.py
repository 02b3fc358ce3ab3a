"""From bytes to text with plain line ends."""

import codecs
import re
import unicodedata

from korient.errors import KorientError
from korient.formats.foreign import refuse_binary
from korient.formats.options import Notice

# UTF-32 first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = {"cp1252": "Western European", "cp1250": "Central European", "cp1251": "Cyrillic"}
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']([\w.-]+)""")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f]")


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[Notice]]:
    refuse_binary(data)
    encoding, notices = encoding or _marked_encoding(data), []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise KorientError(f"Line {line}: the text is not valid {encoding}.") from None
        guess, rival = _likeliest_encodings(data)
        text = data.decode(guess, "replace")
        words = f"The file is not UTF-8, and was read as {_CODE_PAGES[guess]} ({guess})."
        notices.append(Notice(words, "encoding", rival, f"Try {_CODE_PAGES[rival]}"))
    except (LookupError, ValueError):
        raise KorientError(f"There is no text encoding called {encoding!r}.") from None
    return _tidied(text), notices


def advice_on(guesses: list[Notice]) -> str:
    """For a lesson or a saved file, which have no option for their encoding."""
    return " ".join(f"{guess.text} If letters look wrong, save it as UTF-8." for guess in guesses)


def _likeliest_encodings(data: bytes) -> tuple[str, str]:
    """A few names are too little for a detector. But Latin words are seldom all accents."""
    letters = re.findall(rb"[\xc0-\xff]++", data[:100_000])
    in_words = sum(len(run) for run in letters if len(run) > 2)
    is_cyrillic = 2 * in_words > sum(map(len, letters))
    return ("cp1251", "cp1252") if is_cyrillic else ("cp1252", "cp1250")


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
