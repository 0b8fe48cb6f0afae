"""The two stages of matching (BD 5.2, 5.4.5, 11). Nothing trades here."""

from engine.blocks.book import BlockBook
from engine.listing import Listing
from engine.messages.vocabulary import OrderKind
from engine.pools.pairing import Match, Pairing, Route
from engine.unlit_order import UnlitOrder


class Discovery:
    def __init__(self, electronic: list[Match], with_clients: list[Match]) -> None:
        self.calls_market: bool = len(electronic) > 0
        # A BI that has met only a CBI is not asked until the CBI has firmed up.
        self.to_ask = _of_kind(electronic, OrderKind.BI) + _of_kind(with_clients, OrderKind.CBI)
        self.may_find_more: bool = len(with_clients) > 0


def discover(book: BlockBook, listing: Listing, price: int) -> Discovery | None:
    if not book.crossing.has_pair(price):
        return None
    bids, offers, plan = book.bids, book.offers, Pairing(price)

    bids.bdns.least = offers.bdns.least = _shares_worth(listing.min_indication_value, price)
    plan.exhaust([Route(pool, offers.electronic) for pool in bids.electronic])
    electronic = len(plan.matches)
    for matched in _of_kind(plan.matches, OrderKind.BI):  # it expires, however much of it was left
        plan.spend(matched.slots[0], matched.slots[0].leaves)

    sized = [bids.bis, bids.bdns, offers.bis, offers.bdns]
    for pool in sized:
        pool.least = _shares_worth(listing.instrument.lis, price)
    clients = [offers.cbis]
    plan.exhaust(
        [Route(bids.cbis, [offers.cbis, offers.bis, offers.bdns]), Route(bids.bis, clients), Route(bids.bdns, clients)]
    )

    for pool in sized:
        pool.least = 1
    plan.undo()
    return Discovery(plan.matches[:electronic], plan.matches[electronic:])


def _shares_worth(value: int, price: int) -> int:
    return max(-(-value // price), 1)


def _of_kind(matches: list[Match], kind: OrderKind) -> list[UnlitOrder]:
    found = {order.id: order for match in matches for order in (match.chooser, match.chosen) if order.kind is kind}
    return list(found.values())
