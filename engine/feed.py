"""Takes in what the primary markets publish (TSD 7.3 to 7.6, 8.4). It applies to both of the venue's markets."""

from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import ClosingPrice, FeedStatus, PrimaryPhaseChange, PrimaryQuote
from engine.messages.events import CloseWithdrawn, FeedChanged, PrimaryChanged
from engine.messages.vocabulary import Book, Phase, PrimaryPhase, TimerKind
from engine.prices import MAX_PRICE, format_decimal
from engine.primary import Feed
from engine.routing.market import follow_prices
from engine.state import State

Update = PrimaryQuote | PrimaryPhaseChange | ClosingPrice


def take_in(state: State, command: Update) -> None:
    ledger = state.ledger
    listings = _listings(state, command.symbol)
    refusal = _check(command, listings)
    if refusal is not None:
        ledger.refused(refusal)
        return
    for listing in listings:
        feed = state.feeds[listing.instrument.primary]
        _hear(state, feed, feed.flagged)
        _update(state, listing, command, feed)
        _publish(state, listing)


def closed_by_primary(state: State, symbol: str) -> list[Listing] | Refusal:
    """The listings whose close can be withdrawn."""
    listings = _listings(state, symbol)
    if not listings:
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {symbol}")
    if any(each.primary.closing_price_in_doubt for each in listings):
        return Refusal(Code.CLOSED, f"{symbol}'s closing price was changed, which stops dark matching for the day")
    closed = [each for each in listings if each.primary.awaits_closing_price or each.primary.closing_price is not None]
    if not closed:
        return Refusal(Code.ALREADY_SO, f"{symbol} has had no closing auction or closing price today")
    if any(each.session.lit_phase is not Phase.OPEN for each in closed):
        return Refusal(Code.CLOSED, "A close can be withdrawn only while the lit book is open")
    return closed


def withdraw_close(state: State, symbol: str) -> Refusal | None:
    listings = closed_by_primary(state, symbol)
    if isinstance(listings, Refusal):
        return listings
    for listing in listings:
        primary, stale = listing.primary, listing.primary.stale
        state.ledger.events.append(
            CloseWithdrawn(
                state.ledger.now, listing.market, symbol, primary.awaits_closing_price, primary.closing_price
            )
        )
        primary.clear()  # the quote too, which may date from before the mistake
        primary.stale = stale
        listing.published_close = None
        _publish(state, listing)
    return None


def take_status(state: State, command: FeedStatus) -> None:
    feed = state.feeds.get(command.primary)
    if feed is None:
        state.ledger.refused(Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument of {command.primary}"))
    else:
        _hear(state, feed, command.stale)


def check_silence(state: State, feed: Feed) -> None:
    feed.check_at, patience = 0, state.settings.feed_stale_after
    if patience and feed.heard_at + patience <= state.ledger.now:
        _set_health(state, feed, True, feed.flagged)
    else:
        _watch(state, feed)


def follow_settings(state: State) -> None:
    for feed in state.feeds.values():
        if feed.heard_at and not feed.silent:
            check_silence(state, feed)


def _listings(state: State, symbol: str) -> list[Listing]:
    found = [state.find_listing(market, symbol) for market in state.markets]
    return [listing for listing in found if listing is not None]


def _publish(state: State, listing: Listing) -> None:
    ledger, primary = state.ledger, listing.primary
    bid, offer = primary.best_prices()
    ledger.events.append(
        PrimaryChanged(ledger.now, listing.market, listing.symbol, primary.phase, bid, offer, primary.closing_price)
    )
    follow_prices(state, listing)


def _hear(state: State, feed: Feed, flagged: bool) -> None:
    feed.heard_at = state.ledger.now
    _watch(state, feed)
    _set_health(state, feed, False, flagged)


def _watch(state: State, feed: Feed) -> None:
    if state.settings.feed_stale_after and not feed.check_at:
        feed.check_at = feed.heard_at + state.settings.feed_stale_after
        state.timers.set(feed.check_at, TimerKind.FEED_SILENCE, feed.primary)


def _set_health(state: State, feed: Feed, silent: bool, flagged: bool) -> None:
    """Quotes may have been missed, so after a failure each instrument waits for a new one."""
    was_stale = feed.stale()
    feed.silent, feed.flagged = silent, flagged
    if feed.stale() == was_stale:
        return
    state.ledger.events.append(FeedChanged(state.ledger.now, feed.primary, feed.stale()))
    if feed.stale():
        for listing in state.listings:
            if listing.instrument.primary == feed.primary:
                listing.primary.stale = True
                follow_prices(state, listing)


def _check(command: Update, listings: list[Listing]) -> Refusal | None:
    if not listings:
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {command.symbol}")
    for price in _prices(command):
        if price is not None and not 0 < price <= MAX_PRICE:
            return Refusal(Code.INVALID_VALUE, f"{format_decimal(price)} cannot be a price")
    # It could only be an earlier day's, and would end trading at the midpoint before that had begun.
    if _is_of_the_close(command) and listings[0].session.dark_phase is Phase.PRE_OPEN:
        return Refusal(Code.CLOSED, f"{command.symbol} cannot have a closing auction or price before it has opened")
    return None


def _is_of_the_close(command: Update) -> bool:
    if isinstance(command, PrimaryPhaseChange):
        return command.phase is PrimaryPhase.CLOSING_AUCTION
    return isinstance(command, ClosingPrice)


def _prices(command: Update) -> list[int | None]:
    if isinstance(command, PrimaryQuote):
        return [command.bid or None, command.offer or None]  # feeds write an empty side as 0
    if isinstance(command, ClosingPrice):
        return [command.price]
    return [command.auction_price]


def _update(state: State, listing: Listing, command: Update, feed: Feed) -> None:
    primary = listing.primary
    if isinstance(command, PrimaryQuote):
        primary.bid = command.bid or None
        primary.offer = command.offer or None
        primary.stale = feed.flagged
    elif isinstance(command, PrimaryPhaseChange):
        if command.phase is PrimaryPhase.CLOSING_AUCTION and primary.phase is not PrimaryPhase.CLOSING_AUCTION:
            primary.awaits_closing_price = True
        primary.phase = command.phase
        if command.auction_price is not None:
            primary.bid = primary.offer = None  # the market has moved on since that quote
            for book in (Book.LIT, Book.AUCTION):
                listing.references_of(book).static = command.auction_price
                state.ledger.move_references(listing, book)
    else:
        if command.correction or primary.closing_price not in (None, command.price):
            primary.closing_price_in_doubt = True
        primary.awaits_closing_price = False
        primary.closing_price = listing.published_close = command.price
        state.ledger.correct_close(listing)
