"""Pages and sockets as one ASGI application. It needs the engine beside it, so `teal` starts it."""

from typing import Any

from channels.auth import AuthMiddlewareStack
from channels.routing import ProtocolTypeRouter, URLRouter
from django.core.asgi import get_asgi_application
from django.urls import path, re_path

from console.live.consumer import LiveConsumer, NoSuchSocket
from console.live.hub import Hub
from console.live.origin import SameOriginOnly


def socket_routes(hub: Hub) -> list[Any]:
    return [path("live/", LiveConsumer.as_asgi(hub=hub)), re_path("", NoSuchSocket.as_asgi())]


def application(hub: Hub) -> Any:
    sockets = SameOriginOnly(AuthMiddlewareStack(URLRouter(socket_routes(hub))))
    return ProtocolTypeRouter({"http": get_asgi_application(), "websocket": sockets})
