"""Brokers' algorithms, retail brokers and retail liquidity providers in the auction book."""

from collections.abc import Iterator

from engine.auction.book import AuctionBook
from engine.messages.commands import AmendOrder, Booking, CancelOrder, Command, NewOrder, NonLitTerms, Party
from engine.messages.vocabulary import AccountType, Book, Capacity, PartyKind, Peg, Side, TimeInForce
from venue.simulator.visit import BY_ALGORITHM, Visit, opposite

MOST_RESTING = 3  # on each side, besides one order of each retail liquidity provider

_NEAR = {Side.BUY: Peg.BID, Side.SELL: Peg.OFFER}
_FOR_A_PERSON = Booking(Capacity.AOTC, AccountType.CLIENT, client=Party(3001, PartyKind.PERSON))
_PROVIDING = Booking(executor=Party(2002, PartyKind.ALGORITHM), algorithmic=True, liquidity_provision=True)


class AuctionTraders:
    def __init__(self, visit: Visit, book: AuctionBook | None) -> None:
        self._visit = visit
        self._random, self._cast = visit.random, visit.cast
        self._orders = [] if book is None else sorted(book.orders.values(), key=lambda order: order.id)
        # An order may be filled before a request to change it arrives, so they wait for the result.
        self._running = book is not None and book.ends_at != 0

    def trade(self) -> Iterator[Command]:
        if self._running:
            yield self._good_for_auction(self._visit.any_side())
            return
        visit, side = self._visit, self._visit.any_side()
        own = [order for order in self._orders if order.trader.id in self._cast.algorithms]
        overtaken = [order for order in own if order.peg is None and order.admits(visit.quote.midpoint)]
        same_side = [order for order in own if order.terms.side is side and order not in overtaken]
        rests = not own or self._random.random() < 0.55
        crowded_out = same_side[: 1 - MOST_RESTING] if rests else []
        for order in overtaken + crowded_out:
            yield CancelOrder(order.trader.id, visit.new_id(), order_id=order.id)
        yield self._resting(side) if rests else self._good_for_auction(side)

    def meet(self) -> Iterator[Command]:
        """Two orders that are sure to trade. They are of one size, so little is left to rest."""
        side, size = self._visit.any_side(), self._visit.usual_size()
        one, other = self._random.sample(self._cast.algorithms, 2)
        yield self._order(one, side, size, BY_ALGORITHM, peg=Peg.MID)
        yield self._order(other, opposite(side), size, BY_ALGORITHM, peg=Peg.MID, time_in_force=TimeInForce.GFA)

    def quote_for_retail(self) -> Iterator[Command]:
        """One provider shows limits at or inside the primary's best prices, and the other pegs to them."""
        if self._running:
            return
        visit, (showing, pegging) = self._visit, self._cast.retail_providers
        held = {(order.trader.id, order.terms.side): order for order in self._orders}
        for side in Side:
            order, price = held.get((showing, side)), self._improved(side)
            if order is None:
                yield self._order(showing, side, visit.usual_size(), _PROVIDING, price=price)
            elif order.price != price:
                yield AmendOrder(showing, visit.new_id(), order_id=order.id, price=price)
            if (pegging, side) not in held:
                peg = Peg.MID if self._random.random() < 0.5 else _NEAR[side]
                yield self._order(pegging, side, visit.usual_size(0.4), _PROVIDING, peg=peg)

    def retail_order(self) -> NewOrder:
        """It pays up to the primary's far price. The users' defaults flag it, and the providers' orders."""
        user, side = self._random.choice(self._cast.retail_brokers), self._visit.any_side()
        size, peg = self._visit.usual_size(0.15), _NEAR[opposite(side)]
        return self._order(user, side, size, _FOR_A_PERSON, peg=peg, time_in_force=TimeInForce.GFA)

    def _resting(self, side: Side) -> NewOrder:
        user, size = self._random.choice(self._cast.algorithms), self._visit.usual_size(1.5)
        luck = self._random.random()
        if luck < 0.2:
            return self._order(
                user, side, size, BY_ALGORITHM, price=self._within_collar(side, self._visit.limit(side, 0))
            )
        peg = _NEAR[side] if luck < 0.4 else Peg.MID
        return self._order(user, side, size, BY_ALGORITHM, peg=peg, minimum=size // 5 if luck > 0.85 else 0)

    def _good_for_auction(self, side: Side) -> NewOrder:
        user, size = self._random.choice(self._cast.algorithms), self._visit.usual_size(0.9)
        peg = Peg.MID if self._random.random() < 0.6 else _NEAR[opposite(side)]
        return self._order(user, side, size, BY_ALGORITHM, peg=peg, time_in_force=TimeInForce.GFA)

    def _improved(self, side: Side) -> int:
        quote, ticks = self._visit.quote, self._visit.listing.ticks
        tick = ticks.size_at(quote.offer)
        inside = tick if quote.offer - quote.bid > 2 * tick else 0
        price = ticks.round_down(quote.bid + inside) if side is Side.BUY else ticks.round_up(quote.offer - inside)
        return self._within_collar(side, price)

    def _within_collar(self, side: Side, price: int) -> int:
        references, ticks = self._visit.listing.auction_references, self._visit.listing.ticks
        if side is Side.BUY:
            return ticks.round_down(min(price, references.ceiling))
        return ticks.round_up(max(price, references.floor))

    def _order(
        self,
        user: str,
        side: Side,
        quantity: int,
        booking: Booking,
        *,
        price: int | None = None,
        peg: Peg | None = None,
        minimum: int = 0,
        time_in_force: TimeInForce = TimeInForce.DAY,
    ) -> NewOrder:
        return NewOrder(
            user=user,
            client_order_id=self._visit.new_id(),
            symbol=self._visit.listing.symbol,
            side=side,
            quantity=quantity,
            price=price,
            time_in_force=time_in_force,
            book=Book.AUCTION,
            min_quantity=minimum,
            booking=booking,
            non_lit=NonLitTerms(peg=peg),
        )
