"""The server, over real websockets on loopback."""

import asyncio
import os
import re
import signal
import subprocess
import sys
from http.client import HTTPConnection

import psutil
import pytest
from tornado.httpclient import HTTPClientError
from tornado.websocket import websocket_connect
from visits import PATIENCE, in_a_loop, run

from benchmarks.harness import free_port, serving
from benchmarks.visitor import Visitor


@pytest.fixture(scope="module")
def server():
    names = "--allow-origin", "course.example", "--allow-origin", "DESKTOP-AB12:5006"
    with serving("korient", "--no-show", *names) as running:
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
    ("name", "passes"),
    [
        ("LocalHost", True),
        ("192.0.2.7", True),
        ("[::1]", True),
        ("COURSE.example", True),
        ("desktop-ab12", True),
        ("rebound.example", False),
        ("localhost.rebound.example", False),
        ("127.0.0.1.rebound.example", False),
    ],
)
def test_it_checks_the_name_under_which_it_is_reached(server, name, passes):
    """The name is only a header: every request goes to the server on loopback."""
    host = f"{name}:{server.port}"
    status, text = fetch(server, "/", host)

    async def arrive():
        (await Visitor.arrive(server.url, f"http://{host}", host)).hang_up()

    if passes:
        assert status == 200
        run(arrive())
    else:
        assert status == 403 and f"--allow-origin {host}" in text
        with pytest.raises(HTTPClientError, match="403"):
            run(arrive())


def fetch(server, path, host):
    connection = HTTPConnection("localhost", server.port)
    connection.request("GET", path, headers={"Host": host})
    response = connection.getresponse()
    return response.status, response.read().decode()


def document_served(server, host):
    """The page itself is empty, and gets its document through the session that it names."""
    token = re.search(r'"token": ?"([^"]+)"', fetch(server, "/app", host)[1])[1]

    async def pull():
        url = f"ws://localhost:{server.port}/app/ws"
        socket = await websocket_connect(url, subprotocols=["bokeh", token])
        await socket.read_message()  # The server listens only after its greeting.
        for part in '{"msgid": "1", "msgtype": "PULL-DOC-REQ"}', "{}", "{}":
            await socket.write_message(part)
        while '"roots"' not in (message := await socket.read_message()):
            pass
        socket.close()
        return message

    return run(pull())


def test_panel_serve_checks_the_name_too():
    with serving(
        "panel", "serve", "app.py", "--allow-websocket-origin", "course.example"
    ) as server:
        assert "does not answer" not in document_served(server, "course.example")
        assert "--allow-websocket-origin rebound.example" in document_served(
            server, "rebound.example"
        )


SAVING, SLOW = (
    {"subject": "state", "format": "korient"},
    {"subject": "run", "format": "gif", "limit": 300},
)


async def export(visitor, form):
    before = visitor.downloads
    await visitor.act("export", form)
    while visitor.downloads == before:
        assert "error" not in visitor.regions["messages"]
        await visitor.next_frame()


async def start_slow_export(visitor):
    await visitor.act("export-request", SLOW)
    await visitor.act("export", SLOW)
    while 'value="' not in visitor.regions["messages"]:
        await visitor.next_frame()


@pytest.mark.parametrize(
    "ending", [("cancel", "export"), ("graph", "k5"), ("leave", None)], ids=str
)
@in_a_loop
async def test_an_export_process_ends_with_its_reason(server, ending):
    visitor = await Visitor.arrive(server.url)
    await export(visitor, SAVING)
    [process] = psutil.Process(server.pid).children()
    await start_slow_export(visitor)
    await visitor.act(*ending)
    await asyncio.to_thread(process.wait, PATIENCE)
    visitor.hang_up()
    assert visitor.downloads == 1 and not psutil.Process(server.pid).children()


@pytest.mark.skipif(sys.platform == "win32", reason="there Ctrl-C goes to a whole console")
@in_a_loop
async def test_ctrl_c_stops_the_server_and_its_export():
    command = [sys.executable, "-m", "korient", "--no-show", "--port", str(free_port())]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            visitor = await Visitor.arrive(process.stdout.readline().split()[3].decode())
            await start_slow_export(visitor)
            [exporting] = psutil.Process(process.pid).children()
            # Stopped, it can never end by finishing.
            exporting.suspend()
            process.send_signal(signal.SIGINT)
            assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")
            assert not exporting.is_running()
        finally:
            process.kill()


def test_a_taken_port_gets_a_helpful_line(server):
    command = [sys.executable, "-m", "korient", "--port", str(server.port)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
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
