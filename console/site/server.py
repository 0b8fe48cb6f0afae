"""Runs Daphne and the venue on one event loop, until a signal stops them."""

import asyncio
import gc
from collections.abc import Awaitable, Callable

# Daphne's import installs Twisted's asyncio reactor, on the loop that everything here shares.
from daphne.server import Server, twisted_loop
from django.db import connections

from console.live.consumer import MAX_MESSAGE_BYTES
from console.live.hub import Hub
from console.site.asgi import application
from console.site.startup import Opened
from venue import client
from venue.host.clock import Clock
from venue.running import Venue

Prepare = Callable[[Venue, Hub], Awaitable[None]]


def run_server(opened: Opened, clock: Clock, announce: Callable[[], None], prepare: Prepare | None = None) -> int:
    """`prepare` runs once the engine does, and `announce` once pages are being served."""
    connections.close_all()  # this thread's, from setting up: the event loop never uses the database
    asyncio.set_event_loop(twisted_loop)
    venue = Venue(opened.data, opened.recovered, clock)
    hub = Hub(venue.sequencer)
    client.connect(client.Client(venue, twisted_loop))

    async def start() -> None:
        await venue.start()
        if prepare is not None:
            await prepare(venue, hub)
        venue.repeat(hub.publish, every=0)

    try:
        twisted_loop.run_until_complete(start())
        server = Server(
            application(hub),
            endpoints=[f"fd:fileno={opened.listener.detach()}"],
            ready_callable=announce,
            server_name="teal",
            websocket_timeout=-1,
            websocket_max_message_size=MAX_MESSAGE_BYTES,
            websocket_max_frame_size=MAX_MESSAGE_BYTES,
        )
        gc.freeze()  # what exists by now stays, and scanning it would pause matching
        server.run()
    finally:
        twisted_loop.run_until_complete(venue.stop())
    return 1 if venue.sequencer.failure else 0
