"""Amendments, cancellations and mass cancellations."""

from msgspec.structs import replace

from engine.messages.definitions import User
from engine.messages.vocabulary import Access
from tests.engine.desk import ACME
from tests.venue.gateways.fix.trading.member import GROUP, NOW, Member, parties_in, quote, told, wait

FIRM = "1461=1|1462=A|1463=D|1464=1"


def test_an_order_is_amended_and_cancelled_by_either_name(b1):
    (accepted,) = b1.order("b", "59=6|126=20250707-12:00:00|1=old")
    more = "38=2000|44=99|1138=50|1=new|126=20250707-13:00:00|27010=99"
    (amended,) = b1.amend("b2", "b", more, parties=f"453=2|{GROUP}|448=bob|447=D|452=100")
    assert told([amended], "150 39 11 41 38 44 1138 1 126 27010") == [
        "150=5|39=0|11=b2|41=b|38=2000|44=99|1138=50|1=new|126=20250707-13:00:00|27010=99"
    ]
    assert parties_in(amended)[:2] == [("76", "DESK"), ("100", "bob")]
    assert told(b1.amend("b3", "", f"37={accepted[37]}|38=1500"), "150 41 1138 1") == ["150=5|41=b2|1138=50|1=new"]
    assert told(b1.cancel("c", "wrong", f"37={accepted[37]}"), "150 39 11 41 151") == ["150=4|39=4|11=c|41=b3|151=0"]


def test_a_dark_order_s_minimum_and_instruction_are_amended(rig, b1):
    rig.configure(User("B1", "B", defaults=replace(User("", "").defaults, bdn=True)))
    b1.order("b", "9303=M|9020=0|40=P|44=")
    amended = b1.amend("b2", "b", "9303=M|9020=0|40=P|44=|1094=2|110=50|18=w")
    assert told(amended, "150 9020 110 18 44") == ["150=5|9020=3|110=50|18=w"]


def test_a_refused_request_leaves_the_order_as_it_was(rig, a1, b1):
    rig.configure(User("B1", "B", trader_group="DESK"))
    order_id = b1.order("b")[0][37]
    a1.order("s", "54=2|38=10")
    b1.news()
    for more, code in {
        "44=106": 1202,
        "54=2": 1302,
        "40=P": 1302,
        "59=3": 1302,
        "9303=M": 1302,
        "9020=1": 1302,
    }.items():
        refusal = told(b1.amend("b2", "b", more), "35 11 41 37 39 434 102")
        assert refusal == [f"35=9|11=b2|41=b|37={order_id}|39=1|434=2|102={code}"], more
    for more in ("54=2", "55=OTHER"):
        assert told(b1.cancel("c", "b", more), "35 39 434 102") == ["35=9|39=1|434=1|102=9901"]
    assert told(b1.cancel("c", "b", parties="453=1|448=OTHER|447=D|452=76"), "35 102") == ["35=9|102=9100"]
    assert told(b1.cancel("c", ""), "35 371 373") == ["35=3|371=41|373=1"]
    for member, more in ((b1, "41=unknown"), (b1, "37=garbled"), (a1, ""), (a1, f"37={order_id}|54=2")):
        assert told(member.cancel("c", "b", more), "35 37 39 102") == ["35=9|37=NONE|39=8|102=2000"]
    assert told(b1.cancel("c", "b"), "150 38 44 14") == ["150=4|38=100|44=100|14=10"]


def test_a_cancellation_is_pending_while_an_auction_runs(rig, b1):
    rig.configure(User("B1", "B", deferred_cancel=True))
    quote(rig)
    b1.order("filled", "9303=A")
    b1.order("left", "9303=A")
    rig.running.order("sell", "s", 100, 100, book="auction")
    assert told(b1.cancel("c1", "filled"), "150 39 11 41") == ["150=6|39=6|11=c1|41=filled"]
    b1.cancel("c2", "left")
    assert told(b1.cancel("again", "left"), "35 39 102") == ["35=9|39=6|102=2101"]
    wait(rig, 1)
    assert told(b1.news(), "35 150 39 11 41 102") == [
        "35=8|150=F|39=2|11=filled",
        "35=9|39=2|11=c1|41=filled|102=1303",
        "35=8|150=4|39=4|11=c2|41=left",
    ]


def mass_cancel(member, more):
    return told(member.ask("q", f"11=m|60={NOW}|{more}"), "35 531 1180 532 41")


def test_a_mass_cancel_answers_for_each_partition_before_its_orders(rig, a1):
    rig.configure(replace(ACME, symbol="BOLT", partition=2, segment="DE"))
    for name, more in {"lit": "", "dark": "9303=M", "auction": "9303=A", "bolt": "55=BOLT"}.items():
        a1.order(name, more)
    assert mass_cancel(a1, "530=1|55=ACME|9303=M") == ["35=r|531=1|1180=1", "35=8|41=dark"]
    assert mass_cancel(a1, "530=9|1300=DE") == ["35=r|531=9|1180=2", "35=8|41=bolt"]
    others = [f"35=r|531=7|1180={partition}" for partition in (2, 3, 4)]
    assert mass_cancel(a1, "530=7") == ["35=r|531=7|1180=1", "35=8|41=lit", "35=8|41=auction", *others]
    assert mass_cancel(a1, "530=1|55=NONE") == ["35=r|531=0|1180=0|532=9000"]
    assert mass_cancel(a1, "530=9") == mass_cancel(a1, "530=1") == ["35=3"]


def test_a_mass_cancel_reaches_a_trader_group_or_the_firm_and_no_further(rig, a1, b1):
    rig.configure(
        *(User(user, user[0], trader_group="DESK") for user in ("A1", "A2", "B1")), User("A3", "A", trader_group="FAR")
    )
    a2 = Member(rig, "A2")
    for member in (a2, b1):
        member.order("theirs")
    rig.running.order("buy", "far", 1, 100, user="A3")
    one = "530=1|55=ACME"

    def resting():
        return sorted(order.state.terms.user for order in rig.running.snapshot().listings[0].orders)

    for target in ("1461=1|1462=B|1463=D|1464=1", "1461=1|1462=TYPO|1463=D|1464=76"):
        assert mass_cancel(a1, f"{one}|{target}") == ["35=r|531=0|1180=0|532=9100"]
    assert resting() == ["A2", "A3", "B1"]
    assert mass_cancel(a1, f"{one}|1461=1|1462=DESK|1463=D|1464=76") == ["35=r|531=1|1180=1"]
    assert (resting(), told(a2.news(), "35 150 11 41")) == (["A3", "B1"], ["35=8|150=4|11=m|41=theirs"])
    mass_cancel(a1, f"{one}|{FIRM}")
    assert (resting(), b1.news()) == (["B1"], [])


def test_a_sponsored_user_cancels_only_its_own(rig, a1):
    rig.configure(User("A1", "A", trader_group="DESK", access=Access.SPONSORED), User("A2", "A", trader_group="DESK"))
    a1.order("own")
    rig.running.order("buy", "sponsor's", 1, 100, user="A2")
    assert mass_cancel(a1, f"530=7|{FIRM}") == ["35=r|531=0|1180=0|532=1400"]
    assert mass_cancel(a1, "530=1|55=ACME|1461=1|1462=DESK|1463=D|1464=76") == ["35=r|531=1|1180=1", "35=8|41=own"]
    assert len(rig.running.snapshot().listings[0].orders) == 1
