"""What a gateway knows of a CompID: plain data, so that the database is never on the order path."""

from enum import StrEnum
from ipaddress import ip_address, ip_network
from typing import Literal

from msgspec import Struct


class Kind(StrEnum):
    """A gateway, by the name of its main listener."""

    NATIVE = "native"
    FIX = "fix"
    DROP_COPY = "drop_copy"
    POST_TRADE = "post_trade"
    MARKET_DATA = "market_data"
    FIX44 = "fix44"
    LENS = "lens"  # it has no listener: the venue calls TQ-LENS's providers


FOR_MEMBERS = tuple(kind for kind in Kind if kind is not Kind.LENS)  # those that a `Connection` can be on
TRADING = (Kind.NATIVE, Kind.FIX, Kind.FIX44)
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


class Fix44Choices(Struct, frozen=True):
    """What FIX44 leaves to be agreed for each session."""

    may_reset: bool = False  # ResetSeqNumFlag Y at logon (3.2.7)
    password_required: bool = True  # otherwise its address and CompID are proof enough (3.2.3)
    news: bool = False  # 4.19
    proprietary_tags: bool = True  # 1.1
    lens_method: Literal["flow", "block"] = "flow"  # for an order without TQLExecMethod (9012)


class Permit(Struct, frozen=True):
    comp_id: str  # on a trading gateway, also the engine's user
    gateway: Kind
    firm: str = ""  # empty for an organisation that is not a member
    max_rate: int = 0  # messages a second, or 0 for no limit
    addresses: tuple[str, ...] = ()  # the networks that it may connect from, or none for any
    shut_out: bool = False  # by market operations, which also ends a session in progress
    coverage: Coverage = Coverage()
    fix44: Fix44Choices = Fix44Choices()

    @property
    def needs_password(self) -> bool:
        return self.gateway is not Kind.FIX44 or self.fix44.password_required or not self.addresses

    def allows(self, address: str) -> bool:
        return not self.addresses or any(ip_address(address) in ip_network(each) for each in self.addresses)
