import threading
from contextlib import closing
from datetime import date

import pytest
from django.db import OperationalError

from engine.messages.commands import CancelTrade, PrimaryQuote
from tests.engine.desk import at, by, p
from tests.venue.records.blocks import seller_fails_to_firm_up
from venue.errors import Damaged
from venue.host.journal import Journal
from venue.records import projection
from venue.records.history import price_history
from venue.records.models import AuditEntry, ClosingPrice, Order, OrderEvent, PriceBand, PriceEvent, ScoreEvent, Trade
from venue.verification import verify

MODELS = (Trade, Order, OrderEvent, PriceEvent, PriceBand, ScoreEvent, ClosingPrice)


@pytest.fixture
def busy(running):
    """Two days, the first with a cancelled trade and two scores."""
    running.order("sell", "s", 300, 100)
    running.order("buy", "b", 100, 101)
    running.order("buy", "bad", 2**62, "99.995")
    running.submit(CancelTrade(by("fat finger", "olga"), running.trade(50).trade_id))
    seller_fails_to_firm_up(running)
    running.skip_to(at("09:00", date(2025, 7, 8)))
    running.trade(7, 101)  # which moves the collar within the slot that the day started in
    running.project()
    return running


def test_trades_and_orders_as_they_now_stand(busy):
    assert list(
        Trade.objects.values_list("quantity", "price", "buy_firm", "sell_user", "cancelled_by", "cancel_reason")
    ) == [
        (100, p(100), "B", "A1", "", ""),
        (50, p(100), "B", "A1", "olga", "fat finger"),
        (7, p(101), "B", "A1", "", ""),
    ]
    assert list(Order.objects.order_by("id").values_list("client_order_id", "status", "quantity", "filled", "note"))[
        :3
    ] == [
        ("s", "expired", 250, 100, "close"),
        ("b", "filled", 100, 100, ""),
        ("bad", "rejected", 2**62, 0, "Quantity 4,611,686,018,427,387,904 is not between 1 and 2,147,483,647"),
    ]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda: Trade.objects.filter(quantity=100).update(price=1), "wrong price"),
        (lambda: Trade.objects.filter(quantity=7).delete(), "lack trade"),
        (lambda: Order.objects.filter(client_order_id="b").update(id=5), "hold order 5"),
        (lambda: Trade.objects.update(sell_ccp="CBOE"), "wrong sell_ccp"),
        (lambda: ScoreEvent.objects.filter(user="A1").update(score=100), "score event .* wrong score"),
        (lambda: ClosingPrice.objects.all().delete(), "lack closing price TRQX ACME 2025-07-07"),
        (lambda: OrderEvent.objects.filter(trade_quantity=7).update(leaves=1), "order event .* wrong leaves"),
        (lambda: PriceEvent.objects.filter(kind="quote").delete(), "lack price event"),
        (lambda: AuditEntry.objects.update(who="someone else"), "wrong who"),
    ],
)
def test_verify_finds_a_spoilt_record_and_a_rebuild_mends_it(busy, spoil, message):
    busy.stop()
    before = [list(model.objects.order_by("pk").values()) for model in MODELS]
    assert verify(busy.data).rows == sum(map(len, before)) + 1
    spoil()
    with pytest.raises(Damaged, match=message):
        verify(busy.data)
    with closing(Journal.reader(busy.data.journal)) as journal:
        projection.rebuild(journal)
    assert [list(model.objects.order_by("pk").values()) for model in MODELS] == before
    assert AuditEntry.objects.get().who == "olga"


def test_a_stuck_database_shows_as_lag_and_holds_up_no_order(running, monkeypatch):
    freed, upsert = threading.Event(), projection.upsert
    running.project()
    monkeypatch.setattr(projection, "upsert", lambda *arguments: (freed.wait(60), upsert(*arguments)))
    for _ in range(3):
        running.trade()
    assert (running.client.health().records_lag, Trade.objects.count()) == (6, 0)
    freed.set()
    running.project()
    assert (running.client.health().records_lag, Trade.objects.count()) == (0, 3)


def test_rows_and_cursor_move_together_or_not_at_all(running, monkeypatch):
    def fail(batch):
        raise OperationalError("disk I/O error")

    running.project()
    before = projection.cursor()
    with monkeypatch.context() as patch:
        patch.setattr(projection, "_move_cursor", fail)
        running.trade()
        with pytest.raises(OperationalError):
            running.project()
        assert (projection.cursor(), Trade.objects.count()) == (before, 0)
    running.project()
    assert Trade.objects.count() == 1


def test_price_history_starts_with_what_was_in_force_and_drops_cancelled_trades(running):
    for clock, bid in (("09:01", 97), ("09:02", 98), ("09:58:01", 99), ("09:58:02", 100)):
        running.skip_to(at(clock))
        running.submit(PrimaryQuote("ACME", p(bid), p(101)))
    running.trade(price=101)
    running.submit(CancelTrade(by(), running.trade(price=102).trade_id))
    running.project()
    history = price_history("TRQX", "ACME", at("10:00"), at("10:00") - at("09:55"))
    assert history.quotes == [(at("09:02"), p(98), p(101)), (at("09:58:02"), p(100), p(101))]
    assert history.collars == [(at("09:00"), p(95), p(105)), (at("09:58:02"), p("95.95"), p("106.05"))]
    assert history.trades == [(at("09:58:02"), p(101), "lit")]
