"""NYLON's book on the feed, the lit book under pegs, held orders and quotes, and what TQ-LENS must not show."""

from collections import Counter
from datetime import timedelta
from random import Random

from engine.london import SECOND
from engine.messages import commands, events
from engine.messages.definitions import Provider
from engine.messages.earlier_commands import CancelQuotes, ChildFilled, MassQuote, ProviderStatus, QuoteEntry
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, PegScope, Route, Strategy
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Market
from engine.prices import ONE
from tests.engine import flows
from tests.engine.desk import DAY, at, by, new_order, p
from tests.engine.properties.play import run_until_reached
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.published import FeedDesk, messages_of
from tests.venue.gateways.market_data.watcher import Books, check_feed, displayed, from_a_snapshot

NYLON = 113  # ACME's book
PEG = Fix44Terms(peg=LitPeg(cap=p(100)))
SEEK = Fix44Terms(route=Route(Strategy.SEEK))


def open_desk():
    desk = FeedDesk()
    desk.change_settings(fix44=True, lens=True, nylon=True)
    desk.change_user("C1", market_maker=True)
    desk.define(Provider("HERON"))
    desk.send(ProviderStatus("HERON", True))
    desk.quote()
    return desk


def held_until(moment, **terms):
    return Fix44Terms(hold=Hold(HoldKind.FROM_TIME, moment), **terms)


def test_nylon_is_a_source_venue_only_on_a_day_when_it_is_on(feed):
    def told(kind, field):
        return [each[field] for each in heard if each["kind"] == kind and each["venue"] == 13]

    def recovered(wanted, field):
        return [each[field] for each in feed.recover(wire.recovery_request(wanted))[1:-1] if each["venue"] == 13]

    def switch(on):
        feed.heard()
        feed.running.configure(Settings(feed_stale_after=0, nylon=on))
        return feed.heard()

    assert recovered(wire.SYSTEM_EVENT, "code") == recovered(wire.DIRECTORY, "symbol") == []
    heard = switch(True)
    assert (told("system", "code"), told("directory", "symbol"), told("status", "status")) == (["O"], ["ACME_B"], ["T"])
    assert len(heard) == 3
    heard = switch(False)
    assert (told("status", "status"), len(heard)) == (["2"], 1)
    feed.restart()
    assert (recovered(wire.SYSTEM_EVENT, "code"), recovered(wire.STATUS, "status")) == (["O"], ["2"])
    feed.running.skip_to(at("09:00", DAY + timedelta(days=1)))
    feed.heard()
    assert recovered(wire.SYSTEM_EVENT, "code") == recovered(wire.DIRECTORY, "symbol") == []


def test_nylons_status_is_the_dark_books():
    desk = open_desk()
    desk.send(commands.Halt(by(), Market.TRQX, "ACME", book=Book.DARK))
    assert desk.story() == ["status 6 H 9", "status 13 H 9"]
    desk.send(commands.Resume(by(), Market.TRQX, "ACME", book=Book.DARK))
    desk.wait("16:31")
    assert [each for each in desk.story() if "status" in each] == ["status 5 t 0", "status 12 t 0"]
    desk.wait("16:45")
    assert "status 13 c 0" in desk.story()


def test_nylon_shows_its_trades_and_their_cancellation_and_nothing_before():
    desk = open_desk()
    for side in ("buy", "sell"):
        assert (desk.order(side, side, 6000, book="nylon"), desk.published) == ([f"accepted {side}"], [])
    desk.wait("12:00")
    (trade,), (mifid,), (totals,) = map(desk.of, ("trade", "mifid_trade", "statistics"))
    assert [trade[name] for name in ("instrument", "size", "price", "type", "hidden")] == [NYLON, 6000, p(100), 2, 2]
    assert (mifid["mic"], mifid["flags"].split(), mifid["mmt"][:4]) == ("TRQB", ["CLOB"], " 3UD")
    assert (totals["instrument"], totals["trades"]) == (NYLON, 1)
    assert [each["last"] for each in messages_of(desk.engine.snapshot_of(wire.STATISTICS, instrument=NYLON))] == [
        p(100)
    ]
    desk.cancel_trade(1)
    assert [(each["instrument"], each["cancelled"]) for each in desk.of("trade")] == [(NYLON, 1)]


def test_a_peg_moves_to_the_back_of_its_new_price():
    desk = open_desk()
    desk.buy("first", 10, 99)
    desk.buy("peg", 20, fix44=PEG)
    assert desk.story() == ["add B 20@99"]
    desk.buy("better", 30, "99.5")
    assert desk.story() == ["add B 30@99.5", "modify B 20@99.5 at the back"]


def test_a_held_order_is_shown_only_once_released_and_matched():
    desk = open_desk()
    desk.sell("s", 30, 100)
    desk.buy("brief", 5, 99, tif="gtt", expire_at=at("10:00:01"))
    assert (desk.buy("held", 100, 100, fix44=held_until(at("10:00"))), desk.published) == (["accepted held"], [])
    assert (desk.amend("held", quantity=90), desk.published) == (["amended held"], [])
    desk.wait("10:01")
    assert desk.story() == ["summary", "delete S 30@100", "trade 30@100", "add B 60@100", "delete B 5@99"]


def test_a_fill_at_a_provider_and_its_cancellation_leave_no_trace():
    desk = open_desk()
    desk.buy("parent", 100, 101, book="lens", fix44=SEEK, booking=commands.Booking(algorithmic=True))
    (child,) = desk.engine.state.lens.children
    assert (desk.send(ChildFilled("HERON", child, "x", 100, p(100))), desk.published) == (
        ["trade parent/x 100@100"],
        [],
    )
    desk.cross(100)
    assert "ALGO" not in desk.of("mifid_trade")[0]["flags"]
    assert (desk.cancel_trade(1), desk.published) == (["trade 1 cancelled"], [])
    desk.cancel_trade(2)
    assert [(each["cancelled"], each["size"]) for each in desk.of("trade")] == [(1, 10)]


def _price(random, side):
    return p(100) + random.randint(-3, 8) * p("0.01") * (-1 if side == "buy" else 1)


def _command(random, name, desk):
    """Over a few prices, so that pegs move, meet the other side and queue behind others."""
    state, luck, side = desk.engine.state, random.random(), random.choice(("buy", "sell"))
    user, price, size = random.choice(("A1", "A2", "B1")), _price(random, side), random.choice((20, 150, 400, 6000))
    live = [order for trader in state.traders.values() for order in trader.orders.values()]
    offset = random.randint(0, 2) * (-ONE if side == "buy" else ONE)
    peg = LitPeg(
        random.choice(list(PegScope)),
        offset,
        random.choice((p(105 if side == "buy" else 95), price)),
        random.random() < 0.1,
    )
    if luck < 0.45:
        terms = random.choice((None, None, Fix44Terms(peg=peg)))
        if random.random() < 0.3:
            terms = held_until(desk.now + random.randint(1, 5) * SECOND, peg=terms and terms.peg)
        display = random.choice((None, None, 110, 0))
        return new_order(side, name, size, price / ONE, user=user, display=display, fix44=terms)
    if luck < 0.55:
        entry = QuoteEntry(name, "ACME", _price(random, "buy"), size, _price(random, "sell"), 50)
        return MassQuote("C1", random.choice("ab"), (entry,)) if luck < 0.53 else CancelQuotes("C1")
    if luck < 0.68:
        bid = _price(random, "buy")
        return commands.PrimaryQuote("ACME", bid, bid + p("0.02"))
    if luck < 0.72:
        book, terms = random.choice((("lens", SEEK), ("nylon", None)))
        return new_order(side, name, 6000, user=user, book=book, fix44=terms)
    if luck < 0.75 and state.lens.children:
        child = next(iter(state.lens.children.values()))
        return ChildFilled("HERON", child.child_id, name, child.quantity, child.price)
    if luck < 0.77 or not live:
        return commands.CancelTrade(by(), state.ledger.last_trade_id)
    order = random.choice(live)
    if luck < 0.88:
        return commands.CancelOrder(order.trader.id, name, order_id=order.id)
    pegged = order.fix44 and order.fix44.peg and order.terms.side == side
    change = {"fix44": Fix44Terms(peg=peg)} if pegged else random.choice(({"quantity": size}, {"price": price}))
    return commands.AmendOrder(order.trader.id, name, order_id=order.id, **change)


def _variety(happened):
    moved = None
    for event in happened:
        if isinstance(event, events.Restated) and event.cause in ("repriced", "released"):
            moved = event
            yield f"{event.cause} {'iceberg' if event.order.terms.display else 'order'}"
        elif isinstance(event, events.Trade):
            yield f"{event.book} trade"
            if moved and moved.order.order_id in (event.buy.order_id, event.sell.order_id):
                yield f"{moved.cause} and traded"
        elif isinstance(event, events.Amended) and event.order.terms.fix44 and event.order.terms.fix44.peg:
            yield "amended peg"
        else:
            yield type(event).__name__


def test_the_lit_book_and_its_snapshots_are_the_engines_after_every_command():
    def run(seed):
        random, desk, books, reached = Random(seed), open_desk(), {each: Books() for each in Market}, Counter()
        desk.define(*flows.GROUPED)
        desk.wait("11:56")
        books[Market.TRQX] = from_a_snapshot(desk.engine)
        for number in range(400):
            desk.now += random.randint(0, 2) * SECOND
            desk.send(_command(random, str(number), desk))
            check_feed(desk.engine, books, desk.events)
            reached.update(_variety(desk.events))
            if number % 10 == 0:
                assert from_a_snapshot(desk.engine).shown() == displayed(desk.engine.state, Market.TRQX)
        return reached

    moves = {f"{cause} {how}" for cause in ("repriced", "released") for how in ("order", "iceberg", "and traded")}
    run_until_reached(run, 4, {*moves, "amended peg", "lens trade", "nylon trade", "QuotesTaken", "QuotesCancelled"})
