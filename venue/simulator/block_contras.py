"""The other side of a visitor's block, so that whoever tries Block Discovery sees it through to a fill."""

from collections.abc import Container, Iterator
from random import Random

from engine.listing import Listing
from engine.london import SECOND
from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, Market, OrderKind, Peg, TimeInForce
from engine.state import State
from engine.unlit_order import UnlitOrder
from venue.simulator.cast import Cast
from venue.simulator.visit import FOR_A_CLIENT, new_id, opposite, shares

_RESTS_FIRST = 3 * SECOND  # long enough to be seen resting
_STANDS_FOR = 30 * SECOND  # longer than a person has to firm up
_MARGIN = 1.05
_MARK = "MEETS-"


def is_contra(indication: NewOrder) -> bool:
    return indication.client_order_id.startswith(_MARK)


class Contras:
    def __init__(self, random: Random) -> None:
        self._random = random
        self._sent: dict[int, tuple[int, NewOrder]] = {}  # by the visitor's indication: when, and what

    def meet(
        self, state: State, now: int, market: Market, cast: Cast, listings: Container[Listing]
    ) -> Iterator[NewOrder]:
        """Another is sent if the first goes to someone else, even once the visitor has firmed up."""
        self._sent = {key: sent for key, sent in self._sent.items() if now < sent[0] + _STANDS_FOR}
        for order in _visitors_interest(state, market, cast, now):
            key, price = order.extra.link or order.id, order.listing.dark_price()
            if order.listing not in listings or price is None or not order.admits(price) or self._has(state, key, now):
                continue
            able = (state.traders[user] for user in cast.reliable if cast.firms[user] != order.firm)
            if trader := next((each for each in able if not each.reputation.excluded), None):
                self._sent[key] = now, self._contra(order, trader.id, price, now)
                yield self._sent[key][1]

    def _has(self, state: State, key: int, now: int) -> bool:
        if key not in self._sent:
            return False
        at, contra = self._sent[key]
        return now < at + _RESTS_FIRST or contra.client_order_id in state.traders[contra.user].by_client_order_id

    def _contra(self, order: UnlitOrder, user: str, price: int, now: int) -> NewOrder:
        listing = order.listing
        least = listing.min_indication_value if order.kind is OrderKind.BI else listing.instrument.lis
        return NewOrder(
            user=user,
            client_order_id=_MARK + new_id(self._random),
            symbol=listing.symbol,
            side=opposite(order.terms.side),
            quantity=max(order.leaves, shares(least * _MARGIN, price) + 1),
            time_in_force=TimeInForce.GTT,
            book=Book.DARK,
            expire_at=now + _STANDS_FOR,
            min_quantity=min(order.leaves, shares(least / _MARGIN, price)),
            booking=FOR_A_CLIENT,
            non_lit=NonLitTerms(kind=OrderKind.BI, peg=Peg.MID),
        )


def _visitors_interest(state: State, market: Market, cast: Cast, now: int) -> Iterator[UnlitOrder]:
    """Indications, and firm-ups that have not traded, once they have rested for a moment."""
    visitors = (each for each in state.traders.values() if each.orders and each.id not in cast.firms)
    for order in (order for each in visitors if each.member.firm.market is market for order in each.orders.values()):
        rested = now >= order.entered_at + _RESTS_FIRST
        if rested and isinstance(order, UnlitOrder) and (order.indication or (order.firms_up and not order.filled)):
            yield order
