import re
import uuid

import pytest

from console.portal.trading import terms
from console.portal.trading.order_form import OrderForm
from engine.messages.commands import Halt
from engine.messages.vocabulary import Market
from tests.console.books import BI
from tests.console.trading.reading import order_id, words
from tests.engine.desk import at, by, p
from venue.records.models import Order, ScoreEvent, Trade

TICKET = "/portal/A/ticket/"
BUY = {"comp_id": "A1", "symbol": "ACME", "book": "lit", "side": "buy", "quantity": 6000, "price": "100"}


def send(client, **fields):
    form = {"request_id": uuid.uuid4()} | BUY | fields
    return words(client.post(TICKET, form, headers={"HX-Request": "true"}))


def test_every_book_takes_its_terms(market, admin):
    timed = {"time_in_force": "gtt", "expire_at": "10:00"}
    cases = [
        ({"display": 500, "random_peak": "on", "passive": "99", **timed}, {"display": 500, "expire_at": at("10:00")}),
        ({"display": 0}, {"book": "lit", "display": 0}),
        ({"time_in_force": "ioc", "min_quantity": 10}, {"min_quantity": 10, "note": "minimum_not_met"}),
        ({"book": "dark", "exec_instruction": "uncross_only"}, {"book": "dark", "exec_instruction": "uncross_only"}),
        ({"book": "sweep"}, {"book": "sweep", "time_in_force": "ioc"}),
        ({"book": "auction", "peg": "mid", "price": ""}, {"book": "auction", "peg": "mid", "price": None}),
        ({"book": "blocks", "kind": "bi", "avoids_cbis": "on"}, {"book": "dark", "kind": "bi"}),
        ({"book": "blocks", "kind": "bdn", "min_quantity": 50}, {"kind": "bdn", "min_quantity": 50}),
        ({"book": "btf", "cross_id": "X", "counterparty": "B"}, {"book": "btf", "counterparty": "B", "leaves": 6000}),
        (
            {
                "capacity": "AOTC",
                "client_code": 77,
                "client_kind": "person",
                "executor_code": 9,
                "client_order_id": "n",
            },
            {
                "capacity": "AOTC",
                "client_code": 77,
                "client_kind": "person",
                "executor_code": 9,
                "client_order_id": "n",
            },
        ),
    ]
    for given, recorded in cases:
        assert "accepted" in send(admin, **given), given
        assert Order.objects.values(*recorded).latest("id") == recorded


def test_an_internal_trade_books_each_side_as_given(market, admin):
    said = send(admin, book="btf", arrangement="internal", side="", cross_id="X", client_code=7, sell_client_code=8)
    assert said.count("Traded 6,000 at 100.00. It is filled.") == 2
    assert list(Order.objects.order_by("id").values_list("side", "client_code")) == [("buy", 7), ("sell", 8)]
    assert Trade.objects.get().price == p(100)


def test_a_firm_up_from_the_ticket_qualifies(market, admin):
    market.order("sell", "theirs", 6000, user="B1", **BI)
    said = send(admin, book="blocks", price="")
    assert said.endswith("It has matched, and you are asked to firm up.")
    send(admin, book="blocks", kind="firm_up", link=re.search(r"\d+", said)[0], price="")
    market.skip_to(at("09:00:02"))
    market.project()
    assert ScoreEvent.objects.get(user="A1").outcome == "qualifying"


def test_a_term_that_the_book_does_not_take_sends_nothing(market, admin):
    cases = [
        ({"peg": "mid"}, "Peg: This kind of order does not take it."),
        ({"book": "dark", "display": 0}, "Display quantity: This kind of order does not take it."),
        ({"book": "auction", "time_in_force": "ioc"}, "Time in force: Choose from DAY, GFA here."),
        ({"time_in_force": "gtt"}, "Expires at (London): This kind of order needs it."),
        ({"side": ""}, "Side: This kind of order needs it."),
        ({"price": "1e400"}, "Limit price: Ensure this value is less than or equal to 1000000000."),
        ({"request_id": ""}, "Request id: The form is incomplete. Open it again."),
    ]
    for given, problem in cases:
        assert send(admin, **given) == f"Not sent. {problem}"
    market.project()
    assert not Order.objects.exists()


def test_the_tables_name_only_the_forms_fields():
    assert set(terms.PARTICULAR) <= set(OrderForm.base_fields)
    assert terms.TAKES.keys() == terms.DURATIONS.keys()


def test_a_halt_is_told_without_the_operators_name_or_reason(market, admin):
    market.submit(Halt(by("a rumour about B", who="olive"), Market.TRQX, "ACME"))
    assert send(admin) == "Rejected. ACME's lit book is halted: orders can only be cancelled."
    page = admin.get(TICKET, {"symbol": "ACME"}).text
    assert "Halted" in page
    assert not re.search("olive|rumour", page)


@pytest.mark.parametrize(
    ("typed", "heading"), [("acme sa", "ACME ACME SA"), ("", "Most traded"), ("zz", "No instrument")]
)
def test_an_instrument_is_found_by_its_name(market, admin, typed, heading):
    assert heading in words(admin.get(TICKET, {"symbol": typed}))


def test_without_scripts_the_form_stays_filled_and_lists_the_own_live_orders(market, admin):
    theirs = order_id(market.order("buy", "theirs", 10, 99))
    page = admin.post(TICKET, BUY | {"request_id": (used := str(uuid.uuid4()))}).text
    assert 'name="quantity" value="6000"' in page
    assert f"/portal/A/orders/{theirs + 1}/" in page
    assert str(theirs) not in page
    assert used not in page


def test_a_buy_side_trader_is_offered_only_the_books_that_it_may_use(market, browse):
    page = browse("buy_side").get(TICKET, {"symbol": "ACME"}).text
    assert re.findall(r'name="book" value="(\w+)"[^>]*?( checked)?>', page) == [("dark", " checked"), ("blocks", "")]
