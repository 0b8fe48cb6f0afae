import pytest

from tests.console.acting import act
from tests.engine.desk import sentence

NOW = "at 09:00:00 London time"


@pytest.fixture
def order_id(market):
    """Firm A has three live orders, of which this one is partly filled."""
    market.order("sell", "a2", 10, 101, user="A2", book="dark")
    market.order("sell", "bolt", 10, 101, symbol="BOLT")
    first = market.order("sell", "a1", 100, 101)[0].order.order_id
    market.order("buy", "taker", 30, 101)
    market.order("buy", "b1", 10, 99)
    return first


def live(client):
    return {firm.id: firm.live_orders for firm, _ in client.get("/members/").context["firms"]}


def test_one_order_is_cancelled_on_a_members_behalf(operator, preview, order_id):
    shown = preview("cancel-order", order_id=order_id)
    assert (shown.subject, shown.effects[0][:25]) == ("A's order to sell 100 ACME at 101", "Cancels the 70 still open")
    assert act(operator, "cancel-order", order_id=order_id) == f"Order {order_id} cancelled {NOW}, with 70 open."
    assert act(operator, "cancel-order", order_id=order_id) == f"Not done. There is no live order {order_id}."


def test_a_mass_cancel_does_what_its_preview_counted(operator, preview, order_id):
    shown = preview("mass-cancel", symbol="ACME")
    assert shown.effects[0].startswith("Cancels 3 orders of 2 firms in 1 instrument,")
    assert [" ".join(row) for row in shown.table.rows] == ["A 1 1 0 0", "B 1 0 0 0"]
    assert act(operator, "mass-cancel", firm="A", book="lit") == f"2 orders of firm A in the lit book cancelled {NOW}."
    assert live(operator) == {"A": 1, "B": 1, "C": 0}
    assert "Name a firm" in operator.post("/actions/mass-cancel/", {"market": "TRQX"}).text


def test_a_user_and_its_firm_are_suspended_and_restored_separately(market, operator, preview, order_id):
    assert act(operator, "suspend", firm="A", user="A2") == f"User A2 of A suspended {NOW}. 1 order cancelled."
    assert preview("suspend", firm="A").effects[0] == "Stops 2 users, and cancels 2 live orders in every book."
    act(operator, "suspend", firm="A")
    assert "Suspended with its firm" in operator.get("/members/A/").text
    assert "still cannot trade" in preview("restore", firm="A", user="A2").effects[0]
    assert preview("restore", firm="A").effects[0] == "A2 stays suspended by name."
    assert act(operator, "restore", firm="A") == f"Firm A restored {NOW}."
    answers = [sentence(market.order("sell", "s", 10, 101, user=user)[0]) for user in ("A1", "A2")]
    assert answers == ["accepted s", "rejected s SUSPENDED"]


def test_an_unknown_firm_or_user_is_named(operator, preview):
    assert preview("suspend", firm="Z") == "There is no firm Z."
    assert preview("suspend", firm="A", user="B1") == "A has no user B1."
    assert preview("restore", firm="A") == "Firm A is not suspended."
    assert [operator.get(f"/members/{firm}/").status_code for firm in ("Z", "%00")] == [404, 404]


def test_the_api_gives_firms_and_users(api, order_id):
    client = api("auditor")
    page = client.get("/api/v1/members?limit=2").json()
    assert [(each["id"], each["users"], each["live_orders"]) for each in page["items"]] == [("A", 2, 3), ("B", 1, 1)]
    assert client.get("/api/v1/members/A").json() == page["items"][0]
    users = client.get("/api/v1/members/A/users").json()["items"]
    assert [(each["id"], each["traded_value"]) for each in users] == [("A1", "3030"), ("A2", "0")]
