"""The earlier services on a running venue, with the test as the router.

HERON is an outside pool and OWNPOOL is firm B's own. ACME is quoted 99.99 to 100.01, and A1 makes markets.
"""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import PrimaryQuote
from engine.messages.definitions import Provider
from engine.messages.earlier_commands import ChildEnded, ChildFilled, MassQuote, ProviderStatus, QuoteEntry
from engine.messages.earlier_events import ChildChanged
from engine.messages.events import Trade
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, Method, Route, Strategy
from tests.engine.desk import at, p

POOLS = {"HERON": Provider("HERON", groups=(1,)), "OWNPOOL": Provider("OWNPOOL", firm="B", groups=(2,))}


def without_router(idle):
    """The real one would end each child at once, since it has no session to send it on."""
    idle.start(gateways=())
    idle.configure()
    return idle


def switch_on(running):
    settings, maker = running.client.ask(lambda state: (state.settings, state.traders["A1"].user))
    on = replace(settings, fix44=True, lens=True, nylon=True)
    running.configure(on, replace(maker, market_maker=True), *POOLS.values())
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    for name in POOLS:
        running.submit(ProviderStatus(name, True))
    return running


def pause(running, seconds):
    return running.skip_to(running.clock.now() + seconds * SECOND)


def peg(running, side, name, quantity, cap, offset=0, **terms):
    return running.order(side, name, quantity, fix44=Fix44Terms(peg=LitPeg(offset=p(offset), cap=p(cap))), **terms)


def hold(running, side, name, quantity, price, until, **terms):
    held = Fix44Terms(hold=Hold(HoldKind.FROM_TIME, at(until)))
    return running.order(side, name, quantity, price, fix44=held, **terms)


def quote(running, entry, bid, offer, size=10, user="A1"):
    return running.submit(MassQuote(user, "Q", (QuoteEntry(entry, "ACME", p(bid), size, p(offer), size),)))


def route(running, side, name, quantity, strategy="seek", method="flow", group=1, leaves_at=None, **terms):
    """Returns the children that it sent at once."""
    routing = Fix44Terms(route=Route(Strategy(strategy), Method(method), leaves_at, group=group))
    events = running.order(side, name, quantity, book="lens", fix44=routing, **terms)
    return [event.child for event in events if isinstance(event, ChildChanged)]


def fill(running, child, quantity, price=100, execution="X-SECRET"):
    """Returns the trade, if it was booked."""
    events = running.submit(ChildFilled(child.provider, child.child_id, execution, quantity, p(price)))
    return next((event for event in events if isinstance(event, Trade)), None)


def finish(running, child):
    return running.submit(ChildEnded(child.provider, child.child_id, reason="Expired"))


def nylon_auction(running):
    """At 12:00 B1 buys 11,000 at 100, 6,000 from A1 and 5,000 from C1. Returns the trades."""
    running.order("buy", "nb", 11_000, book="nylon")
    running.order("sell", "ns", 6_000, book="nylon")
    running.order("sell", "nc", 5_000, book="nylon", user="C1")
    return [event for event in running.skip_to(at("12:00")) if isinstance(event, Trade)]
