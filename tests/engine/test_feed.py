import pytest

from engine.messages.commands import ClosingPrice, PrimaryPhaseChange, PrimaryQuote
from engine.messages.vocabulary import PrimaryPhase
from tests.engine.desk import p


@pytest.mark.parametrize(
    ("bid", "offer", "midpoint"),
    [(100, "100.01", "100.005"), (100, 100, None), (101, 100, None), (None, 100, None), (0, 100, None)],
)
def test_the_midpoint(desk, bid, offer, midpoint):
    assert desk.send(PrimaryQuote("ACME", p(bid), p(offer))) == []
    assert desk.listing.primary.midpoint() == p(midpoint)


def test_there_is_no_quote_while_the_primary_is_in_auction(desk):
    desk.send(PrimaryQuote("ACME", p(99), p(101)))
    desk.send(PrimaryPhaseChange("ACME", PrimaryPhase.AUCTION))
    assert (desk.events[0].bid, desk.events[0].offer, desk.listing.primary.midpoint()) == (None, None, None)
    desk.cross(100)  # the lit book does not depend on it


def test_a_primary_auction_price_becomes_the_static_reference(desk):
    desk.send(PrimaryPhaseChange("ACME", PrimaryPhase.CONTINUOUS, p(82)))
    assert (desk.listing.references.static, desk.listing.references.ceiling) == (p(82), p("102.5"))


@pytest.mark.parametrize(
    ("command", "code"),
    [
        (PrimaryQuote("NOPE", p(1), p(2)), "UNKNOWN_INSTRUMENT"),
        (PrimaryQuote("ACME", p(1), p(-2)), "INVALID_VALUE"),
        (ClosingPrice("ACME", 0), "INVALID_VALUE"),
        (PrimaryPhaseChange("ACME", PrimaryPhase.AUCTION, 0), "INVALID_VALUE"),
    ],
)
def test_bad_input_changes_nothing(desk, command, code):
    before = desk.engine.snapshot()
    assert desk.send(command) == [f"refused {code}"]
    assert desk.engine.snapshot() == before
