"""What the simulated primary markets publish: heartbeats, quotes, auctions and closing prices."""

from collections.abc import Iterator
from random import Random

from engine import london
from engine.listing import Listing
from engine.london import MINUTE, SECOND
from engine.messages.commands import ClosingPrice, Command, FeedStatus, PrimaryPhaseChange, PrimaryQuote
from engine.messages.vocabulary import Phase, PrimaryPhase
from engine.state import State
from venue.simulator.days import closing_auction
from venue.simulator.primary_market import PrimaryMarket, Quote
from venue.simulator.sandbox import Sandbox
from venue.simulator.scenes import instrument as stage

_HEARTBEAT = 5 * SECOND
_LOOK_OVER_IN_A_JUMP = 5 * MINUTE  # at every hop, a look at each instrument would be most of the work
_CLOSED_PER_STEP = 500
_BETWEEN_AUCTIONS = 120, 300  # seconds
_AUCTION_LASTS = 15, 25


class PrimaryFeed:
    """It goes by the engine's state and not by what it has sent, so it carries on after a restart or a skip."""

    def __init__(self, sandbox: Sandbox, random: Random) -> None:
        self._sandbox = sandbox
        self._random = random
        self._market = PrimaryMarket(random)
        self._sandboxes: list[Listing] = []
        self._listings: list[Listing] = []
        self._unquoted: list[Listing] = []  # the next is last, here and in the two below
        self._to_call: list[tuple[int, Listing]] = []
        self._to_price: list[tuple[int, Listing]] = []
        self._auctions: dict[Listing, int] = {}  # when each ends
        self._next_auction = 0
        self._heartbeat_due = 0
        self._looked_over_at = 0
        self._quoted: set[str] = set()  # in this step

    def prepare(self, state: State, ranked: list[Listing], now: int) -> None:
        """For a new day or a new configuration."""
        self._listings = ranked
        self._sandboxes = [each for each in state.listings if each.listed and each.symbol == self._sandbox.symbol]
        self._heartbeat_due = now
        self._next_auction = now + self._random.randint(*_BETWEEN_AUCTIONS) * SECOND
        by_symbol = {listing.symbol: listing for listing in ranked}.values()  # a feed speaks to both markets at once
        self._auctions = {listing: now for listing in by_symbol if listing.primary.phase is PrimaryPhase.AUCTION}
        day, sessions = state.day, state.sessions.values()
        closes = {each: closing_auction(day, each.hours) for each in sessions if day and each.hours}
        closing = [(closes[listing.session], listing) for listing in by_symbol if listing.session in closes]
        self._to_call = sorted(((times[0], each) for times, each in closing), key=lambda pair: pair[0])[::-1]
        self._to_price = sorted(((times[1], each) for times, each in closing), key=lambda pair: pair[0])[::-1]

    def publish(self, state: State, now: int, jumping: bool) -> Iterator[Command]:
        """Starts a step, with all that is due besides ordinary quotes."""
        self._quoted.clear()
        if now >= self._heartbeat_due:
            self._heartbeat_due = now + _HEARTBEAT
            yield from (_heartbeat(state, primary) for primary in sorted(state.feeds))
            if not jumping or now >= self._looked_over_at + _LOOK_OVER_IN_A_JUMP:
                self._looked_over_at = now
                self._unquoted = [listing for listing in reversed(self._listings) if _needs_quote(listing)]
        yield from self._hold_sandbox(state, now)
        yield from self._end_auctions(now)
        yield from self._close(now)

    def is_behind(self, now: int) -> bool:
        """Whether the close is taking more than one step to publish."""
        return any(queue and queue[-1][0] <= now for queue in (self._to_call, self._to_price))

    def take_unquoted(self, most: int) -> list[Listing]:
        """Those that have had no quote today, or none since their feed failed."""
        return [self._unquoted.pop() for _ in range(min(len(self._unquoted), most))]

    def quote(self, listing: Listing, now: int) -> tuple[Quote, list[Command]]:
        """The quote, and the command that tells the venue if it is news."""
        quote, primary = self._market.quote(listing, now), listing.primary
        known = (quote.bid, quote.offer) == (primary.bid, primary.offer) and not primary.stale
        if known or listing.symbol in self._quoted:
            return quote, []
        self._quoted.add(listing.symbol)
        return quote, [PrimaryQuote(listing.symbol, quote.bid, quote.offer)]

    def start_auction(self, state: State, candidates: list[Listing], watched: list[Listing], now: int) -> list[Command]:
        """In one of the candidates, now and then, unless someone has it open to see it trade."""
        if now < self._next_auction or not candidates or state.day is None:
            return []
        self._next_auction = now + self._random.randint(*_BETWEEN_AUCTIONS) * SECOND
        listing = self._random.choice(candidates)
        hours = listing.session.hours
        if hours is None or listing.primary.midpoint() is None or now + MINUTE > closing_auction(state.day, hours)[0]:
            return []
        if any(each.symbol == listing.symbol for each in watched):
            return []
        self._auctions[listing] = now + self._random.randint(*_AUCTION_LASTS) * SECOND
        return [PrimaryPhaseChange(listing.symbol, PrimaryPhase.AUCTION)]

    def _hold_sandbox(self, state: State, now: int) -> Iterator[Command]:
        """It has no auctions. Its closing price comes once the dark book has closed, so each day starts alike."""
        symbol, price, tick = self._sandbox
        for listing in self._sandboxes[:1]:
            primary, hours = listing.primary, listing.session.hours
            if primary.stale or (primary.bid, primary.offer) != (price - tick, price + tick):
                yield PrimaryQuote(symbol, price - tick, price + tick)
            closed = state.day and hours and now >= london.timestamp(state.day, hours.dark_closes)
            if closed and primary.closing_price is None:
                yield ClosingPrice(symbol, price)

    def _end_auctions(self, now: int) -> Iterator[Command]:
        for listing in [listing for listing, ends in self._auctions.items() if ends <= now]:
            del self._auctions[listing]
            quote = self._market.quote(listing, now)
            yield PrimaryPhaseChange(listing.symbol, PrimaryPhase.CONTINUOUS, self._uncross(quote))
            yield PrimaryQuote(listing.symbol, quote.bid, quote.offer)

    def _close(self, now: int) -> Iterator[Command]:
        for listing in _take_due(self._to_call, now):
            if listing.primary.phase is not PrimaryPhase.CLOSING_AUCTION and listing.primary.closing_price is None:
                yield PrimaryPhaseChange(listing.symbol, PrimaryPhase.CLOSING_AUCTION)
        for listing in _take_due(self._to_price, now):
            if listing.primary.closing_price is None:
                yield ClosingPrice(listing.symbol, self._uncross(self._market.quote(listing, now)))

    def _uncross(self, quote: Quote) -> int:
        return self._random.choice((quote.bid, quote.offer))


def _heartbeat(state: State, primary: str) -> Command:
    """The tour's feed repeats its quote instead, which does not end a failure that a scene is showing."""
    if primary != stage.PRIMARY or (listing := state.find_listing(stage.MARKET, stage.SYMBOL)) is None:
        return FeedStatus(primary)
    return PrimaryQuote(stage.SYMBOL, listing.primary.bid or stage.BID, listing.primary.offer or stage.OFFER)


def _needs_quote(listing: Listing) -> bool:
    return listing.session.lit_phase is not Phase.CLOSED and (listing.primary.bid is None or listing.primary.stale)


def _take_due(queue: list[tuple[int, Listing]], now: int) -> list[Listing]:
    due: list[Listing] = []
    while queue and queue[-1][0] <= now and len(due) < _CLOSED_PER_STEP:
        due.append(queue.pop()[1])
    return due
