"""All that the two reports on a trade, or on its break, will say. It is kept for the day, in case it is asked for."""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import Final

from msgspec.structs import replace

from engine.messages.base import Stored
from engine.messages.commands import Booking, Labels
from engine.messages.events import Event, FillCancelled, Filled, Trade, TradeCancelled, TradeSide
from engine.messages.vocabulary import Access, Book, Liquidity, Market, Owner, Peg, PriceBasis, Side, Waiver
from engine.state import State
from engine.unlit_order import NO_TERMS
from venue.gateways.fix.copying.coverage import covers_business, covers_user
from venue.gateways.fix.trading.codes import cross_type
from venue.gateways.permit import Coverage

_NO_LABELS: Final = Labels()


class CapturedSide(Stored, frozen=True):
    exec_id: int
    firm: str
    user: str
    trader_group: str
    counterparty: str
    cleared_by: str  # empty if the trade is internalised
    liquidity: Liquidity
    order_id: int  # 0 for a buy-side client's
    client_order_id: str
    booking: Booking = Booking()
    trader_id: str = ""
    access: Access = Access.MEMBER
    peg: Peg | None = None
    owner: Owner | None = None
    cross_id: str = ""
    cross_type: str | None = None
    cancelled_exec_id: int = 0


class Capture(Stored, frozen=True):
    traded_at: int
    trade_id: int
    link_id: int
    market: Market
    symbol: str
    isin: str
    currency: str
    primary: str
    book: Book
    price: int
    quantity: int
    sides: tuple[CapturedSide, CapturedSide]  # the buyer's, then the seller's
    waiver: Waiver | None = None
    basis: PriceBasis | None = None
    broken_at: int = 0  # 0 unless this is a break


def is_covered(coverage: Coverage, capture: Capture, side: CapturedSide) -> bool:
    whose = covers_user(coverage, side.firm, side.user, side.access, side.trader_group)
    return whose and covers_business(coverage, capture.symbol, side.cleared_by)


def captures(events: Sequence[Event], state: State) -> Iterator[tuple[int, Capture]]:
    """Each with its partition. A trade comes after its two fills, and a break before them."""
    for place, event in enumerate(events):
        if type(event) is Trade:
            yield _capture(event, events[place - 2 : place], state, 0)
        elif type(event) is TradeCancelled:
            yield _capture(event.trade, events[place + 1 : place + 4], state, event.at)


def _capture(trade: Trade, nearby: Sequence[Event], state: State, broken_at: int) -> tuple[int, Capture]:
    fills = {each.order.terms.side: each for each in nearby if type(each) is Filled or type(each) is FillCancelled}
    buy, sell = fills[Side.BUY], fills[Side.SELL]
    return buy.partition, Capture(
        trade.at,
        trade.trade_id,
        _link_id(trade, state),
        trade.market,
        trade.symbol,
        state.markets[trade.market][trade.symbol].instrument.isin,
        trade.currency,
        trade.primary,
        trade.book,
        trade.price,
        trade.quantity,
        (_side(trade, trade.buy, buy, state), _side(trade, trade.sell, sell, state)),
        trade.waiver,
        trade.basis,
        broken_at,
    )


def _side(trade: Trade, side: TradeSide, fill: Filled | FillCancelled, state: State) -> CapturedSide:
    terms = fill.order.terms
    labels, extra, access = terms.labels or _NO_LABELS, terms.non_lit or NO_TERMS, state.traders[side.user].user.access
    captured = CapturedSide(
        fill.exec_id,
        side.firm,
        side.user,
        side.trader_group or labels.trader_group,
        side.counterparty,
        "" if trade.internalised else side.clearing.member,
        side.liquidity,
        side.order_id,
        side.client_order_id,
        terms.booking,
        labels.trader_id,
        access,
        extra.peg,
        extra.owner,
        extra.cross_id,
        cross_type(terms),
        0 if type(fill) is Filled else side.exec_id,
    )
    return _without_its_order(captured) if access is Access.NOMINATED else captured


def _without_its_order(side: CapturedSide) -> CapturedSide:
    """A broker learns what its buy-side client traded, and no more (BD 14.3). What is not kept cannot be searched."""
    booking = Booking(side.booking.capacity, side.booking.account_type)
    return replace(side, order_id=0, client_order_id="", booking=booking, trader_id="", peg=None)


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
