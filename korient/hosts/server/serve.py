"""Serve the page."""

import errno
import logging
import os
import signal
import socket
import sys
import webbrowser
from importlib import import_module
from threading import Thread
from typing import cast

import panel as pn
from panel.io.server import Server
from tornado.httputil import HTTPServerRequest
from tornado.platform.asyncio import BaseAsyncIOLoop
from tornado.routing import Matcher, Rule
from tornado.web import RequestHandler
from tornado.websocket import WebSocketClosedError

from korient.errors import KorientError
from korient.hosts.server.component import Page
from korient.hosts.server.host_names import HostNames
from korient.teaching.course.lessons import built_in_lessons
from korient.ui.presets import Presets

LOOPBACK = ("localhost", "127.0.0.1")
EVERYWHERE = ("0.0.0.0", "::", "")


def serve(presets: Presets, address: str, port: int, origins: list[str], show: bool) -> None:
    host = socket.gethostname() if address in EVERYWHERE else address
    named = [f"{name}:{port}" for name in (*LOOPBACK, host) if ":" not in name]
    server = _listening(presets, address, port, HostNames(named + origins, "--allow-origin"))
    # No visitor should wait while these load for another.
    import_module("networkx")
    built_in_lessons()
    url = f"http://{host if ':' not in host else 'localhost'}:{port}/"
    server.start()
    # Panel's own handler would end the program as if all had gone well.
    loop = cast(BaseAsyncIOLoop, server.io_loop).asyncio_loop
    signal.signal(signal.SIGINT, lambda *_: loop.call_soon_threadsafe(loop.stop))
    print(f"korient is at {url} (Ctrl-C stops it)", flush=True)
    if address in EVERYWHERE and not origins:
        print("An IP address works too. For any other name, add --allow-origin.", file=sys.stderr)
    if show:
        Thread(target=_open_browser, args=[url], daemon=True).start()
    # Panel reports it at length whenever a page closes with a frame on its way.
    logging.getLogger("bokeh.server.views.ws").setLevel(logging.ERROR)
    logging.getLogger("asyncio").addFilter(_is_no_closed_socket)
    server.io_loop.start()
    # The tasks that are left would each be reported as destroyed.
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)
    raise KeyboardInterrupt


def _listening(presets: Presets, address: str, port: int, names: HostNames) -> Server:
    # `names` checks the origins in place of Bokeh, which would warn that it lets all in.
    logging.getLogger("bokeh.server.util").setLevel(logging.ERROR)
    try:
        server = pn.serve(
            lambda: Page(presets),
            title="korient",
            address=address,
            port=port,
            websocket_origin="*",
            check_unused_sessions_milliseconds=2_000,
            location=False,  # It is not used, and fails on an IPv6 address.
            show=False,
            start=False,
            verbose=False,
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise KorientError(f"Port {port} is taken. Try --port {port % 65535 + 1}.") from None
        raise KorientError(f"Cannot listen on {address}:{port}: {error.strerror}.") from None
    assert isinstance(server, Server)
    server._tornado.default_router.rules.insert(0, Rule(_Strangers(names), _Refusal))
    return server


class _Strangers(Matcher):
    """Matches the requests that name another host."""

    def __init__(self, names: HostNames) -> None:
        self._names = names

    def match(self, request: HTTPServerRequest) -> dict[str, object] | None:
        origin = request.headers.get("Origin") if "Upgrade" in request.headers else None
        refusal = self._names.refusal(request.host, origin)
        return {"path_args": [refusal]} if refusal else None


class _Refusal(RequestHandler):
    """Answers a request that names another host."""

    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(self.path_args[0] + "\n")


def _is_no_closed_socket(record: logging.LogRecord) -> bool:
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def _open_browser(url: str) -> None:
    # With no screen, Python would start a text browser in this terminal.
    has_screen = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {
        *os.environ
    }
    if not (has_screen and webbrowser.open(url)):
        print(f"No browser was found here. Open {url} in one.", file=sys.stderr, flush=True)
