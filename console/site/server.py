"""Runs Daphne and the venue on one event loop, until a signal stops them."""

import asyncio
import gc
import os
import signal
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

# Daphne's import installs Twisted's asyncio reactor, on the loop that everything here shares.
from daphne.server import Server, twisted_loop
from django.conf import settings
from django.db import connections
from twisted.internet.error import ReactorNotRunning

from console.live.consumer import MAX_REQUEST_BYTES
from console.live.hub import Hub
from console.site.asgi import application
from console.site.bodies import bound_bodies
from console.site.chores import catch_up, start_chores
from console.site.startup import Opened
from console.site.worker_process import CHECK_EVERY, WorkerProcess
from venue import client
from venue.host.clock import Clock
from venue.running import Venue

Prepare = Callable[[Venue, Hub], Awaitable[None]]

# Seconds. An acknowledgement takes the GIL back several times, and by default waits 5 ms each time for a busy thread.
_SWITCH_INTERVAL = 0.0005


def run_server(
    opened: Opened,
    clock: Clock,
    announce: Callable[[], None],
    prepare: Prepare | None = None,
    afterwards: Callable[[], None] = lambda: None,
) -> NoReturn:
    """`prepare` runs once the engine does, `announce` once pages are being served, and `afterwards` at the end."""
    connections.close_all()  # this thread's, from setting up: the event loop never uses the database
    asyncio.set_event_loop(twisted_loop)
    venue = Venue(opened.data, opened.recovered, clock, options=opened.options)
    hub, worker = Hub(venue.sequencer), WorkerProcess()
    client.connect(client.Client(venue, twisted_loop))

    async def start() -> None:
        await venue.start()
        await catch_up()
        if prepare is not None:
            await prepare(venue, hub)
        await venue.gateways.open(opened.sockets, opened.ports.address, opened.ports.usual)
        opened.ports.remember(venue.gateways.ports)
        venue.repeat(hub.publish, every=0)
        venue.repeat(worker.keep_running, CHECK_EVERY)
        start_chores(venue, hub)

    try:
        twisted_loop.run_until_complete(start())
        _serve(opened, hub, announce)
    finally:
        twisted_loop.run_until_complete(venue.stop())
    worker.stop()
    afterwards()
    # Everything is on disk. A normal exit would wait for ever on the threads of requests in flight.
    sys.stdout.flush()
    os._exit(1 if venue.sequencer.failure else 0)


def _serve(opened: Opened, hub: Hub, announce: Callable[[], None]) -> None:
    bound_bodies()
    server = Server(
        application(hub),
        endpoints=[f"fd:fileno={opened.listener.detach()}"],
        ready_callable=announce,
        signal_handlers=False,
        server_name="teal",
        websocket_timeout=-1,
        # Only for frames coming in: the limit on whole messages would apply to those going out too.
        websocket_max_frame_size=MAX_REQUEST_BYTES,
    )

    def stop() -> None:
        twisted_loop.remove_signal_handler(signal.SIGINT)
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a second Ctrl-C ends it at once, which is safe
        with suppress(ReactorNotRunning):
            server.stop()

    for number in (signal.SIGINT, signal.SIGTERM):
        twisted_loop.add_signal_handler(number, stop)
    import_module(settings.ROOT_URLCONF)  # now, rather than in the first request while the market trades
    gc.freeze()  # what exists by now stays, and scanning it would pause matching
    sys.setswitchinterval(_SWITCH_INTERVAL)
    server.run()
