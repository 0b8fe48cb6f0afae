"""Whether the indicative volume is above zero, which is so exactly if some two orders could trade."""

from engine.auction.book import AuctionBook
from engine.pools.pairing import first_contra
from engine.pools.pool import EVERYONE, Pool, Slot
from engine.unlit_order import UnlitOrder


def can_trade(book: AuctionBook) -> bool:
    if book.midpoint is None:
        return False
    if not book.searched:
        _search(book)
    return book.pair is not None


def note_arrival(order: UnlitOrder, book: AuctionBook) -> None:
    """Only the newcomer needs looking at."""
    if book.midpoint is None:
        book.searched = False
    elif (pair := _pair_with(order.slots[0], book.contras_of(order.buys, order.owner))) is not None:
        book.pair, book.searched = pair, True
    elif book.unchecked:
        del book.unchecked[order.id]


def _search(book: AuctionBook) -> None:
    book.searched = True
    book.pair = _any_pair(book) if book.unchecked is None else _unchecked_pair(book, book.unchecked)
    if book.pair is None:
        book.unchecked = {}


def _unchecked_pair(book: AuctionBook, unchecked: dict[int, UnlitOrder]) -> tuple[UnlitOrder, UnlitOrder] | None:
    for order in unchecked.values():
        if (pair := _pair_with(order.slots[0], book.contras_of(order.buys, order.owner))) is not None:
            return pair
    return None


def _pair_with(slot: Slot, contras: list[Pool]) -> tuple[UnlitOrder, UnlitOrder] | None:
    found = first_contra(slot, contras, slot.limit(), EVERYONE)
    return None if found is None else (slot.order, found.order)


def _any_pair(book: AuctionBook) -> tuple[UnlitOrder, UnlitOrder] | None:
    for route in book.routes:
        buyers = route.buyers
        for sellers in route.sellers:
            lowest = -sellers.best_rank()
            bids = buyers.root(lowest, EVERYONE)
            offers = sellers.root(buyers.best_rank(), EVERYONE) if sellers.ranks and bids is not None else None
            if bids is None or offers is None:
                continue
            if bids.most_leaves < offers.least_minimum or offers.most_leaves < bids.least_minimum:
                continue
            for rank in reversed(buyers.ranks):
                if rank < lowest:
                    break
                for slot in buyers.levels[rank].slots.values():
                    if (pair := _pair_with(slot, [sellers])) is not None:
                        return pair
    return None
