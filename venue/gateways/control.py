"""What the console asks of the gateways and tells them. It calls these through `Client.gateways`."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from venue.errors import VenueError
from venue.gateways.fix.session.fix44.gateway import Fix44Base
from venue.gateways.gateway import Gateway
from venue.gateways.market_data.gateway import Address, MarketDataGateway
from venue.gateways.options import LogonOptions
from venue.gateways.permit import Kind
from venue.gateways.running import Gateways
from venue.gateways.tally import Tally
from venue.host.turn import Turn

LONGEST_HEADLINE = 200
_NO_TRAFFIC = Tally()


class SessionStatus(NamedTuple):
    comp_id: str
    gateway: Kind
    firm: str
    online: bool = False
    address: str = ""
    since: int | None = None  # its last logon or logoff since the venue started
    ended_because: str = ""
    received: int = 0
    sent: int = 0
    rejects: int = 0
    floods: int = 0  # sessions ended for it since the venue started, as with stalls
    stalls: int = 0
    rate_in: float = 0
    rate_out: float = 0
    numbers: Mapping[str, int] = {}
    cancel_on_disconnect: bool = False  # for the session in progress, which keeps what it logged on with


class ListenerStatus(NamedTuple):
    name: str
    gateway: Kind
    host: str
    port: int
    tls: bool
    connections: int


async def sessions(gateways: Gateways) -> list[SessionStatus]:
    """Of every CompID, logged on or not."""
    return await gateways.host.sequencer.read(
        lambda _: [_status(gateway, comp_id) for gateway in gateways.by_kind.values() for comp_id in gateway.permits]
    )


async def sessions_of(gateways: Gateways, wanted: Mapping[str, Kind]) -> dict[str, SessionStatus]:
    """A connection that its gateway has yet to hear of is one with no traffic."""

    def status(comp_id: str, kind: Kind) -> SessionStatus:
        gateway = gateways.by_kind.get(kind)
        if gateway is None or comp_id not in gateway.permits:
            return SessionStatus(comp_id, kind, "")
        return _status(gateway, comp_id)

    return await gateways.host.sequencer.read(lambda _: {name: status(name, kind) for name, kind in wanted.items()})


async def logged_on(gateways: Gateways) -> set[str]:
    return {comp_id for gateway in gateways.by_kind.values() for comp_id in gateway.online}


async def logon_options(gateways: Gateways) -> LogonOptions:
    return gateways.host.logons.options


async def log_file(gateways: Gateways) -> Path:
    """For `message_log.search`."""
    return gateways.journal


async def listeners(gateways: Gateways) -> list[ListenerStatus]:
    return [
        ListenerStatus(each.name, each.gateway.kind, each.host, each.port, each.tls is not None, len(each.lines))
        for each in gateways.listeners.values()
    ]


async def feed_addresses(gateways: Gateways) -> list[Address]:
    feed = gateways.by_kind.get(Kind.MARKET_DATA)
    return list(feed.addresses) if isinstance(feed, MarketDataGateway) else []


async def disconnect(gateways: Gateways, comp_id: str) -> None:
    def step(turn: Turn) -> None:
        if not (lines := gateways.lines_of(_gateway_of(gateways, comp_id), comp_id)):
            raise VenueError(f"{comp_id} is not logged on.")
        for line in lines:
            if not line.ended:  # a side channel may go with the main one
                line.dismiss(turn, "Logout by market operations")

    await gateways.host.sequencer.in_turn(step)


async def reset_sequence_numbers(gateways: Gateways, comp_id: str) -> None:
    def step(turn: Turn) -> None:
        gateway = _gateway_of(gateways, comp_id)
        if comp_id in gateway.online:
            raise VenueError(f"{comp_id} is logged on. Its sequence numbers can be reset only while it is not.")
        if not gateway.reset_sequence_numbers(turn, comp_id):
            raise VenueError(f"A {gateway.title} session has no sequence numbers of its own.")
        gateway.note(turn, comp_id, "Sequence numbers reset by market operations")

    await gateways.host.sequencer.in_turn(step)


async def reset_request_counts(gateways: Gateways, comp_id: str) -> None:
    def step(turn: Turn) -> None:
        gateway = _gateway_of(gateways, comp_id)
        if not gateway.reset_request_counts(turn, comp_id):
            raise VenueError(f"A {gateway.title} session has no daily limit on requests.")
        gateway.note(turn, comp_id, "Request counts reset by market operations")

    await gateways.host.sequencer.in_turn(step)


async def send_news(gateways: Gateways, request_id: str, headline: str) -> list[str] | None:
    """Returns the FIX 4.4 CompIDs that take News, or None if this request has been carried out before."""
    if not (headline.strip() and len(headline) <= LONGEST_HEADLINE and headline.isascii() and headline.isprintable()):
        raise VenueError(f"A headline has 1 to {LONGEST_HEADLINE} printable ASCII characters.")
    gateway = gateways.by_kind.get(Kind.FIX44)
    if not isinstance(gateway, Fix44Base):
        raise VenueError("This venue has no FIX 4.4 gateway.")
    return await gateways.host.sequencer.in_turn(lambda turn: gateway.broadcast(turn, request_id, headline))


def _gateway_of(gateways: Gateways, comp_id: str) -> Gateway:
    for gateway in gateways.by_kind.values():
        if comp_id in gateway.permits:
            return gateway
    raise VenueError(f"There is no connection {comp_id}.")


def _status(gateway: Gateway, comp_id: str) -> SessionStatus:
    line, tally = gateway.online.get(comp_id), gateway.tallies.get(comp_id, _NO_TRAFFIC)
    rate_in, rate_out = tally.rates()
    return SessionStatus(
        comp_id=comp_id,
        gateway=gateway.kind,
        firm=gateway.permits[comp_id].firm,
        online=line is not None,
        address="" if line is None else line.address,
        since=tally.since,
        ended_because=tally.ended_because if line is None else "",
        received=tally.received,
        sent=tally.sent,
        rejects=tally.rejects,
        floods=tally.floods,
        stalls=tally.stalls,
        rate_in=rate_in,
        rate_out=rate_out,
        numbers=gateway.numbers(comp_id),
        cancel_on_disconnect=line is not None and gateway.cancelling[comp_id],
    )
