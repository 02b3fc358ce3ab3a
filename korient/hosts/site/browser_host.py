"""A Web Worker as a visit's host. This runs under Pyodide, called by static/site/worker.js."""

import asyncio
import importlib
import json
import struct
import sys
import zlib
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from time import perf_counter
from typing import Any
from zipfile import ZipFile

from korient.engine.slow import T, reporting
from korient.errors import KorientError
from korient.exports.figures.framing import POINTS_PER_UNIT
from korient.exports.job import Exported, ExportJob
from korient.exports.page_limits import make_for_page
from korient.exports.request import ExportRequest
from korient.formats.bookmarks import from_file, to_file
from korient.teaching.course.lessons import keyed, read_lesson
from korient.ui.host import Arguments, Frame
from korient.ui.jobs import in_slices
from korient.ui.presets import Presets
from korient.ui.visit import Visit

BUSY_SECONDS, REST_SECONDS = 0.012, 0.0021
"""Pyodide sets a timer only for a rest of more than 2 ms."""
START, CHOICES = "start.korient", "choices.json"
Ask = Callable[..., Awaitable[Any]]
"""Calls one of the page's `services`. It gives a JavaScript array, empty if that failed."""


class BrowserHost:
    """Runs a visit in the visitor's own browser."""

    def __init__(self, post: Callable[[str], None], ask: Ask) -> None:
        self._post, self._ask, self._rested, self._has_the_rest = post, ask, 0.0, False

    def send(self, frame: Frame) -> None:
        self._post(json.dumps(frame))

    async def call(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """The one visitor is waiting for it anyway."""
        return function(*arguments)

    async def fetch_the_rest(self) -> None:
        """It joins the standard library's own archive, since they share some packages."""
        rest = (await self._ask("rest")).to_bytes()
        if not rest:
            raise KorientError("A part of korient did not load. Check the network, and try again.")
        if not self._has_the_rest:
            stdlib = next(path for path in sys.path if "/lib/python" in path and ".zip" in path)
            with ZipFile(BytesIO(rest)) as source, ZipFile(stdlib, "a") as target:
                for entry in source.infolist():
                    target.writestr(entry.filename, source.read(entry))
            importlib.invalidate_caches()
            self._has_the_rest = True

    async def until_idle(self) -> None:
        """A browser goes on with work that only yields, and keeps the page's messages waiting."""
        is_due = perf_counter() > self._rested + BUSY_SECONDS
        await asyncio.sleep(REST_SECONDS if is_due else 0)
        self._rested = perf_counter() if is_due else self._rested

    def can_write(self, request: ExportRequest) -> bool:
        return request.format == "png" or not request.inner_writer.needs_matplotlib

    def expect_export(self) -> None:
        """All that an export needs is loaded already."""

    async def export(self, job: ExportJob, watch: Callable[[int], None]) -> Exported:
        if job.request.format == "png":
            return await self._png(job, watch)

        def watched(progress: int) -> int:
            watch(progress)
            return progress

        return await in_slices(reporting(make_for_page(job), watched))

    async def _png(self, job: ExportJob, watch: Callable[[int], None]) -> Exported:
        svg = await self.export(job._replace(request=replace(job.request, format="svg")), watch)
        dpi = job.request.look.dpi
        png = (
            await self._ask("rasterise", svg.content.decode(), dpi * POINTS_PER_UNIT / 72)
        ).to_bytes()
        if not png:
            raise KorientError("This browser cannot draw so large an image. Lower the resolution.")
        return svg._replace(content=_with_resolution(png, dpi))


def _with_resolution(png: bytes, dpi: int) -> bytes:
    """So that it prints at the same size as one from a server."""
    chunk = b"pHYs" + struct.pack(">IIB", *[round(dpi / 0.0254)] * 2, 1)
    after_header = 33
    whole_chunk = struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return png[:after_header] + whole_chunk + png[after_header:]


def preset_files(presets: Presets, lesson_files: Mapping[str, bytes]) -> dict[str, bytes]:
    """What `open_visit` expects in its folder."""
    lessons = {f"{i:04}.toml": data for i, data in enumerate(lesson_files.values())}
    choices = json.dumps([presets.welcomes, presets.counted]).encode()
    return {START: to_file(presets.bookmark).encode(), CHOICES: choices, **lessons}


async def open_visit(folder: str, post: Callable[[str], None], ask: Ask) -> Callable[[str], None]:
    """Returns the function that takes each message from the page."""
    host, files = BrowserHost(post, ask), sorted(Path(folder).glob("*.toml"))
    try:
        lessons = [read_lesson(path.read_bytes()) for path in files]
    except ImportError:
        await host.fetch_the_rest()
        lessons = [read_lesson(path.read_bytes()) for path in files]
    bookmark = from_file(Path(folder, START).read_bytes())
    welcomes, counted = json.loads(Path(folder, CHOICES).read_bytes())
    visit = Visit(host, Presets(bookmark, keyed(lessons), welcomes, tuple(counted)))
    return lambda message: visit.receive(json.loads(message))
