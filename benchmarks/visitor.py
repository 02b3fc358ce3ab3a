"""A visitor with no browser, who speaks Bokeh's protocol over a real websocket."""

import asyncio
import json
import re
from itertools import count
from typing import Any

from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import WebSocketClientConnection, websocket_connect

PATIENCE_SECONDS = 300


class Visitor:
    def __init__(self, socket: WebSocketClientConnection) -> None:
        self.regions: dict[str, str] = {}
        self.downloads = 0
        assert socket.protocol
        # As browsers do. Otherwise the parts of a message wait 40 ms for each other.
        socket.protocol.set_nodelay(True)
        self._socket, self._page = socket, ""
        self._messages, self._actions = count(1), count(1)

    @classmethod
    async def arrive(cls, url: str, origin: str = "", host: str = "") -> "Visitor":
        html = (await AsyncHTTPClient().fetch(url, request_timeout=PATIENCE_SECONDS)).body.decode()
        [token] = re.findall(r'"token": ?"([^"]+)"', html)
        headers = {"Origin": origin or url.rstrip("/")} | ({"Host": host} if host else {})
        request = HTTPRequest(
            url.replace("http", "ws", 1) + "ws", headers=headers, request_timeout=PATIENCE_SECONDS
        )
        visitor = cls(await websocket_connect(request, subprotocols=["bokeh", token]))
        await visitor._receive()
        await visitor._send("PULL-DOC-REQ", {})
        while "doc" not in (reply := await visitor._receive()):
            pass
        visitor._page = reply["doc"]["roots"][0]["id"]
        await visitor._send_event("document_ready", {})
        await visitor.act("link", "")
        return visitor

    async def send(self, action: str, value: object = None) -> int:
        number = next(self._actions)
        data = _packed({"id": number, "action": action, "value": value})
        await self._send_event("data_event", {"model": {"id": self._page}, "data": data})
        return number

    async def act(self, action: str, value: object = None) -> None:
        """Returns when the answer has come."""
        number = await self.send(action, value)
        while action != "leave" and await self.next_frame() != number:
            pass

    async def next_frame(self) -> int:
        """Returns the number of the action that it answers, or 0."""
        while True:
            for event in (await self._receive()).get("events", ()):
                if event.get("msg_data", {}).get("name") == "esm_event":
                    frame = dict(dict(event["msg_data"]["values"]["entries"])["data"]["entries"])
                    self.regions |= dict(frame["regions"].get("entries", ()))
                    pieces = (dict(each["entries"]) for each in frame["downloads"])
                    self.downloads += sum(p["piece"] + 1 == p["pieces"] for p in pieces)
                    return int(frame["answers"])

    def hang_up(self) -> None:
        self._socket.close()

    async def _send_event(self, name: str, values: dict[str, Any]) -> None:
        event = {
            "type": "event",
            "name": name,
            "values": {"type": "map", "entries": list(values.items())},
        }
        message = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        await self._send("PATCH-DOC", {"events": [message]})

    async def _send(self, kind: str, content: object) -> None:
        for part in {"msgid": str(next(self._messages)), "msgtype": kind}, {}, content:
            await self._socket.write_message(json.dumps(part))

    async def _receive(self) -> Any:
        parts = []
        for _ in "header", "metadata", "content":
            part = await asyncio.wait_for(self._socket.read_message(), PATIENCE_SECONDS)
            if part is None:
                raise ConnectionError("the server dropped a visitor")
            parts.append(part)
        return json.loads(parts[-1])


def _packed(value: object) -> object:
    if isinstance(value, dict):
        return {"type": "map", "entries": [[key, _packed(item)] for key, item in value.items()]}
    return value
