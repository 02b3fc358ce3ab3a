"""Files as the page sends them."""

from binascii import a2b_base64
from collections.abc import Sequence
from typing import Any

from korient.errors import KorientError
from korient.limits import MOST_BYTES, check_bytes

MOST_FILES = 2_000
File = tuple[str, bytes]


def files_in(uploads: list[dict[str, Any]], earlier: Sequence[File] = ()) -> list[File]:
    """The browser leaves out the content of what is too large to send."""
    size = sum(file["size"] for file in uploads) + sum(len(data) for _, data in earlier)
    if len(uploads) + len(earlier) == 1:
        check_bytes(size)
    elif size > MOST_BYTES or len(uploads) + len(earlier) > MOST_FILES:
        raise KorientError(
            f"The page takes up to {MOST_FILES:,} files and 5 MB together. "
            "`korient marks` takes any number."
        )
    # b64decode would first copy the text.
    return [(file["name"], a2b_base64(file["content"])) for file in uploads]
