"""Whatever a visitor does, a scene plays or says what is in its way, and leaves nothing behind."""

import uuid

import pytest

from console.actions.definition import Impossible
from console.actions.models import Policy, Request
from console.demo.tour import running as tour
from engine.london import MINUTE
from engine.messages import commands, events
from engine.messages.vocabulary import Book, Side
from engine.prices import ONE
from tests.console.acting import decide
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.refdata.changes import held_instruments, load_instruments
from venue.simulator.scenes.instrument import MARKET, SYMBOL

VISITOR = Actor("a visitor", "to see what happens", 0)


def by():
    return commands.Authority(VISITOR.who, VISITOR.why, uuid.uuid4().hex)


def interrupt(house, name, after):
    house.start(name)
    house.go_on(until=lambda: after in house.told())
    assert house.leftovers()


MIDDLES = [("halt", "is refused"), ("stale-feed", "both wait"), ("erroneous-trade", "is not enough")]


def test_a_scene_that_is_stopped_leaves_nothing_behind(house):
    for name, after in MIDDLES:
        interrupt(house, name, after)
        house.events.clear()
        tour.stop("supervisor")
        assert (house.theatre.latest.progress, house.leftovers(), house.heard(events.Trade)) == ("stopped", [], [])
    assert house.told().endswith("Stopped by supervisor.")
    assert Request.objects.get().state == "withdrawn"


def test_a_server_that_ended_in_a_scene_clears_up_as_it_starts(house):
    for name, after in MIDDLES:
        interrupt(house, name, after)
        house.running.stop()  # the theatre is told nothing
        house.open()
        assert (house.theatre.playing, house.leftovers()) == (None, [])
    assert Request.objects.get().state == "withdrawn"


def test_one_scene_at_a_time_and_a_double_click_plays_it_once(house):
    assert house.start("halt") is house.start("halt")
    with pytest.raises(Impossible, match="“A halt and resumption” is still playing"):
        house.start("block")


def test_it_sets_right_what_was_done_to_its_own_instrument_and_members(house):
    running = house.running
    house.play("self-execution")
    jay = TradingUser.objects.get(pk="TOUR-JAY")
    jay.restricted, jay.max_order_value = [SYMBOL], ONE
    change_user(VISITOR, jay)
    for command in (
        commands.NewOrder("GANNET-DESK1", "mine", SYMBOL, Side.SELL, 10, 49 * ONE),
        commands.OverrideReferences(by(), MARKET, SYMBOL, 900 * ONE, 900 * ONE),
        commands.Halt(by(), None, SYMBOL),
        commands.Halt(by(), MARKET, book=Book.DARK, primary="TOUR"),
        commands.Suspend(by(), "TOUR-KITE"),
        commands.Suspend(by(), "TOUR-JAY", "TOUR-JAY"),
        commands.Exclude(by(), "TOUR-OWL"),
        commands.ClosingPrice(SYMBOL, 7 * ONE),
        commands.FeedStatus("TOUR", stale=True),
    ):
        assert not isinstance(running.submit(command)[-1], events.Refused | events.Rejected)
    running.run(house.remote.pause())
    assert house.play("fat-finger").progress == "done", house.told()
    assert "Jay buys 400 shares from Kite at 50.05" in house.told()
    assert not house.remote.setting.paused

    others = [row for symbol, row in held_instruments(MARKET).items() if symbol != SYMBOL]
    load_instruments(VISITOR, MARKET, others, may_delist=True)
    assert house.play("block").progress == "done", house.told()


def test_it_says_what_is_in_the_way_and_lifts_no_wider_halt(house):
    house.running.submit(commands.Halt(by(), MARKET))
    assert house.play("halt").progress == "off_script"
    assert house.told() == "TRQX is halted by a visitor. Resume it, then play the scene again."
    assert house.running.snapshot().halts

    house.running.submit(commands.Resume(by(), MARKET))
    Policy.objects.create(approvals=False)
    assert house.play("erroneous-trade").progress == "off_script"
    assert house.told().startswith("Approvals are off")
    assert house.heard(events.Trade) == []


def test_it_says_when_the_engine_did_something_else(house):
    interrupt(house, "fat-finger", "safety band")
    house.running.submit(commands.Halt(by(), MARKET, SYMBOL))
    house.go_on()
    (rejected,) = house.heard(events.Rejected)
    assert house.theatre.latest.progress == "off_script"
    assert f"expected the collar to reject the order, but the engine said: “{rejected.reason}.”" in house.told()
    assert house.leftovers() == [Book.LIT, Book.DARK, Book.AUCTION]  # the visitor's own halt, and no order


def test_a_visitor_can_be_the_second_person_or_decline(house, supervisor):
    for decision, progress, told in (
        ("approve", "done", "A second person, supervisor, approves"),
        ("turn-down", "off_script", "The trade was not cancelled"),
    ):
        interrupt(house, "erroneous-trade", "is not enough")
        decide(supervisor, decision)
        house.go_on()
        assert (house.theatre.latest.progress, told in house.told()) == (progress, True)
        assert len(house.heard(events.TradeCancelled)) == (decision == "approve")


def test_a_jump_of_the_clock_ends_the_scene(house):
    interrupt(house, "halt", "is refused")
    house.running.clock.skip_to(house.running.clock.now() + MINUTE)
    house.go_on()
    assert (house.theatre.latest.progress, house.leftovers()) == ("stopped", [])
