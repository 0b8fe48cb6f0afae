from datetime import time

import pytest
from msgspec.structs import replace

from engine.messages.commands import Configure
from engine.messages.definitions import Firm, TickBand, TickTable, User
from engine.messages.settings import Settings
from engine.messages.vocabulary import Market
from tests.engine.desk import ACME, p


def test_a_change_sent_twice_acts_once(desk):
    change = Configure(2, (replace(ACME, halted=True),))
    assert desk.send(change) + desk.redefine(halted=False) + desk.send(change) == ["halted", "resumed", "repeated"]


@pytest.mark.parametrize(
    "bad",
    [
        replace(ACME, currency="XXX"),
        replace(ACME, tick_table="none"),
        replace(ACME, reference_price=0),
        replace(ACME, lis=0),
        replace(ACME, dynamic_collar=p(101)),
        replace(ACME, partition=5),
        TickTable("t", (), p(1)),
        TickTable("t", (TickBand(0, 0),), p(1)),
        TickTable("t", (TickBand(p(2), 1), TickBand(p(1), 1)), p(3)),
        Firm("A", Market.TQEX),
        User("Z1", "Z"),
        User("A1", "B"),
        Settings(opens=time(17)),
        Settings(currencies={}),
    ],
)
def test_one_bad_definition_refuses_the_whole_change(desk, bad):
    desk.sell("s", 10, 100)
    before = desk.engine.snapshot()
    assert desk.define(Firm("D"), bad) == ["refused INVALID_VALUE"]
    assert replace(desk.engine.snapshot(), counters=before.counters) == before


def test_new_settings_leave_orders_and_overrides_as_they_are(desk):
    desk.override(static=90)
    desk.sell("s", 10, 100)
    desk.redefine(dynamic_collar=p(1))
    assert (desk.listing.references.static, desk.listing.references.ceiling) == (p(90), p(101))
    assert desk.queue() == ["s"]


def test_a_firm_cannot_change_market_within_one_change_either(desk):
    assert desk.define(Firm("F"), Firm("F", Market.TQEX)) == ["refused INVALID_VALUE"]


def test_a_new_reference_price_moves_both_references(desk):
    desk.cross(101)
    desk.redefine(reference_price=p(50))
    assert (desk.listing.references.static, desk.listing.references.dynamic) == (p(50), p(50))


def test_reference_data_neither_lifts_an_operators_halt_nor_undoes_a_resumption(desk):
    assert desk.redefine(halted=True) + desk.resume() + desk.redefine(name="renamed") == ["halted", "resumed"]
    assert desk.halt() + desk.redefine(halted=False) == ["halted"]


def test_delisting_expires_orders_and_turns_new_ones_away(desk):
    desk.sell("s", 10, 100)
    assert desk.redefine(listed=False) == ["expired s delisted"]
    assert desk.sell("s2", 10, 100) == ["rejected s2 UNKNOWN_INSTRUMENT"]
