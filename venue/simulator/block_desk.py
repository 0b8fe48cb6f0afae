"""Decides when and where large trades come up, and keeps the block traders in the game."""

from collections.abc import Iterator
from itertools import count, cycle
from random import Random

from engine.listing import Listing
from engine.london import SECOND
from engine.messages.commands import Authority, Command, Reinstate
from engine.messages.events import SubmissionRequest
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue.firm_ups import is_automatic
from venue.simulator import block_traders, firm_ups
from venue.simulator.agenda import Agenda
from venue.simulator.block_contras import Contras
from venue.simulator.cast import Cast
from venue.simulator.visit import Visit, new_id

EXCLUDED_FOR = 180 * SECOND
_SPARED_BELOW = 40  # in the warm-up, so that the unreliable trader's exclusion is left for a visitor to see
_ONE_DEAL = 16 * SECOND  # by when its first indications have matched or expired
_BETWEEN_LOOKS = SECOND // 2  # for visitors' indications

# In seconds: until the first, and then between one and the next.
_WHEN_WATCHED = (4, 12), (30, 60)
_STANDING = (0, 0), (50, 110)
_WHEN_LEADING = (20, 180), (600, 1200)
_ANYWHERE = (20, 60), (80, 160)
_WARMING_UP = (1, 2), (2, 4)
_TO_BE_SCORED = (10, 20), (15, 30)  # so that the reputation screens move while no instrument is open
_LARGE_IN_SCALE = (60, 120), (200, 400)

Pace = tuple[tuple[int, int], tuple[int, int]]


class BlockDesk:
    def __init__(self, casts: dict[Market, Cast], agenda: Agenda, random: Random) -> None:
        self._casts = casts
        self._agenda = agenda
        self._random = random
        self._large_deals = cycle(("internal", "client", "committed", "client"))
        self._warming_up_until = 0
        self._turns = count()
        self._excluded_since: dict[str, int] = {}
        self._due: dict[tuple[Pace, Listing | None], int] = {}
        self._busy_until: dict[Listing, int] = {}
        self._contras = Contras(random)
        self._next_look = 0
        self._least_values: dict[tuple[Market | None, str], int] = {}

    def warm_up(self, until: int) -> None:
        """Has the block traders scored often until then, so that a new demo has trends and a tier to assess."""
        self._warming_up_until = until - _ONE_DEAL

    def forget_all_but(self, watched: list[Listing]) -> None:
        """So that whoever opens an instrument next does not wait out the last visitor's pause."""
        for pace, listing in list(self._due):
            if pace is _WHEN_WATCHED and listing not in watched:
                del self._due[pace, listing]

    def consider(self, state: State, visit: Visit, *, watched: bool, leading: bool) -> None:
        """Puts a deal on the agenda if one is due. An instrument has one at a time."""
        listing, now = visit.listing, visit.now
        if now < self._busy_until.get(listing, 0) or not block_traders.can_be_large(visit):
            return
        users = [user for user in visit.cast.block_traders if not state.traders[user].reputation.excluded]
        if watched and self._is_due(_STANDING, listing, now, 1):
            self._put_on_agenda(block_traders.standing_interest(visit, users), listing, now)
        own_pace = _WHEN_WATCHED if watched else _WHEN_LEADING if leading else None
        # Without the waiver each block is four times the size, so they come a quarter as often.
        rarity = 1 if listing.instrument.rpw else 4
        its_turn = own_pace is not None and self._is_due(own_pace, listing, now, rarity)
        if its_turn or (not watched and self._is_due(_ANYWHERE, None, now, rarity)):
            deal = block_traders.electronic_block(visit, users)
        elif self._suits_a_near_miss(listing, now, watched):
            deal = block_traders.near_miss(visit, self._next_to_be_scored(state, visit.cast, now))
        elif not watched and Book.LIT not in listing.halts and self._is_due(_LARGE_IN_SCALE, None, now, 1):
            kind = next(self._large_deals)
            if kind == "client":
                deal = block_traders.client_block(visit, users)
            else:
                deal = block_traders.prearranged_trade(visit, internal=kind == "internal")
        else:
            return
        self._busy_until[listing] = now + _ONE_DEAL
        self._put_on_agenda(deal, listing, now)

    def meet_visitors(self, state: State, now: int, staffed: list[Market], listings: set[Listing]) -> list[Command]:
        """The instrument has no other deal meanwhile."""
        if now < self._next_look:
            return []
        self._next_look = now + _BETWEEN_LOOKS
        commands: list[Command] = []
        for market in staffed:
            for contra in self._contras.meet(state, now, market, self._casts[market], listings):
                self._busy_until[state.markets[market][contra.symbol]] = now + 2 * _ONE_DEAL
                commands.append(contra)
        return commands

    def plays(self, user: str) -> bool:
        return any(user in cast.firms for cast in self._casts.values())

    def answer(self, request: SubmissionRequest) -> Command | None:
        """A firm-up that goes at once. A slower one goes on the agenda."""
        market, terms = request.order.market, request.order.terms
        if market is None or terms.user not in self._casts[market].firms or is_automatic(terms):
            return None
        least_value = self._least_values.get((market, terms.symbol), 0)
        match firm_ups.answer(request, self._casts[market], least_value, self._random):
            case (0, order):
                return order
            case (seconds, order):
                self._agenda.add(request.at + int(seconds * SECOND), order)
        return None

    def reinstate(self, state: State, now: int) -> Iterator[Command]:
        """Plays market operations, who might otherwise never come. An exclusion that a real operator made stays."""
        for user in [user for cast in self._casts.values() for user in cast.block_traders if user in state.traders]:
            if not state.traders[user].reputation.excluded_below:
                self._excluded_since.pop(user, None)
            elif now >= self._excluded_since.setdefault(user, now) + EXCLUDED_FOR:
                why = "The demo reinstates its simulated block traders after three minutes"
                yield Reinstate(Authority("demo", why, new_id(self._random)), user)

    def _suits_a_near_miss(self, listing: Listing, now: int, watched: bool) -> bool:
        plain = listing.market is Market.TRQX and listing.instrument.rpw and not watched
        return plain and self._is_due(_WARMING_UP if now < self._warming_up_until else _TO_BE_SCORED, None, now, 1)

    def _next_to_be_scored(self, state: State, cast: Cast, now: int) -> str:
        users = [*cast.block_traders, cast.buy_side]
        user = users[next(self._turns) % len(users)]
        reputation = state.traders[user].reputation
        spared = now < self._warming_up_until and user == cast.unreliable and reputation.falls_short_of(_SPARED_BELOW)
        return cast.buy_side if spared or reputation.excluded else user

    def _put_on_agenda(self, deal: block_traders.Deal, listing: Listing, now: int) -> None:
        self._least_values[listing.market, listing.symbol] = 0 if listing.instrument.rpw else listing.instrument.lis
        for seconds, command in deal:
            self._agenda.add(now + int(seconds * SECOND), command)

    def _is_due(self, pace: Pace, listing: Listing | None, now: int, rarity: int) -> bool:
        first, later = pace
        if (pace, listing) not in self._due:
            self._due[pace, listing] = now + self._random.randint(*first) * SECOND
        if now < self._due[pace, listing]:
            return False
        self._due[pace, listing] = now + self._random.randint(*later) * rarity * SECOND
        return True
