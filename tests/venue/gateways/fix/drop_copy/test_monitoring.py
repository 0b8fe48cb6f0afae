"""Cancel on disconnect of a sponsor's or a nominated broker's drop copy (TQ301 3.8, TSD 6.14)."""

from engine.london import SECOND
from engine.messages.definitions import User
from engine.messages.vocabulary import Access
from tests.engine.desk import sentence
from tests.venue.gateways.fix.copying.cast import change, enrol, joined
from tests.venue.gateways.fix.peer import logged_on, picked
from venue.connections.changes import remove_connection


def wait(venue, seconds):
    venue.settle()
    venue.running.skip_to(venue.running.clock.now() + seconds * SECOND)


def may_trade(venue, user="AS"):
    venue.settle()
    return sentence(venue.running.order("buy", "try", 10, 90, user=user, book="dark", tif="ioc")[0]) == "accepted try"


def test_clients_orders_expire_when_the_grace_is_over_and_they_trade_again_after_a_logon(venue):
    peer = joined(venue, "DA", "drop_copy", "A", monitors=True)
    for user in ("A1", "AS", "AN"):
        venue.running.order("sell", user, 10, 100, user=user, book="dark")
    peer.drain()
    peer.close()
    wait(venue, 29)
    peer.log_on()
    wait(venue, 60)
    assert peer.drain() == []

    peer.log_out()
    wait(venue, 29)
    assert len(venue.running.client.ask(lambda state: state.traders["AN"].orders)) == 1
    wait(venue, 1)
    live = venue.running.client.ask(lambda state: [len(state.traders[user].orders) for user in ("A1", "AS", "AN")])
    assert live == [1, 0, 0]
    assert [may_trade(venue, user) for user in ("A1", "AS", "AN")] == [True, False, False]
    peer.log_on()
    assert picked(peer.receive("8"), 115, 150, 58) == ("AS", "C", "Expired: unmonitored")
    assert may_trade(venue)


def test_any_one_of_several_monitors_will_do_but_no_other_connection(venue):
    first, second = (joined(venue, name, "drop_copy", "A", monitors=True) for name in ("D1", "D2"))
    joined(venue, "PLAIN", "drop_copy", "A")
    first.log_out()
    wait(venue, 60)
    assert may_trade(venue)
    second.close()
    wait(venue, 30)
    assert not may_trade(venue)


def test_a_monitor_of_some_clients_does_not_stand_in_for_that_of_others(venue):
    joined(venue, "SPONSOR", "drop_copy", "A", role="sponsor", monitors=True)
    wait(venue, 60)
    assert may_trade(venue, "AN")
    enrol(venue, "BROKER", "drop_copy", "A", role="nominated_broker", monitors=True, trades_only=True)
    wait(venue, 30)
    assert not may_trade(venue, "AN")
    logged_on(venue, "BROKER")
    assert may_trade(venue, "AN")


def test_a_monitor_that_never_logs_on_stops_clients_until_it_is_removed_or_relieved(venue):
    enrol(venue, "DA", "drop_copy", "A", monitors=True)
    wait(venue, 30)
    assert not may_trade(venue)
    change(venue, "DA", monitors=False)
    assert may_trade(venue)
    change(venue, "DA", monitors=True)
    wait(venue, 30)
    assert not may_trade(venue)
    remove_connection(venue.actor(), "DA")
    venue.notice_roster()
    assert may_trade(venue)


def test_a_firms_first_client_needs_the_monitor_that_was_already_there(venue):
    enrol(venue, "DB", "drop_copy", "B", monitors=True)
    venue.configure(User("BS", "B", access=Access.SPONSORED))
    wait(venue, 30)
    assert (may_trade(venue, "BS"), may_trade(venue, "AS")) == (False, True)


def test_a_restart_starts_the_grace(venue):
    peer = joined(venue, "DA", "drop_copy", "A", monitors=True)
    venue.restart()
    wait(venue, 29)
    assert may_trade(venue)
    wait(venue, 1)
    venue.restart()
    assert not may_trade(venue)
    peer.log_on()
    assert may_trade(venue)
