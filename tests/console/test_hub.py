import json
from random import Random

import pytest

from console.live import hub as hub_module
from console.live.hub import BEATS_UNANSWERED, Hub
from console.live.topics import compute, parse_topic
from engine.messages.commands import Halt, PrimaryQuote
from engine.messages.vocabulary import Market
from tests.engine import flows
from tests.engine.desk import at, by, p

TOPICS = ("venue", "totals", "row:TRQX:ACME", "book:TRQX:ACME")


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
