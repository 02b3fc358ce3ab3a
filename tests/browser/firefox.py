"""Debian's Firefox, through WebDriver BiDi. Playwright drives only a build of its own."""

import json
import subprocess
from contextlib import asynccontextmanager
from itertools import count

from tornado.websocket import websocket_connect


@asynccontextmanager
async def firefox_tab(program, profile):
    """Gives a function that sends a command for the one tab, and returns its result."""
    # With no names to look up, Firefox cannot call home.
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);')
    command = [program, "--headless", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(line for line in process.stderr if "listening on ws" in line).split()[-1]
            socket, numbers = await websocket_connect(f"{address}/session"), count()

            async def send(method, **params):
                number = next(numbers)
                await socket.write_message(
                    json.dumps({"id": number, "method": method, "params": params})
                )
                while (reply := json.loads(await socket.read_message())).get("id") != number:
                    pass
                assert reply["type"] == "success", reply
                return reply["result"]

            await send("session.new", capabilities={})
            tab = (await send("browsingContext.create", type="tab"))["context"]
            yield lambda method, **params: send(
                method, context=tab, target={"context": tab}, **params
            )
        finally:
            process.terminate()
