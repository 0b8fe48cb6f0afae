"""A child in doubt is asked after, and is freed only by a word that can be believed."""

import pytest

from engine.messages.commands import SettleChild
from engine.messages.earlier_commands import ChildEnded
from engine.messages.earlier_events import ProviderFault
from tests.engine.desk import by, p
from tests.venue.gateways.fix.lens.routing import parent
from tests.venue.gateways.fix.lens.test_answers import refuse, report
from venue.gateways.fix.lens import control
from venue.lens import changes
from venue.lens.models import Provider
from venue.providers import conduct


def sent(lens, type):
    return [body for direction, kind, body in lens.rig.logged("lens:P1") if (direction, kind) == ("out", type)]


def pass_wire_time(lens, seconds):
    for _ in range(seconds // 5):
        lens.rig.advance(5)
        lens.settle()


def test_a_provider_that_is_connected_and_silent_is_asked_less_and_less_often(lens):
    lens.add("P1", conduct.silence, conduct.late_fill)
    lens.send(parent("silent", 1000))
    lens.send(parent("working", 1000))
    pass_wire_time(lens, 5)
    assert sent(lens, "H") == []
    lens.wait(5)
    pass_wire_time(lens, 5)
    assert (lens.story(), len(sent(lens, "H"))) == ([("done", 0), ("in_doubt", 0)], 2)
    pass_wire_time(lens, 40)
    assert len(sent(lens, "H")) == 5


def point_elsewhere(lens):
    """Its numbers fit, as if by chance."""
    old, new = lens.pools["P1"], lens.open_pool("P1")
    new.session.next_in, new.session.next_out = old.session.next_in, old.session.next_out
    lens.at_pool(old.close)
    row = Provider.objects.get()
    row.port = new.port
    changes.change_provider(lens.rig.actor(), row)
    lens.rig.notice_roster()


def reset_by_operations(lens):
    lens.running.client.gateways(control.reset_sequence_numbers, "P1")


def lose_all_numbers(lens):
    lens.pools["P1"].session.next_out = 1


def lose_some_numbers(lens):
    """Each refused logon uses some up, until they fit again."""
    lens.pools["P1"].session.next_out = 2


@pytest.mark.parametrize("break_", [point_elsewhere, reset_by_operations, lose_all_numbers, lose_some_numbers])
def test_unknown_order_does_not_free_a_child_from_before_a_break_in_the_session(lens, break_):
    pool = lens.add("P1", conduct.fill_unheard)
    lens.send(parent("b", 1000))
    pool.orders.clear()
    pool.session.forget_sent()
    break_(lens)
    lens.await_connected()
    assert any(b"Unknown order" in body for _, _, body in lens.rig.logged("lens:P1"))
    assert lens.story() == [("in_doubt", 0)]


@pytest.mark.parametrize("spoilt", [{31: "100.5"}, {54: 2}, {14: None}, {150: 4, 39: 4}], ids=str)
def test_unknown_order_does_not_free_a_child_that_the_provider_has_said_it_filled(lens, spoilt):
    pool = lens.add("P1", report(spoilt))
    lens.send(parent("b", 1000))
    pool.orders.clear()
    lens.rig.restart()
    lens.await_connected()
    assert any(b"Unknown order" in body for _, _, body in lens.rig.logged("lens:P1"))
    assert lens.story() == [("in_doubt", 0)]


def test_a_reject_ends_its_child_in_the_commit_that_counts_it(lens):
    """Or a kill between the two would lose it."""
    commits = {}
    lens.running.sequencer.follow(lambda turn, entry, _: commits.update({type(entry.command): {*turn.annex._values}}))
    lens.add("P1", refuse("3", {45: ...}))
    lens.send(parent("b", 1000))
    assert "fix-session:lens:lens:P1" in commits[ChildEnded]


def test_a_reject_that_comes_after_a_restart_finds_its_child(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000))
    lens.rig.restart()
    lens.await_connected()
    lens.at_pool(refuse("3", {45: ...}), pool, *pool.orders.values())
    assert lens.story() == [("done", 0)]


def test_a_repeat_of_a_booked_fill_is_not_taken_for_the_one_that_an_operator_booked(lens):
    pool = lens.add("P1", conduct.silence)
    lens.send(parent("b", 1000))
    (order,) = pool.orders.values()
    order.ending = ""
    first = lens.at_pool(pool.fill, order, 200, p(100))
    lens.wait(10)
    lens.send(SettleChild(by(), lens.children()[0].child_id, 300, p(100)))
    lens.at_pool(pool.repeat, order, first)
    lens.at_pool(pool.fill, order, 300, p(100))
    assert (list(pool.disowned), order.filled, len(lens.events(ProviderFault))) == ([], 500, 1)


def test_a_dont_know_trade_that_is_asked_for_again_goes_as_a_new_message_and_its_reject_is_a_fault(lens):
    pool = lens.add("P1", conduct.fill_through_limit)
    lens.send(parent("b", 1000))
    lens.rig.restart()
    lens.await_connected()
    lens.at_pool(pool.session.send, "2", [(7, 1), (16, 0)])
    first, again = pool.disowned
    assert (again[17], again.get(43), int(again[34]) > int(first[34])) == (first[17], None, True)
    lens.at_pool(pool.session.send, "3", [(45, again[34]), (58, "No")])
    fault = lens.events(ProviderFault)[-1]
    assert (fault.execution, fault.reason) == (first[17], "Don't Know Trade was rejected: No")
