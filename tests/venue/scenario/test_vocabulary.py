"""Lines and fields reach the engine, and events come back. The rules have their own tests."""

import re
from pathlib import Path
from typing import get_args

import pytest

from engine.messages.codes import Code
from engine.messages.settings import COUNTS, DURATIONS, ORDER_COUNTS, PERCENTAGES, SWITCHES, TIME_LISTS, TIMES, Settings
from tests.venue.scenario.writing import INSTRUMENT, do, order, run
from venue.scenario.lines import AnyLine
from venue.scenario.replay import BadLine

DOCS = Path(__file__).parents[3] / "docs"
QUOTE = do("quote", symbol="X", bid="99.99", offer="100.01")
B1 = (do("firm", id="B"), do("user", id="B1", firm="B"))
DARK, BI = {"book": "dark"}, {"book": "dark", "kind": "bi", "qty": 6_000}
HOURS = {"opens": "10:00:00", "lit_closes": "12:00:00", "dark_closes": "12:15:00"}


def said(*lines, of, fields):
    return [tuple(line.get(field) for field in fields.split()) for line in run(*lines) if line["event"] in of.split()]


def user(**fields):
    return do("user", id="A1", firm="A", **fields)


def instrument(**fields):
    return do("instrument", **INSTRUMENT | fields)


@pytest.mark.parametrize(
    ("setup", "terms", "code"),
    [
        (instrument(lit_only=True), DARK, Code.UNKNOWN_BOOK),
        (instrument(rpw=False), DARK, Code.BELOW_LIS),
        (instrument(max_dark_value="999"), DARK, Code.ABOVE_MAXIMUM_VALUE),
        (instrument(max_auction_value="999"), {"book": "auction"}, Code.ABOVE_MAXIMUM_VALUE),
        (instrument(ccps=["XCLR"]), {}, Code.NO_CLEARING),
        (do("node", firm="A", groups=["DE"]), {}, Code.NOT_PERMITTED),
        (do("node", firm="A", clearing=[{"ccp": "LCH", "group": "DE"}]), {}, Code.NO_CLEARING),
        (user(groups=["DE"]), {}, Code.NOT_PERMITTED),
        (user(access="nominated"), {}, Code.NOT_PERMITTED),
        (user(block_discovery=False), BI, Code.NOT_PERMITTED),
        (user(block_trades=False), {"book": "btf"}, Code.NOT_PERMITTED),
        (user(max_order_value="999"), {}, Code.RISK_LIMIT),
        (user(max_gross="999"), {}, Code.RISK_LIMIT),
        (user(restricted=["X"]), {}, Code.RESTRICTED),
        (user(retail=True, default_owner="retail"), {"book": "auction", "algorithmic": True}, Code.INVALID_VALUE),
        (user(), {"capacity": None}, Code.MISSING_FIELD),
        (user(), {"account_type": None}, Code.MISSING_FIELD),
        (user(), {"client": {"code": 7}}, Code.MISSING_FIELD),
        (user(), {"decision_maker": {"code": 1}}, Code.INVALID_VALUE),
        (user(), {"executor": {"code": 0}}, Code.INVALID_VALUE),
        (do("calendar", market="XPAR", hours=HOURS), {}, Code.CLOSED),
        (do("calendar", market="XPAR", special_days={"2025-07-07": None}), {}, Code.CLOSED),
        (do("settings", values={"auction_static_collar": "1"}), {"book": "auction", "price": "102"}, 1202),
        (do("reference", symbol="X", static="50", book="auction"), {"book": "auction"}, Code.OUTSIDE_COLLAR),
        (do("halt"), {}, Code.HALTED),
        (do("halt", market="XPAR", book="dark"), DARK, Code.HALTED),
        (do("halt", partition=1, venue="TRQX"), {}, Code.HALTED),
        (do("suspend", firm="A"), {}, Code.SUSPENDED),
        (do("kill_switch", firm="A", user="A1"), {}, Code.KILL_SWITCH),
        (do("exclude", user="A1"), BI, Code.EXCLUDED),
    ],
)
def test_what_stops_an_order(setup, terms, code):
    assert said(setup, order("b", "buy", **terms), of="accepted rejected", fields="code") == [(code,)]


@pytest.mark.parametrize(
    "lines",
    [
        [instrument(min_spread="1"), QUOTE],
        [instrument(max_spread="0.01"), QUOTE],
        [QUOTE, do("feed", market="XPAR", stale=True)],
        [do("settings", values={"feed_stale_after": "0.5"}), QUOTE, do("wait", at="09:00:00.5")],
        [QUOTE, do("closing_price", symbol="X", price="100", correction=True)],
        [QUOTE, user(default_exec="uncross_only")],
    ],
)
def test_what_stops_a_dark_trade(lines):
    orders = order("s", "sell", **DARK), order("b", "buy", **DARK)
    assert said(QUOTE, *orders, of="trade", fields="qty") == [(10,)]
    assert said(*lines, *orders, of="trade", fields="qty") == []


def test_both_markets_and_what_a_trade_carries():
    european = do("firm", id="E", venue="TQEX"), do("user", id="E1", firm="E", internalisation_group="desk")
    orders = [order(name, side, user="E1", book="auto", peg="mid") for name, side in (("s", "sell"), ("b", "buy"))]
    fields = "mic waiver basis internalised buy_counterparty sell_billing"
    assert said(instrument(venue="TQEX"), *european, QUOTE, *orders, of="trade", fields=fields) == [
        ("TQEM", "RFPT", "midpoint", True, "E", "non_displayed")
    ]


@pytest.mark.parametrize(("default", "trades"), [(False, [50, 50, 1]), (True, [50, 51])])
def test_a_users_icebergs_can_be_randomised_by_default(default, trades):
    orders = order("ice", "sell", qty=1000, display=50), order("b1", "buy", qty=50), order("b2", "buy", qty=51)
    assert said(user(default_random_peak=default), *orders, of="trade", fields="qty") == [(each,) for each in trades]


def test_internal_and_committed_block_trades():
    deal = {"qty": 6_000, "price": "100.00001", "cross_id": "deal"}
    assert said(
        *B1,
        do("cross", user="A1", buy="b1", sell="s1", symbol="X", **deal),
        order("b2", "buy", book="btf", counterparty="B", **deal),
        order("s2", "sell", user="B1", book="btf", counterparty="A", **deal),
        of="trade",
        fields="book buy sell buy_liquidity waiver",
    ) == [("btf", "b1", "s1", "B", "NETW"), ("btf", "b2", "s2", "B", "NETW")]


def test_an_auction_from_its_retail_quote_to_a_deferred_cancellation():
    lines = run(
        user(retail=True, retail_lp=True, deferred_cancel=True),
        QUOTE,
        order("s", "sell", book="auction", owner="retail_lp"),
        order("b", "buy", book="auction", owner="retail"),
        do("cancel", id="b"),
        do("cancel_trade", trade=1, at="09:00:01"),
    )
    assert [line["event"] for line in lines] == [
        *("accepted", "retail_quote", "accepted", "indicative", "cancel_deferred"),
        *("trade", "refused", "indicative", "retail_quote", "trade_cancelled"),
    ]
    assert [lines[1][key] for key in ("bid", "bid_qty", "offer", "offer_qty")] == [None, 0, "100", 10]
    assert (lines[3]["price"], lines[3]["qty"], lines[6]["request"]) == ("100", 10, "cancel")


def test_scores_and_trade_numbers_run_on_across_days():
    def day(number):
        yield from (QUOTE, order(f"b{number}", "buy", **BI), order(f"s{number}", "sell", user="B1", **BI))
        for name, side, owner in (("b", "buy", "A1"), ("s", "sell", "B1")):
            firm_up = {"kind": "bdn", "link": f"{name}{number}", "tif": "gfa", "qty": 3_000}
            yield order(f"q{name}{number}", side, user=owner, **BI | firm_up)

    lines = *B1, *day(1), do("next_day", date="2025-07-08", at="09:00:00"), *day(2), do("wait", at="09:00:02")
    assert said(*lines, of="osr", fields="id score") == [("b1", 100), ("s1", 100), ("b2", 75), ("s2", 75)]
    assert said(*lines, of="scored", fields="id outcome score composite")[0] == ("b1", "qualifying", 75, 75)
    assert said(*lines, of="trade closed day", fields="number source date") == [
        (1, None, None),
        (None, "reference", None),
        (None, None, "2025-07-08"),
        (2, None, None),
    ]


def test_a_score_is_voided_a_tier_overridden_and_tiers_assessed_at_once():
    cbis = [order(side, side, **BI | {"kind": "cbi"}) for side in ("buy", "sell")]
    missed = do("settings", values={"tier_least_events": 2}), user(client_blocks=True), QUOTE, *cbis
    assess, void = do("assess_tiers", at="15:00:00"), do("void_score", id="buy", at="14:00:00")
    assert said(*missed, assess, of="tier", fields="user tier") == [("A1", 3)]
    assert said(*missed, void, assess, of="tier", fields="user tier") == []
    assert said(*missed, void, of="score_voided", fields="id user composite") == [("buy", "A1", None)]
    override = do("override_tier", user="A1", tier=1, weeks=2), do("next_day", date="2025-07-22")
    assert said(*missed, *override, of="tier_override", fields="tier until") == [(1, "2025-07-21"), (3, None)]


def test_a_cbi_is_excluded_and_readmitted():
    buy, sell = (order(side, side, **BI | {"kind": "cbi"}) for side in ("buy", "sell"))
    kept_apart = user(client_blocks=True), QUOTE, buy, do("exclude_cbi", id="buy"), sell
    assert said(*kept_apart, of="cbi_excluded", fields="id event") == [("buy", "cbi_excluded")]
    assert said(*kept_apart, of="osr", fields="id event") == []
    assert len(said(*kept_apart, do("readmit_cbi", id="buy"), of="osr", fields="id event")) == 2


def test_a_tier_changes_in_a_new_week():
    cbis = [order(side, side, **BI | {"kind": "cbi"}) for side in ("buy", "sell")]
    setup = do("settings", values={"tier_least_events": 2}), user(client_blocks=True)
    assert said(*setup, QUOTE, *cbis, do("next_day", date="2025-07-14"), of="tier", fields="user tier") == [("A1", 3)]


@pytest.mark.parametrize(
    ("line", "ending"),
    [
        (do("disconnect", user="A1"), ("expired", "disconnected")),
        (do("monitor", firm="A", connected=False), ("expired", "unmonitored")),
        (do("halt", symbol="X", close=True), ("expired", "close")),
        (do("cancel_on_behalf", id="b"), ("cancelled", None)),
        (do("suspend", firm="A", user="A1"), ("cancelled", None)),
        (do("mass_cancel", user="A1", trader_group="desk"), ("cancelled", None)),
    ],
)
def test_what_ends_an_order(line, ending):
    lines = user(cancel_on_disconnect=True, access="sponsored", trader_group="desk"), order("b", "buy"), line
    assert said(*lines, do("wait", at="09:01:00"), of="expired cancelled", fields="event cause") == [ending]


def test_a_scheduled_resumption_a_mass_cancel_and_a_withdrawn_close():
    lines = run(
        order("b", "buy"),
        do("closing_price", symbol="X", price="7"),
        *[do("withdraw_close", symbol="X")] * 2,
        do("halt", symbol="X"),
        do("schedule_resumption", symbol="X", due="09:30:00"),
        do("mass_cancel_on_behalf", at="10:00:00", firm="A"),
    )
    assert [line["event"] for line in lines] == ["accepted", "refused", "halted", "resumption", "resumed", "cancelled"]
    assert (lines[3]["due"], lines[4]["at"]) == ("09:30:00", "09:30:00")


def test_a_kill_switch_is_reported():
    lines = do("kill_switch", firm="A"), do("kill_switch", firm="A", engaged=False)
    assert said(*lines, of="kill_switch", fields="firm engaged") == [("A", True), ("A", False)]


def test_operators_actions_are_reported():
    lines = run(
        *(do(action, firm="A", user="A1") for action in ("suspend", "restore")),
        *(do(action, user="A1") for action in ("exclude", "reinstate")),
        *(do(action, market="XPAR", book="dark") for action in ("halt", "resume")),
    )
    assert [line["event"] for line in lines] == ["suspended", "restored", "excluded", "reinstated", "halted", "resumed"]
    assert lines[-1] == {"event": "resumed", "at": "09:00:00", "market": "XPAR", "books": ["dark"]}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (do("settings", values={"colour": "teal"}), "no setting 'colour'"),
        (do("settings", values={"call_wait": 1}), "call_wait is a string"),
        (do("settings", values={"auction_repeats": "1"}), "is an integer"),
        (do("settings", values={"auction_repeats": True}), "is an integer"),
        (do("settings", values={"nylon": 1}), "nylon is true or false"),
        (do("settings", values={"nylon_times": "12:00:00"}), "a list of times"),
        (do("settings", values={"nylon_times": ["noon"]}), "not a time"),
        (do("child_end", child=1), "there is no child 1: 0 have been sent"),
        (do("settings", values={"call_wait": "0"}), "must be above 0"),
        (do("calendar", market="XPAR", hours=HOURS | {"opens": "13:00:00"}), "open before it closes"),
        (do("next_day", date="2025-07-07"), "must be after 2025-07-07"),
        (do("cross", user="A1", buy="x", sell="x", symbol="X", qty=1, price="1", cross_id="c"), "already in use"),
        (user(node="other"), "with a node other"),
    ],
)
def test_a_bad_line(line, cause):
    with pytest.raises(BadLine, match=f"^line 6: .*{re.escape(cause)}"):
        run(line)


def test_the_docs_name_every_line_and_field():
    words = set(re.findall(r"\w+", " ".join(re.findall("`([^`\n]+)`", (DOCS / "scenarios.md").read_text()))))
    names = {name for line in get_args(AnyLine) for name in (line.__struct_config__.tag, *line.__struct_fields__)}
    assert names - words == set()


def test_every_setting_but_the_currency_table_can_be_set():
    settable = {*TIMES, *PERCENTAGES, *DURATIONS, *COUNTS, *ORDER_COUNTS, *SWITCHES, *TIME_LISTS}
    assert settable | {"currencies"} == set(Settings.__struct_fields__)
