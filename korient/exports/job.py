"""All that an export needs, and all that it gives. Both can travel to another process."""

from typing import NamedTuple

from korient.exports.request import ExportRequest
from korient.formats.bookmarks import Bookmark
from korient.views.view import Choices


class ExportJob(NamedTuple):
    bookmark: Bookmark
    """Its diagram must have points."""
    request: ExportRequest
    choices: Choices = Choices()
    number: int | None = None
    """The outputs at or before the step, if they have been counted."""


class Exported(NamedTuple):
    content: bytes
    notice: str = ""
