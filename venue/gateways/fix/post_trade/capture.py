"""All that the report on one side of a trade, or of its break, will say. It is kept for the day."""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import Final

from msgspec.structs import replace

from engine.messages.base import Stored
from engine.messages.commands import Booking, Labels
from engine.messages.earlier_events import Routed
from engine.messages.events import Event, FillCancelled, Filled, Trade, TradeCancelled
from engine.messages.vocabulary import Access, Book, Liquidity, Market, Owner, Peg, PriceBasis, Side, Waiver
from engine.state import State
from engine.unlit_order import NO_TERMS
from venue.gateways.fix.copying.coverage import Subject
from venue.gateways.fix.trading.codes import cross_type

_NO_LABELS: Final = Labels()


class Capture(Stored, frozen=True):
    subject: Subject  # nobody clears an internalised trade
    partition: int
    at: int
    traded_at: int
    trade_id: int
    link_id: int
    market: Market
    isin: str
    currency: str
    primary: str
    book: Book
    price: int
    quantity: int
    side: Side
    exec_id: int
    counterparty: str
    liquidity: Liquidity
    order_id: int  # 0 for a buy-side client's
    client_order_id: str
    booking: Booking = Booking()
    trader_id: str = ""
    waiver: Waiver | None = None
    basis: PriceBasis | None = None
    peg: Peg | None = None
    owner: Owner | None = None
    cross_id: str = ""
    cross_type: str | None = None
    cancelled_exec_id: int = 0  # 0 unless this is a break
    routed: Routed | None = None


def captures(events: Sequence[Event], state: State) -> Iterator[Capture]:
    """The buyer's, then the seller's. A trade comes after its fills, and a break before them. A provider has none."""
    for place, event in enumerate(events):
        if type(event) is Trade:
            trade, nearby = event, events[max(place - 2, 0) : place]
        elif type(event) is TradeCancelled:
            trade, nearby = event.trade, events[place + 1 : place + 4]
        else:
            continue
        reports = (each for each in nearby if type(each) is Filled or type(each) is FillCancelled)
        fills = {each.order.terms.side: each for each in reports if each.trade_id == trade.trade_id}
        link_id = _link_id(trade, state)
        for name, side in ((Side.BUY, trade.buy), (Side.SELL, trade.sell)):
            if side.user:
                yield _capture(trade, link_id, fills[name], state)


def _capture(trade: Trade, link_id: int, fill: Filled | FillCancelled, state: State) -> Capture:
    terms = fill.order.terms
    side = trade.buy if terms.side is Side.BUY else trade.sell
    labels, extra, access = terms.labels or _NO_LABELS, terms.non_lit or NO_TERMS, state.traders[side.user].user.access
    cleared_by = "" if trade.internalised else side.clearing.member
    capture = Capture(
        Subject(side.firm, side.user, access, side.trader_group or labels.trader_group, trade.symbol, cleared_by, True),
        fill.partition,
        fill.at,
        trade.at,
        trade.trade_id,
        link_id,
        trade.market,
        state.markets[trade.market][trade.symbol].instrument.isin,
        trade.currency,
        trade.primary,
        trade.book,
        trade.price,
        trade.quantity,
        terms.side,
        fill.exec_id,
        side.counterparty,
        side.liquidity,
        side.order_id,
        side.client_order_id,
        # The order may have been amended by the time of a break.
        terms.booking if terms.booking.account == side.account else replace(terms.booking, account=side.account),
        side.trader_id,
        trade.waiver,
        trade.basis,
        extra.peg,
        extra.owner,
        extra.cross_id,
        cross_type(terms),
        0 if type(fill) is Filled else side.exec_id,
        side.routed,
    )
    return _without_its_order(capture) if access is Access.NOMINATED else capture


def _without_its_order(capture: Capture) -> Capture:
    """A broker learns what its buy-side client traded, and no more (BD 14.3). What is not kept cannot be searched."""
    booking = Booking(capture.booking.capacity, capture.booking.account_type)
    return replace(capture, order_id=0, client_order_id="", booking=booking, trader_id="", peg=None)


def _link_id(trade: Trade, state: State) -> int:
    """One for all the trades of an aggression or of an uncross (TQ202 2.2.2.4).

    It follows from the trade alone, so a break repeats it. The day's secret seed hides the aggressor's order ID.
    """
    if trade.buy.liquidity is Liquidity.REMOVED:
        cause = str(trade.buy.order_id)
    elif trade.sell.liquidity is Liquidity.REMOVED or trade.book is Book.BTF:
        cause = str(trade.sell.order_id)
    else:
        cause = f"{trade.market} {trade.symbol} {trade.book}"
    digest = blake2b(f"{state.randomness.seed} link {trade.at} {cause}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, "big")
