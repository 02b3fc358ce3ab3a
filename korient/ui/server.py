"""Serve the page."""

import errno
import logging
import os
import socket
import sys
import webbrowser
from threading import Thread

import panel as pn
from tornado.websocket import WebSocketClosedError

from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.ui.page import Page
from korient.ui.state import State

LOOPBACK = ("localhost", "127.0.0.1")
EVERYWHERE = ("0.0.0.0", "::", "")


def serve(bookmark: Bookmark, address: str, port: int, origins: list[str], show: bool) -> None:
    # A graph that is too large is refused now, and its layout is made once for all visitors.
    bookmark = State.opening(bookmark).bookmark
    host = socket.gethostname() if address in EVERYWHERE else address
    named = [f"{name}:{port}" for name in (*LOOPBACK, host) if ":" not in name]
    try:
        server = pn.serve(
            lambda: Page(bookmark),
            title="korient",
            address=address,
            port=port,
            websocket_origin=named + origins,
            check_unused_sessions_milliseconds=2_000,
            show=False,
            start=False,
            verbose=False,
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise KorientError(f"Port {port} is taken. Try --port {port % 65535 + 1}.") from None
        raise KorientError(f"Cannot listen on {address}:{port}: {error.strerror}.") from None
    except ValueError as error:
        raise KorientError(f"Cannot use that origin: {error}") from None
    url = f"http://{host if ':' not in host else 'localhost'}:{port}/"
    server.start()
    print(f"korient is at {url} (Ctrl-C stops it)", flush=True)
    if address in EVERYWHERE and not origins:
        print("For any other name or address in the URL, add --allow-origin.", file=sys.stderr)
    if show:
        Thread(target=_open_browser, args=[url], daemon=True).start()
    # Panel reports it at length whenever a page closes with a frame on its way.
    logging.getLogger("bokeh.server.views.ws").setLevel(logging.ERROR)
    logging.getLogger("asyncio").addFilter(_is_no_closed_socket)
    server.io_loop.start()


def _is_no_closed_socket(record: logging.LogRecord) -> bool:
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def _open_browser(url: str) -> None:
    # With no screen, Python would start a text browser in this terminal.
    has_screen = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {
        *os.environ
    }
    if not (has_screen and webbrowser.open(url)):
        print(f"No browser was found here. Open {url} in one.", file=sys.stderr, flush=True)
