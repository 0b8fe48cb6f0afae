"""Who gets a copy of which Execution Report."""

import pytest

from engine.ids import execution_code, trade_code
from engine.messages.commands import AmendOrder, Booking, ByPerson, CancelOrder
from engine.messages.events import SubmissionRequest
from tests.engine.desk import new_order
from tests.venue.gateways.fix.copying.cast import (
    ISIN,
    body_of,
    break_trade,
    change,
    cleared_by,
    enrol,
    joined,
    parties,
    trade,
    trades_in,
)
from tests.venue.gateways.fix.peer import logged_on, picked
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from venue.gateways.fix.drop_copy.layouts import DICTIONARY

GCM = {"role": "clearing_member", "clearing_member": "GCM"}


def heard(peer):
    return " ".join(f"{each[115]}:{each[150]}" for each in peer.drain())


def test_a_copy_is_the_members_report_with_its_owner(venue):
    venue.enrol("A1", "fix")
    member, copier = logged_on(venue, "A1"), joined(venue, "DA", "drop_copy", "A")
    booking = "453=4|448=DESK1|447=D|452=76|448=0|447=P|452=3|448=0|447=P|452=122|448=3|447=P|452=12|581=3|528=P"
    reports = [member.ask("D", f"11=a|55=ACME|54=2|38=30|40=2|44=100|60=20250707-08:00:00.000|{booking}", "8")]
    break_trade(venue, *trades_in(venue.running.order("buy", "b", 10, 100)))
    reports += member.drain()
    assert [each[150] for each in reports] == ["0", "F", "H", "D"]
    for report, copy in zip(reports, copier.drain(), strict=True):
        count = int(report[453])
        expected = body_of(report).replace(f"|453={count}|", f"|453={count + 1}|448=A|447=D|452=1|")
        assert body_of(copy) == f"115=A1|{expected}"


def test_each_connection_gets_what_it_covers(venue):
    own = "A1:0 A1:5 A1:F A1:H A1:D A1:4 A2:8 A2:0 A2:C"
    connections = {
        "FIRM": ({"firm": "A"}, f"{own} AS:0 AS:F AN:F"),
        "TWIN": ({"firm": "A"}, f"{own} AS:0 AS:F AN:F"),
        "TRADES": ({"firm": "A", "trades_only": True}, "A1:F A1:H AS:F AN:F"),
        "ASKS": ({"firm": "A", "real_time": False}, ""),
        "GROUP": ({"firm": "A", "trader_groups": ["DESK2"]}, "A2:8 A2:0 A2:C"),
        "SYMBOL": ({"firm": "A", "symbols": ["BOLT"]}, "A2:0 A2:C"),
        "SPONSOR": ({"firm": "A", "role": "sponsor"}, "AS:0 AS:F"),
        "BROKER": ({"firm": "A", "role": "nominated_broker"}, "AN:F"),
        "BUREAU": ({"role": "service_bureau", "firms": ["C"]}, "C1:0 C1:F C1:0 C1:F"),
        "GCM": (GCM, "B1:F A1:F B1:H A1:H AS:F AN:F"),
        "GCM-A": (GCM | {"firms": ["A", "C"]}, f"{own} AS:0 AS:F AN:F"),
    }
    peers = {name: joined(venue, name, "drop_copy", **coverage) for name, (coverage, _) in connections.items()}
    submit, order = venue.running.submit, venue.running.order
    submit(ByPerson("jo", "request", "order", (new_order("sell", "a", 30, 101),)))
    submit(AmendOrder("A1", "a", "a", price=100 * 10**8))
    break_trade(venue, *trades_in(order("buy", "b", 10, 100)))
    submit(CancelOrder("A1", "c", "a"))
    order("buy", "off tick", 10, "100.001", user="A2")
    order("buy", "ioc", 10, 100, user="A2", symbol="BOLT", tif="ioc")
    order("buy", "stranger", 10, 100, user="NOBODY")
    trade(venue, "AS", "C1")
    trade(venue, "AN", "C1", book="dark")
    assert {name: heard(peer) for name, peer in peers.items()} == {name: each[1] for name, each in connections.items()}


def test_a_broker_hears_only_of_its_clients_trades(venue):
    peer, order = joined(venue, "DA", "drop_copy", "A"), venue.running.order
    order("sell", "refused", 10, 100, user="AN")
    order("buy", "bi", 6_000, book="dark", kind="bi")
    said = order("sell", "cbi", 6_000, user="AN", book="dark", kind="cbi")
    assert any(isinstance(each, SubmissionRequest) for each in said)
    order("sell", "secret", 7_777, "98.76", user="AN", book="dark", min_quantity=9, booking=Booking(account="ACC"))
    (done,) = trades_in(order("buy", "b", 10, 100, book="dark"))
    break_trade(venue, done)
    venue.running.submit(CancelOrder("AN", "c", "secret"))

    fill, broken = peer.drain()
    assert body_of(fill) == (
        f"115=AN|17={execution_code(done.sell.exec_id)}|9303=M|60=20250707-08:00:00.000000|150=F|32=10|31=100|30=TRQM|"
        f"880={trade_code(done.trade_id)}|27020={done.trade_id}|851=1|9730=A|828=0|2668=1|2669=0|2670=3|1094=0|"
        f"55=ACME|48={ISIN}|22=4|15=EUR|207=XPAR|54=2|581=3|528=P|37=NONE|39=2|151=0|14=10|"
        "453=2|448=A|447=D|452=1|448=CBOE|447=D|452=17"
    )
    assert picked(broken, 150, 19, 39, 151, 14) == ("H", fill[17], "4", "0", "0")
    assert broken.keys() - fill.keys() == {19, 378}


def test_an_order_stays_with_the_clearer_that_it_was_entered_with(venue):
    old = joined(venue, "OLD", "drop_copy", **GCM, firms=["A"])
    new = joined(venue, "NEW", "drop_copy", role="clearing_member", clearing_member="OTHER", firms=["A"])
    for name in "ab":
        venue.running.order("sell", name, 10, 100)
    venue.configure(cleared_by("A", "OTHER"))
    venue.running.submit(CancelOrder("A1", "c", "a"))
    assert (heard(old), heard(new)) == ("A1:0 A1:0 A1:4", "")
    venue.restart()
    for peer in (old, new):
        peer.log_on()
    venue.running.submit(CancelOrder("A1", "c", "b"))
    venue.running.order("sell", "d", 10, 100, user="A2")
    assert (heard(old), heard(new)) == ("A1:4", "A2:0")


def test_a_clearer_hears_of_an_internalised_trade_only_from_a_firm_that_opted_in(venue):
    peer = joined(venue, "DG", "drop_copy", **GCM, trades_only=True)
    trade(venue, "A1", "A2")
    assert heard(peer) == ""
    change(venue, "DG", firms=["A"])
    trade(venue, "A1", "A2")
    assert heard(peer) == "A2:F A1:F"


def test_copies_wait_through_an_outage(venue):
    peer = joined(venue, "DA", "drop_copy", "A")
    venue.restart()
    trade(venue)
    peer.log_on()
    assert [picked(peer.receive("8"), 97, 115, 150) for _ in range(2)] == [("Y", "A1", "0"), ("Y", "A1", "F")]


@pytest.mark.slow
def test_quickfix_accepts_every_message(venue, tmp_path):
    enrol(venue, "DA", "drop_copy", "A")
    with QuickFix(tmp_path, DICTIONARY, venue.ports["drop_copy"], "DA") as member:
        member.send("AF", "584=none|585=7")
        assert picked(member.receive("8"), 584, 39) == ("none", "8")
        venue.running.order("sell", "a", 30, 100, book="dark")
        break_trade(venue, *trades_in(venue.running.order("buy", "b", 10, 100, user="AN", book="dark")))
        copies = [member.receive("8") for _ in range(6)]
        assert [each[115] + each[150] for each in copies] == ["A10", "ANF", "A1F", "ANH", "A1H", "A1D"]
        member.send("AF", "584=open|585=8|453=1|448=DESK1|447=D|452=76")
        status = member.receive("8")
        assert (picked(status, 584, 150, 151, 912), parties(status)["1"]) == (("open", "I", "20", "Y"), "A")
