"""Block Discovery and the Block Trade Facility."""

import pytest

from engine.messages.definitions import User
from engine.messages.vocabulary import FirmUp
from tests.venue.gateways.fix.trading.member import GROUP, NOW, PARTIES, changed, parties_in, quote, told, wait

BLOCK = "9303=M|18=w|38=5000|110=1000"


def test_a_bi_is_asked_to_firm_up_and_its_qbo_trades(rig, b1):
    quote(rig)
    rig.running.order("sell", "contra", 2000, book="dark", kind="bdn", exec_instruction="uncross_only")
    answers = b1.order("bi", f"{BLOCK}|9020=1|44=101|27010=50")
    assert told(answers, "150 39 11 9020 38 44 31 110 27012 27010") == [
        "150=0|39=0|11=bi|9020=1|38=5000|44=101|110=1000|27010=50",
        "150=L|39=0|11=bi|9020=1|38=5000|44=101|31=100|110=1000|27012=100|27010=50",
        "150=C|39=C|11=bi|9020=1|38=5000|44=101|27010=50",
    ]
    link = answers[1][37]
    b1.order("qbo", f"{BLOCK}|9020=3|44=101|59=9|583={link}")
    wait(rig, 1)
    assert told(b1.news(), "150 32 851 9730 583") == [f"150=F|32=2000|851=9|9730=S|583={link}", f"150=C|583={link}"]


@pytest.mark.parametrize(("booking_type", "outcome"), [("0", FirmUp.QUALIFYING), ("", FirmUp.WRONG_INSTRUCTIONS)])
def test_a_cbi_s_firm_up_qualifies_only_with_a_booking_type(rig, b1, booking_type, outcome):
    rig.configure(User("B1", "B", client_blocks=True))
    quote(rig)
    rig.running.order("sell", "contra", 5000, book="dark", kind="bdn", exec_instruction="uncross_only")
    _, request, _ = b1.order("cbi", f"{BLOCK}|9020=2|775=0")
    assert told([request], "150 9020 775 27012") == ["150=L|9020=2|775=0"]
    assert told(b1.order("qbo", f"{BLOCK}|9020=3|583={request[37]}|775={booking_type}"), "150") == ["150=0"]
    locked = outcome is FirmUp.QUALIFYING
    assert told(b1.cancel("c", "qbo"), "150 102") == ["102=1303" if locked else "150=4"]
    assert [each.outcome for each in rig.running.snapshot().listings[0].requests] == [outcome]


def side(code, name, parties=PARTIES, quantity=6000):
    return f"54={code}|11={name}|{parties}|38={quantity}|581=3|528=P"


def contra(code, firm, quantity=6000):
    return f"54={code}|453=1|448={firm}|447=D|452=17|38={quantity}"


def cross(member, kind, *sides, more=""):
    shared = changed(f"548=X1|549={kind}|550=0|55=ACME|40=2|44=100.12345|60={NOW}", more)
    return member.ask("s", f"552={len(sides)}|{'|'.join(sides)}|{shared}")


def test_an_internal_cross_trades_at_once(b1):
    answers = cross(b1, 6, side(2, "s"), side(1, "b"))
    assert told(answers, "150 11 54 548 549 9303 30 31 851 9730") == [
        "150=0|11=b|54=1|548=X1|549=6|9303=I",
        "150=0|11=s|54=2|548=X1|549=6|9303=I",
        "150=F|11=b|54=1|548=X1|549=6|9303=I|30=TRQX|31=100.12345|851=8|9730=B",
        "150=F|11=s|54=2|548=X1|549=6|9303=I|30=TRQX|31=100.12345|851=8|9730=B",
    ]
    assert answers[2].group(2668) == [{2669: "0", 2670: "17"}]
    small = cross(b1, 6, side(1, "b", quantity=10), side(2, "s", quantity=10))
    assert told(small, "150 11 103") == ["150=8|11=b|103=1204", "150=8|11=s|103=1204"]


def test_a_committed_cross_waits_for_its_counterparty(a1, b1):
    (waiting,) = cross(b1, 8, contra(2, "A"), side(1, "b"))
    assert (told([waiting], "150 54 549"), parties_in(waiting)[-1]) == (["150=0|54=1|549=8"], ("17", "A"))
    one_sided = side(2, "s", PARTIES.replace("453=4", "453=5") + "|448=B|447=D|452=17")
    assert told(cross(a1, 8, one_sided), "150 32") == ["150=0", "150=F|32=6000"]
    (fill,) = b1.news()
    assert (told([fill], "150 39 549"), parties_in(fill)[-1]) == (["150=F|39=2|549=8"], ("17", "LCH"))


def test_a_waiting_side_can_be_cancelled_but_not_amended(b1):
    def withdraw(cross_id, kind=8):
        own = f"54=1|41=b|11=c|453=1|{GROUP}|38=6000"
        answer = b1.ask("u", f"548=X2|551={cross_id}|549={kind}|552=2|{own}|{contra(2, 'A')}|55=ACME|60={NOW}")
        return told(answer, "35 150 11 41 102")

    cross(b1, 8, side(1, "b"), contra(2, "A"))
    assert told(b1.amend("b2", "b", "38=7000"), "35 102") == ["35=9|102=1302"]
    assert withdraw("X9") == ["35=9|11=c|41=b|102=9901"]
    assert withdraw("X1", kind=6) == ["35=3"]
    assert withdraw("X1") == ["35=8|150=4|11=c|41=b"]
    cross(b1, 8, side(1, "b"), contra(2, "A"))
    assert told(b1.cancel("c", "b"), "150 548") == ["150=4|548=X1"]


def test_a_cross_of_the_wrong_shape_is_refused(b1):
    buy, sell = side(1, "b"), side(2, "s")
    for kind, sides, more, expected in [
        (6, [buy], "", "35=3|371=552"),
        (6, [buy, buy], "", "35=3|371=552"),
        (6, [buy, contra(2, "A")], "", "35=3|371=11"),
        (6, [buy, sell.replace("11=s|", "")], "", "35=3|371=11"),
        (6, [buy, sell], "40=P", "35=3|371=40"),
        (6, [buy, sell], "9303=M", "35=3|371=9303"),
        (8, [buy], "", "35=3|371=452"),
        (8, [buy, sell], "", "35=3|371=452"),
        (8, [buy, contra(1, "A")], "", "35=3|371=552"),
        (8, [buy, contra(2, "A", 7000)], "", "35=3|371=38"),
    ]:
        assert told(cross(b1, kind, *sides, more=more), "35 371") == [expected], (kind, sides, more)
