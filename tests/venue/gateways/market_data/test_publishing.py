"""Which messages each thing that happens gives, and their flags."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from engine.messages import commands
from engine.messages.definitions import Firm, TickBand, TickTable, User, fully_cleared
from engine.messages.vocabulary import Book, Market, PrimaryPhase
from engine.order import MAX_QUANTITY
from tests.engine.desk import ACME, DAY, by, new_order, p
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.listening import LIT
from tests.venue.gateways.market_data.published import FeedDesk, messages_of
from venue.gateways.market_data.register import MESSAGES_A_SLICE
from venue.refdata.standard_ticks import standard_tick_tables

EUROPE = (
    replace(ACME, market=Market.TQEX),
    *(Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"), User("E2", "E")),
)


@pytest.fixture
def desk():
    return FeedDesk()


def test_an_order_is_shown_only_with_what_is_left_after_it_has_matched(desk):
    desk.sell("a", 30, 100)
    desk.buy("b", 100, "100.02")
    assert desk.story() == ["summary", "delete S 30@100", "trade 30@100", "add B 70@100.02"]
    desk.sell("c", 20, 100, tif="ioc")
    assert desk.story() == ["summary", "modify B 50@100.02 in its place", "trade 20@100.02"]


def test_an_order_that_never_rests_is_never_shown(desk):
    desk.sell("a", 30, 100)
    for terms in ({"passive": 99}, {"tif": "fok"}):
        assert desk.buy("b", 100, 100, **terms)[-1].startswith("expired")
        assert desk.story() == []


def test_a_repriced_order_trades_before_it_moves(desk):
    desk.sell("a", 30, 100)
    desk.buy("b", 100, 99)
    desk.amend("b", 100)
    assert desk.story() == ["summary", "delete S 30@100", "trade 30@100", "modify B 70@100 at the back"]


def test_each_peak_is_a_new_order(desk):
    desk.sell("iceberg", 500, 100, display=100)
    (first,) = desk.of("add")
    desk.buy("b", 130, 100)
    assert desk.story() == ["summary", "delete S 100@100", "trade 100@100", "trade 30@100", "add S 100@100"]
    assert [each["hidden"] for each in desk.of("trade")] == [1, 2]
    assert first["order_id"] == desk.ids["iceberg"] != desk.of("add")[0]["order_id"]


def test_a_persons_orders_in_one_request_are_told_one_after_another(desk):
    orders = (new_order("sell", "a", 30, 100), new_order("buy", "b", 50, 100), commands.CancelOrder("B1", "c", "b"))
    desk.send(commands.ByPerson("someone", "request", "orders", orders))
    assert desk.story() == [
        *("add S 30@100", "summary", "delete S 30@100", "trade 30@100", "add B 20@100", "delete B 20@100")
    ]
    assert [(each["bid_size"], each["offer_size"]) for each in desk.of("summary")] == [(20, 0)]


def test_the_summary_of_a_hidden_execution_has_no_side(desk):
    desk.sell("hidden", 6000, 100, display=0)
    desk.buy("b", 10, 100)
    assert [(each["side"], each["hidden"], each["offer"]) for each in desk.of("summary")] == [(" ", 10, 0)]


def test_a_sweeps_summary_leaves_out_its_dark_trades(desk):
    desk.quote()
    desk.sell("dark", 40, book="dark")
    desk.sell("lit", 100, "100.01")
    desk.buy("sweep", 70, "100.01", book="sweep", tif="ioc")
    assert desk.story() == ["trade 40@100", "summary", "modify S 70@100.01 in its place", "trade 30@100.01"]
    assert [each["executed"] for each in desk.of("summary")] == [30]


def test_a_sum_too_large_for_its_field_is_held_at_the_largest(desk):
    desk.redefine(reference_price=p("0.01"))
    for number in range(50):
        desk.sell(f"s{number}", MAX_QUANTITY, "0.01")
    desk.buy("b", 1, "0.01")
    assert desk.of("summary")[0]["offer_size"] == (2**63 - 1) // wire.ONE


def _flags(desk, market=Market.TRQX):
    (plain,), (flagged,) = desk.of("trade", market), desk.of("mifid_trade", market)
    assert (flagged["type"], flagged["mmt"][0]) == (plain["type"], plain["qualifier"])
    return plain["venue"], plain["type"], plain["hidden"], flagged["mic"], flagged["flags"], flagged["mmt"]


def test_the_flags_of_dark_trades(desk):
    desk.quote()
    desk.buy("b", 10, book="dark")
    desk.sell("s", 10, book="dark")
    assert _flags(desk) == (6, 0, 2, "TRQM", "RFPTCLOB", " 32D---S--P----")
    desk.buy("b", 6000, book="dark", exec_instruction="uncross_only")
    desk.sell("s", 6000, book="dark", exec_instruction="uncross_only")
    desk.pause(10)
    assert _flags(desk) == (6, 2, 2, "TRQM", "    CLOB", " 3UD------P----")


def test_the_flags_of_trades_at_last(desk):
    desk.define(*EUROPE)
    desk.send(commands.PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION))
    desk.send(commands.ClosingPrice("ACME", p(100)))
    for quantity, users, market, expected in (
        (10, ("A1", "B1"), Market.TRQX, (6, 0, 2, "TRQM", "RFPTCLOBCLSE", "T33D---6--P----")),
        (6000, ("A1", "B1"), Market.TRQX, (6, 0, 2, "TRQM", "    CLOBCLSE", "T33D---1--P----")),
        (10, ("E1", "E2"), Market.TQEX, (15, 0, 2, "TQEM", "RFPTCLOB", "T33D---S--P----")),
    ):
        desk.buy("b", quantity, book="dark", user=users[0])
        desk.sell("s", quantity, book="dark", user=users[1])
        assert _flags(desk, market) == expected


def test_an_auction_trades_and_then_has_no_indicative_price(desk):
    desk.quote()
    desk.buy("b", 80, 100, book="auction")
    desk.sell("s", 50, 100, book="auction")
    desk.pause(0.1)
    assert desk.story() == ["trade 50@100", "update 0@0"]
    assert _flags(desk) == (12, 2, 0, "TRQA", "    PATS", " 5P-------P----")


def test_a_committed_cross_is_silent_until_it_trades_and_is_not_on_the_book(desk):
    desk.buy("b", 6000, 101, book="btf", cross_id="x", counterparty="A")
    assert desk.published == []
    desk.sell("s", 6000, 101, book="btf", cross_id="x", counterparty="B")
    assert desk.story() == ["cross 6000@101"]
    assert desk.of("cross")[0]["type"] == 8
    assert [(each["trades"], each["book_trades"]) for each in desk.of("statistics")] == [(1, 0)]


def test_pence_are_pounds_in_the_uk_markets_mifid_messages_and_a_non_equity_has_a_notional(desk):
    desk.define(*EUROPE)
    for market, users, price, currency in (
        (Market.TRQX, "A1 B1", "1.0001", "GBP"),
        (Market.TQEX, "E1 E2", "100.01", "GBX"),
    ):
        desk.define(replace(ACME, market=market, currency="GBX", equity=False))
        desk.sell("s", 7, "100.01", user=users[:2])
        desk.buy("b", 7, "100.01", user=users[3:])
        (flagged,) = desk.of("mifid_trade", market)
        names = ("price", "currency", "code_type", "notation", "notional", "notional_currency")
        assert [flagged[name] for name in names] == [price, currency, "ISIN", "MONE", "7.0007", "GBP"]
        assert desk.of("trade", market)[0]["price"] == p("100.01")


def test_statistics_drop_a_cancelled_trade(desk):
    desk.cross(100, 10)
    desk.cross(101, 30)
    desk.cancel_trade(2)
    assert [(each["volume"], each["trades"]) for each in desk.of("statistics")] == [(100_000, 1)]
    assert [(each["type"], each["price"]) for each in desk.of("update")] == [(4, p(100)), (6, p(100))]


def test_the_markets_share_nothing(desk):
    desk.define(*EUROPE)
    entries = [(each["symbol"], each["venue"]) for each in desk.of("directory", Market.TQEX)]
    assert entries == [("ACME_EI", 14), ("ACME_EM", 15), ("ACME_EA", 16)]
    desk.sell("s", 10, 100, user="E1")
    assert (desk.published, len(desk.of("add", Market.TQEX))) == ([], 1)
    desk.halt()
    assert (len(desk.of("status")), desk.of("status", Market.TQEX)) == (3, [])


def test_the_statuses_of_a_day():
    desk = FeedDesk("07:00")
    assert [each for each in desk.story() if "status" in each] == ["status 5 w 0", "status 6 w 0", "status 12 w 0"]
    desk.wait("08:00")
    assert desk.story() == ["status 5 T 0", "status 6 T 0", "status 12 T 0"]
    desk.buy("b", 10, 100)
    desk.wait("16:30:01")
    assert desk.story() == ["status 5 t 0", "status 12 t 0", "delete B 10@100"]
    desk.wait("16:45")
    assert desk.story() == ["status 5 c 0", "status 6 c 0", "status 12 c 0"]


@pytest.mark.parametrize(
    ("scope", "code"), [({"symbol": "ACME"}, "H"), ({"primary": "XPAR"}, "H"), ({"partition": 1}, "J"), ({}, "K")]
)
def test_a_halts_status_tells_its_scope(desk, scope, code):
    desk.send(commands.Halt(by(), None, book=Book.DARK, **scope))
    assert desk.story() == [f"status 6 {code} 9"]
    desk.send(commands.Resume(by(), None, book=Book.DARK, **scope))
    assert desk.story() == ["status 6 T 9"]


def test_halt_and_close_closes_the_book_and_empties_it(desk):
    desk.buy("b", 10, 100)
    desk.send(commands.Halt(by(), Market.TRQX, "ACME", Book.LIT, close=True))
    assert desk.story() == ["status 5 c 9", "delete B 10@100"]


def test_a_book_that_is_withdrawn_is_suspended_and_leaves_the_next_days_directory(desk):
    desk.redefine(lit_only=True)
    assert [each for each in desk.story() if "status" in each] == ["status 6 2 9", "status 12 2 9"]
    desk.next_day(DAY + timedelta(days=1))
    assert [each["symbol"] for each in desk.of("directory")] == ["ACME_I"]


def test_the_previous_close_stays_until_the_instrument_file_changes_the_price(desk):
    def close():
        return messages_of(desk.engine.snapshot_of(wire.DIRECTORY, instrument=LIT))[0]["close"]

    desk.cross(102)
    desk.next_day(DAY + timedelta(days=1))
    desk.override(static=90)
    desk.redefine(name="Another name")
    assert close() == p(102)
    desk.redefine(reference_price=p(51))
    assert close() == p(51)


def test_only_a_tick_table_with_the_guides_figures_has_a_tick_id(desk):
    ids = set()
    for name, table in standard_tick_tables().items():
        desk.define(table, replace(ACME, tick_table=name))
        ids.add(desk.of("directory")[0]["tick_id"])
    assert ids == {f"{number:02}" for number in range(1, 52) if number != 17} | {f"M{band}" for band in range(1, 7)}
    desk.define(TickTable(name, (TickBand(0, p(1)),), table.end))
    assert desk.of("directory")[0]["tick_id"] == ""


def test_a_long_directory_comes_in_slices_and_an_instrument_with_news_jumps_the_queue(desk):
    desk.define(*(replace(ACME, symbol=f"S{number}") for number in range(500)))
    assert MESSAGES_A_SLICE <= len(desk.published) < MESSAGES_A_SLICE + 7
    desk.buy("b", 10, 100, symbol="S499")
    assert [each["kind"] for each in desk.published] == [
        "directory",
        "status",
        "clear",
        *["directory", "status"] * 2,
        "add",
    ]


def test_a_snapshot_is_of_one_moment_however_late_it_is_sent(desk):
    desk.change_user("A1", retail_lp=True)
    desk.cross(100)
    desk.sell("s", 10, 101)
    wanted = (wire.DIRECTORY, wire.ORDER_BOOK, wire.STATISTICS, wire.STATUS)
    at_once = [messages_of(desk.engine.snapshot_of(each)) for each in wanted]
    late = [desk.engine.snapshot_of(each) for each in wanted]
    desk.buy("b", 30, 101)
    desk.sell("quote", 10, 101, book="auction", owner="retail_lp")
    desk.redefine(name="Another name")
    desk.halt()
    assert list(map(messages_of, late)) == at_once
