import json
from random import Random

import pytest
from msgspec.structs import replace

from console.live import hub as hub_module
from console.live.changes import Changes
from console.live.hub import BEATS_UNANSWERED, Hub
from console.live.topics import compute, parse_topic
from engine.messages.commands import CancelOrder, Exclude, FeedStatus, Halt, PrimaryQuote, Reinstate, Resume
from engine.messages.definitions import User
from engine.messages.events import SubmissionRequest
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Market, OrderKind
from tests.console.books import AUCTION, BI, CBI, DARK, committed, firm_up
from tests.engine import flows
from tests.engine.desk import ACME, at, by, new_order, p
from venue.records.models import ScoreEvent, Trade

TOPICS = ("venue", "totals", "row:TRQX:ACME", "book:TRQX:ACME")
VIEWS = tuple(f"{kind}:TRQX:ACME" for kind in ("row", "book", "dark", "auction", "blocks"))


class Screen:
    """Follows the protocol as `feed.js` does, but fails on a gap."""

    def __init__(self, hub, *topics):
        self.states, self.seqs, self.messages, self.dropped = {}, {}, [], False
        hub.admit(self)
        for name in topics:
            assert hub.subscribe(self, parse_topic(name), 10)

    async def deliver(self, frame):
        for message in json.loads(frame):
            self.messages.append(message)
            if "snapshot" in message:
                self.states[message["topic"]] = dict(message["snapshot"])
            elif "changes" in message:
                assert message["seq"] == self.seqs[message["topic"]] + 1
                self.states[message["topic"]] |= message["changes"]
            self.seqs[message.get("topic")] = message.get("seq")

    async def drop(self):
        self.dropped = True


@pytest.fixture
def hub(running):
    return Hub(running.sequencer)


def fresh(running, name):
    shown = running.client.ask(lambda state: compute(parse_topic(name), state, running.sequencer.clock_reading()))
    return json.loads(json.dumps(shown))


@pytest.mark.parametrize("seed", range(3))
def test_old_state_plus_updates_equals_fresh_state(running, hub, seed):
    random, screens = Random(seed), [Screen(hub, *TOPICS)]
    for step, (command, now) in enumerate(flows.flow(random, 150)):
        running.clock.skip_to(now)
        running.submit(command)
        if step % 7 == 0:
            running.submit(PrimaryQuote("ACME", p(90) + step, p(101)))
        if step % 50 == 49:
            screens.append(Screen(hub, *TOPICS))
        if random.random() < 0.6:
            running.run(hub.flush(beat=True))
            expected = {name: fresh(running, name) for name in TOPICS}
            for screen in screens:
                hub.answer(screen, screen.messages[-1]["beat"])
                assert screen.states == expected


def any_books_command(random, step):
    side, book = random.choice(["buy", "sell"]), random.choice([None, Book.LIT, Book.DARK, Book.AUCTION])
    terms = random.choice([{}, DARK, DARK, AUCTION, AUCTION, BI, BI, CBI, committed({"buy": "A", "sell": "B"}[side])])
    order = new_order(side, f"o{step}", 6000, random.choice([99, 100, 100, 101]), **terms)
    others = {
        PrimaryQuote("ACME", p("99.99"), p(random.choice(["100.01", "100.01", "100.01", "100.02", "120"]))): 4,
        CancelOrder(order.user, "cancel", f"o{step - random.randint(1, 5)}"): 2,
        FeedStatus("XPAR", random.random() < 0.2): 1,
        Halt(by(), Market.TRQX, "ACME", book): 0.3,
        Resume(by(), Market.TRQX, "ACME"): 2,
        Exclude(by(), "B1"): 0.5,
        Reinstate(by(), "B1"): 1,
    }
    return random.choices([order, *others], [22, *others.values()])[0]


def test_old_state_plus_updates_equals_fresh_state_in_every_view(running, hub):
    unvaried = Settings(feed_stale_after=0, uncross_random=0, call_random=0, auction_random=0)  # by the day's seed
    running.configure(unvaried, *(User(user, user[0], client_blocks=True) for user in ("A1", "B1")))
    random, screen = Random(1), Screen(hub, *VIEWS)

    def check(beat):
        running.run(hub.flush(beat))
        hub.answer(screen, max(message.get("beat", 0) for message in screen.messages))
        assert screen.states == {name: fresh(running, name) for name in VIEWS}

    for step in range(200):
        latest = running.submit(any_books_command(random, step))
        check(beat=False)
        for order in [each.order for each in latest if isinstance(each, SubmissionRequest) and random.random() < 0.8]:
            lasting = "day" if order.terms.non_lit.kind is OrderKind.CBI else "gfa"
            running.order(order.terms.side, "qbo", 6000, **firm_up(order.order_id, lasting))
        if step % 4 == 0:
            running.skip_to(running.clock.now() + random.choice([60_000, 700_000, 9_000_000]))
        check(beat=step % 4 == 0)
    running.project()
    assert set(Trade.objects.values_list("book", flat=True)) == {"lit", "dark", "auction", "btf"}
    assert set(ScoreEvent.objects.filter(score=100).values_list("kind", flat=True)) == {"bi", "cbi"}


def test_a_score_earned_in_another_instrument_reaches_this_ones_view(running, hub):
    running.configure(replace(ACME, symbol="BOLT"))
    running.submit(PrimaryQuote("BOLT", p(99), p(101)))
    running.order("buy", "here", 6000, 100, **BI)
    screen = Screen(hub, "blocks:TRQX:ACME")
    for side in ("buy", "sell"):
        running.order(side, "there", 6000, **BI, symbol="BOLT")
    running.run(hub.flush(beat=False))
    running.skip_to(at("09:00:02"))
    running.run(hub.flush(beat=False))
    assert screen.states["blocks:TRQX:ACME"]["bids"][0]["owner"] == "Score 0"


def test_an_auction_that_ends_without_a_trade_is_seen_to_end(running, hub):
    running.submit(PrimaryQuote("ACME", p(99), p(101)))
    for side in ("buy", "sell"):
        running.order(side, side, 10, 100, **AUCTION)
    running.submit(CancelOrder("B1", "cancel", "buy"))
    screen, seen = Screen(hub, "auction:TRQX:ACME"), []
    for moment in ("09:00", "09:00:00.01", "09:00:01"):
        running.skip_to(at(moment))
        running.run(hub.flush(beat=False))
        seen.append([screen.states["auction:TRQX:ACME"][field] for field in ("auction", "indicative")])
    assert seen == [["Running", "10 at 100.000"], ["Running", "\N{EN DASH}"], ["Waiting", "\N{EN DASH}"]]


def test_a_feed_that_goes_stale_stops_the_dark_view_without_waiting_for_the_beat(running, hub):
    running.submit(PrimaryQuote("ACME", p(99), p(101)))
    screen = Screen(hub, "dark:TRQX:ACME")
    running.run(hub.flush(beat=False))
    running.submit(FeedStatus("XPAR", stale=True))
    running.run(hub.flush(beat=False))
    assert screen.messages[-1]["changes"]["dark_mark"] == "Stopped"


def test_a_call_goes_out_at_once_but_only_if_someone_would_see_it(desk):
    changes = Changes(lambda user: False)
    for side, urgent in (("buy", False), ("sell", True)):
        desk.order(side, side, 6000, **BI)
        for event in desk.events:
            changes.note(event)
        assert [changes.urgent([parse_topic(name)]) for name in VIEWS] == [False, False, urgent, False, urgent]


def test_an_instrument_is_open_while_any_of_its_views_is(running, hub):
    for name in VIEWS:
        screen = Screen(hub, name)
        running.run(hub.flush(beat=False))
        assert hub.open_instruments() == ([] if name.startswith("row") else [(Market.TRQX, "ACME")])
        hub.dismiss(screen)


def test_changes_are_conflated_and_carry_only_what_changed(running, hub):
    screen = Screen(hub, "row:TRQX:ACME")
    running.run(hub.flush(beat=False))
    for price in (97, 98, 99):
        running.order("buy", "b", 10, price)
    running.run(hub.flush(beat=False))
    running.run(hub.flush(beat=False))
    assert screen.messages[1:] == [{"topic": "row:TRQX:ACME", "seq": 2, "changes": {"bid": "99.00", "bid_size": "10"}}]


def test_a_halt_does_not_wait_for_the_beat(running, hub):
    screen = Screen(hub, "venue")
    running.run(hub.flush(beat=False))
    running.submit(Halt(by("news"), Market.TRQX, "ACME"))
    running.run(hub.flush(beat=False))
    assert screen.states["venue"]["halts"] == "1 halted"


def test_a_topic_is_computed_once_for_all_and_only_while_watched(running, hub, monkeypatch):
    computed = []
    monkeypatch.setattr(hub_module, "compute", lambda topic, *rest: (computed.append(topic), compute(topic, *rest))[1])
    screens = [Screen(hub, "book:TRQX:ACME") for _ in range(3)]
    running.run(hub.flush(beat=True))
    assert (len(computed), hub.open_instruments()) == (1, [(Market.TRQX, "ACME")])
    for screen in screens:
        hub.dismiss(screen)
    running.trade()
    running.run(hub.flush(beat=True))
    assert (len(computed), hub.open_instruments()) == (1, [])


def test_a_reader_that_stalls_is_dropped_and_the_others_go_on(running, hub):
    stalled, healthy = Screen(hub, "venue"), Screen(hub, "venue")
    hub.answer(stalled, 10**9)  # answering beats that have not been sent buys nothing
    for _ in range(BEATS_UNANSWERED + 5):
        running.run(hub.flush(beat=True))
        hub.answer(healthy, healthy.messages[-1]["beat"])
    assert (stalled.dropped, stalled.messages[-1]) == (True, {"beat": BEATS_UNANSWERED})
    assert (healthy.dropped, healthy.messages[-1]) == (False, {"beat": BEATS_UNANSWERED + 5})


def test_an_unknown_instrument_gets_an_error_and_no_channel(running, hub):
    screen = Screen(hub, "book:TRQX:NOPE")
    running.run(hub.flush(beat=False))
    assert screen.messages == [{"topic": "book:TRQX:NOPE", "error": "There is no such instrument"}]
    assert hub.open_instruments() == []


def test_a_reader_that_cannot_be_written_to_costs_the_others_nothing(running, hub):
    async def fail(frame):
        raise OSError

    screens = [Screen(hub, "row:TRQX:ACME") for _ in range(3)]
    screens[0].deliver = screens[2].deliver = fail
    running.run(hub.flush(beat=False))
    assert [(screen.dropped, len(screen.states)) for screen in screens] == [(True, 0), (False, 1), (True, 0)]


def test_a_clock_that_goes_back_is_announced(running, hub, monkeypatch):
    assert fresh(running, "venue")["warning"] == ""
    monkeypatch.setattr(running.clock, "now", lambda: at("08:00"))
    status = fresh(running, "venue")
    assert (status["clock"], "behind the journal" in status["warning"]) == ("09:00:00", True)
