"""A venue's days: members, the primary market, operators and changes of configuration, over all books."""

from datetime import timedelta
from itertools import count
from random import Random

from msgspec.structs import replace

from engine import london
from engine.london import MILLISECOND, SECOND
from engine.messages import commands, events
from engine.messages.definitions import Calendar, Definition, Hours, SpecialDay
from engine.messages.vocabulary import ORDER_BOOKS, Market, PrimaryPhase
from tests.engine.desk import DAY, at, p
from tests.engine.properties.flows import cast
from tests.engine.properties.flows.cast import PAR, TICK
from tests.engine.properties.flows.orders import Mood

THEMES = (
    {"dark": 40, "sweep": 4, "lit": 4},
    {"auction": 40},
    {"block": 30, "dark": 4},
    {"lit": 5, "dark": 5, "sweep": 2, "auction": 5, "block": 4, "btf": 1},
)
PAUSES = {"burst": (0, 0, 1, 400, 2 * MILLISECOND), "brisk": (0, 30 * MILLISECOND, 250 * MILLISECOND)}
PAUSES["slow"] = (0, 100 * MILLISECOND, SECOND, 4 * SECOND)
ACTIONS = {"order": 62, "amend": 12, "cancel": 6, "quote": 13, "configure": 3, "operate": 2, "upset": 1, "leave": 0.5}


def _is_cbi(order):
    return order.terms.non_lit is not None and order.terms.non_lit.kind == "cbi"


class Flow:
    """It hears what each command did, so that most requests name an order, a trade or an OSR that exists."""

    def __init__(self, seed):
        self.seed = seed
        self.random = random = Random(seed)
        self.theme, self.numbers, self.serials = THEMES[seed % len(THEMES)], count(), count(1)
        self.day, self.now = DAY, at(random.choice(("07:59:59", "09:00", "09:00", "16:29")))
        self.definitions = cast.definitions(random)
        self.settings = self.definitions[0]
        self.live, self.requests, self.trades, self.repairs = {}, [], [0], []
        self.script = [commands.StartDay(seed), self._define(*self.definitions), self._quote("ACME")]
        self._change_mood()

    def _change_mood(self):
        self.mood, self.pace = Mood(self.random, self.theme), self.random.choice(list(PAUSES))
        if self.mood.chance(0.3):  # with no price, the books grow deep and then cross all at once
            self.script.append(commands.PrimaryQuote("ACME", None, PAR))
            self.quiet_for = self.random.randint(10, 35)
        else:
            self.quiet_for = 0

    def hear(self, step):
        for event in step.events:
            if isinstance(event, events.Report):
                self.live[event.order.order_id] = event.order
                if not event.order.leaves:
                    del self.live[event.order.order_id]
            if isinstance(event, events.SubmissionRequest):
                self.requests.append(event)
            elif isinstance(event, events.Trade):
                self.trades.append(event.trade_id)
            elif isinstance(event, events.ExclusionChanged) and event.excluded:
                self.repairs.append(commands.Reinstate(self._by(), event.user))
            elif isinstance(event, events.Scored) and self.mood.chance(0.15):
                self.script.append(commands.VoidScore(self._by(), event.user, event.indication_id))
            elif isinstance(event, events.Accepted) and _is_cbi(event.order) and self.mood.chance(0.1):
                exclusion = commands.ExcludeCbi(self._by(), event.order.order_id)
                self.script.append(self._for_a_while(exclusion, replace(exclusion, by=self._by(), excluded=False)))

    def wait(self):
        """The time of the next command."""
        random, chance = self.random, self.mood.chance
        if self.script:
            return self.now
        if self.now > at("16:45:05", self.day) or chance(0.001):
            self.day += timedelta(days=random.choice((1, 1, 7)))
            self.now = at(random.choice(("07:59:59.9", "12:00", "16:29:30")), self.day)
            self.script = [commands.StartDay(random.getrandbits(64)), self._quote("ACME"), self._quote("BOLT")]
        elif self.now > at("16:30:03", self.day) and chance(0.1):
            self.now = max(self.now, at("16:44:58", self.day)) + 2 * SECOND
        elif self.requests and chance(0.05):  # to the very end of a window, or just past it
            window = random.choice((500 * MILLISECOND, 500 * MILLISECOND, 20 * SECOND))
            self.now = max(self.now, self.requests[-1].at + window + random.choice((0, 1)))
        elif chance(0.025):
            self.now += random.choice((110 * MILLISECOND, SECOND, 11 * SECOND))
        else:
            self.now += random.choice(PAUSES["burst" if self.requests else self.pace])
        return self.now

    def command(self):
        random, chance = self.random, self.mood.chance
        if chance(0.025):
            self._change_mood()
        if self.script:
            return self.script.pop(0)
        self.quiet_for -= 1
        if self.repairs and chance(0.2):
            repair = self.repairs.pop(0)
            return self._define(repair) if isinstance(repair, Definition) else repair
        if self.requests and chance(0.5):
            return self._firm_up()
        (action,) = random.choices(list(ACTIONS), ACTIONS.values())
        if self.quiet_for == 0 or (action == "quote" and self.quiet_for < 0):
            return self._quote("BOLT" if self.quiet_for and chance(0.15) else "ACME")
        if action in ("order", "quote") or not self.live:
            return self.mood.order(self._name(), self.now)
        return getattr(self, f"_{action}")()

    def _name(self):
        return f"n{next(self.numbers)}"

    def _by(self):
        return commands.Authority("ops", "a test", self._name())

    def _define(self, *definitions):
        return commands.Configure(next(self.serials), definitions)

    def _some_order(self):
        live = list(self.live.values())
        return self.random.choice(self.random.choice((live, live[-4:], [each for each in live if each.filled] or live)))

    def _amend(self):
        state = self._some_order()
        changes = self.mood.changes(state, self.now)
        return commands.AmendOrder(state.terms.user, self._name(), state.terms.client_order_id, **changes)

    def _cancel(self):
        state = self._some_order()
        return commands.CancelOrder(state.terms.user, self._name(), order_id=state.order_id)

    def _firm_up(self):
        request = self.requests.pop(0)
        order = self.mood.firm_up(request, self._name())
        if self.mood.chance(0.2):
            self.script.append(commands.CancelOrder(order.user, self._name(), order.client_order_id))
        if self.mood.chance(0.3):
            self.requests.append(request)
        return order

    def _quote(self, symbol):
        bid = PAR + self.random.randint(-3, 2) * TICK
        return commands.PrimaryQuote(symbol, bid, bid + self.random.choice((TICK, 2 * TICK, 2 * TICK, 4 * TICK, 1)))

    def _for_a_while(self, command, repair):
        self.repairs.append(repair)
        return command

    def _upset(self):
        """The primary market stops being fit to trade at, or closes."""
        phase, calm = commands.PrimaryPhaseChange, commands.PrimaryPhaseChange("ACME", PrimaryPhase.CONTINUOUS)
        if self.mood.chance(0.12) or (self.now > at("16:29:50", self.day)):
            closing_price = commands.ClosingPrice("ACME", self.mood.price(), self.mood.chance(0.1))
            ending = self.random.choice((closing_price, closing_price, commands.WithdrawClose(self._by(), "ACME")))
            return self._for_a_while(phase("ACME", PrimaryPhase.CLOSING_AUCTION), ending)
        faults = [(PAR, PAR), (PAR + TICK, PAR), (PAR, None), (p(90), p(110))]
        return self._for_a_while(
            *self.random.choice(
                [
                    (commands.PrimaryQuote("ACME", *self.random.choice(faults)), self._quote("ACME")),
                    (phase("ACME", PrimaryPhase.AUCTION), replace(calm, auction_price=self.mood.price())),
                    (commands.FeedStatus("XPAR", stale=True), commands.FeedStatus("XPAR")),
                ]
            )
        )

    def _leave(self):
        random, user = self.random, self.random.choice(cast.USERS)
        if self.mood.chance(0.2):
            lost, back = (commands.MonitorConnection(user[0], connected) for connected in (False, True))
            return self._for_a_while(lost, back) if self.mood.chance(0.5) else lost
        mass = commands.MassCancel(user, self._name(), self.mood.chance(0.3), book=random.choice((None, *ORDER_BOOKS)))
        return random.choice((mass, commands.Disconnected(user)))

    def _operate(self):
        random, by, user = self.random, self._by(), self.random.choice(cast.USERS)
        match random.choice(
            ("halt", "halt", "halt", "trade", "trade", "trade", "order", "user", "exclude", "tier", "prices")
        ):
            case "halt":
                scope = random.choice(({"symbol": "ACME"}, {"primary": "XPAR"}, {"partition": 1}, {}))
                scope |= {"market": random.choice((None, Market.TRQX)), "book": random.choice((None, *ORDER_BOOKS))}
                halt = commands.Halt(by, **scope, close=self.mood.chance(0.04))
                for _ in range(random.choice((0, 0, 1, 2))):
                    due = self.now + random.choice((20 * MILLISECOND, SECOND, 86_400 * SECOND))
                    self.script.append(
                        commands.ScheduleResumption(self._by(), **scope, due=random.choice((due, due, None)))
                    )
                return self._for_a_while(halt, commands.Resume(self._by(), **scope))
            case "trade":
                return commands.CancelTrade(by, random.choice(self.trades[-3:]))
            case "order" if self.mood.chance(0.4):
                owner = random.choice(({"firm": user[0]}, {"user": user}, {"user": user, "symbol": "ACME"}))
                return commands.MassCancelOnBehalf(by, **owner, book=random.choice((None, *ORDER_BOOKS)))
            case "order":
                return commands.CancelOnBehalf(by, self._some_order().order_id)
            case "user":
                suspension = commands.Suspend(by, user[0], random.choice(("", user, user)))
                if suspension.user.endswith("2"):  # so that a user's kill switch is tried too
                    kill = commands.KillSwitch(by, suspension.firm, suspension.user)
                    return self._for_a_while(kill, replace(kill, by=self._by(), engaged=False))
                return self._for_a_while(suspension, replace(suspension, by=self._by(), suspended=False))
            case "exclude":
                return commands.Exclude(by, user)
            case "tier" if self.mood.chance(0.5):
                return commands.OverrideTier(by, user, random.choice((None, 1, 3)))
            case "tier":
                return commands.AssessTiers(by, self.now, (commands.EarnedTier(user, random.choice((1, 2, 3))),))
        return commands.OverrideReferences(by, Market.TRQX, "ACME", self.mood.price(), self.mood.price())

    def _configure(self):
        random, instrument = self.random, self.random.choice(cast.INSTRUMENTS[:1] * 3 + cast.INSTRUMENTS)
        match random.choice(("firm", "firm", "firm", "user", "user", "user", "settings", "instrument", "other")):
            case "firm":
                return self._define(cast.firm(random, random.choice("AAB")))
            case "user":
                return self._define(cast.user(random, random.choice(cast.USERS), self.settings.max_score_threshold))
            case "settings":
                percent, repeats = p(random.choice((10, 25, 25, 70))), random.choice((0, 1, 3))
                return self._define(replace(self.settings, indication_percent=percent, auction_repeats=repeats))
            case "instrument":
                changes = [{"rpw": False}, {"lit_only": True}, {"halted": True}, {"lis": p(40_000)}, {"listed": False}]
                changes += [{"rpw": False}, {"max_spread": p("0.015")}, {"min_spread": p("0.015")}]
                changed, usual = replace(instrument, **random.choice(changes)), instrument
            case _ if self.mood.chance(0.5):
                changed, usual = cast.tick_table(2 * TICK), cast.tick_table()
            case _:
                soon = london.local(self.now + SECOND).time()
                hours = random.choice((None, Hours(self.settings.opens, soon, soon)))
                changed, usual = Calendar("XPAR", special_days=(SpecialDay(self.day, hours),)), Calendar("XPAR")
        return self._for_a_while(self._define(changed), usual)
