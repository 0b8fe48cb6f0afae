"""Messages as clients written for Turquoise, or for its sibling gateway, send them."""

from msgspec.structs import replace

from engine.ids import parse_order_code
from engine.messages.definitions import User
from tests.engine.desk import ACME
from tests.venue.gateways.fix.peer import fields, framed
from tests.venue.gateways.fix.trading.member import GROUP, NOW, Member, body_of, parties_in, quote, told

ISIN = "48=FR0000000001|22=4|207=XPAR|15=EUR"
LEAST = "11=b|55=ACME|54=1|38=100|40=2|44=100|528=P"


def send_raw(member, type, header, body):
    peer = member.peer
    text = fields(f"35={type}|{header.format(peer.next_out)}|{body}")
    peer.next_out += 1
    peer.socket.sendall(framed(text, length=f"{len(text):06d}"))
    return member.news()


def test_orders_in_the_style_of_recorded_traffic_trade(rig, a1, b1):
    rig.configure(replace(ACME, isin="FR0000000001"))
    buy = f"11=b|453=1|{GROUP}|{ISIN}|40=2|59=0|54=1|38=1000|1138=200|44=100.0000000000|581=1|528=A|60={NOW}"
    (accepted,) = send_raw(b1, "D", "34={}|49=B1|52=20250707-08:00:00.123|56=FGW", buy)
    assert int(accepted[198], 16) == parse_order_code(accepted[37])
    assert parties_in(accepted) == [("76", "DESK"), ("3", "0"), ("122", "0"), ("12", "3")]
    sell = f"1138=50.0|11=s|15=EUR|22=4|38=50.0|40=2|44=100.|48=FR0000000001|54=2|59=3|60={NOW[:17]}|207=XPAR"
    sell += "|453=1|448=DESK|452=76|447=D|528=P|581=3"
    _, taken = send_raw(a1, "D", "1128=9|56=FGW|49=A1|52=20250707-08:00:00|34={}", sell)
    (given,) = b1.news()
    assert told([taken, given], "150 39 32 31 9730 20000 1138") == [
        "150=F|39=2|32=50|31=100|9730=R|20000=2|1138=0",
        "150=F|39=1|32=50|31=100|9730=A|20000=0|1138=150",
    ]
    assert (given[198], given[278], given[880]) == (accepted[198], accepted[278], taken[880])


def test_only_what_turquoise_s_documents_ask_for_is_needed(rig, b1):
    rig.configure(User("B1", "B", trader_group="DESK", client_blocks=True))
    (accepted,) = b1.ask("D", LEAST)
    assert (told([accepted], "150 581 528"), parties_in(accepted)[0]) == (["150=0|581=3|528=P"], ("76", "DESK"))
    assert told(b1.ask("G", "11=b2|41=b|44=99"), "150 38 40 44") == ["150=5|38=100|40=2|44=99"]
    assert told(b1.ask("G", "11=b3|41=b2|38=50|40=2"), "150 38 44") == ["150=5|38=50|44=99"]
    assert told(b1.ask("F", "11=c|41=b3"), "150 11 41") == ["150=4|11=c|41=b3"]
    assert told(b1.ask("q", "11=m|530=1|55=ACME"), "531") == ["531=1"]
    assert told(b1.order("cbi", "9303=M|9020=2|38=6000"), "150") == ["150=0"]
    assert told(b1.ask("D", LEAST.removesuffix("|528=P")), "35 371") == ["35=3|371=528"]  # TSD 6.4


def test_a_committed_cross_needs_no_trader_group(a1, b1):
    shared = "548=X|549=8|55=ACME|40=2|44=100|552=2"
    buy = "54=2|11=theirs|453=1|448=A|452=17|38=6000|54=1|11=b|38=6000|528=P"
    sell = "54=1|38=6000|54=2|11=s|453=1|448=B|452=17|38=6000|528=P"
    assert told(b1.ask("s", f"{shared}|{buy}"), "150 11 54") == ["150=0|11=b|54=1"]
    assert told(a1.ask("s", f"{shared}|{sell}"), "150 11 54") == ["150=0|11=s|54=2", "150=F|11=s|54=2"]


def test_what_teal_has_no_use_for_is_passed_over(b1):
    unused = "1091=Y|27017=7|27018=0|27021=0|99=0|432=20250801|522=0|110=0|27010=0|386=0"
    others = "453=4|448=DESK|452=76|448=B|447=C|452=7|448=0|447=P|452=3|2376=0|448=1|447=P|452=24|2593=1|2594=0|2595=Y"
    (plain,) = b1.ask("D", LEAST + f"|453=1|{GROUP}")
    (laden,) = b1.ask("D", f"{LEAST}|{unused}|{others}")
    assert plain.keys() == laden.keys()
    assert (laden[150], parties_in(laden)) == ("0", parties_in(plain))
    assert told(b1.amend("b2", "b", unused), "150") == ["150=5"]
    assert told(b1.cancel("c", "b2", "1=mine|40=2|44=100|59=0|38=100|528=P"), "150") == ["150=4"]
    assert told(b1.ask("q", f"11=m|530=1|55=ACME|27017=0|453=1|{GROUP}"), "531 150") == ["531=1", "150=4"]
    assert told(b1.order("market", "40=1|44=1"), "150 40 44") == ["150=0|40=1", "150=C|40=1"]
    assert told(b1.order("long", f"1={'x' * 40}"), "1") == [f"1={'x' * 40}"]


def test_an_order_for_a_session_that_teal_lacks_does_not_trade_in_another(b1):
    assert told(b1.ask("D", f"{LEAST}|386=1|336=a"), "35 371 373") == ["35=3|371=336|373=5"]


def test_every_way_to_name_an_instrument(rig, b1):
    rig.configure(replace(ACME, isin="FR0000000001"))
    for naming, expected in {
        "55=|48=ACME|22=8": "150=0|55=ACME",
        f"55=[N/A]|{ISIN}": "150=0|55=ACME",
        "48=FR0000000001|22=4": "150=0|55=ACME",
        "48=FR0000000001|22=4|15=EUR": "150=0|55=ACME",
        "55=|48=FR0000000001|15=EUR|207=XPAR": "150=0|55=ACME",
        "48=FR0000000002|22=4": "150=8|103=9000|55=ACME",
        "48=FR0000000001|22=4|207=XAMS": "150=8|103=9000|55=ACME",
        "48=OTHER|22=8": "371=48",
    }.items():
        assert told(b1.order("b", naming), "150 103 55 371") == [expected], naming


def test_an_expiry_date_can_only_be_today(b1):
    for expiry, expected in {
        "432=20250707": "150=0|126=20250707-22:59:59",
        "432=20250708|126=20250707-12:00:00": "150=0|126=20250707-12:00:00",
        "126=20250707-12:00:00.250": "150=0|126=20250707-12:00:00.250000",
        "432=20250708": "150=8|103=1301|126=20250708-22:59:59",
        "432=00010101": "150=8|103=1301",
        "432=99991231": "150=8|103=1301|126=99991231-23:59:59",
    }.items():
        assert told(b1.order("b", f"59=6|{expiry}"), "150 103 126") == [expected], expiry
    assert told(b1.amend("b2", "b", "432=20250707"), "150 126") == ["150=5|126=20250707-22:59:59"]


def test_a_peg_price_type_pegs_a_market_or_limit_order(rig, b1):
    quote(rig)
    for terms, expected in {"40=1|44=|1094=10": "40=P|1094=10", "40=2|1094=2": "40=P|44=100|1094=2"}.items():
        assert told(b1.order("b", f"9303=A|{terms}"), "150 40 44 1094") == [f"150=0|{expected}"]
        assert told(b1.amend("b2", "b", f"38=50|{terms}"), "150 40 44 1094") == [f"150=5|{expected}"]


def test_answers_have_only_the_sibling_s_fields(b1):
    assert told(b1.order("b", "38=1000|1138=10|1084=3"), "150 1084") == ["150=0"]
    (refusal,) = b1.cancel("c", "unknown")
    assert body_of(refusal) == "35=9|11=c|41=unknown|37=NONE|39=8|434=1|102=2000|58=There is no live order unknown"
    (report,) = b1.ask("q", "11=m|530=1|55=NONE")
    assert body_of(report) == f"35=r|1369={report[1369]}|11=m|530=1|531=0|1180=0|532=9000"


def test_a_mass_cancel_without_a_target_covers_the_trader_group(rig, a1):
    """TSD 10.3."""
    rig.configure(
        *(User(user, "A", trader_group=group) for user, group in (("A1", "DESK"), ("A2", "DESK"), ("A3", "")))
    )
    a2, a3 = Member(rig, "A2"), Member(rig, "A3")
    for member in (a1, a2, a3):
        member.ask("D", LEAST)
    assert told(a1.ask("q", "11=m|530=1|55=ACME"), "35 150") == ["35=r", "35=8|150=4"]
    assert (told(a2.news(), "150"), a3.news()) == (["150=4"], [])
    a1.ask("D", LEAST)
    assert told(a3.ask("q", "11=m|530=1|55=ACME"), "35 150") == ["35=r", "35=8|150=4"]
    assert a1.news() == []
