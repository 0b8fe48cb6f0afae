"""What the other side says, gaps both ways, and where the numbers start again."""

from engine.london import HOUR
from tests.engine.desk import at
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.session.initiator.conftest import NAME
from venue.gateways import control


def test_a_report_is_taken_whatever_else_it_holds_and_one_that_cannot_be_read_is_told(rig):
    rig.aim()
    rig.answer()
    rig.pool.send("8", "11=a|382=1|375=X|58=caf\xe9|20001=x", {142: "London", 52: "20100101-00:00:00.123"})
    rig.pool.send("B", {148: "A type that the tables lack"})
    reject = rig.pool.ask("8", {11: "b", 32: "many"}, "3")
    assert picked(reject, 45, 371, 373) == ("5", "32", "6")
    assert rig.heard(2) == ["report a", "unreadable b"]


def test_a_reject_is_told_though_the_connection_ends(rig):
    rig.aim()
    rig.answer()
    first, second = rig.order("a"), rig.order("b")
    rig.pool.receive("D"), rig.pool.receive("D")
    rig.pool.send("3", {45: second})
    rig.pool.send("j", {45: first, 372: "D", 380: 0})
    rig.pool.send("j", {372: "D", 380: 0})
    rig.pool.send("3", {45: 1})
    rig.pool.close()
    assert rig.heard(5) == ["3 for 4", "j for 3", "j for None", "3 for 1", "lost"]


def test_no_order_is_sent_again_and_the_application_hears_which_were_passed_over(rig):
    rig.aim()
    rig.answer()
    assert [rig.order(name) for name in "abcde"] == [3, 4, 5, 6, 7]
    rig.pool.drain()
    assert picked(rig.pool.ask("2", {7: 4, 16: 0}), 35, 34, 43, 123, 36) == ("4", "4", "Y", "Y", "9")
    assert rig.heard(1) == ["skipped 4 to 8"]
    assert picked(rig.pool.ask("2", {7: 3, 16: 3}), 35, 34, 36) == ("4", "3", "4")
    assert (rig.heard(1), rig.pool.drain()) == (["skipped 3 to 3"], [])


def test_after_an_outage_gaps_on_both_sides_close_before_anything_new_is_sent(rig):
    rig.aim()
    rig.answer()
    rig.order("filled"), rig.order("never read")
    rig.pool.next_out += 1  # its report, number 3
    rig.restart()
    assert rig.heard(1) == ["lost"]
    rig.aim()
    assert picked(rig.called(), 34, 141) == ("5", None)
    rig.pool.send("A", {98: 0, 108: 30})
    rig.pool.send("2", {7: 4, 16: 0})
    assert picked(rig.pool.receive("2"), 7, 16) == ("3", "0")
    assert picked(rig.pool.receive("4"), 34, 36) == ("4", "7")
    assert (rig.heard(1), rig.order("too soon")) == (["skipped 4 to 6"], 0)
    rig.pool.send_again(3, "8", {11: "filled"})
    rig.pool.send_again(3, "8", {11: "filled"})
    rig.pool.fill_gap(4, 6)
    rig.pool.send("0", {112: rig.pool.receive("1")[112]})
    assert (rig.heard(2), rig.order("new")) == (["report filled", "in step"], 8)


def test_a_side_that_has_lost_some_numbers_is_refused_until_operations_reset_them(rig):
    rig.aim()
    rig.answer()
    rig.running.client.gateways(control.disconnect, NAME)
    rig.pool.receive("5")
    rig.pool.send("5")
    rig.trouble("market operations")
    rig.calls_after(1)
    rig.called()
    rig.pool.send("A", {98: 0, 108: 30}, number=2)
    assert "too low" in rig.pool.receive("5")[58]
    assert (rig.trouble("low"), rig.heard(2)) == ("MsgSeqNum too low, expecting 4 but received 2", ["lost", "lost"])
    rig.running.client.gateways(control.reset_sequence_numbers, NAME)
    rig.calls_after(2)
    assert picked(rig.answer(), 34, 141) == ("1", "Y")


def test_the_days_roll_logs_out_and_starts_both_sides_from_one(rig):
    rig.aim()
    rig.answer()
    rig.running.skip_to(at("09:00") + 24 * HOUR)
    assert rig.pool.receive("5")[58] == "The trading day has ended"
    assert (rig.trouble("day"), rig.heard(1)) == ("The trading day has ended", ["lost"])
    rig.calls_after(1)
    assert picked(rig.called(), 34, 141) == ("1", "Y")

    rig.running.skip_to(at("09:00") + 48 * HOUR)
    rig.pool.send("A", {98: 0, 108: 30, 141: "Y"})
    rig.trouble("reset during the logon")
    rig.calls_after(2)
    assert picked(rig.answer(), 34, 141) == ("1", "Y")
