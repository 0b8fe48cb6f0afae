"""Internal and Committed trades, on their way into the Block Trade Facility."""

from engine.btf.book import affirm
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, ExpiryCause, Side
from engine.routing.admission import check_unlit
from engine.state import State
from engine.unlit_order import NO_TERMS, UnlitOrder


def commit(state: State, side: UnlitOrder) -> Refusal | None:
    """Trades if the counterparty's side is already there, and otherwise waits for it."""
    refusal = check_unlit(state, side)
    if refusal is not None:
        return refusal
    # Any name is taken, so that the answer does not tell who is a member.
    if not side.extra.counterparty:
        return Refusal(Code.MISSING_FIELD, "A Committed trade needs a counterparty")
    book = state.btf_book(side.listing)
    first = book.waiting_in(side)
    if first is not None and first.buys == side.buys:
        return Refusal(Code.ALREADY_SO, f"This side of cross {side.extra.cross_id} is already waiting")
    state.ledger.accept(side)
    if first is None and side.overfills_book():
        state.ledger.expire(side, ExpiryCause.BOOK_FULL)
    elif first is None:
        book.add(side)
    else:
        book.remove(first)
        affirm(side, first, state.ledger)
    return None


def check_sides_agree(buy: NewOrder, sell: NewOrder) -> Refusal | None:
    if buy.side is Side.BUY and sell.side is Side.SELL and buy.book is Book.BTF and _shared(buy) == _shared(sell):
        return None
    reason = "An Internal trade is a BTF buy and sell with the same user, instrument, price, quantity and cross ID"
    return Refusal(Code.INVALID_VALUE, reason)


def cross(state: State, buy: UnlitOrder, sell: UnlitOrder) -> Refusal | None:
    refusal = check_unlit(state, buy) or check_unlit(state, sell)
    if refusal is None:
        state.ledger.accept(buy)
        state.ledger.accept(sell)
        affirm(buy, sell, state.ledger)
    return refusal


def _shared(side: NewOrder) -> list[object]:
    return [side.user, side.symbol, side.book, side.price, side.quantity, (side.non_lit or NO_TERMS).cross_id]
