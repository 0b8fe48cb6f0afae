"""Large trades in the making: indications that will meet, and trades that brokers have arranged.

Each function gives a deal's commands, with the seconds from now at which they are sent.
"""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import CancelOrder, Command, InternalCross, NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, OrderKind, Peg, Side, TimeInForce
from engine.prices import ONE
from venue.simulator.visit import FOR_A_CLIENT, Visit, opposite, shares

Deal = list[tuple[float, Command]]

LONGEST_DEAL = 45 * SECOND

_STANDS_FOR = 120  # seconds
_MARGIN = 1.05  # over a minimum value, since the price may move before the order arrives
_FINEST_PRICE = ONE // 100_000


def can_be_large(visit: Visit) -> bool:
    """Whether the instrument's maximum leaves room for the sizes below."""
    listing = visit.listing
    return 2 * (listing.instrument.lis + visit.quote.offer) < listing.max_dark_value


def electronic_block(visit: Visit, users: list[str]) -> Deal:
    """A BI meets another, or a dark order with a BDN. `users` are the block traders in good standing."""
    random, side, least = visit.random, visit.any_side(), visit.listing.min_indication_value
    unreliable = visit.cast.unreliable
    others = [user for user in users if user != unreliable]
    if len(others) < 2:
        return []
    first, second = random.sample(others, 2)
    if unreliable in users and random.random() < 0.4:
        second = unreliable
    kind = OrderKind.BDN if random.random() < 0.3 else OrderKind.BI
    return [
        (0, _interest(visit, first, side, kind, least, 15)),
        (random.uniform(1, 3), _interest(visit, second, opposite(side), OrderKind.BI, least, 15)),
    ]


def client_block(visit: Visit, users: list[str]) -> Deal:
    """The buy-side trader's CBI meets a BI, which waits long enough for a person to firm up."""
    side, lis = visit.any_side(), visit.listing.instrument.lis
    others = [user for user in users if user != visit.cast.unreliable]
    if not others:
        return []
    return [
        (0, _interest(visit, visit.random.choice(others), side, OrderKind.BI, lis, 30)),
        (visit.random.uniform(1, 3), _interest(visit, visit.cast.buy_side, opposite(side), OrderKind.CBI, lis, 15)),
    ]


def near_miss(visit: Visit, user: str) -> Deal:
    """An indication meets a BDN that is withdrawn at once. Its owner is scored, and nothing trades."""
    client, side = user == visit.cast.buy_side, visit.any_side()
    least = visit.listing.instrument.lis if client else visit.listing.min_indication_value
    contra = _interest(visit, visit.random.choice(visit.cast.algorithms), opposite(side), OrderKind.BDN, least, 5)
    indication = _interest(visit, user, side, OrderKind.CBI if client else OrderKind.BI, least, 5)
    return [(0, contra), (0, indication), (0, CancelOrder(contra.user, visit.new_id(), contra.client_order_id))]


def standing_interest(visit: Visit, users: list[str]) -> Deal:
    """An indication on each side, with a limit a percent or two away that the midpoint seldom reaches."""
    random, listing = visit.random, visit.listing
    deal: Deal = []
    for side in Side:
        user = random.choice([*users, visit.cast.buy_side])
        kind = OrderKind.CBI if user == visit.cast.buy_side else OrderKind.BI
        price = visit.limit_away(side, int(visit.quote.midpoint * random.uniform(0.01, 0.02)))
        least = listing.instrument.lis if kind is OrderKind.CBI else listing.min_indication_value
        # A buyer's is valued at its limit.
        order = _interest(visit, user, side, kind, least * visit.quote.bid // min(price, visit.quote.bid), _STANDS_FOR)
        deal.append((0, replace(order, price=price)))
    return deal


def prearranged_trade(visit: Visit, internal: bool) -> Deal:
    """One broker crosses two clients (Internal), or two brokers each send their side (Committed)."""
    random, firms = visit.random, visit.cast.firms
    price = visit.quote.midpoint // _FINEST_PRICE * _FINEST_PRICE or visit.quote.offer
    buyer, seller = random.sample(visit.cast.takers, 2)
    terms = NonLitTerms(cross_id=visit.new_id())
    buy = NewOrder(
        user=buyer,
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=Side.BUY,
        quantity=_size(visit, visit.listing.instrument.lis),
        price=price,
        book=Book.BTF,
        booking=FOR_A_CLIENT,
        non_lit=terms,
    )
    sell = replace(buy, side=Side.SELL, client_order_id=visit.new_id())
    if internal:
        return [(0, InternalCross(buy, sell))]
    return [
        (0, replace(buy, non_lit=replace(terms, counterparty=firms[seller]))),
        (random.uniform(1, 4), replace(sell, user=seller, non_lit=replace(terms, counterparty=firms[buyer]))),
    ]


def _interest(visit: Visit, user: str, side: Side, kind: OrderKind, least_value: int, seconds: int) -> NewOrder:
    """Its minimum size keeps small orders from nibbling at it."""
    quantity = _size(visit, least_value)
    return NewOrder(
        user=user,
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=side,
        quantity=quantity,
        price=visit.limit(side, 40) if visit.random.random() < 0.6 else None,
        time_in_force=TimeInForce.GTT,
        book=Book.DARK,
        expire_at=visit.now + seconds * SECOND,
        min_quantity=quantity * 3 // 10,
        booking=FOR_A_CLIENT,
        non_lit=NonLitTerms(kind=kind, peg=Peg.MID),
    )


def _size(visit: Visit, least_value: int) -> int:
    """Rounded up to three figures, as a person would give it."""
    quantity = shares(least_value * visit.random.uniform(_MARGIN, 1.35), visit.quote.bid) + 1
    lot: int = 10 ** max(len(str(quantity)) - 3, 0)
    return quantity + -quantity % lot
