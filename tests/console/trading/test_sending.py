import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest

from console.actions.definition import AlreadyDone
from console.portal.trading.sending import send_as
from engine.ids import day_base
from tests.console.acting import act
from tests.engine.desk import DAY, at, new_order
from venue.records.models import AuditEntry, Order, OrderEvent

BUY = {"comp_id": "A1", "symbol": "ACME", "book": "lit", "side": "buy", "quantity": 100, "price": "100"}
REPEATED = "That request had already been carried out. It was not done again."


def test_the_answer_tells_of_the_own_order_only(running, admin):
    running.order("sell", "theirs", 30, "99.99", user="B1")
    running.order("sell", "theirs too", 30, 100, user="C1")
    running.order("buy", "ours, and about to expire", 5, 95, user="A1", tif="gtt", expire_at=at("09:01"))
    running.clock.skip_to(at("09:02"))
    assert act(admin, "enter-order", **BUY) == (
        f"Order {day_base(DAY) + 4} accepted: buy 100 ACME at 100.00 in the lit book. "
        "Traded 60 from 99.99 to 100.00 in 2 trades. 40 open."
    )
    assert list(OrderEvent.objects.exclude(person="").values_list("kind", "person")) == [("accepted", "member_admin")]
    assert AuditEntry.objects.filter(action="enter order", who="member_admin", subject="A1", firm="").count() == 1


def test_a_double_click_enters_one_order(running, admin):
    form = BUY | {"request_id": uuid.uuid4()}
    assert "accepted" in act(admin, "enter-order", **form)
    assert act(admin, "enter-order", **form) == REPEATED
    assert Order.objects.count() == 1


def test_twins_and_a_retry_after_a_restart_enter_one_order(running):
    def attempt(_=None):
        try:
            return len(send_as("ann", "request", "enter-order", new_order("buy", "one", 10, 100)))
        except AlreadyDone:
            return 0

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, range(4))) == [0, 0, 0, 1]
    running.stop()
    running.start()
    assert attempt() == 0
    assert Order.objects.count() == 1


def test_a_rejection_is_the_engines_sentence_and_its_repeat_is_not_sent(running, admin):
    form = BUY | {"price": "100.005", "request_id": uuid.uuid4()}
    for _ in range(2):
        assert act(admin, "enter-order", **form) == "Not done. 100.005 is not a multiple of the tick 0.01."
    assert list(Order.objects.values_list("status", flat=True)) == ["rejected"]


@pytest.mark.parametrize(("role", "theirs"), [("member_trader", ["B1", "A-FUND"]), ("buy_side", ["A1", "B-FUND"])])
def test_only_own_comp_ids_may_be_used(running, api, role, theirs):
    client = api(role)
    answers = [
        client.post(
            "/api/v1/actions/enter-order", BUY | {"comp_id": each, "request_id": str(uuid.uuid4())}, "application/json"
        )
        for each in [*theirs, "NOBODY"]
    ]
    assert {(each.status_code, each.text) for each in answers} == {(400, answers[-1].text)}
    running.project()
    assert not Order.objects.exists()


def test_a_committed_side_does_not_tell_whether_its_counterparty_exists(running, admin):
    side = BUY | {"book": "btf", "quantity": 10_000, "cross_id": "X"}
    real, unreal = (act(admin, "enter-order", **side, counterparty=each).partition(":")[2] for each in ("B", "NOBODY"))
    assert real == unreal
    assert real.endswith("It trades if the counterparty sends the same terms.")
