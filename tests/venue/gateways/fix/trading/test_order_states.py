"""Status, quantities and IDs, as in FIX's order state change matrices."""

import pytest

from engine.messages.definitions import User
from engine.messages.vocabulary import Access
from tests.venue.gateways.fix.trading.member import Member, body_of, quote, told, wait

STATE = "150 39 11 41 38 14 151"
ECHOED = (55, 54, 38, 40, 44, 59, 126, 110, 9303, 9020, 18, 1094, 1084, 27010, 522, 1, 581, 528, 526, 583, 775)


def repeat(member, report, name, more=""):
    """An amendment that says again all that the report said."""
    terms = "|".join(f"{tag}={report.get(tag, '')}" for tag in ECHOED)
    return member.amend(name, report[11], f"{terms}|{more}")


def test_an_amendment_that_repeats_a_report_changes_only_the_name(rig, b1):
    rig.configure(User("B1", "B", retail=True, client_blocks=True))
    quote(rig)
    for terms in (
        "1=mine|526=second|583=basket|18=n|27010=99",
        "59=6|126=20250707-12:00:00.125",
        "38=1000|1138=10|1084=3",
        "38=5000|1138=0",
        "40=P|44=|110=10",
        "9303=M|40=1|44=|18=x",
        "9303=M|59=9|18=u",
        "9303=M|38=5000|9020=1|27010=50",
        "9303=M|38=6000|9020=2|775=1",
        "9303=M|38=5000|9020=3|18=w",
        "9303=A|522=1|110=10",
        "9303=A|40=P|1094=11",
    ):
        (accepted,) = b1.order("b", terms)
        (amended,) = repeat(b1, accepted, "b2")
        different = {tag for tag in accepted.keys() | amended.keys() if accepted.get(tag) != amended.get(tag)}
        assert different - {9, 34, 52} == {17, 11, 41, 150}, (terms, body_of(amended))


@pytest.mark.parametrize("book", ["9303=I", "9303=M"])
def test_fills_that_cross_an_amendment(rig, a1, b1, book):
    quote(rig)
    for total, expected in {
        150: "150=5|39=1|11=b2|41=b|38=150|14=40|151=110",
        41: "150=5|39=1|11=b2|41=b|38=41|14=40|151=1",
        40: "150=5|39=2|11=b2|41=b|38=40|14=40|151=0",
        30: "150=5|39=2|11=b2|41=b|38=40|14=40|151=0",
    }.items():
        (accepted,) = b1.order("b", book)
        a1.order("s", f"{book}|54=2|38=40")
        shown = total if book == "9303=I" else 0
        fill, amended = b1.amend("b2", "b", f"38={total}|1138={shown}")
        assert told([fill, amended], STATE) == ["150=F|39=1|11=b|38=100|14=40|151=60", expected]
        assert (amended[37], amended[1138]) == (accepted[37], amended[151] if shown else "0")
        assert told(b1.cancel("c", "b"), "35 37 39") == ["35=9|37=NONE|39=8"]
        b1.cancel("c", "b2")


def test_a_new_price_is_confirmed_before_it_trades(a1, b1):
    b1.order("b", "44=99")
    a1.order("s", "54=2")
    assert told(b1.amend("b2", "b"), STATE) == [
        "150=5|39=0|11=b2|41=b|38=100|14=0|151=100",
        "150=F|39=2|11=b2|38=100|14=100|151=0",
    ]


def test_an_iceberg_s_display_through_fills_and_amendments(a1, b1):
    (accepted,) = b1.order("b", "38=1000|1138=100")
    a1.order("s", "54=2|38=30")
    b1.news()
    for terms, shown, same_peak in (
        ("38=1000|1138=100", "70", True),
        ("38=900", "70", True),
        ("38=900|1138=50", "50", True),
        ("38=900|1138=200", "200", False),
        ("38=900|1138=900", "870", False),
    ):
        (amended,) = b1.amend("b", "b", terms)
        assert (amended[1138], amended[278] == accepted[278]) == (shown, same_peak), terms
    assert told(b1.amend("b", "b", "38=900|1138=0"), "35 39 102") == ["35=9|39=1|102=1302"]


@pytest.mark.parametrize("book", ["9303=M", "9303=A"])
def test_repeating_a_minimum_that_a_fill_has_lowered_keeps_the_order_s_place(rig, a1, b1, book):
    quote(rig)
    b1.order("first", f"{book}|110=60")
    a1.order("s", f"{book}|54=2|38=70")
    wait(rig, 1)
    (fill,) = b1.news()
    b1.order("second", book)
    assert told(repeat(b1, fill, "first"), "150 110") == ["150=5|110=30"]
    a1.order("s", f"{book}|54=2|38=30")
    wait(rig, 1)
    assert told(b1.news(), "11 32") == ["11=first|32=30"]


def test_an_order_is_pending_cancel_until_the_auction_has_settled_it(rig, a1, b1):
    rig.configure(User("B1", "B", deferred_cancel=True))
    quote(rig)
    b1.order("b", "9303=A")
    a1.order("s", "9303=A|54=2|38=40")
    reports = b1.cancel("c", "b") + b1.amend("b2", "b", "38=90")
    wait(rig, 1)
    assert told(reports + b1.news(), STATE) == [
        "150=6|39=6|11=c|41=b|38=100|14=0|151=100",
        "150=5|39=6|11=b2|41=b|38=90|14=0|151=90",
        "150=F|39=6|11=b2|38=90|14=40|151=50",
        "150=4|39=4|11=c|41=b2|38=90|14=40|151=0",
    ]


def test_an_order_is_not_found_once_its_time_has_come(rig, b1):
    b1.order("b", "59=6|126=20250707-08:00:10")
    rig.running.clock.skip_to(rig.running.clock.now() + 10_000_000)
    assert told(b1.cancel("c", "b", "54=2"), "35 39 102") == ["35=8|39=C", "35=9|39=8|102=2000"]


def test_nobody_learns_of_another_s_order_by_asking_about_it(rig, a1, b1):
    rig.configure(User("A2", "A", access=Access.NOMINATED, client_blocks=True))
    client = Member(rig, "A2")
    (indication,) = client.order("cbi", "9303=M|9020=2|38=6000|775=0")
    for asker in (a1, b1):
        for ask in (asker.cancel, asker.amend):
            real, unreal = (ask("c", "cbi", f"37={code}|54=2")[0] for code in (indication[37], "O00000000001"))
            assert body_of(real).replace(indication[37], "O00000000001") == body_of(unreal)
    assert client.news() == []
    with_indication = a1.ask("q", "11=m|530=1|55=ACME|1461=1|1462=A|1463=D|1464=1")
    assert told(client.news(), "150 41") == ["150=4|41=cbi"]
    assert [each.keys() - {8, 9, 35, 49, 56, 34, 52, 1128} for each in with_indication] == [{1369, 11, 530, 531, 1180}]
