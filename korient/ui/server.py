"""Serve the page."""

import webbrowser

import panel as pn

from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.ui.page import Page
from korient.ui.state import State

LOOPBACK = ("localhost", "127.0.0.1")


def serve(bookmark: Bookmark, address: str, port: int, show: bool) -> None:
    bookmark = State.opening(bookmark).bookmark
    try:
        server = pn.serve(
            lambda: Page(bookmark),
            title="korient",
            address=address,
            port=port,
            websocket_origin=[f"{host}:{port}" for host in (*LOOPBACK, address)],
            show=False,
            start=False,
            verbose=False,
        )
    except OSError as error:
        raise KorientError(f"Cannot listen on {address}:{port}: {error.strerror}.") from None
    url = f"http://{address}:{port}/"
    server.start()
    print(f"korient is at {url} (Ctrl-C stops it)", flush=True)
    if show:
        webbrowser.open(url)
    server.io_loop.start()
