"""What every Execution Report says of its order, whatever has happened to it."""

from functools import lru_cache
from typing import Final

from engine.ids import order_code
from engine.messages.commands import Booking, Labels, NewOrder, NonLitTerms
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book, OrderStatus, TimeInForce
from engine.prices import format_decimal
from engine.state import State
from venue.gateways.fix.trading import codes
from venue.gateways.fix.trading.earlier_fields import EXCLUDE_SELF, HOLDS, earlier_terms, given_time
from venue.gateways.fix.trading.fields import BOOKING_TYPE, PASSIVE_ONLY
from venue.gateways.fix.trading.instruments import instrument_fields
from venue.gateways.fix.trading.parties import COUNTERPARTY, TRADER_GROUP, TRADER_ID, named, party_block, short_codes
from venue.gateways.fix.values import Pair

_NO_LABELS: Final = Labels()


def order_fields(order: OrderState, state: State, counterparty: str = "") -> list[Pair]:
    terms = order.terms
    labels, non_lit = terms.labels or _NO_LABELS, terms.non_lit
    code = order_code(order.order_id)
    pairs: list[Pair] = [
        (37, code),
        (198, f"{order.order_id:016X}"),
        (278, code if order.public_id == order.order_id else order_code(order.public_id)),
        *instrument_fields(state, order.market, terms.symbol),
        (54, codes.SIDES[terms.side]),
        (38, terms.quantity),
        (151, order.leaves),
        (14, order.filled),
        (1138, order.shown),
        (40, codes.order_type(terms)),
        (59, _duration(terms)),
        *_optional_terms(order, labels),
        *_booking_fields(terms.booking),
    ]
    if non_lit is not None:
        pairs += _non_lit_fields(terms, non_lit, labels)
        counterparty = counterparty or non_lit.counterparty
    if terms.fix44 is not None:
        pairs += earlier_terms(order, terms.fix44)
    group = trader_group(order, state)
    if order.status is OrderStatus.REJECTED and labels.trader_group not in ("", group):
        group = ""  # it named a group that is not its user's
    pairs += _party_fields(group, labels.trader_id, terms.booking, counterparty)
    return pairs


def trader_group(order: OrderState, state: State) -> str:
    """Its user's, or for a user that is in none the one that the order named."""
    trader = state.traders.get(order.terms.user)
    return ("" if trader is None else trader.trader_group) or (order.terms.labels or _NO_LABELS).trader_group


def _duration(terms: NewOrder) -> str:
    hold = None if terms.fix44 is None else terms.fix44.hold
    return HOLDS[hold.kind] if hold is not None and hold.kind in HOLDS else codes.DURATIONS[terms.time_in_force]


def _optional_terms(order: OrderState, labels: Labels) -> list[Pair]:
    terms = order.terms
    instruction = None if terms.non_lit is None else terms.non_lit.exec_instruction
    instructions = [] if instruction is None else [codes.INSTRUCTIONS[instruction]]
    if terms.stays_on_disconnect:
        instructions.append(codes.STAYS_ON_DISCONNECT)
    limit = terms.price
    if (fix44 := terms.fix44) is not None:
        if fix44.peg is not None:
            limit = fix44.peg.cap
        if fix44.route is not None and fix44.route.exclude_self:
            instructions.append(EXCLUDE_SELF)
    rejected = order.status is OrderStatus.REJECTED
    expire_at = terms.expire_at if terms.time_in_force is TimeInForce.GTT else None
    minimum = terms.min_quantity if rejected else min(terms.min_quantity, order.leaves)
    pairs: tuple[Pair, ...] = (
        (44, None if limit is None else format_decimal(limit)),
        (126, given_time(expire_at)),
        (1084, codes.HIDDEN if terms.display == 0 else None),
        (110, minimum),
        (27010, terms.passive if terms.passive and str(terms.passive) in PASSIVE_ONLY.values else None),
        (18, " ".join(instructions)),
        (526, labels.secondary_client_order_id),
        (583, labels.link_id),
        (775, labels.booking_type if labels.booking_type in BOOKING_TYPE.values else None),
    )
    return [pair for pair in pairs if pair[1]]


@lru_cache(maxsize=4096)
def _party_fields(group: str, trader_id: str, booking: Booking, counterparty: str) -> tuple[Pair, ...]:
    """A member's orders mostly share a few."""
    owners = named(TRADER_GROUP, group), named(TRADER_ID, trader_id)
    return tuple(party_block(*owners, *short_codes(booking), named(COUNTERPARTY, counterparty)))


def _booking_fields(booking: Booking) -> list[Pair]:
    pairs: list[Pair] = []
    if booking.account:
        pairs.append((1, booking.account))
    if booking.account_type is not None:
        pairs.append((581, codes.ACCOUNT_TYPES[booking.account_type]))
    if booking.capacity is not None:
        pairs.append((528, codes.CAPACITIES[booking.capacity]))
    if booking.direct_access:
        pairs.append((1724, codes.DIRECT_ACCESS))
    if booking.algorithmic or booking.liquidity_provision:
        pairs.append((2593, booking.algorithmic + booking.liquidity_provision))
        if booking.algorithmic:
            pairs += (2594, codes.ALGORITHM), (2595, "Y")
        if booking.liquidity_provision:
            pairs += (2594, codes.LIQUIDITY_PROVISION), (2595, "Y")
    return pairs


def _non_lit_fields(terms: NewOrder, non_lit: NonLitTerms, labels: Labels) -> list[Pair]:
    """In the dark book tag 1094 says what priced a fill, so it cannot also give the peg (TSD 11.3)."""
    link = non_lit.link or 0
    pairs: tuple[Pair, ...] = (
        (9020, codes.KINDS[non_lit.kind] if terms.book is Book.DARK else None),
        (1094, codes.PEGS[non_lit.peg] if non_lit.peg is not None and terms.book is Book.AUCTION else None),
        (522, None if non_lit.owner is None else codes.OWNERS[non_lit.owner]),
        (583, order_code(link) if link > 0 and not labels.link_id else None),
        (548, non_lit.cross_id),
        (549, codes.cross_type(terms)),
    )
    return [pair for pair in pairs if pair[1]]
