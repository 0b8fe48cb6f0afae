"""A member's own pegged, held, quoted, routed and NYLON orders."""

import re
from datetime import timedelta

from msgspec.structs import replace

from tests.console.acting import act
from tests.console.earlier.orders import ALL_ON, POOL, end, fill, held, pegged, quote, route
from tests.console.trading.reading import order_id, words
from tests.console.trading.test_changing import opened
from tests.console.trading.test_ticket import send
from tests.engine.desk import DAY, at, p
from venue.queries.members import live_order


def test_the_ticket_offers_nylon_only_while_it_is_on(market, admin, browse, api):
    def books(client):
        return re.findall(r'name="book" value="(\w+)"', client.get("/portal/A/ticket/?symbol=ACME").text)

    assert ("nylon" in books(admin), "nylon" in books(browse("buy_side"))) == (True, False)
    assert "NYLON auctions today: 12:00 and 16:00" in words(admin.get("/portal/A/ticket/?symbol=ACME"))
    public = api("member_trader").get("/api/v1/firms/A/instruments/ACME").json()
    assert public["nylon_times"] == ["2025-07-07T11:00:00.000000Z", "2025-07-07T15:00:00.000000Z"]
    assert "must be large in scale" in send(admin, book="nylon", quantity=10)
    said = send(admin, book="nylon", time_in_force="gfa", min_quantity=5000)
    assert said.endswith("accepted: buy 6,000 ACME at 100.00 in NYLON. 6,000 open.")
    number = re.search(r"\d+", said)[0]
    assert act(admin, "amend-order", **opened(admin, number) | {"quantity": 7000}).endswith("in NYLON. 7,000 open.")
    market.order("buy", "lit", 10, 99, user="A1")
    assert act(admin, "cancel-own-orders", book="nylon") == "Cancelled 1 order."

    market.configure(replace(ALL_ON, fix44=False, lens=False, nylon=False))
    assert send(admin, book="nylon").startswith("Not sent. Book: Select a valid choice.")
    pages = ["/portal/A/ticket/?symbol=ACME", "/portal/A/orders/?status=live", "/portal/A/trades/"]
    for path in [*pages, "/actions/cancel-own-orders/"]:
        assert not re.search("NYLON|LENS|FIX 4.4", words(admin.get(path))), path
    assert number in words(admin.get("/portal/A/orders/?book=nylon"))


def test_a_pegs_cap_and_a_held_order_are_amended_and_a_quote_only_cancelled(market, admin):
    side = order_id(market.submit(quote(99, 101)))
    peg = order_id(market.order("buy", "peg", 10, user="A1", **pegged("99.50")))
    later = order_id(market.order("sell", "later", 10, 102, **held("10:00")))
    form = opened(admin, peg)
    assert form["price"] == "99.50"
    market.order("buy", "a repricing does not get in the way", 10, "99.40")
    said = act(admin, "amend-order", **form | {"price": "99.30", "quantity": 20})
    assert said == f"Order {peg} amended: buy 20 ACME at 99.30 in the lit book. 20 open."
    terms = market.client.ask(live_order, peg).terms.fix44
    assert (terms.peg.cap, terms.echo) == (p("99.30"), ((50, "desk 4"),))
    assert "cap 99.50 → 99.30" in words(admin.get(f"/portal/A/orders/{peg}/"))
    assert act(admin, "amend-order", **opened(admin, later) | {"price": "103"}).endswith("in the lit book. 10 held.")
    assert "good from 10:00:00 Held" in words(admin.get("/portal/A/orders/"))
    assert "amend-order" not in admin.get(f"/portal/A/orders/{side}/").text
    assert "changed by another mass quote" in act(admin, "amend-order", **opened(admin, side) | {"quantity": 5})
    for number, left in ((side, 100), (later, 10)):
        assert act(admin, "cancel-own-order", order_id=number) == f"Order {number} cancelled, with {left} unfilled."


def test_a_routed_order_shows_its_fee_and_what_waits_but_never_the_provider(market, admin, api):
    child, script = route(market), api("member_trader")
    parent, trade = child.parent_id, fill(market, child, 400).trade_id
    waits = "once the providers have answered. It can trade until then."
    said = act(admin, "amend-order", **opened(admin, parent) | {"quantity": 900})
    assert said == f"Order {parent} will be amended {waits}"
    assert act(admin, "cancel-own-order", order_id=parent) == f"Order {parent} will be cancelled {waits}"
    life = words(admin.get(f"/portal/A/orders/{parent}/"))
    assert "Fill 400 at 100.00 from an outside provider · flow method, fee EUR 2.00" in life
    assert "Amendment deferred until the providers have answered" in life
    assert "TQ-LENS fee EUR 2.00 by the flow method" in words(admin.get(f"/portal/A/trades/{trade}/"))
    assert admin.get("/portal/A/trades/export.csv").text.splitlines()[1].endswith(',"flow",False,2')
    assert script.get(f"/api/v1/firms/A/trades/{trade}").json()["sides"][0]["fee"] == "2"

    own = ["orders", "trades", f"orders/{parent}", f"trades/{trade}"]
    answers = [admin.get(f"/portal/A/{path}/") for path in own]
    answers += [admin.get(f"/portal/A/{name}/export.csv") for name in ("orders", "trades")]
    answers += [script.get(f"/api/v1/firms/A/{path}") for path in (*own, f"orders/{parent}/steps", "instruments/ACME")]
    for answer in answers:
        assert answer.status_code == 200
        assert not re.search(f"{POOL}|THEIR-EXEC", answer.text), answer.request["PATH_INFO"]

    market.skip_to(at("09:00", DAY + timedelta(1)))
    assert str(parent) in words(admin.get("/portal/A/orders/?status=live"))
    end(market, child)
    market.project()
    assert str(parent) not in words(admin.get("/portal/A/orders/?status=live"))


def test_whoever_decides_a_request_to_cancel_a_providers_fill_is_told_that_it_must_agree(market, admin, supervisor):
    trade = fill(market, route(market), 400).trade_id
    act(admin, "request-trade-cancellation", trade_id=trade)
    page = words(supervisor.get("/approvals/"))
    assert "A1 bought 400 ACME at EUR 100.00 at an outside provider" in page
    assert "must first agree it with the provider" in page
    assert POOL not in admin.get("/portal/A/changes/requests/").text
