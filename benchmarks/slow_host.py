"""A web server on loopback that can be slow, compress, stall, and say what it was asked for."""

import contextlib
import gzip
import mimetypes
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock, Thread
from urllib.parse import unquote, urlsplit

PACKET = 4_000
_compressed = cache(gzip.compress)


@dataclass
class SlowHost:
    """Its settings may be changed while it serves."""

    folder: Path
    megabits: float = 0
    """A second, for all connections together. 0 is no limit."""
    latency: float = 0
    compresses: bool = False
    headers: dict[str, str] = field(default_factory=dict)
    stalls: str = "\0"
    """A file with this in its name stops half way, for as long as this says so."""
    is_down: bool = False
    url: str = ""
    asked: list[str] = field(default_factory=list)
    sent: int = 0
    _line: Lock = field(default_factory=Lock)
    _free_at: float = 0

    def answer(self, request: BaseHTTPRequestHandler) -> None:
        name = unquote(urlsplit(request.path).path)[1:]
        path = (
            self.folder / name / "index.html" if name[-1:] in "/" else self.folder / name
        ).resolve()
        if self.is_down:
            request.close_connection = True
            return
        self.asked.append(name)
        time.sleep(self.latency)
        if not (path.is_file() and path.is_relative_to(self.folder.resolve())):
            request.send_error(404)
            return
        body, kind = path.read_bytes(), mimetypes.guess_type(path)[0] or ""
        headers = {"Content-Type": kind, **self.headers}
        if self.compresses and path.suffix not in (".bin", ".png"):
            body, headers["Content-Encoding"] = _compressed(body), "gzip"
        first = int(request.headers.get("Range", "bytes=0-")[6:-1])
        if first:
            headers["Content-Range"] = f"bytes {first}-{len(body) - 1}/{len(body)}"
        request.send_response(206 if first else 200)
        for header in (*headers.items(), ("Content-Length", str(len(body) - first))):
            request.send_header(*header)
        request.end_headers()
        for start in range(first, len(body), PACKET):
            while self.stalls in name and not first and 2 * start > len(body):
                time.sleep(0.05)
            request.wfile.write(self._in_its_turn(body[start : start + PACKET]))

    def _in_its_turn(self, packet: bytes) -> bytes:
        with self._line:
            self.sent += len(packet)
            takes = self.megabits and 8 * len(packet) / self.megabits / 1e6
            # A sleep that ran over is made up for.
            self._free_at = due = max(self._free_at, time.monotonic() - 0.005) + takes
        time.sleep(max(0, due - time.monotonic()))
        return packet

    @contextlib.contextmanager
    def serving(self) -> Iterator["SlowHost"]:
        host = self

        class Handler(BaseHTTPRequestHandler):
            protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

            def handle(self) -> None:
                with contextlib.suppress(OSError):
                    super().handle()

            def do_GET(self) -> None:
                host.answer(self)

            def log_message(self, *_: object) -> None:
                pass

        with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
            Thread(target=server.serve_forever, daemon=True).start()
            self.url = f"http://localhost:{server.server_port}/"
            try:
                yield self
            finally:
                self.stalls, self.is_down = "\0", True
                server.shutdown()
