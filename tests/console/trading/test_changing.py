"""Amending and cancelling orders, and asking for a trade to be cancelled."""

import json
import re
import uuid

from console.actions.models import Request
from engine.ids import trade_code
from tests.console.acting import act, decide
from tests.console.books import CBI, DARK, committed
from tests.console.trading.reading import order_id, trade_id, words
from tests.engine.desk import at, p
from venue.records.models import Order, Trade

NO_SUCH_ORDER = "Not done. You have no live order with that ID. It may have traded, expired or been cancelled."


def opened(client, number):
    """The amendment's form, as the dialog fills it in."""
    page = client.get("/actions/amend-order/", {"order_id": number}).text
    return dict(re.findall(r'name="(order_id|revision|quantity|price|expire_at)" value="([^"]*)"', page))


def test_an_amendment_sends_what_changed_and_never_overwrites_a_colleagues(market, admin, browse):
    number = order_id(market.order("sell", "ours", 100, 101, tif="gtt", expire_at=at("10:00") + 5))
    first, second = opened(admin, number), opened(admin, number)
    market.order("buy", "a fill does not get in the way", 10, 101)
    assert act(admin, "amend-order", **first) == "Not done. Every term is as it was."
    said = act(admin, "amend-order", **first | {"price": "102"})
    assert said == f"Order {number} amended: sell 100 ACME at 102.00 in the lit book. 90 open."
    assert "Someone else has changed this" in act(browse("member_trader"), "amend-order", **second | {"quantity": 50})
    assert Order.objects.values_list("price", "quantity", "client_order_id", "expire_at").get(id=number) == (
        *(p(102), 100, "ours", at("10:00") + 5),
    )
    assert "limit 101.00 → 102.00, by member_admin" in words(admin.get(f"/portal/A/orders/{number}/"))


def test_the_api_amends_only_what_is_given_and_what_can_be(market, api):
    number, client = order_id(market.order("sell", "ours", 100, 101)), api("member_trader")

    def amend(**terms):
        body = {"order_id": number, "request_id": str(uuid.uuid4()), **terms}
        return client.post("/api/v1/actions/amend-order", body, "application/json")

    assert amend(min_quantity=5).json()["fields"] == {"__all__": ["This order's min quantity cannot be amended."]}
    assert amend(price="101.001").json()["error"] == "101.001 is not a multiple of the tick 0.01."
    assert amend(quantity=40).json()["message"].endswith("sell 40 ACME at 101.00 in the lit book. 40 open.")


def test_only_an_own_live_order_can_be_cancelled_or_amended(market, admin):
    ours = order_id(market.order("sell", "ours", 100, 101))
    theirs = order_id(market.order("buy", "theirs", 100, 99))
    clients = order_id(market.order("buy", "a client's", 6000, user="A-FUND", **CBI))
    assert act(admin, "cancel-own-order", order_id=ours) == f"Order {ours} cancelled, with 100 unfilled."
    for number in (ours, theirs, clients, 7):
        assert act(admin, "cancel-own-order", order_id=number) == NO_SUCH_ORDER
        assert act(admin, "amend-order", order_id=number, revision="x", quantity=1) == NO_SUCH_ORDER
    assert Order.objects.filter(leaves__gt=0).count() == 2


def test_a_mass_cancel_neither_hits_nor_counts_a_clients_indications(market, admin):
    market.order("buy", "a client's", 6000, user="A-FUND", **CBI)
    market.order("buy", "another firm's", 10, 99)
    market.order("sell", "lit", 10, 101)
    market.order("sell", "dark", 10, 101, **DARK)
    market.order("sell", "a colleague's", 10, 101, user="A2")
    assert "Cancels 3 live orders" in words(admin.post("/actions/cancel-own-orders/preview/"))
    assert act(admin, "cancel-own-orders", comp_id="A1", symbol="ACME", book="dark") == "Cancelled 1 order."
    market.order("sell", "waiting", 6000, 100, **committed("B"))
    assert act(admin, "cancel-own-orders").startswith("Cancelled 2 orders. It leaves 1 order")
    live = Order.objects.filter(leaves__gt=0).order_by("id").values_list("client_order_id", flat=True)
    assert list(live) == ["a client's", "another firm's", "waiting"]
    assert act(admin, "cancel-own-orders", book="dark") == "Not done. No live order of yours would be cancelled."


def test_a_trade_is_cancelled_once_a_supervisor_approves_and_the_other_side_is_not_told_who_asked(
    market, admin, browse, api, operator, supervisor
):
    theirs = order_id(market.order("buy", "theirs", 50, 100))
    number = trade_id(market.order("sell", "ours", 10, 100))
    code, other = trade_code(number), browse("member_admin", "B")
    ask = {"trade_id": code, "reason": "our fat finger"}
    assert "waiting for market operations" in act(admin, "request-trade-cancellation", **ask)
    assert "already with market operations" in act(admin, "request-trade-cancellation", **ask)
    assert "It stands while" in words(admin.get(f"/portal/A/trades/{code}/"))
    assert "Request cancellation" in words(other.get(f"/portal/B/trades/{code}/"))
    assert f'href="/trades/{code}/"' in supervisor.get("/approvals/").text
    assert decide(operator).startswith("Not done")
    assert Trade.objects.get().cancelled_at is None

    assert decide(supervisor) == f"Trade {code} cancelled at 09:00:00 London time."
    assert (Trade.objects.get().cancelled_by, Request.objects.get().state) == ("member_admin", "done")
    paths = [f"orders/{theirs}", f"trades/{code}"]
    told = [words(other.get(f"/portal/B/{path}/")) for path in paths]
    assert "Fill cancelled 10 at 100.00, by market operations" in told[0]
    assert "Cancelled by market operations" in told[1]
    token = api("member_admin", "B")
    told += [json.dumps(token.get(f"/api/v1/firms/B/{path}").json()) for path in (f"{paths[0]}/steps", paths[1])]
    assert not re.search("member_admin|fat finger|supervisor", " ".join(told))


def test_only_an_own_trade_of_today_can_be_asked_about(market, admin, browse):
    number = market.trade().trade_id
    for asked in (number, number + 1):
        said = act(browse("member_admin", "C"), "request-trade-cancellation", trade_id=asked)
        assert said == "Not done. You have no trade with that ID."
    market.skip_to(at("09:00") + 86_400_000_000)
    assert "only on its own day" in act(admin, "request-trade-cancellation", trade_id=number)
    assert not Request.objects.exists()
