"""New Order Single and New Order Cross, as the engine's commands."""

from typing import Final

from engine.ids import parse_order_code
from engine.members import Trader
from engine.messages.commands import InternalCross, NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, Side, TimeInForce
from engine.state import State
from engine.unlit_order import NO_TERMS
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.trading import reading as read

_DURATIONS: Final = codes.inverse(codes.DURATIONS)
_KINDS: Final = codes.inverse(codes.KINDS)
_OWNERS: Final = codes.inverse(codes.OWNERS)
_NON_LIT_TAGS: Final = frozenset({9020, 1094, 18, 583, 522})


def new_order(message: Fields, trader: Trader, state: State) -> NewOrder:
    if message.group(386):  # to ignore it would let the order trade at a time that its owner ruled out
        raise read.wrong(336, "An order cannot be kept for one trading session")
    if message[40] == codes.LIMIT:
        read.needed(message, 44, "A limit order needs a Price (44)")
    named = read.parties_of(message)
    duration, book = _DURATIONS[message.get(59, "0")], read.BOOKS.get(message.get(9303, ""))
    plain = message[40] != codes.PEGGED and _NON_LIT_TAGS.isdisjoint(message)
    return NewOrder(
        user=trader.id,
        client_order_id=message[11],
        symbol=read.symbol(message, trader, state),
        side=read.SIDES[message[54]],
        quantity=read.quantity(message, 38),
        price=read.price(message),
        time_in_force=duration,
        display=read.display(message),
        book=book,
        expire_at=read.expiry(message) if duration is TimeInForce.GTT else None,
        min_quantity=read.quantity(message, 110) if 110 in message else 0,
        passive=int(message.get(27010, 0)),
        random_peak=message.get(1084) == codes.RANDOM_PEAK,
        booking=read.booking(message, named),
        non_lit=None if plain else _non_lit_terms(message, book),
        stays_on_disconnect=codes.STAYS_ON_DISCONNECT in message.get(18, ""),
        labels=read.labels(message, named),
    )


def _non_lit_terms(message: Fields, book: Book | None) -> NonLitTerms | None:
    kind = _KINDS[message.get(9020, "0")]
    link = parse_order_code(message.get(583, "")) if book is Book.DARK else None  # elsewhere it is only a label
    terms = NonLitTerms(kind, read.peg(message), read.instruction(message), link, _OWNERS.get(message.get(522, "")))
    return None if terms == NO_TERMS else terms


def new_cross(message: Fields, trader: Trader, state: State) -> NewOrder | InternalCross:
    if message[40] != codes.LIMIT:
        raise read.wrong(40, "A pre-arranged trade is a limit order")
    if message.get(9303, "I") != codes.routing(Book.BTF):
        raise read.wrong(9303, "A pre-arranged trade goes to the lit book")
    sides = message.group(552)
    if message[549] == codes.COMMITTED:
        counterparties = {read.name_of(read.parties_of(side), parties.COUNTERPARTY) for side in sides} - {""}
        own = own_side(message)
        if len(counterparties) != 1:
            raise read.wrong(452, "A Committed trade names one Counterparty Firm")
        if len({read.quantity(side, 38) for side in sides}) > 1:
            raise read.wrong(38, "Both sides must have the same OrderQty (38)")
        return _cross_side(message, own, counterparties.pop(), trader, state)
    if sorted(side[54] for side in sides) != ["1", "2"]:
        raise read.wrong(552, "An Internal trade has one buy side and one sell side")
    first, second = (_cross_side(message, side, "", trader, state) for side in sides)
    return InternalCross(first, second) if first.side is Side.BUY else InternalCross(second, first)


def own_side(message: Fields) -> Fields:
    """Of a Committed trade: the side with a trader group, else with a ClOrdID, else without the counterparty."""
    sides = message.group(552)
    if not sides or len({side[54] for side in sides}) < len(sides):
        raise read.wrong(552, "A Committed trade has the sender's side, and at most the opposite side too")
    own = [side for side in sides if parties.TRADER_GROUP in read.parties_of(side)]
    if len(own) > 1:
        raise read.wrong(452, "Only the sender's side of a Committed trade has a Trader Group")
    if own:
        return own[0]
    return min(sides, key=lambda side: (11 not in side, parties.COUNTERPARTY in read.parties_of(side)))


def _cross_side(message: Fields, side: Fields, counterparty: str, trader: Trader, state: State) -> NewOrder:
    named = read.parties_of(side)
    return NewOrder(
        user=trader.id,
        client_order_id=read.needed(side, 11, "The sender's side needs a ClOrdID (11)"),
        symbol=read.symbol(message, trader, state),
        side=read.SIDES[side[54]],
        quantity=read.quantity(side, 38),
        price=read.price(message),
        time_in_force=_DURATIONS[message.get(59, "0")],
        book=Book.BTF,
        booking=read.booking(side, named),
        non_lit=NonLitTerms(cross_id=message[548], counterparty=counterparty),
        labels=read.labels(side, named),
    )
