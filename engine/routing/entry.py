"""Members' new orders: checked, then routed to their book."""

from msgspec.structs import replace

from engine.fix44 import entry as fix44
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import InternalCross, NewOrder
from engine.messages.vocabulary import Book
from engine.routing import prearranged
from engine.routing.arrival import enter_lit, route
from engine.state import State
from engine.unlit_order import UnlitOrder


def new_order(state: State, terms: NewOrder) -> None:
    trader = state.traders.get(terms.user)
    listing = None if trader is None else trader.member.listings.get(terms.symbol)
    if trader is None or listing is None or not listing.listed:
        state.ledger.rejected(terms, trader, 0, _unknown(terms, trader))
        return
    if terms.fix44 is not None:
        refusal = fix44.enter(state, trader, listing, terms)
    elif terms.book is Book.LIT:
        refusal = enter_lit(state, trader, listing, terms, None)
    else:
        refusal = route(state, trader, listing, terms, None)
    if refusal is not None:
        state.ledger.rejected(terms, trader, listing.partition, refusal)


def internal_cross(state: State, command: InternalCross) -> None:
    """Both sides are accepted or both rejected."""
    buy, sell, now = command.buy, command.sell, state.ledger.now
    trader = state.traders.get(buy.user)
    listing = None if trader is None else state.find_listing(trader.member.firm.market, buy.symbol)
    refusal = prearranged.check_sides_agree(buy, sell)
    if trader is None or listing is None:
        refusal = refusal or _unknown(buy, trader)
    elif refusal is None:
        sides = UnlitOrder(trader, listing, buy, now), UnlitOrder(trader, listing, sell, now)
        refusal = prearranged.cross(state, sides[0], sides[1])
    if refusal is not None:
        for side in (buy, replace(sell, user=buy.user)):  # no other user may hear of it
            state.ledger.rejected(side, trader, 0 if listing is None else listing.partition, refusal)


def _unknown(terms: NewOrder, trader: Trader | None) -> Refusal:
    if trader is None:
        return Refusal(Code.UNKNOWN_USER, f"There is no user {terms.user}")
    return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {terms.symbol} on {trader.member.firm.market}")
