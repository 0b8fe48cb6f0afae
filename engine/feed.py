"""Takes in what the primary markets publish (TSD 7.3 to 7.6). It applies to both of the venue's markets."""

from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import ClosingPrice, FeedCommand, PrimaryPhaseChange, PrimaryQuote
from engine.messages.events import PrimaryChanged
from engine.prices import MAX_PRICE, format_decimal
from engine.state import State


def take_in(state: State, command: FeedCommand) -> None:
    ledger = state.ledger
    found = [state.find_listing(market, command.symbol) for market in state.markets]
    listings = [listing for listing in found if listing is not None]
    if not listings:
        ledger.refused(Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {command.symbol}"))
        return
    for price in _prices(command):
        if price is not None and not 0 < price <= MAX_PRICE:
            ledger.refused(Refusal(Code.INVALID_VALUE, f"{format_decimal(price)} cannot be a price"))
            return
    for listing in listings:
        _update(state, listing, command)
        primary = listing.primary
        bid, offer = primary.best_prices()
        ledger.events.append(
            PrimaryChanged(ledger.now, listing.market, listing.symbol, primary.phase, bid, offer, primary.closing_price)
        )


def _prices(command: FeedCommand) -> list[int | None]:
    if isinstance(command, PrimaryQuote):
        return [command.bid or None, command.offer or None]  # feeds write an empty side as 0
    if isinstance(command, ClosingPrice):
        return [command.price]
    return [command.auction_price]


def _update(state: State, listing: Listing, command: FeedCommand) -> None:
    primary = listing.primary
    if isinstance(command, PrimaryQuote):
        primary.bid = command.bid or None
        primary.offer = command.offer or None
    elif isinstance(command, PrimaryPhaseChange):
        primary.phase = command.phase
        if command.auction_price is not None:
            listing.references.static = command.auction_price
            state.ledger.move_references(listing)
    else:
        primary.closing_price = command.price
