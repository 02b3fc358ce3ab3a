"""Servers, a browser and a stopwatch, for the benchmarks and the browser tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Playwright

ROOT = Path(__file__).parents[1]


class Result(NamedTuple):
    what: str
    measured: str
    target: str = ""
    met: bool | None = None


class Server(NamedTuple):
    url: str
    port: int
    pid: int


def seconds(action: Callable[[], object], repeats: int = 1) -> float:
    """The best of some runs."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        times.append(time.perf_counter() - began)
    return min(times)


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def serving(*command: str, port: int = 0) -> Iterator[Server]:
    """Runs `python -m COMMAND --port …` on loopback.

    KORIENT_PYTHON names another interpreter, which is then run outside the checkout.
    """
    port = port or free_port()
    python = os.environ.get("KORIENT_PYTHON")
    folder = Path(python).parent if python else ROOT
    arguments = [python or sys.executable, "-m", *command, "--port", str(port)]
    process = subprocess.Popen(arguments, cwd=folder, stdout=subprocess.DEVNULL)
    try:
        for _ in range(600):
            assert process.poll() is None, "the server stopped"
            with contextlib.suppress(OSError), socket.create_connection(("localhost", port)):
                break
            time.sleep(0.1)
        yield Server(f"http://localhost:{port}/", port, process.pid)
    finally:
        process.terminate()
        process.wait()


def launch_chromium(playwright: Playwright) -> Browser:
    """The one on PATH, or else Playwright's own. An emulated GPU would only slow it down."""
    installed = shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(executable_path=installed, args=["--disable-gpu"])
