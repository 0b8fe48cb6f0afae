"""Where a TQ-LENS parent goes, and when (FIX44 4.3; tags 110, 126, 168 and 9007 to 9014)."""

import pytest

from engine.london import MILLISECOND, SECOND
from engine.messages import events
from engine.messages.commands import Halt, Resume
from engine.messages.definitions import NamedStrategy, Provider, RiskLimits
from engine.messages.fix44_terms import Method, Strategy
from engine.messages.vocabulary import Book
from tests.engine.desk import at, by, p
from tests.engine.earlier_desk import hold

BOTH = ["sent P 500", "sent Q 500"]


def test_strategy_1_rests_in_the_dark_book_until_its_time(desk):
    assert desk.parent(1400, 1, leaves_at=at("10:00")) == ["accepted b"]
    assert desk.sell("s", 400, book="dark") == ["accepted s", "trade b/s 400@100"]
    assert desk.wait("09:59:59.999999") == []
    assert desk.wait("10:00") == BOTH
    assert desk.sell("late", 400, book="dark") == ["accepted late"]


def test_strategy_2_takes_what_the_dark_book_has_and_does_not_rest(desk):
    desk.sell("s", 400, book="dark")
    assert desk.parent(1400, 2) == ["accepted b", "trade b/s 400@100", *BOTH]
    assert desk.last(events.Trade)[0].mic == "TRQM"
    assert desk.sell("late", 400, book="dark") == ["accepted late"]


def test_strategy_3_passes_the_dark_book_by(desk):
    desk.sell("s", 400, book="dark")
    assert desk.parent(1000, 3) == ["accepted b", *BOTH]


def test_a_named_strategy_sets_the_course_the_providers_and_a_cap(desk):
    desk.define(NamedStrategy("slow", Strategy.POST_THEN_SEEK, 10 * SECOND, ("Q",), 300))
    assert desk.parent(1000, 4, name="slow", most_per_provider=400) == ["accepted b"]
    assert desk.sell("s", 400, book="dark") == ["accepted s", "trade b/s 400@100"]
    assert desk.wait("09:00:10") == ["sent Q 300"]


@pytest.mark.parametrize("closed", [{"firms": ("A",)}, {"enabled": False}])
def test_a_strategy_that_is_not_for_the_firm_is_answered_as_one_that_does_not_exist(desk, closed):
    unknown = desk.parent(1000, 4, name="theirs"), desk.reason
    desk.define(NamedStrategy("theirs", **closed))
    assert (desk.parent(1000, 4, name="theirs"), desk.reason) == unknown
    assert unknown[0][0].startswith("rejected")


def test_a_sweep_repeats_with_what_is_left(desk):
    desk.parent(1200)
    desk.fill(1, 200)
    desk.end(1)
    desk.end(2)
    assert desk.pause(1.9) == []
    assert sorted(desk.pause(0.1)) == BOTH


def test_flow_shares_out_every_share(desk):
    desk.parent(1001)
    assert sorted(child.quantity for child in desk.children.values()) == [500, 501]


def test_block_offers_everything_to_one_provider_at_a_time(desk):
    assert desk.parent(1000, 3, "block") == ["accepted b", "sent P 1000"]
    assert desk.next_sweep() == ["sent Q 1000"]


@pytest.mark.parametrize(("method", "sent"), [("flow", ["sent P 300", "sent Q 300"]), ("block", ["sent P 300"])])
def test_no_provider_gets_more_than_the_cap_in_a_sweep(desk, method, sent):
    assert desk.parent(1000, 3, method, most_per_provider=300) == ["accepted b", *sent]


def test_no_child_is_too_small_for_the_minimum(desk):
    assert desk.parent(terms={"min_quantity": 600}) == ["accepted b", "sent P 1000"]
    assert desk.child(1).minimum == 600


@pytest.mark.parametrize(
    ("change", "route"),
    [
        (lambda desk: desk.connect("P", False), {}),
        (lambda desk: desk.define(Provider("P", enabled=False)), {}),
        (lambda desk: desk.define(Provider("P", methods=(Method.BLOCK,))), {}),
        (lambda desk: desk.define(Provider("Q", groups=(7,))), {"group": 7}),
        (lambda desk: desk.define(Provider("P", firm="B"), Provider("Q", firm="A")), {"exclude_self": True}),
    ],
)
def test_what_leaves_a_provider_out(desk, change, route):
    change(desk)
    assert desk.parent(**route) == ["accepted b", "sent Q 1000"]


def test_a_parent_waits_for_a_provider(desk):
    desk.connect("P", False)
    desk.connect("Q", False)
    assert desk.parent() == ["accepted b"]
    assert desk.connect("Q") + desk.pause(2) == ["sent Q 1000"]


@pytest.mark.parametrize(
    ("side", "limit", "childs"),
    [("buy", None, "100.01"), ("buy", 100, 100), ("sell", 99, "99.99"), ("sell", 100, 100), ("buy", "99.99", None)],
)
def test_a_childs_limit_is_the_far_touch_or_its_parents_which_must_admit_the_midpoint(desk, side, limit, childs):
    desk.parent(1000, 3, "block", side=side, terms={"price": limit})
    assert [child.price for child in desk.children.values()] == ([p(childs)] if childs else [])


@pytest.mark.parametrize(
    ("stop", "start"),
    [
        (lambda desk: desk.send(Halt(by(), None, book=Book.DARK)), lambda desk: desk.send(Resume(by(), None))),
        (lambda desk: desk.quote(100, 100), lambda desk: desk.quote()),
    ],
)
def test_nothing_is_sent_while_the_dark_book_is_stopped(desk, stop, start):
    desk.parent()
    stop(desk)
    assert desk.next_sweep() == []
    assert sorted(start(desk) + desk.pause(2))[-2:] == BOTH


@pytest.mark.parametrize(("method", "fee"), [("flow", 2), ("block", 4)])
def test_each_fill_carries_its_method_and_fee_wherever_it_was(desk, method, fee):
    desk.sell("s", 400, book="dark")
    desk.parent(2000, 2, method)
    ours, theirs = desk.last(events.Filled)
    desk.fill(1, 400)
    (away,) = desk.last(events.Filled)
    assert [(each.book, each.routed.method, each.routed.fee) for each in (ours, away)] == [
        *(("dark", method, p(fee)), ("lens", method, p(fee)))
    ]
    assert theirs.routed is None


@pytest.mark.parametrize(("seller", "crossed"), [("A2", True), ("C1", False)])
def test_a_fill_against_the_firms_own_order_or_pool_is_a_self_cross(desk, seller, crossed):
    desk.define(Provider("P", firm=seller[0]))
    desk.sell("s", 400, book="dark", user=seller)
    desk.parent(2000, 2, terms={"user": "A1"})
    assert desk.last(events.Filled)[0].routed.self_crossed is crossed
    desk.fill(1, 400)
    assert desk.last(events.Filled)[0].routed.self_crossed is crossed


def test_exclude_self_passes_over_the_firms_dark_orders_whichever_came_first(desk):
    desk.sell("own", 900, book="dark", user="A2")
    desk.sell("other", 100, book="dark", user="C1")
    assert desk.parent(1000, 1, leaves_at=at("10:00"), exclude_self=True, terms={"user": "A1"}) == [
        *("accepted b", "trade b/other 100@100")
    ]
    assert desk.sell("later", 100, book="dark", user="A2") == ["accepted later"]
    assert desk.sell("patient", 100, book="dark", user="A2", exec_instruction="uncross_only") == ["accepted patient"]
    assert desk.midpoint(100.5) + desk.pause(30) == []


def test_strategy_1_can_be_held_until_a_time(desk):
    desk.sell("s", 400, book="dark")
    assert desk.parent(1400, 1, leaves_at=at("11:00"), terms={"hold": hold("10:00")}) == ["held b"]
    assert desk.wait("10:00") == ["released b", "trade b/s 400@100"]
    assert desk.wait("11:00") == BOTH


@pytest.mark.parametrize(
    "parent",
    [
        {"strategy": 1},
        {"strategy": 2, "leaves_at": at("10:00")},
        {"strategy": 3, "leaves_at": at("10:00")},
        {"strategy": 1, "leaves_at": at("10:00"), "terms": {"tif": "gtt", "expire_at": at("10:00")}},
        {"strategy": 1, "leaves_at": at("10:00"), "terms": {"hold": hold("10:00")}},
        {"strategy": 3, "terms": {"hold": hold("10:00")}},
        {"strategy": 4},
        {"strategy": 4, "name": "known", "group": 7},
        {"group": 8},
        {"most_per_provider": 1001},
        {"most_per_provider": 0},
        {"most_per_provider": 100, "terms": {"min_quantity": 200}},
        {"terms": {"min_quantity": 1001}},
        {"terms": {"tif": "ioc"}},
        {"terms": {"tif": "fok"}},
        {"terms": {"tif": "gtt", "expire_at": at("09:00") + 499 * MILLISECOND}},
        {"terms": {"price": "100.001"}},
        {"terms": {"book": "dark"}},
        {"terms": {"fix44": None}},
        {"terms": {"kind": "bi"}},
        {"quantity": 5_000_000},
    ],
    ids=str,
)
def test_what_is_rejected(desk, parent):
    desk.define(NamedStrategy("known"), Provider("P", groups=(7,)))
    desk.parent(**parent)
    assert [type(event) for event in desk.events] == [events.Rejected]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda desk: desk.change_settings(lens=False), "SERVICE_OFF"),
        (lambda desk: desk.change_settings(max_user_parents=1), "TOO_MANY"),
        (lambda desk: desk.change_user("B1", limits=RiskLimits(max_gross_consideration=p(150_000))), "RISK_LIMIT"),
        (lambda desk: desk.halt(), "HALTED"),
        (lambda desk: desk.wait("16:45"), "CLOSED"),
    ],
)
def test_what_stops_a_parent(desk, change, code):
    desk.parent(called="first")
    change(desk)
    assert desk.parent() == [f"rejected b {code}"]
