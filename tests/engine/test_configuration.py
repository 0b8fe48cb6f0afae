from datetime import UTC, date, time

import pytest
from msgspec.structs import replace

from engine.messages.commands import Configure
from engine.messages.definitions import (
    Calendar,
    Clearing,
    Defaults,
    Firm,
    Hours,
    Node,
    RiskLimits,
    SpecialDay,
    TickBand,
    TickTable,
    User,
    fully_cleared,
)
from engine.messages.events import Configured, ReferencesChanged
from engine.messages.settings import Settings, standard_currencies
from engine.messages.vocabulary import Ccp, Market, Owner
from tests.engine.controls.routes import rest_everywhere
from tests.engine.desk import ACME, p

CHRISTMAS_EVE = date(2025, 12, 24)
LATE = Hours(time(14, 30), time(21), time(21))


def euro_limits(**changes):
    currencies = standard_currencies()
    return Settings(currencies=currencies | {"EUR": replace(currencies["EUR"], **changes)})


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


@pytest.mark.parametrize(
    ("bad", "named"),
    [
        (replace(ACME, symbol=""), "needs a symbol"),
        (replace(ACME, max_dark_value=0), "ACME: the LIS value and the maximum order values"),
        (replace(ACME, max_auction_value=-1), "ACME: the LIS value and the maximum order values"),
        (replace(ACME, min_spread=p(2), max_spread=p(1)), "ACME: a spread limit"),
        (replace(ACME, max_spread_floor=-1), "ACME: a spread limit"),
        (replace(ACME, max_spread=-1), "ACME: a spread limit"),
        (replace(ACME, static_collar=0), "ACME: a collar"),
        (TickTable("t", (TickBand(p(2), 1), TickBand(p(2), 1)), p(3)), "needs rising bands"),
        (replace(ACME, ccps=()), "ACME: at least one CCP"),
        (TickTable("t", (TickBand(0, 1),), p(1_000_000_001)), "between 0 and 1,000,000,000"),
        (Firm(""), "A firm needs an ID"),
        (Node("Z"), "there is no firm Z"),
        (Node("A", ""), "A node needs an ID"),
        (Node("A", "main", ("*",), (Clearing("*", Ccp.LCH, ""),)), "needs a clearing member"),
        (User("", "A"), "A user needs an ID"),
        (User("A1", "A", node="nowhere"), "no firm A with a node nowhere"),
        (User("A1", "A", score_threshold=16), "from 0 to 15"),
        (User("A1", "A", score_threshold=-1), "from 0 to 15"),
        (User("A1", "A", limits=RiskLimits(max_order_value=-1)), "cannot be negative"),
        (User("A1", "A", limits=RiskLimits(max_gross_consideration=-1)), "cannot be negative"),
        (User("A1", "A", retail_lp=True, defaults=Defaults(owner=Owner.RETAIL)), "cannot be retail by default"),
        (User("A1", "A", retail=True, defaults=Defaults(owner=Owner.RETAIL_LP)), "cannot be retail_lp by default"),
        (Calendar(""), "needs a primary market"),
        (Calendar("XPAR", Hours(time(9), time(9), time(10))), "XPAR: Each book must open before it closes"),
        (Calendar("XPAR", Hours(time(9), time(10), time(9))), "XPAR: Each book must open before it closes"),
        (Calendar("XPAR", Hours(time(9, tzinfo=UTC), time(10), time(10))), "no time zone"),
        (Calendar("XPAR", LATE), "by the end of the day at 17:30"),
        (Calendar("XPAR", None, (SpecialDay(CHRISTMAS_EVE, LATE),)), "by the end of the day at 17:30"),
        (Calendar("XPAR", None, (SpecialDay(CHRISTMAS_EVE),) * 2), "a day twice"),
        (Settings(dark_closes=time(17, 31)), "by the end of the day"),
        (Settings(lit_closes=time(17, 31)), "by the end of the day"),
        (Settings(btf_collar=p(101)), "btf_collar must be at least 0 and at most 100 percent"),
        (Settings(indication_percent=-1), "indication_percent must be at least 0"),
        (Settings(call_wait=0), "call_wait must be above 0"),
        (Settings(uncross_wait=0), "uncross_wait must be above 0"),
        (Settings(auction_wait=0), "auction_wait must be above 0"),
        (Settings(cbi_window=2**62), "cbi_window must be at least 0 and at most a year"),
        (Settings(scores_counted=0), "scores_counted must be above 0"),
        (Settings(scores_counted=1001), "at most 1,000"),
        (Settings(tier_least_events=0), "tier_least_events must be above 0"),
        (Settings(tier_recent_events=0), "tier_recent_events must be above 0"),
        (Settings(tier_3_to=66), "tier 3's scores"),
        (Settings(min_spread=p(11)), "minimum spread"),
        (euro_limits(per_euro=0), "EUR: the exchange rate"),
        (euro_limits(max_lit_value=0), "EUR: the exchange rate and the value limits"),
        (euro_limits(max_non_lit_value=-1), "EUR: the exchange rate and the value limits"),
        (euro_limits(min_iceberg_value=-1), "EUR: the exchange rate and the value limits"),
    ],
)
def test_the_refusal_says_what_is_wrong(desk, bad, named):
    assert desk.define(bad) == ["refused INVALID_VALUE"]
    assert named in desk.reason


def test_the_bounds_themselves_are_allowed(desk):
    edges = {"partition": 4, "min_spread": p(1), "max_spread": p(1), "static_collar": p(100), "dynamic_collar": p(100)}
    assert desk.redefine(max_lit_value=1, max_dark_value=1, max_auction_value=1, **edges) == []
    assert (
        desk.change_settings(min_spread=p(10), btf_collar=p(100), scores_counted=1000, dark_closes=time(17, 30)) == []
    )
    assert desk.change_user("A1", score_threshold=15) + desk.change_settings(lit_closes=time(17, 30)) == []


def test_a_change_is_confirmed_and_an_instruments_new_collar_published(desk):
    desk.redefine(dynamic_collar=p(1))
    collar = ReferencesChanged(desk.now, "TRQX", "ACME", p(100), p(100), p(99), p(101))
    assert desk.events == [collar, Configured(desk.now, 2)]


def test_new_settings_reach_resting_orders_at_once(desk):
    desk.quote(90, 110)
    assert desk.sell("s", 10, book="dark") + desk.buy("b", 10, book="dark") == ["accepted s", "accepted b"]
    assert desk.change_settings(max_spread=p(20)) == ["trade b/s 10@100"]


def test_every_number_in_the_settings_is_bounded(desk):
    numbers = [name for name in Settings.__struct_fields__ if type(getattr(Settings(), name)) is int]
    verdicts = {(name, value): desk.change_settings(**{name: value}) for name in numbers for value in (-1, 2**62)}
    assert set(map(tuple, verdicts.values())) == {("refused INVALID_VALUE",)}


def test_settings_must_go_on_fitting_the_calendars_and_the_thresholds(desk):
    fitting = Settings(day_ends=time(21), max_score_threshold=50)
    assert desk.define(Calendar("XNYS", LATE), User("A1", "A", score_threshold=50), fitting) == ["phase pre_open"]
    assert desk.change_settings(day_ends=time(20, 59)) == ["refused INVALID_VALUE"]
    assert desk.change_settings(max_score_threshold=49) == ["refused INVALID_VALUE"]


def test_a_user_needs_its_firm_and_node_first(desk):
    assert desk.define(Firm("D"), User("D1", "D")) == ["refused INVALID_VALUE"]
    assert desk.define(Firm("D"), fully_cleared("D"), User("D1", "D")) == []
    assert desk.buy("b", 10, 100, user="D1") == ["accepted b"]


def test_a_user_without_live_orders_can_move_to_another_firm(desk):
    assert desk.define(User("A1", "B")) + desk.sell("s", 10, 100) == ["accepted s"]
    assert desk.events[0].order.firm == "B"


def test_an_instrument_that_becomes_lit_only_loses_its_other_books(desk):
    _, dark, auction, bi, _ = rest_everywhere(desk)
    assert desk.redefine(lit_only=True) == [f"expired {name} delisted" for name in (dark, bi, auction)]


def test_delisting_empties_every_book(desk):
    names = rest_everywhere(desk)
    assert sorted(desk.redefine(listed=False)) == sorted(f"expired {name} delisted" for name in names)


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
