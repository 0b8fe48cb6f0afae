"""Small books of awkward orders that meet all at once and are then cleared away. Here the rare outcomes are common."""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages import commands
from engine.messages.definitions import RiskLimits
from engine.messages.vocabulary import Access
from tests.engine.desk import at
from tests.engine.properties.flows import cast
from tests.engine.properties.flows.awkward import Awkward, Drifting, Gapped, Lopsided, Mirrored, Staggered
from tests.engine.properties.flows.cast import PAR, TICK, USERS
from tests.engine.properties.flows.venue import Flow

THEMES = (
    ({"dark": 1, "sweep": 1}, (Awkward, Lopsided, Lopsided)),
    ({"dark": 1}, (Awkward, Lopsided, Staggered)),
    ({"auction": 1}, (Awkward, Lopsided, Lopsided)),
    ({"auction": 1}, (Mirrored, Gapped, Drifting)),
    ({"block": 1}, (Awkward, Lopsided)),
)


class Puzzles(Flow):
    def __init__(self, seed):
        super().__init__(seed)
        (self.theme, self.moods), self.now, self.pause = THEMES[seed % len(THEMES)], at("09:00"), 0
        self.script = [*self.script[:2], self._recast(USERS)]
        self.moves = self._moves()

    def wait(self):
        self.now, self.pause = self.now + self.pause, 0
        return self.now

    def command(self):
        return self.script.pop(0) if self.script else next(self.moves)

    def _recast(self, names):
        users = [cast.user(self.random, name, self.settings.max_score_threshold) for name in names]
        unhindered = [replace(user, limits=RiskLimits(), access=Access.MEMBER) for user in users]
        return self._define(cast.firm(self.random, "A"), *unhindered)

    def _moves(self):
        random = self.random
        while True:
            self.mood = mood = random.choice(self.moods)(random, self.theme)
            yield commands.PrimaryQuote("ACME", None, None)
            yield from mood.book([self._name() for _ in range(random.randint(4, 13))], self.now)
            yield commands.PrimaryQuote("ACME", PAR - TICK, PAR + TICK)
            for _ in range(random.randint(0, 8 if "dark" in self.theme else 1)):
                yield self._amend() if self.live and mood.chance(0.35) else mood.order(self._name(), self.now)
            for state in [state for state in self.live.values() if state.filled and state.terms.min_quantity]:
                yield commands.AmendOrder(state.terms.user, self._name(), "", state.order_id, state.terms.quantity + 9)
            for _ in range(mood.quotes):
                self.pause = SECOND
                yield self._quote("ACME")
            while self.requests:
                yield self._firm_up()
            self.pause = 21 * SECOND
            yield commands.FeedStatus("XPAR")
            for firm in sorted({state.firm for state in self.live.values()}):
                yield commands.MassCancel(f"{firm}1", self._name(), whole_firm=True)
            yield self._recast(USERS[:2])
            while self.repairs:
                yield self.repairs.pop()
