from datetime import date

import pytest

from console.operations.controls import trades
from engine.ids import trade_code
from engine.messages.commands import CancelTrade, PrimaryQuote
from tests.console.acting import act, decide, form_for
from tests.engine.desk import at, by, p
from venue.records.models import Trade


def cancelled():
    return list(Trade.objects.exclude(cancelled_at=None).order_by("id").values_list("id", flat=True))


def test_a_cancellation_does_what_its_preview_said_once_approved(running, operator, supervisor, preview):
    running.trade(10, 101)
    running.order("sell", "s", 300, 103)
    code = trade_code(running.order("buy", "b", 100, 103)[3].trade_id)
    before, shown = running.snapshot(), preview("cancel-trade", trade_id=code)
    assert shown.table.rows[:3] == [
        ["Last price", "103.00", "101.00"],
        ["Dynamic reference", "103.00", "101.00"],
        ["Volume", "110", "10"],
    ]
    assert shown.effects[1] == "A's sell order shrinks from 300 to 200. It stays live with 200 open, and is restated."
    act(operator, "cancel-trade", trade_id=code, reason="erroneous")
    assert running.snapshot() == before
    assert decide(supervisor) == f"Trade {code} cancelled at 09:00:00 London time. One live order was restated."
    assert operator.get("/instruments/TRQX/ACME/").context["book"]["dynamic"] == "101.00"
    assert Trade.objects.latest("id").cancel_reason == "erroneous (approved by supervisor)"
    assert "already cancelled" in act(operator, "cancel-trade", trade_id=code)


@pytest.mark.parametrize(("book", "rows"), [("dark", 3), ("auction", 4)])
def test_cancelling_another_books_trade_previews_that_books_figures(running, preview, book, rows):
    running.submit(PrimaryQuote("ACME", p(101), p(103)))
    trade_id = running.trade(7, 101).trade_id + 1
    running.order("sell", "s", 10, 102, book=book)
    running.order("buy", "b", 10, 102, book=book)
    running.skip_to(at("09:01"))
    shown = preview("cancel-trade", trade_id=trade_id)
    assert (len(shown.table.rows), shown.table.rows[-2]) == (rows, ["Volume", "10", "0"])
    assert f"traded in the {book} book" in shown.subject


def test_yesterdays_trade_cannot_be_cancelled(running, operator, preview):
    trade_id = running.trade().trade_id
    running.skip_to(at("09:00", date(2025, 7, 8)))
    assert "only on its own day" in operator.get(f"/trades/{trade_id}/").text
    assert "Not done. Only a trade of the current day" in act(operator, "cancel-trade", trade_id=trade_id)
    assert preview("cancel-trades", symbol="ACME") == "There is no standing trade today in ACME."


@pytest.fixture
def made(market):
    """The IDs of ACME's trades at 99, 100 and 101, a minute apart, and then of one in BOLT."""
    made = []
    for minute, (symbol, price) in enumerate((("ACME", 99), ("ACME", 100), ("ACME", 101), ("BOLT", 101)), 1):
        market.skip_to(at(f"09:0{minute}:00.5"))
        made.append(market.trade(10, price, symbol=symbol).trade_id)
    return made


def test_each_filter_finds_its_trades(made, preview):
    for fields, numbers in (
        ({"symbol": "ACME"}, [0, 1, 2]),
        ({"since": "09:03"}, [2, 3]),
        ({"since": "09:02:00", "until": "09:03:00", "book": "lit", "market": "TRQX"}, [1, 2]),
        ({"symbol": "ACME", "above": "100"}, [2]),
        ({"symbol": "ACME", "below": "100", "above": "100"}, [0, 2]),
    ):
        assert preview("cancel-trades", **fields).pinned["trade_ids"] == [made[each] for each in numbers]


def test_a_filter_that_makes_no_sense_or_finds_too_many_is_explained(made, preview, monkeypatch):
    monkeypatch.setattr(trades, "MOST_TRADES", 3)
    assert preview("cancel-trades", symbol="ACME").subject == "3 trades in ACME"
    for fields, problem in (
        ({"since": "09:00"}, "4 trades match, and one request cancels at most 3"),
        ({"since": "09:00", "above": "1"}, "A price bound needs a symbol"),
        ({"since": "09:02", "until": "09:01"}, "ends before it starts"),
        ({"symbol": "ACME", "below": "101", "above": "99"}, "every price would match"),
    ):
        assert problem in preview("cancel-trades", **fields)


def test_only_the_trades_that_were_shown_are_cancelled(market, made, operator, supervisor):
    form = form_for(operator, "cancel-trades", symbol="ACME", above="99")
    unseen = market.trade(10, 102).trade_id
    assert operator.post("/actions/cancel-trades/", form).status_code == 409
    assert "waiting for a supervisor" in act(operator, "cancel-trades", symbol="ACME", above="99")
    market.trade(10, 102)
    assert cancelled() == []
    market.submit(CancelTrade(by(), made[1]))
    assert decide(supervisor) == (
        "2 trades cancelled at 09:04:00 London time, and 0 live orders restated. "
        f"Left as they are: Trade {trade_code(made[1])} is already cancelled."
    )
    assert cancelled() == [made[1], made[2], unseen]
