"""The table [market_data] of `gateways.toml`."""

from ipaddress import IPv4Address
from typing import Annotated

from msgspec import Meta

from venue.gateways.options import Count, Port, Seconds, Section


class Destination(Section, frozen=True):
    """Where one market's packets go."""

    address: str = "127.0.0.1"  # or a multicast group
    port: Port | None = None

    def __post_init__(self) -> None:
        if IPv4Address(self.address).is_unspecified:
            raise ValueError("0.0.0.0 is not an address to send to")


class MarketDataOptions(Section, frozen=True):
    trqx: Destination = Destination()
    tqex: Destination = Destination()
    interface: str = "0.0.0.0"  # the address from which multicast leaves; this one leaves it to the routing table
    ttl: Annotated[int, Meta(ge=0, le=255)] = 1
    heartbeat_interval: Seconds = 2
    burst_packets: Count = 32  # a third of what Linux holds for a receiver by default
    burst_pause: Seconds = 0.005

    # Sections 4.1 and 4.2. Replay and recovery count apart.
    replay_cache: Annotated[int, Meta(ge=1, le=10**7)] = 65_000
    logins_a_day: Count = 3_000
    requests_a_day: Count = 3_000
    queued_requests: Count = 10
    request_within: Seconds = 5

    # Section 2.1.2. Past the first few in a row, each rapid login waits twice as long as the last.
    rapid_interval: Seconds = 0.05
    rapid_logins: Count = 5
    first_delay: Seconds = 0.1
    longest_delay: Seconds = 30

    def __post_init__(self) -> None:
        IPv4Address(self.interface)
