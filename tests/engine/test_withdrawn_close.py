import pytest

from engine.messages.commands import ClosingPrice, PrimaryPhaseChange, WithdrawClose
from engine.messages.vocabulary import ClosingSource, PrimaryPhase
from tests.engine.desk import by, p

CLOSING_AUCTION = PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION)


def withdraw(desk, symbol="ACME"):
    return desk.send(WithdrawClose(by(), symbol))


def test_matching_starts_again_at_the_next_quote_and_not_at_the_old_one(desk):
    desk.quote()
    desk.send(CLOSING_AUCTION)
    desk.buy("b", 10, book="dark")
    desk.sell("s", 10, book="dark")
    assert withdraw(desk) == []
    assert desk.quote("100.99", "101.01") == ["trade b/s 10@101"]


def test_a_withdrawn_closing_price_neither_closes_the_day_nor_puts_the_real_one_in_doubt(desk):
    desk.send(ClosingPrice("ACME", p(7)))
    withdraw(desk)
    assert desk.listing.closing_price() == (p(100), ClosingSource.REFERENCE)
    desk.send(ClosingPrice("ACME", p(101)))
    assert desk.listing.dark_price() == p(101)


@pytest.mark.parametrize(
    ("feed", "clock", "symbol", "code"),
    [
        ([], "12:00", "ACME", "ALREADY_SO"),
        ([], "12:00", "GONE", "UNKNOWN_INSTRUMENT"),
        ([ClosingPrice("ACME", p(100)), ClosingPrice("ACME", p(101))], "12:00", "ACME", "CLOSED"),
        ([CLOSING_AUCTION], "16:31", "ACME", "CLOSED"),
    ],
)
def test_what_cannot_be_withdrawn(desk, feed, clock, symbol, code):
    desk.wait(clock)
    for command in feed:
        desk.send(command)
    assert withdraw(desk, symbol) == [f"refused {code}"]
