from datetime import date

import pytest

from engine.messages.commands import (
    CancelOnBehalf,
    CancelTrade,
    Exclude,
    Halt,
    MonitorConnection,
    OverrideReferences,
    Reinstate,
    Resume,
    Suspend,
)
from engine.messages.definitions import User
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import at, by, p
from tests.venue.records.blocks import BLOCK, call_market, pause, quote, set_threshold
from venue.records.models import AuditEntry
from venue.verification import verify

TRQX = Market.TRQX


def log(running, *fields):
    running.project()
    return list(AuditEntry.objects.order_by("id").values_list(*fields))


def test_the_log_has_actions_and_refusals_but_not_repeats(running):
    halt = Halt(by("news", "olga"), TRQX, "ACME")
    for command in (halt, halt, Halt(by("more news", "omar"), TRQX, "ACME", Book.DARK)):
        running.submit(command)
    assert log(running, "who", "action", "subject", "why", "refusal", "after") == [
        ("olga", "halt", "ACME TRQX", "news", "", None),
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
    assert log(running, "action", "subject", "after", "market", "symbol", "refusal") == [
        ("halt", "ACME TRQX", {"book": "auction"}, "TRQX", "ACME", ""),
        ("halt", "ACME on both markets", None, "", "", ""),
        ("halt", "XPAR instruments on TRQX", {"book": "dark"}, "", "", ""),
        ("resume", "XPAR instruments on TRQX", {"book": "dark"}, "", "", ""),
        ("halt", "Partition 2 on both markets", None, "", "", ""),
        ("halt", "All instruments on TQEX", None, "", "", ""),
        ("halt and close", "All instruments on both markets", None, "", "", ""),
    ]


def test_actions_on_prices_orders_and_members(running):
    order_id = running.order("buy", "b", 10, 100)[0].order.order_id
    for command in (
        OverrideReferences(by(), TRQX, "ACME", static=p(50)),
        OverrideReferences(by(), TRQX, "ACME", dynamic=p("50.5"), book=Book.AUCTION),
        CancelOnBehalf(by(), order_id),
        Suspend(by(), "A"),
        Suspend(by(), "A", suspended=False),
        Suspend(by(), "B", "B1"),
        Suspend(by(), "B", "B1", suspended=False),
        Exclude(by(), "C1"),
        Reinstate(by(), "C1"),
    ):
        running.submit(command)
    assert log(running, "action", "subject", "after") == [
        ("override reference", "ACME TRQX", {"static": "50"}),
        ("override reference", "ACME TRQX", {"book": "auction", "dynamic": "50.5"}),
        ("cancel order", str(order_id), {"firm": "B", "user": "B1", "instrument": "ACME"}),
        ("suspend firm", "A", None),
        ("restore firm", "A", None),
        ("suspend user", "B1", {"firm": "B"}),
        ("restore user", "B1", {"firm": "B"}),
        ("exclude", "C1", None),
        ("reinstate", "C1", None),
    ]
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
    ):
        running.submit(command)
    assert [bool(refusal) for (refusal,) in log(running, "refusal")] == [True] * 6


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
    running.configure(Settings(feed_stale_after=0, tier_least_events=1), User("B1", "B", client_blocks=True))
    quote(running)
    running.order("sell", "bi", BLOCK, book="dark", kind="bi")
    running.order("buy", "cbi", BLOCK, book="dark", kind="cbi")
    running.skip_to(at("09:00", date(2025, 7, 14)))
    assert log(running, "who", "action", "subject", "after") == [
        ("the venue", "change tier", "B1", {"firm": "B", "tier": "3"})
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
