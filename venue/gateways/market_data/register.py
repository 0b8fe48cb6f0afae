"""The day's instruments, and the work of telling the market about them.

A directory or a wide halt concerns thousands, so they are brought up to date a few at a time. One that has
other news jumps the queue, so that nothing about an instrument comes before its entry and its status.
"""

from collections import deque
from collections.abc import Mapping

from engine.listing import Listing
from engine.messages.vocabulary import Market
from engine.state import State
from venue.gateways.market_data.book_layouts import SYSTEM_EVENT
from venue.gateways.market_data.channel import Channel
from venue.gateways.market_data.directory import NYLON_VENUE, SOURCE_VENUES, Description, describe, source_venue_of
from venue.gateways.market_data.security import PublicBook, Security

START_OF_DAY, END_OF_DAY = b"O", b"C"
MESSAGES_A_SLICE = 400
LISTINGS_A_SLICE = 400

# By a listing's index: its price in the instrument file as the day began, and the close before that day.
Closes = list[tuple[int, int]]


def closes_of(state: State) -> Closes:
    return [(listing.instrument.reference_price, listing.references.static) for listing in state.listings]


class Register:
    def __init__(self, channels: Mapping[Market, Channel], state: State, closes: Closes) -> None:
        self.up_to_date: dict[tuple[Market, str], Security] = {}
        self.announced: dict[Market, dict[int, PublicBook]] = {market: {} for market in Market}  # by instrument ID
        self.withdrawn: set[int] = set()  # those of them that can no longer be traded, which the engine does not date
        self.system_events: list[bytes] = []  # the codes of those published
        self.ending = False  # End of Day follows the last status
        self._channels, self._state, self._closes = channels, state, closes
        self._day = state.day
        self._nylon_on = self._nylon_today = state.settings.nylon
        self._securities: dict[int, Security] = {}
        self._waiting = deque(state.listings)

    @property
    def behind(self) -> bool:
        return bool(self._waiting)

    @property
    def day_over(self) -> bool:
        """A day's last timers may fire as the next day starts. The engine's state is then already the next day's."""
        return self._state.day != self._day

    def take_up(self, withdrawn: set[int], now: int) -> None:
        """After a restart. Recovery is whole at once, while the books wait to be published afresh."""
        state, self.withdrawn = self._state, withdrawn
        self._nylon_today |= NYLON_VENUE in map(source_venue_of, withdrawn)
        for listing in state.listings:
            self._security(listing).take_up(state, self._describe(listing), withdrawn, now)
        self.ending = any(listing.announced_close for listing in state.listings)

    def source_venues(self, market: Market) -> list[int]:
        """NYLON is one of them on a day on which it has been on."""
        return [each for each in SOURCE_VENUES[market].values() if each != NYLON_VENUE or self._nylon_today]

    def follow_nylon_switch(self, now: int) -> None:
        if self._state.settings.nylon == self._nylon_on:
            return
        self._nylon_on = self._state.settings.nylon
        if not self._nylon_today:
            self._nylon_today = True
            for code in self.system_events:
                self._publish_event(Market.TRQX, code, [NYLON_VENUE], now)
        for security in self._securities.values():
            self.withdrawn.update(security.withdrawn(self._nylon_on))
        self.outdate_all()

    def publish_system_event(self, code: bytes, now: int) -> None:
        if code not in self.system_events:
            self.system_events.append(code)
            for market in self._channels:
                self._publish_event(market, code, self.source_venues(market), now)

    def outdate(self, market: Market, symbol: str) -> None:
        if (listing := self._state.markets[market].get(symbol)) is not None:
            self.up_to_date.pop((market, symbol), None)
            self._waiting.appendleft(listing)
            if listing.index in self._securities:
                self.withdrawn.update(self._securities[listing.index].withdrawn(self._nylon_on))

    def outdate_all(self) -> None:
        self.up_to_date.clear()
        self._waiting = deque(self._state.listings)

    def security(self, market: Market, symbol: str, now: int) -> Security:
        return self.up_to_date.get((market, symbol)) or self._update(self._state.markets[market][symbol], now)

    def work(self, now: int) -> None:
        """One slice."""
        outs = [channel.fresh for channel in self._channels.values()]
        enough = sum(map(len, outs)) + MESSAGES_A_SLICE
        for _ in range(LISTINGS_A_SLICE):
            if not self._waiting or sum(map(len, outs)) >= enough:
                break
            listing = self._waiting.popleft()
            self.security(listing.market, listing.symbol, now)
        if self.ending and not self._waiting:
            self.publish_system_event(END_OF_DAY, now)

    def _publish_event(self, market: Market, code: bytes, venues: list[int], now: int) -> None:
        events = [SYSTEM_EVENT.pack(timestamp=now, event_code=code, source_venue=each) for each in venues]
        self._channels[market].fresh += events

    def _security(self, listing: Listing) -> Security:
        if listing.index not in self._securities:
            market = listing.market
            self._securities[listing.index] = Security(listing, self._channels[market].fresh, self.announced[market])
        return self._securities[listing.index]

    def _update(self, listing: Listing, now: int) -> Security:
        security = self.up_to_date[listing.market, listing.symbol] = self._security(listing)
        security.announce(self._describe(listing), self._nylon_on, self.day_over, now)
        return security

    def _describe(self, listing: Listing) -> Description:
        """A new price in the instrument file, after a corporate action perhaps, takes the previous close's place."""
        price = listing.instrument.reference_price
        filed, close = self._closes[listing.index] if listing.index < len(self._closes) else (price, price)
        return describe(listing, close if filed == price else price)
