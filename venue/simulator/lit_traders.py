"""Market makers, institutions and brokers in the lit book."""

from collections.abc import Iterator

from engine.lit.book import BookSide, LitBook
from engine.lit.passive import ANY_PRICE
from engine.messages.commands import AmendOrder, CancelOrder, Command, NewOrder
from engine.messages.vocabulary import Book, Side, TimeInForce
from engine.order import MAX_QUANTITY, Order
from venue.simulator.visit import FOR_A_CLIENT, Visit, shares


class LitTraders:
    def __init__(self, visit: Visit, book: LitBook, depth: int) -> None:
        self.visit = visit
        self.random, self.cast, self.listing, self.quote = visit.random, visit.cast, visit.listing, visit.quote
        self.book = book
        self.depth = depth  # how many orders to keep on each side

    def make_market(self) -> Iterator[Command]:
        """The side that the price moved against goes first, so that the other does not run into it."""
        sides = [self.book.bids, self.book.offers]
        if self.book.offers.reached_by(self.quote.bid):
            sides.reverse()
        for side in sides:
            own = [order for order in side.orders() if order.trader.id in self.cast.firms and order.fix44 is None]
            yield from self._tend(side, own)
            yield from self._top_up(side, self.depth - len(own))

    def take(self, scale: float) -> Iterator[Command]:
        """Some go as Dark Lit Sweeps, which try the midpoint first."""
        side = self.visit.any_side()
        contra = self.book.offers if side is Side.BUY else self.book.bids
        references = self.listing.references
        levels = contra.visible_levels(self.random.choice((1, 1, 1, 2)))
        if levels and references.floor <= levels[-1].price <= references.ceiling:
            price, touch = levels[-1].price, self._price(contra, 0)
            # A broker seldom pays more than the primary market asks, so a maker that wants the trade matches that.
            if contra.rank(price) < contra.rank(touch) and self.random.random() < 0.9:
                price = touch
                yield self._match_primary(contra, touch, scale)
            sweeps = not self.listing.instrument.lit_only and self.random.random() < 0.15
            yield NewOrder(
                user=self.random.choice(self.cast.takers),
                client_order_id=self.visit.new_id(),
                symbol=self.listing.symbol,
                side=side,
                quantity=self.visit.usual_size(0.9 * scale),
                price=None if self.random.random() < 0.1 else price,
                time_in_force=TimeInForce.IOC,
                book=Book.SWEEP if sweeps else Book.LIT,
                booking=FOR_A_CLIENT,
            )

    def _match_primary(self, side: BookSide, touch: int, scale: float) -> NewOrder:
        return NewOrder(
            user=self.random.choice(self.cast.makers),
            client_order_id=self.visit.new_id(),
            symbol=self.listing.symbol,
            side=Side.BUY if side.buys else Side.SELL,
            quantity=self.visit.usual_size(1.4 * scale),
            price=touch,
            passive=ANY_PRICE,
        )

    def _tend(self, side: BookSide, own: list[Order]) -> Iterator[Command]:
        touch = side.rank(self.quote.bid if side.buys else self.quote.offer)
        # The order furthest away is the one that moves up when nobody is matching the primary's price.
        lagging = own and side.rank(own[0].price) < touch and self.random.random() < 0.7
        mover = own[-1] if lagging and own[-1].terms.display is None else None
        for place, order in enumerate(own):
            behind = touch - side.rank(order.price)
            astray = not 0 <= behind <= self.quote.step * (self.depth + 3)
            if place >= self.depth or (astray and order.terms.display is not None):
                yield CancelOrder(order.trader.id, self.visit.new_id(), order_id=order.id)
            elif astray or order is mover:
                price = self._price(side, 0 if order is mover else None)
                yield AmendOrder(order.trader.id, self.visit.new_id(), order_id=order.id, price=price)
            elif self.random.random() < 0.015:
                yield CancelOrder(order.trader.id, self.visit.new_id(), order_id=order.id)

    def _top_up(self, side: BookSide, wanted: int) -> Iterator[Command]:
        for _ in range(wanted):
            price = self._price(side)
            quantity, display = self.visit.usual_size(1.4), None
            luck = self.random.random()
            if luck < 0.01:
                quantity, display = shares(self.listing.instrument.lis * 1.2, price) + 1, 0
            elif luck < 0.08:
                enough = shares(self.listing.min_iceberg_value * 1.5, price) + 2
                quantity, display = max(quantity * self.random.randint(4, 10), enough), quantity
            yield NewOrder(
                user=self.random.choice(self.cast.makers if display is None else self.cast.institutions),
                client_order_id=self.visit.new_id(),
                symbol=self.listing.symbol,
                side=Side.BUY if side.buys else Side.SELL,
                quantity=min(quantity, MAX_QUANTITY),
                price=price,
                display=display,
                passive=ANY_PRICE if display is None else 0,
                random_peak=bool(display) and luck < 0.04,
            )

    def _price(self, side: BookSide, steps_away: int | None = None) -> int:
        ticks, references = self.listing.ticks, self.listing.references
        if steps_away is None:
            steps_away = int(self.random.triangular(0, self.depth * 0.9, 0))
        away = steps_away * self.quote.step
        if side.buys:
            return ticks.round_down(min(self.quote.bid - away, references.ceiling))
        return ticks.round_up(max(self.quote.offer + away, references.floor))
