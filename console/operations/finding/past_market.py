"""The market just before a trade or a step of an order, with the books that had a part in it."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from console.operations.finding.unlit_looks import log_look_at_books
from console.presentation import views
from console.presentation.figures import Shown
from console.presentation.past_market import BOOKS_IN_VIEW, past_market, view_of
from engine.messages.vocabulary import Book, Liquidity, OrderKind
from venue.records.models import Order, OrderEvent, Trade
from venue.records.moment import Moment, PastMarket, just_before, just_before_trade, market_at


class Look(NamedTuple):
    at: int
    views: Sequence[views.View]  # the lit one first
    market: PastMarket | None  # None if the demo has forgotten it


def look_at(who: str, market: str, symbol: str, moment: Moment, unlit: Sequence[views.View]) -> Look:
    shown = list(dict.fromkeys([views.LIT, *unlit]))
    found = market_at(market, symbol, moment, {book for view in shown for book in BOOKS_IN_VIEW[view.name]})
    if found is not None:
        log_look_at_books(who, shown, market, symbol)
        resting, incoming = (
            [each for each in some if view_of(each.book, each.kind) in shown]
            for some in (found.resting, found.incoming)
        )
        found = found._replace(resting=resting, incoming=incoming)
    return Look(moment.at, shown, found)


def before_step(who: str, order: Order, step: OrderEvent) -> Look | None:
    """None for an order that was rejected before it reached any instrument."""
    if not order.market:
        return None
    unlit = [view_of(order.book, order.kind)]
    if order.book == Book.SWEEP:
        unlit = [views.DARK]
    elif order.kind != OrderKind.ORDER:
        unlit = [views.DARK, views.BLOCKS]
    return look_at(who, order.market, order.symbol, just_before(step), unlit)


def before_trade(who: str, trade: Trade) -> Look | None:
    unlit = [view_of(trade.book, OrderKind.ORDER)]
    if Liquidity.BLOCK_DISCOVERY in (trade.buy_liquidity, trade.sell_liquidity):
        unlit.append(views.BLOCKS)
    moment = just_before_trade(trade)
    return None if moment is None else look_at(who, trade.market, trade.symbol, moment, unlit)


def in_words(look: Look | None, tick: int | None, own: Container[int]) -> Shown | None:
    """For `parts/past_market.html`."""
    if look is None:
        return None
    if look.market is None:
        return {"at": look.at, "forgotten": True}
    return {"at": look.at, **past_market(look.market, look.at, look.views, tick or 0, own)}
