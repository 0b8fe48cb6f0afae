"""A venue's days with pegs, held orders, quotes, NYLON and TQ-LENS, whose providers cannot be trusted."""

from msgspec.structs import replace

from engine import london
from engine.london import HOUR, MILLISECOND, MINUTE, SECOND
from engine.messages import commands
from engine.messages import earlier_commands as earlier
from engine.messages.definitions import NamedStrategy, Provider, User
from engine.messages.earlier_events import ChildChanged
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, Method, PegScope, Route, Strategy
from engine.messages.vocabulary import Book, Side, TimeInForce
from engine.prices import ONE
from tests.engine.desk import at
from tests.engine.properties.flows import cast
from tests.engine.properties.flows.cast import PAR, TICK
from tests.engine.properties.flows.venue import Flow

PROVIDERS = (Provider("P", groups=(1,)), Provider("Q", firm="A", groups=(1,)), Provider("R", methods=(Method.BLOCK,)))
NAMED = NamedStrategy("slow", Strategy.POST_THEN_SEEK, SECOND, ("P", "Q"), 600)
USUAL = {"lit": 3, "peg": 3, "held": 2, "quotes": 2, "nylon": 3, "parent": 3, "change": 3, "service": 0.6}
FAVOURED = ({"lit": 12, "peg": 12, "quotes": 6}, {"parent": 12, "change": 8}, {"nylon": 20}, {"held": 10})


class EarlierFlow(Flow):
    share = 0.5  # of the commands

    def __init__(self, seed):
        super().__init__(seed)
        self.weights, self.children, self.ended = USUAL | FAVOURED[seed % 5 % len(FAVOURED)], {}, []
        self.settings = replace(self.settings, fix44=True, lens=True, nylon=True, nylon_times=self._auction_times())
        members = [
            replace(each, market_maker=True) if isinstance(each, User) else each for each in self.definitions[1:]
        ]
        self.definitions = (self.settings, *members, *PROVIDERS, NAMED)
        self.leap = None
        self.script[1] = self._define(*self.definitions)
        self.script += [earlier.ProviderStatus(each.id, True) for each in PROVIDERS]

    def hear(self, step):
        super().hear(step)
        for event in step.events:
            if isinstance(event, ChildChanged):
                self.children[event.child.child_id] = event.child
                if event.child.status == "done":
                    self.ended.append(self.children.pop(event.child.child_id))

    def wait(self):
        """Before a long wait it slows the sweeps, or there would be thousands to check."""
        if self.leap:
            (self.now, self.script), self.leap = self.leap, None
            return self.now
        before, until = self.now, self._next_time()
        if until - before < MINUTE or not any(each.terms.book is Book.LENS for each in self.live.values()):
            return until
        slow = self._define(replace(self.settings, lens_sweep_interval=24 * HOUR))
        self.leap = until, [*self.script, self._define(self.settings)]
        self.now, self.script = before, [slow]
        return before

    def _next_time(self):
        if self.children and not self.script and self.mood.chance(0.005):  # to the close, with children out
            self.now = max(self.now, at("16:45:06", self.day))
        return super().wait()

    def command(self):
        if self.script or not self.mood.chance(self.share):
            return super().command()
        if self.children and self.mood.chance(0.4):
            return self._answer()
        (action,) = self.random.choices(list(self.weights), self.weights.values())
        return getattr(self, f"_new_{action}")()

    def _soon(self):
        return self.now + self.random.choice((1, 300 * MILLISECOND, SECOND, 5 * SECOND))

    def _auction_times(self):
        waits = (1, 2, 4, 7, 10, 15, 20, 30, 45, 60, 90, 120, 300)
        return tuple(london.local(self.now + wait * SECOND).time() for wait in waits)

    def _plain(self, book, **fix44):
        random, duration = self.random, TimeInForce.GTT if self.mood.chance(0.15) else TimeInForce.DAY
        terms = random.choice(self.mood.users), self._name(), "ACME", random.choice(list(Side))
        order = commands.NewOrder(*terms, random.choice((100, 300, 1000)), self.mood.price(), duration, book=book)
        expire_at = self._soon() + 6 * SECOND if duration is TimeInForce.GTT else None
        return replace(order, expire_at=expire_at, fix44=Fix44Terms(**fix44))

    def _new_lit(self):
        order = self._plain(Book.LIT, cancel_on_disconnect=self.mood.chance(0.3))
        away = self.random.randint(-1, 6) * TICK
        return replace(order, price=PAR - away if order.side is Side.BUY else PAR + away)

    def _new_peg(self):
        random, order = self.random, self._plain(Book.LIT)
        sign = 1 if order.side is Side.BUY else -1
        offset, cap = -sign * random.choice((0, 0, ONE // 2, ONE, 3 * ONE)), PAR + sign * random.randint(-3, 8) * TICK
        peg = LitPeg(random.choice(list(PegScope)), offset, cap, self.mood.chance(0.1))
        return replace(order, display=random.choice((None, None, 50, 0)), fix44=Fix44Terms(peg=peg))

    def _new_held(self):
        order = self.random.choice((self._new_lit(), self._new_peg(), self._plain(Book.DARK)))
        kind = self.random.choice((HoldKind.FROM_TIME, *HoldKind))
        hold = Hold(kind, self._soon() if kind is HoldKind.FROM_TIME else None)
        return replace(order, fix44=replace(order.fix44, hold=hold))

    def _new_quotes(self):
        random, user, quote_id = self.random, self.random.choice(("A1", "B1")), self.random.choice("qr")
        if self.mood.chance(0.2):
            return earlier.CancelQuotes(user, random.choice((None, quote_id)), random.choice((None, ("ACME",))))
        entries = []
        for symbol in random.choices(("ACME", "ACME", "BOLT"), k=random.randint(1, 3)):
            bid, offer = PAR - random.randint(-1, 5) * TICK, PAR + random.randint(0, 5) * TICK
            entries.append(earlier.QuoteEntry(self._name(), symbol, bid, 100, offer, 200, self.mood.chance(0.3)))
        return earlier.MassQuote(user, quote_id, tuple(entries))

    def _new_nylon(self):
        random, quantity = self.random, self.random.choice((1001, 1050, 1500, 2000, 3100, 3100, 4000))
        terms = {"quantity": quantity, "min_quantity": random.choice((0, quantity, quantity, quantity // 2, 1200))}
        terms |= {"time_in_force": random.choice((TimeInForce.DAY, TimeInForce.GFA)), "expire_at": None}
        return replace(self._plain(Book.NYLON), price=random.choice((None, self.mood.price())), fix44=None, **terms)

    def _new_parent(self):
        random, chance, strategy = self.random, self.mood.chance, self.random.choice(list(Strategy))
        posts, named = strategy is Strategy.POST_THEN_SEEK, strategy is Strategy.NAMED
        course = self._soon() + 1 if posts else None, NAMED.name * named, 1 if chance(0.2) and not named else None
        route = Route(strategy, random.choice(list(Method)), *course, 80 if chance(0.3) else None, chance(0.4))
        hold = Hold(HoldKind.FROM_TIME, (self.now + route.leaves_at) // 2) if posts and chance(0.3) else None
        order = self._plain(Book.LENS, route=route, hold=hold)
        return replace(order, price=random.choice((None, None, order.price)), min_quantity=random.choice((0, 0, 60)))

    def _new_change(self):
        """A member's request about one of these services' orders."""
        random = self.random
        orders = [each for each in self.live.values() if each.terms.fix44 or each.terms.book is Book.NYLON]
        if not orders:
            return self._new_parent()
        routed = [self.live[child.parent_id] for child in self.children.values()]
        state = random.choice(routed if routed and self.mood.chance(0.5) else orders)
        terms, old = state.terms, state.terms.fix44
        if self.mood.chance(0.3):
            return commands.CancelOrder(terms.user, self._name(), order_id=state.order_id)
        changes = self.mood.changes(state, self.now)
        if old is not None and self.mood.chance(0.7):
            peg = old.peg and replace(old.peg, cap=self.mood.price(), scope=random.choice(list(PegScope)))
            hold = old.hold and replace(old.hold, until=self._soon())
            route = old.route and replace(old.route, method=random.choice(list(Method)))
            route = replace(route, leaves_at=self._soon()) if route and route.leaves_at else route
            changes["fix44"] = replace(old, peg=peg, hold=hold, route=route)
        return commands.AmendOrder(terms.user, self._name(), order_id=state.order_id, **changes)

    def _new_service(self):
        random, provider = self.random, self.random.choice(PROVIDERS)
        match random.choice(("switch", "times", "times", "times", "session", "session", "provider", "word")):
            case "switch":
                off = replace(self.settings, **{random.choice(("fix44", "lens", "nylon")): False})
                self.script += [self._new_parent(), self._define(self.settings)]
                return self._define(off)
            case "times":
                self.settings = replace(self.settings, nylon_times=self._auction_times())
                return self._define(self.settings)
            case "session":
                return self._for_a_while(*(earlier.ProviderStatus(provider.id, up) for up in (False, True)))
            case "provider":
                return self._for_a_while(self._define(replace(provider, enabled=False)), provider)
        dispute = earlier.DisputeExecution(random.choice(cast.USERS), "E1", "O1", "ACME", "Unknown")
        return random.choice((dispute, earlier.ReportProviderFault(provider.id, None, "E1", "A bust")))

    def _answer(self):
        """Now and then late, repeated, too large, through the limit, or from the wrong provider."""
        random, chance = self.random, self.mood.chance
        child = random.choice(self.ended[-3:] if self.ended and chance(0.1) else list(self.children.values()))
        provider, left = random.choice(PROVIDERS).id if chance(0.05) else child.provider, child.quantity - child.filled
        quantity = random.choice((left, left, left // 2, 1, left + 1))
        price = child.price + (random.choice((-TICK, TICK)) if chance(0.2) else 0)
        if child.status == "in_doubt" and chance(0.6):
            return commands.SettleChild(self._by(), child.child_id, random.choice((0, quantity)), price)
        if chance(0.5):
            return earlier.ChildEnded(provider, child.child_id, random.choice((None, *[child.filled] * 4, quantity)))
        return earlier.ChildFilled(provider, child.child_id, "again" if chance(0.2) else self._name(), quantity, price)
