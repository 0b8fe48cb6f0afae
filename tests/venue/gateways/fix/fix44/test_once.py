"""No request is acted on twice (FIX44 3.2.10), and orders that ask for it go with their session."""

from datetime import date

from engine.messages.commands import Halt, Resume, StartDay
from engine.messages.earlier_events import ExecutionDisputed
from engine.messages.vocabulary import Market
from tests.engine.desk import at, by
from tests.venue.alerts.watching import alerts
from tests.venue.gateways.fix.fix44.member import NOW, Member, live_orders, order_text
from tests.venue.gateways.fix.peer import logged_on
from tests.venue.gateways.fix.trading.member import told
from venue.gateways.fix.fix44 import register

AGAIN = {97: "Y"}
QUOTE = "117=q|296=1|299=e|55=ACME|132=96|134=5"
DISPUTE = "17=GGGGGGGGGHB|37=O1|38=100|54=1|55=NONE|127=D|58=Not ours"


def names(rig):
    return [order.terms.client_order_id for order in live_orders(rig)]


def test_a_request_is_taken_once_a_day_whatever_restarts(rig, b1):
    rig.running.submit(Halt(by(), Market.TRQX, "ACME"))
    b1.order("refused")
    rig.running.submit(Resume(by(), Market.TRQX, "ACME"))
    b1.ask("q", f"11=mass|530=7|60={NOW}")
    b1.order("filled")
    b1.ask("i", QUOTE)
    rig.running.order("sell", "s", 105, 96)
    b1.order("live", "44=99")
    b1.order("flagged", "44=99|18=Q")
    rig.running.order("buy", "portal", 5, 98)
    b1.news()

    rig.restart()
    b1.peer.log_on()
    assert told([b1.peer.receive()], "11 150 58") == ["11=flagged|150=C|58=Expired: disconnected"]
    for name in ("refused", "filled"):
        assert b1.order(name, header=AGAIN) == []
    assert b1.ask("q", f"11=mass|530=7|60={NOW}", AGAIN) == []
    assert told(b1.order("live", "44=99", AGAIN), "11 150 39") == ["11=live|150=I|39=0"]
    assert told(b1.ask("i", f"60={NOW}|{QUOTE}", AGAIN), "297") == ["297=5"]
    for name in ("filled", "live", "mass", "portal"):
        assert told(b1.order(name), "150 103") == ["150=8|103=6"]
    assert told(b1.cancel("late", "filled"), "102 39") == ["102=0|39=2"]
    assert names(rig) == ["live", "portal"]

    assert told(b1.order("never came", header=AGAIN), "150") == ["150=0"]
    assert told(b1.ask("i", QUOTE.replace("134=5", "134=6"), AGAIN), "297") == ["297=0"]
    assert told(b1.ask("i", QUOTE), "297") == ["297=0"]
    assert told(b1.order("refused", "18=2 Q"), "150") == ["150=0"]
    b1.peer.log_out()
    rig.settle()
    assert names(rig) == ["live", "portal", "never came", "eB"]

    rig.running.clock.skip_to(at("09:00", date(2025, 7, 8)))
    rig.running.submit(StartDay(2))
    tomorrow = logged_on(rig, "B1")
    tomorrow.send("D", order_text("filled"))
    assert told(tomorrow.drain(), "11 150") == ["11=filled|150=0"]


def test_dont_know_trade_raises_an_alert_and_gets_no_answer(rig, b1):
    heard = []
    rig.running.sequencer.listen(lambda entries: heard.extend(each for entry in entries for each in entry.events))
    assert b1.ask("Q", DISPUTE) == b1.ask("Q", DISPUTE, AGAIN) == []
    assert told(b1.ask("Q", DISPUTE.replace("127=D", "127=X")), "373 371") == ["373=5|371=127"]
    now = rig.running.clock.now()
    assert heard == [ExecutionDisputed(now, "B", "B1", "GGGGGGGGGHB", "O1", "NONE", "No matching order: Not ours")]
    rig.restart()
    assert [(each.kind, each.subject) for each in alerts(rig.running)] == [("disputed_trade", "B1")]


def test_only_the_latest_requests_are_remembered(rig, b1, monkeypatch):
    monkeypatch.setattr(register, "MOST_REMEMBERED", 3, raising=False)
    b1.order("live", "44=90")
    for name in "abcd":
        b1.order(name, "59=3")
    for size in range(1, 5):
        b1.ask("i", QUOTE.replace("134=5", f"134={size}"))
    rig.restart()
    b1.peer.log_on()
    assert [b1.order(name, "59=3")[0][150] for name in ("b", "live", "a")] == ["8", "8", "0"]
    assert [b1.ask("i", QUOTE.replace("134=5", f"134={size}"), AGAIN)[0][297] for size in (2, 1)] == ["5", "0"]
    assert told(b1.cancel("e", "live"), "150") == ["150=4"]


def test_two_comp_ids_never_get_the_same_exec_id(rig, b1):
    (one,), (other,) = b1.order("a", "38=0"), Member(rig, "A1").order("a", "38=0")
    assert one[17] != other[17]
