"""A desk whose orders go to the dark book unless they name another. The primary quotes 99.99 to 100.01."""

from engine.messages import events
from engine.messages.commands import ClosingPrice, PrimaryPhaseChange
from engine.messages.vocabulary import Book, PrimaryPhase
from tests.engine.desk import Desk, p


class QuotedDesk(Desk):
    book = Book.LIT

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.quote()

    def order(self, *arguments, **terms):
        return super().order(*arguments, **{"book": self.book} | terms)

    def midpoint(self, price):
        return self.quote(f"{price - 0.01:.2f}", f"{price + 0.01:.2f}")

    def primary(self, phase, auction_price=None):
        return self.send(PrimaryPhaseChange("ACME", PrimaryPhase(phase), p(auction_price)))

    def closing_price(self, price, correction=False):
        return self.send(ClosingPrice("ACME", p(price), correction))

    def sides(self, field):
        """That field of the buyer and the seller, for each trade of the last command."""
        return [(getattr(trade.buy, field), getattr(trade.sell, field)) for trade in self.last(events.Trade)]

    def resting(self):
        return [order.client_order_id for order in self.engine.state.unlit_orders(self.listing, self.book)]


class DarkDesk(QuotedDesk):
    book = Book.DARK

    def uncross(self):
        """Long enough for one uncross, whether timed or called."""
        return self.pause(10)

    def call_market(self):
        """Two indications match. Nobody firms up, so the uncross holds only the test's own orders."""
        self.buy("indication", 5000, kind="bi", user="C1")
        assert "call" in self.sell("contra", 5000, kind="bi", user="A2")
