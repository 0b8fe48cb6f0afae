"""A desk whose orders go to the auction book unless they name another. The primary quotes 99.99 to 100.01."""

from engine.messages.events import Indicative
from engine.messages.vocabulary import Book
from engine.prices import format_decimal
from tests.engine.dark.desk import QuotedDesk


class AuctionDesk(QuotedDesk):
    book = Book.AUCTION

    def __init__(self, *arguments, **options):
        self.published = []  # every indicative volume and price so far
        super().__init__(*arguments, **options)

    def send(self, command):
        said = super().send(command)
        for each in self.last(Indicative):
            self.published.append(f"{each.volume}@{format_decimal(each.price)}" if each.volume else "none")
        return said

    def uncross(self):
        """To the end of the running auction, and no further."""
        ends_at = self.engine.state.auction_book(self.listing).ends_at
        assert ends_at, "no auction is running"
        self.now = ends_at
        return self.pause(0)

    def start_auction(self):
        """`b` and `s` would trade 100 at the midpoint."""
        assert self.buy("b", 100, peg="mid") + self.sell("s", 100, peg="mid") == ["accepted b", "accepted s"]
