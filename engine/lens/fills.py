"""A trade at a provider. It is in the day's records, and in none of the venue's own prices or volumes."""

from engine.lens.parent import Parent
from engine.listing import Listing
from engine.messages.definitions import Clearing
from engine.messages.earlier_events import Child
from engine.messages.events import Trade, TradeSide
from engine.messages.vocabulary import Book, Liquidity, Side, Visibility
from engine.prices import LARGEST, MAX_PRICE, format_decimal, percent_of
from engine.state import State


def check_fill(child: Child, listing: Listing, quantity: int, price: int) -> str | None:
    """A price far on the good side of the limit is a mistake too, such as pounds for pence."""
    left, limit = child.quantity - child.filled, format_decimal(child.price)
    if not 0 < quantity <= left:
        return f"A fill of {quantity:,} does not fit the {left:,} that the child order has left"
    if (price > child.price) if child.side is Side.BUY else (price < child.price):
        return f"{format_decimal(price)} is through the child order's limit of {limit}"
    width = percent_of(child.price, listing.instrument.static_collar)
    if not 0 < price <= MAX_PRICE or abs(price - child.price) > width:
        return f"{format_decimal(price)} is more than the static collar away from the child order's limit of {limit}"
    return "The fill's value is too large to record" if price * quantity > LARGEST else None


def book_fill(state: State, parent: Parent, child: Child, execution: str, quantity: int, price: int) -> None:
    ledger, listing = state.ledger, parent.listing
    own = ledger.fill_elsewhere(parent, price, quantity, state.lens.providers[child.provider].firm == parent.firm)
    outside = TradeSide(
        order_id=child.child_id,
        exec_id=0,
        firm="",
        user="",
        client_order_id=execution,
        liquidity=Liquidity.ADDED,
        visibility=Visibility.HIDDEN,
        billing=own.billing,
        trader_group="",
        clearing=Clearing("", parent.clearing.ccp, ""),
        counterparty=own.counterparty,
    )
    bid, offer = listing.primary.best_prices() if listing.primary.is_firm() else (None, None)
    trade = Trade(
        at=ledger.now,
        trade_id=ledger.last_trade_id,
        market=listing.market,
        symbol=listing.symbol,
        book=Book.LENS,
        currency=listing.instrument.currency,
        price=price,
        quantity=quantity,
        buy=own if parent.buys else outside,
        sell=outside if parent.buys else own,
        primary=listing.instrument.primary,
        primary_bid=bid,
        primary_offer=offer,
        provider=child.provider,
    )
    ledger.archive.keep_trade(trade)
    ledger.events.append(trade)
