"""Where a member lands."""

import pytest

from engine.ids import trade_code
from engine.messages.commands import Exclude, Suspend
from tests.console.acting import act
from tests.console.connections.asking import revision, text
from tests.console.firms import admit_firms
from tests.console.reputation.scoring import rest_cbi
from tests.engine.desk import by
from venue.records.models import Trade


@pytest.fixture(autouse=True)
def firms(running):
    admit_firms(running)


def test_it_sums_up_the_firms_day(running, admin):
    assert "No trades yet today" in text(admin.get("/portal/A/"))
    as_read = revision(admin, "set-risk-limits", comp_id="A1")
    act(admin, "set-risk-limits", comp_id="A1", max_gross_consideration=10_000, revision=as_read)
    running.order("sell", "theirs", 20, 100, user="B1")
    running.order("buy", "ours", 50, 100, user="A1")
    running.client.await_records()
    page = text(admin.get("/portal/A/"))
    assert "Traded today, EUR 2,000 Live orders 1 CompIDs 3 Requests with operations 0" in page
    assert f"{trade_code(Trade.objects.get().id)} ACME Lit Buy 20 100" in page
    assert "A1 Live 2,000 50% of 10,000" in page


def test_it_leads_with_whatever_stops_the_firm_trading(running, admin, browse):
    act(admin, "engage-kill-switch")
    running.submit(Suspend(by(), "A"))
    running.submit(Exclude(by(), "A2"))
    page = text(browse("member_trader").get("/portal/A/"))
    assert "A's kill switch is engaged." in page
    assert "The venue has suspended A." in page
    assert "A2 has been excluded from Block Discovery" in page


def test_a_broker_and_its_client_each_count_their_own_orders(running, admin, browse):
    rest_cbi(running)
    assert "Live orders 0 CompIDs 3" in text(admin.get("/portal/A/"))
    client_page = text(browse("buy_side").get("/portal/A/"))
    assert "Live orders 1 CompIDs 1" in client_page
    assert "A1" not in client_page
