"""A real venue with TQ-LENS on, and simulated pools that it reaches over loopback. ACME's midpoint is 100."""

from collections import Counter
from contextlib import closing

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import PrimaryQuote
from engine.messages.earlier_events import ChildChanged, ProviderFault
from engine.messages.events import Accepted, Filled, Report, Trade
from engine.messages.fix44_terms import Fix44Terms, Method, Route, Strategy
from tests.engine.desk import ACME, CAST, new_order, p
from tests.processes import wait_for
from venue.gateways.control import sessions_of
from venue.gateways.fix.lens import control
from venue.gateways.fix.lens.names import session_name
from venue.gateways.permit import Kind
from venue.host.journal import Journal
from venue.lens import changes
from venue.lens.models import Provider
from venue.providers import conduct
from venue.providers.pool import Pool
from venue.providers.session import Terms

ISIN = "FR0000120271"
SETTINGS = replace(CAST[0], fix44=True, lens=True)
LISTED = replace(ACME, isin=ISIN)
QUOTE = PrimaryQuote("ACME", p("99.99"), p("100.01"))


def parent(name, quantity, side="buy", price=100, method="flow", cap=None):
    route = Route(Strategy.SEEK, Method(method), most_per_provider=cap)
    return new_order(side, name, quantity, price, book="lens", fix44=Fix44Terms(route=route))


def provider(name, port, **fields):
    address = {"host": "127.0.0.1", "port": port, "sender_comp_id": "TEAL", "target_comp_id": name}
    return Provider(id=name, name=name, **address | fields)


def journalled(path):
    with closing(Journal.reader(path)) as journal:
        return [event for batch in journal.batches(0) for entry in batch.entries() for event in entry.events]


def standing_fills(pools):
    """The pools' own books."""
    return Counter(
        (name, execution, fill.quantity, fill.price)
        for name, pool in pools.items()
        for order in pool.orders.values()
        for execution, fill in order.fills.items()
    )


def booked_fills(events):
    return Counter(
        (each.provider, (each.sell if each.buy.firm else each.buy).client_order_id, each.quantity, each.price)
        for each in events
        if isinstance(each, Trade)
    )


def check_never_overcommitted(events):
    """After each event that sends a child or books a fill. Returns how much each parent has had, by name."""
    sizes, names, filled, children = {}, {}, Counter(), {}
    for event in events:
        if isinstance(event, Accepted):
            sizes[event.order.order_id] = event.order.terms.quantity
            names[event.order.order_id] = event.order.terms.client_order_id
        elif isinstance(event, Filled):
            filled[event.order.order_id] += event.quantity
            assert filled[event.order.order_id] <= sizes[event.order.order_id]
        elif isinstance(event, ChildChanged):
            own = children.setdefault(event.child.parent_id, {})
            own[event.child.child_id] = event.child
            out = sum(each.quantity - each.filled for each in own.values() if each.status != "done")
            assert not event.new or filled[event.child.parent_id] + out <= sizes[event.child.parent_id]
    return {name: filled[order_id] for order_id, name in names.items()}


class Routing:
    def __init__(self, rig):
        self.rig, self.running, self.pools = rig, rig.running, {}
        rig.configure(SETTINGS, LISTED)
        self.running.submit(QUOTE)

    @property
    def router(self):
        return control.router_of(self.rig.gateways)

    def open_pool(self, name, *steps, tls=None, **credentials):
        pool = self.pools[name] = Pool(Terms(name, "TEAL", **credentials), conduct.scripted(steps))
        self.running.run(pool.open(tls=tls))
        return pool

    def add(self, name, *steps):
        pool = self.open_pool(name, *steps)
        changes.add_provider(self.rig.actor(), provider(name, pool.port))
        self.rig.notice_roster()
        self.await_connected(name)
        return pool

    def at_pool(self, step, *arguments):
        async def do():
            return step(*arguments)

        result = self.running.run(do())
        self.settle()
        return result

    def settle(self):
        """Returns once each side has handled all that the other has sent."""

        def level(name, session):
            if session.link is None:
                return session_name(name) not in self.router.online
            numbers = self.router.numbers(session_name(name))
            return (numbers["Next in"], numbers["Next out"]) == (session.next_out, session.next_in)

        def idle(_):
            return all(level(name, pool.session) for name, pool in self.pools.items())

        def quiet():
            self.rig.settle()
            return self.running.client.ask(idle)

        wait_for(quiet, 20)

    def await_connected(self, *names):
        """Wire time passes only while the router waits to dial again."""

        def connected():
            self.rig.settle()
            if not (done := set(names or self.pools) <= self.connected):
                self.rig.advance(0.5)
            return done

        wait_for(connected, 20)
        self.settle()

    def send(self, command):
        events = self.running.submit(command)
        self.settle()
        return events

    def wait(self, seconds):
        self.running.skip_to(self.running.clock.now() + round(seconds * SECOND))
        self.settle()

    def events(self, kind=object):
        return [each for each in journalled(self.running.data.journal) if isinstance(each, kind)]

    def order(self, name):
        return [each.order for each in self.events(Report) if each.order.terms.client_order_id == name][-1]

    def children(self):
        return list({each.child.child_id: each.child for each in self.events(ChildChanged)}.values())

    def story(self):
        return [(each.status.value, each.filled) for each in self.children()]

    def faults(self):
        return [each.reason for each in self.events(ProviderFault)]

    def session(self, name):
        return self.running.client.gateways(sessions_of, {session_name(name): Kind.LENS})[session_name(name)]

    @property
    def connected(self):
        return self.running.client.ask(lambda state: set(state.lens.connected))

    def close(self):
        async def close():
            for pool in self.pools.values():
                pool.close()

        self.running.run(close())
