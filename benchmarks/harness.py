"""Servers, a browser and a stopwatch, for the benchmarks and the browser tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import tempfile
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


def _started(*command: str, stderr: int | None = None) -> "subprocess.Popen[bytes]":
    """KORIENT_PYTHON names another interpreter, which is then run outside the checkout."""
    python = os.environ.get("KORIENT_PYTHON")
    folder = Path(python).parent if python else ROOT
    arguments = [python or sys.executable, "-m", *command]
    return subprocess.Popen(arguments, cwd=folder, stdout=subprocess.DEVNULL, stderr=stderr)


def serving(*command: str, port: int = 0) -> contextlib.AbstractContextManager[Server]:
    """Runs `python -m COMMAND --port …` on loopback."""
    port = port or free_port()
    return _listening(_started(*command, "--port", str(port)), port)


def build_site(folder: Path, *arguments: str) -> None:
    assert _started("korient", "site", str(folder), *arguments).wait() == 0


def serving_files(folder: Path) -> contextlib.AbstractContextManager[Server]:
    port = free_port()
    command = "http.server", str(port), "--bind", "127.0.0.1", "--directory", str(folder)
    return _listening(_started(*command, stderr=subprocess.DEVNULL), port)


@contextlib.contextmanager
def static_site(*arguments: str) -> Iterator[Server]:
    """Builds one, and serves it on loopback under a prefix."""
    with tempfile.TemporaryDirectory() as root:
        build_site(Path(root, "~course", "week 1"), *arguments)
        with serving_files(Path(root)) as server:
            yield server._replace(url=server.url + "~course/week%201/")


@contextlib.contextmanager
def _listening(process: "subprocess.Popen[bytes]", port: int) -> Iterator[Server]:
    try:
        for _ in range(3_000):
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
