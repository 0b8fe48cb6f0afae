"""A few orders run through a new `Engine`. It shares nothing with the venue's, so it can tell nothing of the market."""

from collections.abc import Sequence
from datetime import date, time
from typing import NamedTuple

from console.portal.matching.set_up import SetUp
from engine import london
from engine.core import Engine
from engine.messages import events
from engine.messages.commands import Command, Configure, NewOrder, PrimaryQuote, StartDay, Tick
from engine.messages.definitions import Definition, Firm, Instrument, TickBand, TickTable, User, fully_cleared
from engine.messages.vocabulary import ExpiryCause
from engine.prices import MAX_PRICE, ONE
from venue.members.models import TradingUser

SYMBOL = "EXAMPLE"
OTHER = "Another firm"  # no real firm or CompID has a space in its ID
PRICE = 10 * ONE  # the primary midpoint

_TICK = ONE // 100
_START = london.timestamp(date(2025, 7, 7), time(10))
_LONGER_THAN_AN_AUCTION = london.SECOND


class Fill(NamedTuple):
    buyer: str
    seller: str
    quantity: int
    price: int
    internalised: bool

    @property
    def within_firm(self) -> bool:
        return OTHER not in (self.buyer, self.seller)


class Fate(NamedTuple):
    """Of one order."""

    order: NewOrder
    filled: int
    resting: int
    expired: int
    cause: ExpiryCause | None
    rejection: str


class Trial(NamedTuple):
    fills: list[Fill]
    fates: list[Fate]  # in order of arrival, so the incoming order's is last


def run(set_up: SetUp, orders: Sequence[NewOrder]) -> Trial:
    engine = Engine()
    quote = PrimaryQuote(SYMBOL, PRICE - _TICK, PRICE + _TICK)
    commands: list[Command] = [StartDay(seed=1), Configure(1, _definitions(set_up, orders)), quote, *orders]
    said = [event for command in commands for event in engine.apply(command, _START)]
    said += engine.apply(Tick(), _START + _LONGER_THAN_AN_AUCTION)
    fills = [
        Fill(each.buy.user, each.sell.user, each.quantity, each.price, each.internalised)
        for each in said
        if isinstance(each, events.Trade)
    ]
    last = {each.order.terms.client_order_id: each for each in said if isinstance(each, events.Report)}
    return Trial(fills, [_fate(order, last[order.client_order_id]) for order in orders])


def _definitions(set_up: SetUp, orders: Sequence[NewOrder]) -> tuple[Definition, ...]:
    firm = set_up.firm.definition()
    own = sorted({order.user for order in orders} - {OTHER})
    return (
        TickTable("cent", (TickBand(0, _TICK),), MAX_PRICE),
        Instrument(firm.market, SYMBOL, "EUR", "XPAR", PRICE, "cent", lis=500_000 * ONE),
        Firm(OTHER, firm.market),
        fully_cleared(OTHER),
        User(OTHER, OTHER),
        firm,
        fully_cleared(firm.id),
        *[_matching_only(set_up.users[comp_id]) for comp_id in own],
    )


def _matching_only(user: TradingUser) -> User:
    """Its risk limits, instrument groups and order defaults would only hide what the example is about."""
    whole = user.definition()
    return User(
        whole.id,
        whole.firm,
        sep_group=whole.sep_group,
        sep=whole.sep,
        access=whole.access,
        member_group=whole.member_group,
        internalisation_group=whole.internalisation_group,
    )


def _fate(order: NewOrder, last: events.Report) -> Fate:
    filled = last.order.filled
    if isinstance(last, events.Expired):
        return Fate(order, filled, 0, order.quantity - filled, last.cause, "")
    return Fate(order, filled, last.order.leaves, 0, None, last.reason if isinstance(last, events.Rejected) else "")
