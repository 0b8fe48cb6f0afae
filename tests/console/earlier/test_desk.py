"""The desk's pages, API and controls with the earlier services' orders and trades."""

import re

from msgspec.structs import replace

from console.public import board
from engine.ids import trade_code
from engine.messages.fix44_terms import Fix44Terms, Route, Strategy
from tests.console.acting import act, decide
from tests.console.earlier.orders import ALL_ON, NYLON, POOL, end, fill, held, pegged, quote, route
from tests.console.trading.reading import order_id, trade_id, words
from tests.engine.desk import at
from venue.records.models import AuditEntry

NOW = "at 09:00:00 London time."
AT_PROVIDERS = "What a TQ-LENS order has out at providers can still trade. It is cancelled once they have answered."
ONE_WAITS = "1 TQ-LENS order will be cancelled once the providers have answered."


def test_nylon_is_found_watched_and_its_trades_cancelled(market, operator, supervisor, api, preview):
    def status_lines():
        board.forget()
        return {
            each["book"]: each["note"] for each in api("visitor").get("/api/v1/status").json()["markets"][0]["books"]
        }

    script = api("auditor")
    buyer = order_id(market.order("buy", "b", 9000, **NYLON))
    market.order("sell", "s", 6000, **NYLON)
    page = words(operator.get("/nylon/"))
    assert "12:00 in 3:00:00 Waiting 2 orders in 1 instrument" in page
    assert "ACME Open 100.00 EUR 1 9,000 6,000 1" in page
    trial = script.get("/api/v1/instruments/TRQX/ACME/nylon").json()["trial"]
    assert (trial["volume"], trial["fills"][str(buyer)]) == (6000, 6000)
    looks = AuditEntry.objects.filter(action="view nylon interest").values_list("who", "subject")
    assert sorted(looks) == [("auditor", "ACME TRQX"), ("operator", "A list of orders")]
    assert status_lines()["nylon"] == "Next auction at 12:00. Today's are at 12:00 and 16:00"

    trade = trade_id(market.skip_to(at("12:00")))
    view = words(operator.get("/instruments/TRQX/ACME/nylon/"))
    assert "To come: 16:00 Time (London) Result Price Volume Trades 12:00 Traded 100.000 6,000 1" in view
    assert "Last auction, at 12:00 1 trade in 1 of 1 instrument" in words(operator.get("/nylon/"))
    found = script.get("/api/v1/nylon").json()
    assert [(each["symbol"], each["price"], each["volume"]) for each in found["results"]] == [("ACME", "100", 6000)]
    assert [(each["to_buy"], each["to_sell"]) for each in found["waiting"]] == [(3000, 0)]
    page = words(operator.get(f"/trades/{trade}/"))
    assert "NYLON · TRQB Priced by Primary midpoint" in page
    assert "NYLON orders largest first · this look is logged Side Open Limit Minimum Order Buy 9,000" in page
    shown = preview("cancel-trade", trade_id=trade)
    assert (shown.table.headings[0], shown.table.rows[1]) == ("ACME in the NYLON book", ["Volume", "6,000", "0"])
    act(operator, "cancel-trade", trade_id=trade)
    assert decide(supervisor).endswith("One live order was restated.")

    market.configure(replace(ALL_ON, nylon=False))
    assert "NYLON is off" in words(operator.get("/nylon/"))
    assert "nylon" not in status_lines()
    assert ["NYLON" in words(operator.get(path)) for path in ("/", "/instruments/TRQX/ACME/")] == [False, False]


def test_an_orders_page_explains_repricings_holds_and_quotes(market, operator, api):
    def page(number):
        return words(operator.get(f"/orders/{number}/"))

    side = order_id(market.submit(quote(99, 101)))
    peg = order_id(market.order("buy", "peg", 10, **pegged("99.50")))
    admitted = order_id(market.order("buy", "admitted", 10, "99.20", **held("09:30")))
    refused = order_id(market.order("buy", "refused", 10, 120, **held("09:30")))
    assert "Held Client order ID admitted" in page(admitted)
    assert "Entered 10 at 99.20, and held: good from 09:30:00" in page(admitted)
    market.skip_to(at("09:30"))
    market.order("buy", "beyond the cap", 10, "99.80")
    assert "Released into the book, as its hold ended: 10 at 99.20" in page(admitted)
    assert "Expired 10, as it failed a check when its hold ended: 120 is above the collar" in page(refused)
    assert "Repriced 99.00 → 99.20, following the market" in page(peg)
    assert "Repriced 99.20 → 99.50, its cap" in page(peg)
    assert "DAY · quote Q1, entry E1" in page(side)

    def listed(kind):
        return api("auditor").get("/api/v1/orders", {"fix44_type": kind}).json()["items"]

    assert [(each["id"], each["peg_cap"], each["price"]) for each in listed("peg")] == [(peg, "99.5", "99.5")]
    assert [(each["id"], each["held"]) for each in listed("hold")] == [(refused, True), (admitted, False)]
    assert [each["quote_entry_id"] for each in listed("quote")] == ["E1", "E1"]


def test_a_providers_fill_is_named_to_staff_and_stays_out_of_the_venues_figures(
    market, operator, supervisor, api, preview
):
    child, script = route(market, "sell"), api("auditor")
    trade = fill(market, child, 400).trade_id
    code, parent = trade_code(trade), words(operator.get(f"/orders/{child.parent_id}/"))
    assert f"Fill 400 at 100.00 from provider {POOL} · flow method, fee EUR 2.00" in parent
    page = words(operator.get(f"/trades/{trade}/"))
    assert f"Provider {POOL} Child order ID {child.child_id} Its execution ID THEIR-EXEC" in page
    assert "TQ-LENS fee EUR 2.00 by the flow method" in page
    assert f"ACME TQ-LENS TQL 400 100.00 40,000 EUR {POOL} A Routed" in words(operator.get("/trades/?book=lens"))
    record = script.get(f"/api/v1/trades/{code}").json()
    assert (record["provider"], record["buy"]["firm"], record["sell"]["fee"]) == (POOL, "", "2")
    assert operator.get("/search/", {"q": child.child_id}).url == f"/lens/children/?order_id={child.child_id}"

    shown = preview("cancel-trade", trade_id=trade)
    assert (shown.subject, shown.table) == (
        f"{code}: 400 ACME at EUR 100.00, traded at provider {POOL} {NOW[:-1]}",
        None,
    )
    assert shown.effects[0] == "A's sell order shrinks from 1,000 to 600. It stays live with 600 open, and is restated."
    assert "between 1 firm and 1 provider" in preview("cancel-trades", symbol="ACME").effects[0]
    act(operator, "cancel-trade", trade_id=trade)
    assert decide(supervisor) == f"Trade {code} cancelled {NOW} The TQ-LENS order was restated."

    fill(market, route(market, "buy"), 100)
    assert script.get("/api/v1/instruments/TRQX/ACME/lit").json()["head"]["tape"] == []
    assert script.get("/api/v1/instruments/TRQX/ACME/history").json()["trades"] == []
    assert [each["trades"] for each in script.get("/api/v1/totals").json()["by_currency"]] == [0]


def test_previews_count_the_new_orders_and_answers_say_what_waits(market, operator, admin, preview):
    market.submit(quote(99, 101))
    market.order("sell", "later", 10, 102, **held("10:00"))
    market.order("sell", "nylon", 6000, **NYLON, tif="gfa")
    child = route(market)
    shown = preview("halt", market="TRQX", symbol="ACME")
    assert shown.effects[0] == "Halts 1 instrument, expires 0 GFA orders."
    assert "Also stops NYLON and TQ-LENS, with the dark book." in shown.effects
    rows = ["Lit 1 3 0 0", "Dark 1 0 0 0", "Auction 1 0 0 0", "NYLON 1 1 0 0", "TQ-LENS 1 1 0 0"]
    assert [" ".join(row) for row in shown.table.rows] == rows
    assert "NYLON" not in " ".join(preview("halt", market="TRQX", symbol="ACME", book="lit").effects)

    shown = preview("mass-cancel", firm="A")
    counts = {"Firm": "A", "Lit": "3", "Dark": "0", "Auction": "0", "BTF": "0", "NYLON": "1", "TQ-LENS": "1"}
    assert dict(zip(shown.table.headings, shown.table.rows[0], strict=True)) == counts
    for each in (shown, preview("suspend", firm="A"), preview("cancel-order", order_id=child.parent_id)):
        assert AT_PROVIDERS in each.effects
    assert AT_PROVIDERS not in preview("suspend", firm="B").effects
    stopping = preview("engage-kill-switch", admin, comp_id="A1").effects
    assert stopping[:2] == ["Cancels 5 live orders, in every book.", AT_PROVIDERS]

    assert act(operator, "mass-cancel", firm="A") == f"4 orders of firm A cancelled {NOW} {ONE_WAITS}"
    assert act(operator, "mass-cancel", firm="A") == "Not done. No live order matches."
    assert "already to be cancelled" in preview("cancel-order", order_id=child.parent_id)
    end(market, child)
    life = words(operator.get(f"/orders/{child.parent_id}/"))
    assert "Cancellation deferred until the providers have answered, by operator: a test" in life
    assert "Cancelled 1,000, by " in life

    parent = route(market).parent_id
    assert act(operator, "cancel-order", order_id=parent).startswith(f"Order {parent} will be cancelled once")
    route(market, "sell")
    assert act(admin, "engage-kill-switch", comp_id="A1").endswith(f"0 orders cancelled. {ONE_WAITS}")


def test_a_past_dark_book_has_a_parent_only_while_it_rested_there(market, operator):
    def dark_orders(name):
        number = order_id(market.order("buy", name, 1, 90, book="dark"))
        return re.findall(r"Buy (\d+) \S+ \S+ A TQ-LENS", words(operator.get(f"/orders/{number}/")))

    route(market, quantity=111)
    resting = Fix44Terms(route=Route(Strategy.POST_THEN_SEEK, leaves_at=at("09:00:05")))
    market.order("buy", "rests", 222, user="A1", book="lens", fix44=resting)
    assert dark_orders("before") == ["222"]
    market.skip_to(at("09:00:06"))
    assert dark_orders("after") == []


def test_a_script_names_the_trade_to_cancel_in_either_base(market, api):
    trade = fill(market, route(market), 400).trade_id

    def preview_of(named):
        return api("operator").post("/api/v1/actions/cancel-trade/preview", {"trade_id": named}, "application/json")

    subjects = [preview_of(each).json().get("subject", "")[:10] for each in (trade, str(trade), trade_code(trade))]
    assert subjects == [trade_code(trade)] * 3
    assert [preview_of(each).status_code for each in ("no trade", 1.5, "9" * 300)] == [400] * 3
