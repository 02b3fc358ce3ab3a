"""The names under which the server may be reached.

Any web site can point a name of its own at this machine, and its pages then count as the same
origin as ours (DNS rebinding). So the Host header is checked, and not only the Origin.
"""

from collections.abc import Iterable
from ipaddress import ip_address
from urllib.parse import urlsplit

from bokeh.server.util import check_allowlist, create_hosts_allowlist, match_host
from bokeh.settings import settings

from korient.errors import KorientError


class HostNames:
    """Decides whether a request names this server."""

    def __init__(self, origins: Iterable[str], option: str) -> None:
        """`origins` are HOST[:PORT], as Bokeh takes them. `option` is the flag that adds one."""
        listed = [origin.lower() for origin in (*origins, *settings.allowed_ws_origin())]
        try:
            self._origins = create_hosts_allowlist(listed, None) if listed else []
        except ValueError as error:
            raise KorientError(f"Cannot use that origin: {error}") from None
        self._option = option

    def refusal(self, host: str, origin: str | None = None) -> str:
        """Why a request with these headers is refused, or nothing. A websocket has an `origin`."""
        host = host.lower()
        page = host if origin is None else origin.lower().partition("://")[2]
        if not self._is_ours(host):
            return f"korient does not answer to the name {host}. {self._advice(host)}"
        if page != host and not check_allowlist(page, self._origins):
            return f"korient does not answer to pages from {page}. {self._advice(page)}"
        return ""

    def _advice(self, host: str) -> str:
        return f"If that is yours, start the server with {self._option} {host}"

    def _is_ours(self, host: str) -> bool:
        """On any port, since a tunnel or a container changes that."""
        try:
            name = (urlsplit(f"//{host}").hostname or "").removesuffix(".")
        except ValueError:
            return False
        listed = (origin.partition(":")[0] for origin in self._origins)
        return _is_address(name) or any(match_host(name, each) for each in ("localhost", *listed))


def _is_address(name: str) -> bool:
    try:
        ip_address(name)
    except ValueError:
        return False
    return True
