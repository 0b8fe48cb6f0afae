"""A NYLON auction: at the midpoint, qualifying orders all or none, then the rest (TQ301 2.2, 2.3.1, 2.4.5)."""

from engine.listing import Listing
from engine.messages.events import Uncrossed
from engine.messages.vocabulary import Book, ExpiryCause, PriceBasis, TimeInForce
from engine.nylon.schedule import is_in_hours, keep_timer, next_auction
from engine.nylon.search import Interest, allocate
from engine.removal import expire_all
from engine.roles import IN_NYLON
from engine.state import State
from engine.unlit_order import UnlitOrder, in_id_order


class Plan:
    """What an auction would trade now. Each side lists its orders with their shares, in priority order."""

    def __init__(self, price: int | None) -> None:
        self.price = price  # None while there is no midpoint to trade at
        self.buys: list[tuple[UnlitOrder, int]] = []
        self.sells: list[tuple[UnlitOrder, int]] = []
        self.volume = 0


def auction_price(listing: Listing) -> int | None:
    return listing.primary.auction_midpoint() if listing.stop(Book.DARK) is None else None


def is_qualifying(state: State, order: UnlitOrder, price: int) -> bool:
    least = state.settings.nylon_qualifying_multiple * order.listing.instrument.lis
    return order.min_quantity >= order.quantity and order.leaves * price >= least


def plan(state: State, listing: Listing, steps: int | None = None) -> Plan:
    """It changes nothing. A screen may allow the search fewer steps than an auction has."""
    price, book = auction_price(listing), state.nylon_books.get(listing.index)
    found = Plan(price)
    if price is None or book is None:
        return found
    eligible = [order for order in book.in_time_order() if order.admits(price)]
    buys, sells = [order for order in eligible if order.buys], [order for order in eligible if not order.buys]
    if buys and sells:
        bids, offers = _interests(state, buys, price), _interests(state, sells, price)
        bought, sold = allocate(bids, offers, steps or state.settings.nylon_search_steps)
        found.buys, found.sells = _in_priority(buys, bids, bought), _in_priority(sells, offers, sold)
        found.volume = sum(bought)
    return found


def hold_auctions(state: State) -> None:
    for index in sorted(state.nylon_books):
        listing = state.listings[index]
        if state.nylon_books[index].orders and is_in_hours(state, listing, state.nylon_due):
            _uncross(state, listing)
    follow_schedule(state)


def follow_schedule(state: State) -> None:
    """After an auction or a change of times. An order with no auction left to wait for expires."""
    keep_timer(state)
    for index in sorted(state.nylon_books):
        orders = state.nylon_books[index].orders
        if orders and next_auction(state, state.listings[index]) is None:
            expire_all(state, [*in_id_order(orders)], ExpiryCause.AUCTION_OVER)


def _interests(state: State, orders: list[UnlitOrder], price: int) -> list[Interest]:
    return [Interest(order.minimum, order.leaves, is_qualifying(state, order, price)) for order in orders]


def _in_priority(
    orders: list[UnlitOrder], interests: list[Interest], shares: list[int]
) -> list[tuple[UnlitOrder, int]]:
    places = [place for place in range(len(orders)) if shares[place]]
    places.sort(key=lambda place: not interests[place].qualifying)
    return [(orders[place], shares[place]) for place in places]


def _uncross(state: State, listing: Listing) -> None:
    ledger, book, found = state.ledger, state.nylon_books[listing.index], plan(state, listing)
    price = found.price if found.volume else None
    if price is not None:
        _trade(state, found, price)
    ledger.events.append(Uncrossed(ledger.now, listing.market, listing.symbol, Book.NYLON, price, found.volume))
    orders = in_id_order(book.orders)
    expire_all(state, [order for order in orders if order.time_in_force is TimeInForce.GFA], ExpiryCause.AUCTION_OVER)


def _trade(state: State, found: Plan, price: int) -> None:
    ledger, sells = state.ledger, iter(found.sells)
    seller, to_sell = next(sells)
    for buyer, to_buy in found.buys:
        while to_buy:
            if not to_sell:
                seller, to_sell = next(sells)
            quantity = min(to_buy, to_sell)
            to_buy, to_sell = to_buy - quantity, to_sell - quantity
            ledger.trade(Book.NYLON, buyer, IN_NYLON, seller, IN_NYLON, price, quantity, None, PriceBasis.MIDPOINT)
    for order, _ in found.buys + found.sells:
        if not order.leaves:
            state.unbook(order)
