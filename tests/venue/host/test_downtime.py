"""What falls due while the venue is down happens when it is back, each thing at its own time."""

from contextlib import closing
from datetime import UTC, date, datetime

import pytest

from engine import london
from engine.messages import commands, events
from engine.messages.definitions import Calendar, SpecialDay
from engine.messages.vocabulary import Book
from tests.engine.desk import DAY, at, p, sentence
from tests.venue.records.blocks import BLOCK, call_market, firm_up, pause, quote, seller_fails_to_firm_up, set_threshold
from venue.host.journal import Journal
from venue.records.models import ClosingPrice, Order, ScoreEvent, Trade
from venue.verification import verify

TUESDAY, WEDNESDAY = date(2025, 7, 8), date(2025, 7, 9)


@pytest.fixture(params=["from a snapshot", "from the journal"])
def down_until(request, running):
    def down_until(moment):
        running.stop()
        if request.param == "from the journal":  # as after a crash
            for snapshot in running.data.snapshots.iterdir():
                snapshot.unlink()
        running.clock.skip_to(moment)
        running.start()
        running.project()

    yield down_until
    running.stop()
    verify(running.data)


def journalled(running, kind):
    with closing(Journal.reader(running.data.journal)) as journal:
        entries = [entry for batch in journal.batches(after=0) for entry in batch.entries()]
    return [event for entry in entries for event in entry.events if isinstance(event, kind)]


def rest_in_every_book(running, day):
    running.order("buy", "timed", 10, 99, tif="gtt", expire_at=at("16:10", day))
    for book in ("lit", "auction", "dark"):
        running.order("buy", book, BLOCK, 99, book=book)
    running.order("buy", "indication", BLOCK, 99, book="dark", kind="bi")


def expiries():
    expired = Order.objects.filter(status="expired", note__in=("close", "time_reached"))
    return {order.client_order_id: order.updated_at for order in expired}


def own_times(day):
    clocks = {"timed": "16:10", "lit": "16:30:01", "auction": "16:30:01", "dark": "16:45", "indication": "16:45"}
    return {name: london.utc(at(clock, day)) for name, clock in clocks.items()}


def closing_prices():
    return list(ClosingPrice.objects.order_by("day").values_list("day", "price", "source"))


def references(running):
    listing = running.client.ask(lambda state: state.listings[0])
    return [(each.static, each.dynamic) for each in map(listing.references_of, (Book.LIT, Book.AUCTION))]


def answer_to_an_order(running):
    return sentence(running.order("buy", "b", 1, 101, tif="ioc")[0])


def test_over_each_close_and_the_end_of_the_day_in_turn(running, down_until):
    running.trade(price=101)
    rest_in_every_book(running, DAY)
    down_until(at("16:40"))
    assert set(expiries()) == {"timed", "lit", "auction"}
    down_until(at("17:29:59"))
    assert (expiries(), closing_prices()) == (own_times(DAY), [])
    down_until(at("17:31"))
    assert closing_prices() == [(DAY, p(101), "last_trade")]
    down_until(at("07:00", TUESDAY))
    assert [event.at for event in journalled(running, events.ClosingPriceSet)] == [at("17:30")]
    assert (references(running), answer_to_an_order(running)) == ([(p(101), p(101))] * 2, "rejected b CLOSED")
    down_until(at("08:00", TUESDAY))
    assert answer_to_an_order(running) == "accepted b"


@pytest.mark.parametrize(
    ("last_day", "ended", "opens"),
    [
        pytest.param(DAY, "2025-07-07 16:30", "2025-07-08 07:00", id="a night"),
        pytest.param(date(2025, 7, 11), "2025-07-11 16:30", "2025-07-14 07:00", id="a weekend"),
        pytest.param(date(2025, 10, 24), "2025-10-24 16:30", "2025-10-27 08:00", id="the clocks going back"),
        pytest.param(date(2026, 3, 27), "2026-03-27 17:30", "2026-03-30 07:00", id="the clocks going forward"),
        pytest.param(date(2025, 10, 24), "2025-10-24 16:30", "2026-04-07 07:00", id="a whole winter"),
    ],
)
def test_from_one_afternoon_to_a_later_morning(running, down_until, last_day, ended, opens):
    """`ended` and `opens` are in UTC, so that they do not lean on the venue's own idea of London time."""
    ended, opens = (
        int(datetime.fromisoformat(each).replace(tzinfo=UTC).timestamp()) * 10**6 for each in (ended, opens)
    )
    running.skip_to(at("16:00", last_day))
    set_threshold(running, "A1", 10)
    seller_fails_to_firm_up(running)
    running.submit(commands.ClosingPrice("ACME", p(102)))
    rest_in_every_book(running, last_day)

    down_until(opens - 1)
    assert expiries() == own_times(last_day)
    assert closing_prices()[-1] == (last_day, p(102), "primary")
    assert journalled(running, events.ClosingPriceSet)[-1].at == ended
    assert (references(running), answer_to_an_order(running)) == ([(p(102), p(102))] * 2, "rejected b CLOSED")
    running.skip_to(opens)
    assert answer_to_an_order(running) == "accepted b"
    standing = running.client.ask(lambda state: [state.traders[user].reputation for user in ("A1", "B1")])
    assert [(each.composite, each.excluded, len(each.events)) for each in standing] == [(0, True, 1), (100, False, 1)]
    assert "EXCLUDED" in sentence(running.order("sell", "bi", BLOCK, book="dark", kind="bi")[0])


@pytest.mark.parametrize("day_off", [TUESDAY, date(2025, 7, 12)], ids=["a holiday", "a Saturday"])
def test_coming_back_on_a_day_off_opens_nothing_and_keeps_the_closing_price(running, down_until, day_off):
    running.configure(Calendar("XPAR", special_days=(SpecialDay(TUESDAY),)))
    running.trade(price=101)
    rest_in_every_book(running, DAY)
    down_until(at("10:00", day_off))
    assert (expiries(), answer_to_an_order(running)) == (own_times(DAY), "rejected b CLOSED")
    down_until(at("09:00", date(2025, 7, 14)))
    assert closing_prices() == [(DAY, p(101), "last_trade")]
    assert (references(running), answer_to_an_order(running)) == ([(p(101), p(101))] * 2, "accepted b")


def test_a_call_market_carries_on_after_a_restart(running, down_until):
    buyer, seller = call_market(running)
    running.submit(firm_up(buyer))
    down_until(at("09:00:00.2"))
    assert (Trade.objects.count(), ScoreEvent.objects.count()) == (0, 0)
    running.submit(firm_up(seller))
    pause(running, 1)
    running.project()
    assert list(Trade.objects.values_list("book", "quantity", "price", "sell_liquidity")) == [
        ("dark", BLOCK, p(100), "S")
    ]
    assert list(ScoreEvent.objects.values_list("score", flat=True)) == [100, 100]


def test_an_auction_carries_on_after_a_restart(running, down_until):
    quote(running)
    running.order("sell", "s", 100, 100, book="auction")
    running.order("buy", "b", 60, 100, book="auction")
    down_until(at("09:00:00.02"))
    assert Trade.objects.count() == 0
    running.order("buy", "joins", 40, 100, book="auction", tif="gfa")
    pause(running, 0.1)
    running.project()
    assert sorted(Trade.objects.values_list("buy_client_order_id", "quantity")) == [("b", 60), ("joins", 40)]


@pytest.mark.parametrize("back", [at("09:05"), at("09:00", WEDNESDAY)], ids=["the same day", "days later"])
def test_a_call_market_and_an_auction_that_end_in_the_downtime(running, down_until, back):
    for request in call_market(running):
        running.submit(firm_up(request))
    running.order("sell", "s", 100, 100, book="auction")
    running.order("buy", "b", 100, 100, book="auction")
    down_until(back)
    auction, block = Trade.objects.order_by("id")
    assert [(trade.book, trade.quantity) for trade in (auction, block)] == [("auction", 100), ("dark", BLOCK)]
    assert london.utc(at("09:00:00.05")) <= auction.at <= london.utc(at("09:00:00.1"))
    assert london.utc(at("09:00:00.5")) <= block.at <= london.utc(at("09:00:01"))
    assert list(ScoreEvent.objects.values_list("score", flat=True)) == [100, 100]
