"""Committed sides that wait for their counterparties, and the trade that two sides make."""

from engine.ledger import Ledger
from engine.messages.vocabulary import Book, Market, Waiver
from engine.roles import PREARRANGED
from engine.unlit_order import UnlitOrder

Deal = tuple[str, int, int, str, str]  # cross ID, price, quantity, buying firm, selling firm


def _deal(side: UnlitOrder) -> Deal:
    other = side.extra.counterparty
    buyer, seller = (side.firm, other) if side.buys else (other, side.firm)
    return side.extra.cross_id, side.price, side.quantity, buyer, seller


class BtfBook:
    def __init__(self) -> None:
        self.orders: dict[int, UnlitOrder] = {}
        self._by_deal: dict[Deal, UnlitOrder] = {}

    def waiting_in(self, side: UnlitOrder) -> UnlitOrder | None:
        """The side of the same deal that came first, if any."""
        return self._by_deal.get(_deal(side))

    def add(self, side: UnlitOrder) -> None:
        self.orders[side.id] = self._by_deal[_deal(side)] = side

    def remove(self, side: UnlitOrder) -> None:
        del self.orders[side.id]
        del self._by_deal[_deal(side)]


def affirm(one: UnlitOrder, other: UnlitOrder, ledger: Ledger) -> None:
    listing = one.listing
    waiver = Waiver.NEGOTIATED if listing.market is Market.TRQX and listing.instrument.equity else None
    ledger.trade(Book.BTF, one, PREARRANGED, other, PREARRANGED, one.price, one.quantity, waiver, None)
