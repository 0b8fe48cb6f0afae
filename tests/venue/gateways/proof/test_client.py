import socket
import ssl
import subprocess
import sys
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest
from msgspec import structs

from engine.london import utc
from engine.messages.codes import Code
from tests.engine.desk import ACME, DAY, at
from tests.processes import wait_for
from tests.venue.gateways.certificate import make_certificate
from tests.venue.gateways.rig import PASSWORD
from venue.gateways.native import client as native
from venue.gateways.native import client_channel, meanings
from venue.gateways.native.client import Book, ExecType, NativeClient, Order, Side, TimeInForce

BID = Order("bid", "ACME", Side.BUY, 100, Decimal("99.5"))


def client_of(rig, password=PASSWORD, **options):
    options = {"recovery_port": rig.ports["native_recovery"]} | options
    return NativeClient("127.0.0.1", rig.ports["native"], "B1", password, **options)


def heard(rig, client):
    rig.settle()
    return list(iter(lambda: client.receive(0), None))


def told(rig, client):
    return [(report.exec_type.name, report.client_order_id, report.leaves_quantity) for report in heard(rig, client)]


def sell(rig, quantity, **terms):
    rig.running.order("sell", "hit", quantity, "99.5", **terms)


@pytest.fixture
def client(rig):
    rig.enrol("B1", "native")
    with client_of(rig) as client:
        client.log_on()
        yield client


def test_an_order_is_entered_filled_amended_and_cancelled(rig, client):
    client.submit(BID)
    assert told(rig, client) == [("NEW", "bid", 100)]
    sell(rig, 30)
    (fill,) = heard(rig, client)
    assert (fill.executed_quantity, str(fill.executed_price), fill.side, fill.book) == (30, "99.5", Side.BUY, Book.LIT)
    assert (fill.order_status, fill.transact_time) == (native.OrderStatus.PARTLY_FILLED, utc(at("09:00")))
    larger = replace(BID, client_order_id="larger", quantity=200, price=Decimal("99.6"))
    client.amend(BID, larger)
    client.cancel("enough", larger)
    assert told(rig, client) == [("REPLACED", "larger", 170), ("CANCELLED", "enough", 0)]


def test_an_orders_terms_reach_the_engine(rig, client):
    until = utc(at("12:00"))
    iceberg = replace(BID, quantity=5_000, display_quantity=500, time_in_force=TimeInForce.GTT, expire_time=until)
    unpriced = replace(BID, client_order_id="dark", price=None, book=Book.DARK, minimum_quantity=20)
    client.submit(iceberg)
    client.submit(unpriced)
    client.amend(unpriced, replace(unpriced, client_order_id="more", quantity=300))
    shown = [(each.exec_type, each.book, each.display_quantity, each.minimum_quantity) for each in heard(rig, client)]
    assert shown == [("0", Book.LIT, 500, 0), ("0", Book.DARK, 0, 20), ("5", Book.DARK, 0, 20)]
    rig.running.skip_to(at("12:00:01"))
    assert told(rig, client) == [("EXPIRED", "bid", 0)]


def test_a_mass_cancel_is_narrowed_to_a_book_a_segment_or_the_comp_id(rig, client):
    def cancelled(**scope):
        client.mass_cancel("all", **scope)
        return [each.book for each in heard(rig, client) if isinstance(each, native.ExecutionReport)]

    for book in (Book.LIT, Book.DARK, Book.AUCTION):
        client.submit(replace(BID, book=book))
    assert len(heard(rig, client)) == 3
    assert cancelled(segment="DE") == []
    assert cancelled(symbol="ACME", book=Book.DARK) == [Book.DARK]
    assert sorted(cancelled(whole_firm=True)) == [Book.LIT, Book.AUCTION]


def test_each_kind_of_refusal_has_its_type(rig, client):
    client.submit(replace(BID, price=Decimal("99.505")))
    client.submit(replace(BID, symbol="NONE"))
    client.submit(replace(BID, capacity=9))
    client.cancel("what", BID)
    client.mass_cancel("where", symbol="NONE")
    assert [(type(each), each.reject_code) for each in heard(rig, client)] == [
        (native.ExecutionReport, Code.OFF_TICK),
        (native.BusinessReject, Code.UNKNOWN_INSTRUMENT),
        (native.Reject, Code.INVALID_VALUE),
        (native.CancelReject, Code.UNKNOWN_ORDER),
        (native.MassCancelReport, Code.UNKNOWN_INSTRUMENT),
    ]


def test_what_does_not_fit_the_wire_is_never_sent(rig, client):
    for terms, complaint in [
        ({"client_order_id": "x" * 21}, "up to 20"),
        ({"account": "é"}, "printable ASCII"),
        ({"quantity": 2**31}, "does not fit"),
        ({"price": Decimal("1.000000001")}, "decimal places"),
        ({"price": Decimal("NaN")}, "not a decimal"),
        ({"expire_time": utc(at("12:00")).replace(tzinfo=None)}, "time zone"),
    ]:
        with pytest.raises(ValueError, match=complaint):
            client.submit(replace(BID, **terms))
    with pytest.raises(ValueError, match="not both"):
        client.mass_cancel("all", symbol="ACME", segment="FR")
    with pytest.raises(ValueError, match="not a bookmark"):
        client_of(rig, bookmark="[1]")
    assert heard(rig, client) == []


def test_an_issued_password_is_changed_and_the_new_one_is_remembered(rig):
    rig.enrol("B1", "native", issued=True)
    with client_of(rig) as client:
        with pytest.raises(native.LogonRefused, match="change required") as refusal:
            client.log_on()
        assert refusal.value.code == Code.PASSWORD_CHANGE_REQUIRED
        assert client.log_on(new_password="another-2") == 90
        assert client.log_on() == 90
    with pytest.raises(native.LogonRefused, match="hung up") as refusal:
        client_of(rig).log_on()
    assert refusal.value.code is None


def test_missed_reports_come_once_and_in_order_through_several_requests(unstarted_rig, monkeypatch):
    rig = unstarted_rig.start(native={"messages_a_request": 2})
    rig.configure(structs.replace(ACME, symbol="OTHER", partition=2))
    rig.enrol("B1", "native")
    with client_of(rig) as first:
        first.log_on()
        first.submit(BID)
        first.submit(replace(BID, client_order_id="other", symbol="OTHER"))
        assert first.receive(20).client_order_id == "bid"
    for _ in range(4):
        sell(rig, 10)

    def trade_before_recovery(self, logon, log_on=client_channel.Channel.log_on):
        sell(rig, 1)  # the second time, its report goes out on both channels
        return log_on(self, logon)

    monkeypatch.setattr(client_channel.Channel, "log_on", trade_before_recovery)
    with client_of(rig, bookmark=first.bookmark) as second:
        second.log_on()
        sell(rig, 8)
        fills = [("TRADE", "bid", left) for left in (90, 80, 70, 60, 59, 58)]
        assert told(rig, second) == [*fills, ("NEW", "other", 100), ("TRADE", "bid", 50)]


def test_yesterdays_numbers_do_not_hide_todays_reports(rig, client):
    client.submit(BID)
    assert told(rig, client) == [("NEW", "bid", 100)]
    client.log_out()
    rig.running.skip_to(at("09:00", DAY + timedelta(1)))
    rig.running.order("buy", "today", 5, "99.5")
    client.log_on()
    assert told(rig, client) == [("NEW", "today", 5)]


def test_a_recovery_that_the_venue_refuses_fails_the_logon(unstarted_rig):
    rig = unstarted_rig.start(native={"requests_a_day": 3})
    rig.enrol("B1", "native")
    client = client_of(rig)
    with pytest.raises(native.Disconnected, match="Request limit reached"):
        client.log_on()
    with pytest.raises(native.Disconnected, match="Not logged on"):
        client.submit(BID)


def test_the_end_of_a_session_comes_after_its_last_report_and_says_why(rig, client):
    client.submit(BID)
    rig.settle()
    rig.advance(15)
    assert client.receive(20).exec_type is ExecType.NEW
    with pytest.raises(native.Disconnected, match="No heartbeat"):
        client.receive(20)


def test_an_idle_client_sends_heartbeats_over_tls(unstarted_rig, tmp_path, monkeypatch):
    monkeypatch.setattr(client_channel, "_HEARTBEAT_INTERVAL", 0.02)
    secured = {"certificate": str(make_certificate(tmp_path / "teal.pem"))}
    rig = unstarted_rig.start(listeners={"native": secured, "native_recovery": secured})
    rig.enrol("B1", "native")
    with pytest.raises(native.Disconnected, match="CERTIFICATE_VERIFY_FAILED"):
        client_of(rig, tls=ssl.create_default_context()).log_on()
    with client_of(rig, tls=ssl.create_default_context(cafile=secured["certificate"])) as client:
        client.log_on()
        wait_for(lambda: [row[:2] for row in rig.logged("B1")].count(("in", "0")) >= 2)
        for _ in range(300):
            client.submit(BID)
        assert {client.receive(20).exec_type for _ in range(300)} == {ExecType.NEW}


def test_a_silent_venue_is_given_up(monkeypatch):
    monkeypatch.setattr(client_channel, "_LOGON_PATIENCE", 0.01)
    with socket.create_server(("127.0.0.1", 0)) as mute, pytest.raises(native.Disconnected, match="silent"):
        NativeClient("127.0.0.1", mute.getsockname()[1], "B1", PASSWORD).log_on()


def test_the_clients_enumerations_cover_the_protocol():
    assert set(ExecType) == set(meanings.EXEC_TYPE)
    assert set(native.OrderStatus) == set(meanings.ORDER_STATUS)
    assert set(Book) == set(meanings.TARGET_BOOK)
    assert set(TimeInForce) == set(meanings.TIME_IN_FORCE)


def test_the_client_does_not_load_django():
    program = "import sys, venue.gateways.native.client; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
