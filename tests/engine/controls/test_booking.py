"""Capacity, account type and MiFID short codes (TSD 6.4, TQ301 2.10)."""

import pytest

from engine.messages.commands import Booking, Party
from engine.messages.vocabulary import AccountType, Capacity, PartyKind
from tests.engine.controls.routes import EVERY_ROUTE, verdict

LAST = 4_294_967_295
ROLES = pytest.mark.parametrize("role", ["client", "decision_maker", "executor"])


@EVERY_ROUTE
@pytest.mark.parametrize(("field", "named"), [("capacity", "a capacity"), ("account_type", "an account type")])
def test_an_order_needs_a_capacity_and_an_account_type(desk, route, field, named):
    for _ in range(2):
        assert verdict(desk, route, booking=Booking(**{field: None})) == "MISSING_FIELD"
        assert desk.reason.startswith(f"An order needs {named}")


@pytest.mark.parametrize("capacity", Capacity)
@pytest.mark.parametrize("account_type", AccountType)
def test_every_capacity_goes_with_every_account_type(desk, capacity, account_type):
    assert verdict(desk, booking=Booking(capacity, account_type)) == "accepted"


@pytest.mark.parametrize(("role", "reserved"), [("client", [0, 1, 2]), ("decision_maker", [0]), ("executor", [3])])
def test_the_codes_below_four_that_each_party_may_have(desk, role, reserved):
    verdicts = [verdict(desk, booking=Booking(**{role: Party(code)})) for code in range(4)]
    assert verdicts == ["accepted" if code in reserved else "INVALID_VALUE" for code in range(4)]


@ROLES
@pytest.mark.parametrize("kind", PartyKind)
def test_a_short_code_is_from_four_to_the_largest_of_32_bits(desk, role, kind):
    verdicts = [verdict(desk, booking=Booking(**{role: Party(code, kind)})) for code in (4, LAST, -1, LAST + 1)]
    assert verdicts == ["accepted", "accepted", "INVALID_VALUE", "INVALID_VALUE"]
    assert "is 4294967296, and must be" in desk.reason
    assert desk.reason.endswith("a short code from 4 to 4,294,967,295")


@ROLES
def test_a_short_code_must_say_what_it_stands_for(desk, role):
    assert verdict(desk, booking=Booking(**{role: Party(4)})) == "MISSING_FIELD"


def test_an_amendment_changes_the_account_and_nothing_else_of_the_booking(desk):
    client = Party(77, PartyKind.PERSON)
    desk.buy("b", 10, 99, booking=Booking(Capacity.AOTC, AccountType.CLIENT, "old", client))
    desk.amend("b", account="new")
    assert desk.events[0].order.terms.booking == Booking(Capacity.AOTC, AccountType.CLIENT, "new", client)
