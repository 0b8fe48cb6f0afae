from msgspec.structs import replace

from engine.messages.commands import Halt
from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from tests.engine.desk import ACME, at, by
from tests.venue.gateways.fix.fix44.member import Member, live_orders
from tests.venue.gateways.fix.trading.member import body_of, told

BETA = replace(ACME, symbol="BETA", isin="FR0000120271")
BOTH = "132=99|133=101|134=10|135=20"


def sides(rig):
    return [
        f"{order.terms.client_order_id} {order.leaves}@{format_decimal(order.terms.price)}"
        for order in live_orders(rig)
    ]


def test_quotes_are_entered_replaced_filled_and_cancelled(rig, b1):
    rig.running.configure(BETA)
    entries = "299=a|55=ACME|132=99|133=101|135=7", "299=b|55=ACME|132=98", f"299=c|48={BETA.isin}|15=EUR|133=102"
    assert told(b1.quote("q", *entries, more="293=10|294=20"), "35 117 297 296") == ["35=b|117=q|297=0|296=3"]
    assert sides(rig) == ["aB 10@99", "aS 7@101", "bB 10@98", "cS 20@102"]
    b1.quote("other", "299=d|55=ACME|132=97|134=5")
    assert told(b1.quote("q", "299=e|55=ACME|132=99.5|134=30|133=0|135=0", header={50: "desk"}), "57 297") == [
        "57=desk|297=0"
    ]
    assert sides(rig) == ["cS 20@102", "dB 5@97", "eB 30@99.5"]

    rig.running.order("sell", "s", 12, 99)
    assert told(b1.news(), "57 11 150 32 31 58 151") == ["57=desk|11=eB|150=F|32=12|31=99.5|58=From Quote|151=18"]
    rig.running.order("sell", "s", 3, 100)
    assert told(b1.quote("q", "299=f|55=ACME|132=100|134=5"), "35 11 851 58") == [
        "35=b",
        "35=8|11=fB|851=2|58=From Quote",
    ]

    standard = f"302=1|311=ACME|304=1|295=1|299=g|55=ACME|{BOTH}", "302=2|304=1|295=1|299=h|55=BETA|132=99|134=1"
    assert list(map(body_of, b1.quote("q", *standard, more="537=1"))) == ["35=b|117=q|297=0|296=0"]
    assert sides(rig) == ["dB 5@97", "gB 10@99", "gS 20@101", "hB 1@99"]

    assert list(map(body_of, b1.ask("Z", f"117=q|295=1|48={BETA.isin}|15=EUR"))) == ["35=b|117=q|297=1|296=0"]
    assert sides(rig) == ["dB 5@97", "gB 10@99", "gS 20@101"]
    assert told(b1.ask("Z", "117=any|298=4|295=0"), "297") == ["297=4"]
    assert sides(rig) == []


REFUSED = {
    f"55=NONE|{BOTH}": "297=5|300=1",
    "55=ACME|132=100|133=100|134=1|135=1": "297=5|300=7",
    "55=ACME|132=99.001|134=1": "297=5|300=8",
    "55=ACME|132=0|134=1": "297=5|300=8",
    "55=ACME|134=1": "297=5|300=8",
    "55=ACME|132=100.5|134=1|9010=Y": "297=5|300=8",
    "55=ACME|132=100.5|134=1|9015=Y": "297=5|300=8",
    "55=ACME|132=99": "297=5",
    "55=ACME|132=99|134=-1": "297=5",
    f"55=ACME|{BOTH}|9010=Y|9015=N": "373=5|371=9015",
    f"55=ACME|{BOTH}|9010=maybe": "373=5|371=9010",
    f"55=ACME|{BOTH}|302=1": "373=5|371=296",
    BOTH: "373=1|371=55",
}


def test_a_bad_quote_gets_the_document_s_reason_and_leaves_the_old_one(rig, b1):
    rig.running.order("sell", "offer", 5, "100.5")
    b1.quote("q", f"299=a|55=ACME|{BOTH}")
    good, tags = "299=good|55=ACME|132=98|134=1", "297 300 373 371"
    answers = {fault: told(b1.quote("q", good, f"299=bad|{fault}"), tags) for fault in REFUSED}
    assert answers == {fault: [answer] for fault, answer in REFUSED.items()}
    assert told(b1.quote("q"), tags) == ["297=5"]
    cancels = ("117=none|295=1|55=ACME", "117=q|295=1|55=NONE", "117=q|295=0", "117=q")
    assert [told(b1.ask("Z", each), tags)[0] for each in cancels] == [
        "297=5|300=5",
        "297=5|300=1",
        "297=5|300=1",
        "373=1|371=295",
    ]
    assert told(b1.amend("x", "aB"), "35 102") == ["35=9|102=2"]
    assert told(Member(rig, "A1").quote("q", good), tags) == ["297=5|300=9"]
    rig.running.submit(Halt(by(), Market.TRQX, "ACME"))
    assert told(b1.quote("q", good), tags) == ["297=5|300=2"]
    assert sides(rig) == ["aB 10@99", "aS 20@101"]

    rig.running.skip_to(at("16:31"))
    assert told(b1.quote("q", good), "11 150 300") == ["11=aB|150=C", "11=aS|150=C", "300=4"]


def test_a_side_of_a_quote_does_not_take_an_order_s_name(rig, b1):
    b1.order("1B", "44=99")
    b1.quote("q", "299=1|55=ACME|132=98|134=7|133=102|135=8")
    assert told(b1.order("1S", "54=2|44=101"), "150") == ["150=0"]
    rig.restart()
    b1.peer.log_on()
    assert told(b1.order("1B", "44=99", {97: "Y"}), "150 38") == ["150=I|38=100"]
    assert told(b1.cancel("c", "1B"), "150 38") == ["150=4|38=100"]
    assert told(b1.cancel("d", "1B"), "35 102") == ["35=9|102=0"]
    assert told(b1.ask("AF", "584=s|585=7"), "38") == ["38=7", "38=8", "38=100"]
