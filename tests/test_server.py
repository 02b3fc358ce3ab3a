"""The server, over real websockets on loopback."""

import asyncio
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from tornado.httpclient import HTTPClientError

from benchmarks.harness import free_port, serving
from benchmarks.visitor import Visitor


def run(coroutine):
    """In a thread, since Playwright may have a loop running in this one."""
    with ThreadPoolExecutor() as thread:
        return thread.submit(asyncio.run, coroutine).result()


@pytest.fixture(scope="module")
def server():
    with serving("korient", "--no-show", "--allow-origin", "course.example") as running:
        yield running


def test_it_listens_on_loopback_alone(server):
    sockets = psutil.Process(server.pid).net_connections()
    listening = {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}
    assert listening and listening <= {"127.0.0.1", "::1"}


def test_it_checks_the_origin_of_a_websocket(server):
    async def arrive(origin):
        visitor = await Visitor.arrive(server.url, origin)
        visitor.hang_up()
        return visitor.regions

    assert "Start from" in run(arrive("http://course.example"))["narration"]
    with pytest.raises(HTTPClientError, match="403"):
        run(arrive("http://elsewhere.example"))


@pytest.mark.parametrize(
    "ending", [("cancel", "export"), ("graph", "k4"), ("leave", None)], ids=str
)
def test_an_export_process_ends_with_its_reason(server, ending):
    async def export_and_end():
        visitor = await Visitor.arrive(server.url)
        await visitor.act("export", {"subject": "state", "format": "korient"})
        while not visitor.downloads:
            await visitor.next_frame()
        [worker] = psutil.Process(server.pid).children()
        await visitor.act("export", {"subject": "run", "format": "gif"})
        while 'value="' not in visitor.regions["messages"]:
            await visitor.next_frame()
        await visitor.act(*ending)
        await asyncio.to_thread(worker.wait, 20)
        visitor.hang_up()
        return visitor.downloads

    assert run(export_and_end()) == 1
    assert not psutil.Process(server.pid).children()


def test_a_taken_port_gets_a_helpful_line(server):
    command = [sys.executable, "-m", "korient", "--port", str(server.port)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert f"Try --port {server.port + 1}" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a browser")
def test_a_machine_with_no_browser_gets_a_helpful_line():
    port = free_port()
    bare = {
        k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    }
    command = [sys.executable, "-m", "korient", "--port", str(port)]
    with subprocess.Popen(command, env=bare, stderr=subprocess.PIPE, text=True) as process:
        line = process.stderr.readline()
        process.terminate()
    assert line == f"No browser was found here. Open http://localhost:{port}/ in one.\n"
