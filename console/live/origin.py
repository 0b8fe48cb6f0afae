"""Keeps other sites' pages from opening a socket with an operator's cookie."""

from typing import Any

from channels.security.websocket import AllowedHostsOriginValidator, WebsocketDenier


class SameOriginOnly:
    """Channels' own check ignores the port, yet cookies are shared by every port of a host."""

    def __init__(self, application: Any) -> None:
        self._application = AllowedHostsOriginValidator(application)

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        headers = dict(scope["headers"])
        host = headers.get(b"host", b"")
        same = headers.get(b"origin") in (b"http://" + host, b"https://" + host)
        await (self._application if same else WebsocketDenier())(scope, receive, send)
