import pytest

from engine.ids import trade_code
from engine.london import utc
from engine.messages.commands import (
    AssessTiers,
    CancelOnBehalf,
    CancelTrade,
    ClosingPrice,
    EarnedTier,
    Exclude,
    Halt,
    MassCancelOnBehalf,
    MonitorConnection,
    OverrideReferences,
    Reinstate,
    Resume,
    ScheduleResumption,
    Suspend,
    WithdrawClose,
)
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import at, by, p
from tests.venue.records.blocks import call_market, pause, set_threshold
from venue.records.models import AuditEntry
from venue.verification import verify

TRQX = Market.TRQX
ALL = ["lit", "dark", "auction"]


def log(running, *fields):
    running.project()
    return list(AuditEntry.objects.order_by("id").values_list(*fields))


def test_the_log_has_actions_and_refusals_but_not_repeats(running):
    halt = Halt(by("news", "olga"), TRQX, "ACME")
    for command in (halt, halt, Halt(by("more news", "omar"), TRQX, "ACME", Book.DARK)):
        running.submit(command)
    assert log(running, "who", "action", "subject", "why", "refusal", "after") == [
        ("olga", "halt", "ACME TRQX", "news", "", {"halted_books": ALL}),
        ("omar", "halt", "ACME TRQX", "more news", "ACME is already halted", {"book": "dark"}),
    ]


def test_halts_of_every_scope(running):
    for command in (
        Halt(by(), TRQX, "ACME", Book.AUCTION),
        Halt(by(), None, "ACME"),
        Halt(by(), TRQX, primary="XPAR", book=Book.DARK),
        Resume(by(), TRQX, primary="XPAR", book=Book.DARK),
        Halt(by(), None, partition=2),
        Halt(by(), Market.TQEX),
        Halt(by(), None, close=True),
    ):
        running.submit(command)
    rows = log(running, "action", "subject", "before", "after", "market", "symbol")
    assert [(a, s, before["halted_books"], after["halted_books"], *rest) for a, s, before, after, *rest in rows] == [
        ("halt", "ACME TRQX", [], ["auction"], "TRQX", "ACME"),
        ("halt", "ACME on both markets", [], ALL, "", ""),
        ("halt", "XPAR instruments on TRQX", [], ["dark"], "", ""),
        ("resume", "XPAR instruments on TRQX", ["dark"], [], "", ""),
        ("halt", "Partition 2 on both markets", [], ALL, "", ""),
        ("halt", "All instruments on TQEX", [], ALL, "", ""),
        ("halt and close", "All instruments on both markets", [], ALL, "", ""),
    ]


def test_a_resumption_is_on_record_when_it_is_set_changed_and_fires(running):
    running.submit(Halt(by(), TRQX, "ACME"))
    running.submit(ScheduleResumption(by(), TRQX, "ACME", due=at("10:00"), notice="At ten"))
    running.submit(ScheduleResumption(by("mended early", "olga"), TRQX, "ACME", due=at("09:30")))
    running.skip_to(at("11:00"))
    ten = {"resumes_at": "2025-07-07 10:00:00", "notice": "At ten"}
    assert log(running, "who", "action", "before", "after")[1:] == [
        ("ops", "schedule resumption", {"resumes_at": None}, ten),
        ("olga", "schedule resumption", ten, {"resumes_at": "2025-07-07 09:30:00"}),
        ("the venue", "resume", {"halted_books": ALL}, {"halted_books": []}),
    ]
    assert log(running, "at", "why")[-1] == (utc(at("09:30")), "As scheduled by olga: mended early")


def test_actions_on_prices_orders_and_members(running):
    trade = running.trade(5, 101)
    order_id = running.order("buy", "b", 10, 100)[0].order.order_id
    for side, price in (("buy", 99), ("buy", 98), ("sell", 102)):
        running.order(side, "resting", 10, price)
    for command in (
        CancelTrade(by(), trade.trade_id),
        OverrideReferences(by(), TRQX, "ACME", static=p(50), book=Book.LIT),
        OverrideReferences(by(), TRQX, "ACME", dynamic=p("50.5"), book=Book.AUCTION),
        ClosingPrice("ACME", p(7)),
        WithdrawClose(by(), "ACME"),
        CancelOnBehalf(by(), order_id),
        MassCancelOnBehalf(by(), "B", book=Book.LIT),
        Suspend(by(), "A"),
        Suspend(by(), "A", suspended=False),
        Suspend(by(), "B", "B1"),
        Suspend(by(), "B", "B1", suspended=False),
        Exclude(by(), "C1"),
        Reinstate(by(), "C1"),
    ):
        running.submit(command)
    rows = log(running, "action", "subject", "before", "after")
    assert [(*row[:2], {name: (was, row[3][name]) for name, was in row[2].items()}) for row in rows] == [
        ("cancel trade", trade_code(trade.trade_id), {"status": ("standing", "cancelled")}),
        ("override reference", "ACME TRQX", {"lit_static": ("100", "50"), "lit_dynamic": ("100", "100")}),
        ("override reference", "ACME TRQX", {"auction_static": ("100", "100"), "auction_dynamic": ("100", "50.5")}),
        ("withdraw close", "ACME on both markets", {"closing_auction": (False, False), "closing_price": ("7", None)}),
        ("cancel order", str(order_id), {"open_quantity": (10, 0)}),
        ("mass cancel", "B lit book", {"live_orders": (2, 0)}),
        ("suspend firm", "A", {"suspended": (False, True), "live_orders": (1, 0)}),
        ("restore firm", "A", {"suspended": (True, False)}),
        ("suspend user", "B1", {"suspended": (False, True), "live_orders": (0, 0)}),
        ("restore user", "B1", {"suspended": (True, False)}),
        ("exclude", "C1", {"excluded": (False, True)}),
        ("reinstate", "C1", {"excluded": (True, False)}),
    ]
    assert rows[4][3] == {"open_quantity": 0, "firm": "B", "user": "B1", "instrument": "ACME"}
    assert set(log(running, "who", "refusal")) == {("ops", "")}


@pytest.mark.parametrize("number", [-(2**63), 2**63 - 1])
def test_a_refused_command_is_kept_whatever_it_holds(running, number):
    text = "x" * 128
    for command in (
        Halt(by(), None, text, Book.SWEEP, text, number),
        Resume(by(), None, partition=number),
        OverrideReferences(by(), TRQX, text, number, number),
        CancelTrade(by(), number),
        CancelOnBehalf(by(), number),
        Suspend(by(), text, text),
        ScheduleResumption(by(), None, due=number),
        MassCancelOnBehalf(by(), text, text, TRQX, text, Book.SWEEP),
        WithdrawClose(by(), text),
    ):
        running.submit(command)
    assert [bool(refusal) for (refusal,) in log(running, "refusal")] == [True] * 9


def test_two_automatic_exclusions_in_one_uncross(running):
    for user in ("A1", "B1"):
        set_threshold(running, user, 10)
    call_market(running)
    pause(running, 2)
    assert sorted(log(running, "who", "action", "subject", "after")) == [
        ("the venue", "exclude", "A1", {"firm": "A"}),
        ("the venue", "exclude", "B1", {"firm": "B"}),
    ]
    running.stop()
    assert verify(running.data).rows > 2


def test_a_change_of_tier(running):
    running.submit(AssessTiers(by(), at("00:00"), (EarnedTier("B1", 3), EarnedTier("A1", 2))))
    assert log(running, "who", "action", "subject", "after") == [
        ("ops", "assess tiers", "Buy-side traders", {"week_to": "2025-07-07 00:00:00", "judged": 2, "changed": 1}),
        ("the venue", "change tier", "B1", {"firm": "B", "tier": "3"}),
    ]


def test_a_drop_copy_is_on_record_once_it_has_stayed_away(running):
    for seconds in (29, 45):
        running.submit(MonitorConnection("A", connected=False))
        pause(running, seconds)
        running.submit(MonitorConnection("A", connected=True))
    assert [(f"{when:%M:%S}", *rest) for when, *rest in log(running, "at", "action", "subject")] == [
        ("00:59", "lose drop copy", "A"),
        ("01:14", "regain drop copy", "A"),
    ]
