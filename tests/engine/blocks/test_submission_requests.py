"""What an OSR says, and what it keeps back (BD 5.3.5, 14.5)."""

import pytest
from msgspec.structs import replace

from engine.messages.events import Accepted, CallMarket, Report, SubmissionRequest
from tests.engine.blocks.floor import Floor
from tests.engine.desk import p


@pytest.mark.parametrize(("kind", "score"), [("bi", 100), ("cbi", None)])
def test_it_repeats_the_indication_with_the_price_of_the_match(desk, kind, score):
    desk.buy("b", 9000, 101, book="dark", kind=kind, min_quantity=3000)
    (accepted,) = desk.last(Accepted)
    desk.quote("100", "100.01")
    desk.bdn("sell", "s", 6000)
    (osr,) = desk.last(SubmissionRequest)
    assert (osr.order, osr.order.status, osr.order.leaves) == (accepted.order, "new", 9000)
    assert (osr.price, osr.score, osr.at) == (p("100.005"), score, desk.now)


def what_the_buyer_hears(kind, contra):
    desk = Floor()
    desk.buy("b", 9000, book="dark", kind=kind)
    desk.sell("s", **{"quantity": 6000, "book": "dark"} | contra)
    reports = [report for report in desk.last(Report) if report.order.firm == "B"]
    return reports, [event for event in desk.events if not isinstance(event, Report)]


@pytest.mark.parametrize("kind", ["bi", "cbi"])
@pytest.mark.parametrize(
    "contra",
    [
        {"kind": "bdn"},
        {"kind": "bi", "quantity": 90_000},
        {"kind": "bi", "price": 95},
        {"kind": "bi", "min_quantity": 6000},
        {"kind": "bi", "user": "C1"},
    ],
)
def test_it_is_the_same_whatever_is_on_the_other_side(kind, contra):
    reports, public = what_the_buyer_hears(kind, {"kind": "bi"})
    assert isinstance(reports[0], SubmissionRequest)
    assert what_the_buyer_hears(kind, contra) == (reports, public)


def test_a_cbi_cannot_tell_another_cbi_from_a_bi():
    assert what_the_buyer_hears("cbi", {"kind": "cbi"}) == what_the_buyer_hears("cbi", {"kind": "bi"})


def test_the_market_hears_only_the_call(desk):
    desk.bi("sell", "s", 6000)
    assert [type(event) for event in desk.events] == [Accepted]
    desk.bi("buy", "b", 6000)
    assert [event for event in desk.events if not isinstance(event, Report)] == [CallMarket(desk.now, "TRQX", "ACME")]


def test_a_link_to_another_members_osr_is_answered_like_a_link_to_nothing():
    answers = []
    for offset in (0, 1000):
        desk = Floor()
        desk.bdn("sell", "s", 6000)
        desk.bi("buy", "b", 6000)
        desk.firm_up("b", user="C1", link=desk.ids["b"] + offset)
        heard = desk.events
        desk.run_uncross()
        reports = [each for each in heard + desk.events if isinstance(each, Report) and each.order.firm == "C"]
        answers.append([replace(each, order=replace(each.order, terms=None)) for each in reports])
    assert len(answers[0]) == 2
    assert answers[0] == answers[1]
