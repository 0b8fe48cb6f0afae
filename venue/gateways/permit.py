"""What a gateway knows of a CompID: plain data, so that the database is never on the order path."""

from enum import StrEnum
from ipaddress import ip_address, ip_network

from msgspec import Struct


class Kind(StrEnum):
    """A gateway, by the name of its main listener."""

    NATIVE = "native"
    FIX = "fix"
    DROP_COPY = "drop_copy"
    POST_TRADE = "post_trade"
    MARKET_DATA = "market_data"


TRADING = (Kind.NATIVE, Kind.FIX)
COPYING = (Kind.DROP_COPY, Kind.POST_TRADE)


class Role(StrEnum):
    """On what grounds a drop copy or post trade connection hears of orders."""

    MEMBER = "member"  # its own firm's
    SPONSOR = "sponsor"  # its firm's sponsored users'
    NOMINATED_BROKER = "nominated_broker"  # its firm's buy-side clients'
    SERVICE_BUREAU = "service_bureau"  # those of the firms that it serves
    CLEARING_MEMBER = "clearing_member"  # those that it clears


OF_ITS_OWN_FIRM = (Role.MEMBER, Role.SPONSOR, Role.NOMINATED_BROKER)


class Coverage(Struct, frozen=True):
    role: Role = Role.MEMBER
    firms: frozenset[str] = frozenset()  # whose orders. For a clearing member, empty means all that it clears
    clearing_member: str = ""
    # Each of these three narrows it further, unless empty.
    users: frozenset[str] = frozenset()
    trader_groups: frozenset[str] = frozenset()
    symbols: frozenset[str] = frozenset()
    trades_only: bool = False  # drop copy
    monitors: bool = False  # drop copy: without it, the firm's sponsored and buy-side users are stopped (TSD 6.14)
    real_time: bool = True
    queries: bool = True  # requests for trade reports, or for open orders


class Permit(Struct, frozen=True):
    comp_id: str  # on a trading gateway, also the engine's user
    gateway: Kind
    firm: str = ""  # empty for an organisation that is not a member
    max_rate: int = 0  # messages a second, or 0 for no limit
    addresses: tuple[str, ...] = ()  # the networks that it may connect from, or none for any
    shut_out: bool = False  # by market operations, which also ends a session in progress
    coverage: Coverage = Coverage()

    def allows(self, address: str) -> bool:
        return not self.addresses or any(ip_address(address) in ip_network(each) for each in self.addresses)
