"""What a trade carries: MIC, counterparty, waiver, liquidity indicators and billing (TSD 6.8, 11.2 to 11.4, 15)."""

import pytest
from msgspec.structs import replace

from engine.messages.commands import Booking, ClosingPrice
from engine.messages.definitions import Clearing, Firm, Node, User, fully_cleared
from engine.messages.events import Filled, Trade
from engine.messages.vocabulary import AccountType, Capacity, Ccp, Market
from tests.engine.desk import ACME, p

BOOKS = ["lit", "dark", "auction", "btf"]


@pytest.fixture
def desk(desk):
    """Firm E is a member of TQEX."""
    desk.define(replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"))
    desk.define(User("E1", "E"), User("E2", "E"))
    desk.quote()
    return desk


def trade(desk, book="lit", buyer="B1", seller="A1", quantity=5000, buy=None, sell=None):
    """The sell comes first. Returns the one trade, having checked that both fills say the same as it."""
    for side, user, other, terms in (("sell", seller, buyer, sell), ("buy", buyer, seller, buy)):
        usual = {"quantity": quantity, "price": 100, "user": user, "book": book}
        usual |= {"cross_id": "x", "counterparty": other[0]} if book == "btf" else {}
        desk.order(side, side, **usual | (terms or {}))
    if not desk.last(Trade):
        desk.pause(10)
    (done,) = desk.last(Trade)
    fills = {fill.order.terms.side: fill for fill in desk.last(Filled)}
    for fill, side in ((fills["buy"], done.buy), (fills["sell"], done.sell)):
        assert (fill.book, fill.waiver, fill.basis) == (done.book, done.waiver, done.basis)
        assert (fill.liquidity, fill.visibility, fill.counterparty) == (
            side.liquidity,
            side.visibility,
            side.counterparty,
        )
    return done


@pytest.mark.parametrize(
    ("book", "mics"),
    [("lit", ("TRQX", "TQEX")), ("dark", ("TRQM", "TQEM")), ("auction", ("TRQA", "TQEA")), ("btf", ("TRQX", "TQEX"))],
)
def test_each_book_of_each_market_has_its_segment_mic(desk, book, mics):
    assert (trade(desk, book).mic, trade(desk, book, "E1", "E2").mic) == mics


@pytest.mark.parametrize(("book", "mic"), [("dark", "TRQM"), ("lit", "TRQX")])
def test_a_sweep_has_the_mic_of_the_book_where_it_traded(desk, book, mic):
    assert trade(desk, book, buy={"book": "sweep", "tif": "ioc"}).mic == mic


@pytest.mark.parametrize("book", BOOKS)
def test_each_side_faces_its_own_ccp_and_its_report_never_names_the_other(desk, book):
    cleared = Clearing("FR", Ccp.XCLR, "GCM", "account 7")
    desk.define(Node("B", "main", ("*",), (cleared,)), User("B1", "B", trader_group="desk 3"))
    done = trade(desk, book)
    assert (done.internalised, done.buy.counterparty, done.sell.counterparty) == (False, "XCLR", "LCH")
    assert (done.buy.clearing, done.buy.trader_group, done.sell.trader_group) == (cleared, "desk 3", "")
    (buyers,) = [repr(fill) for fill in desk.last(Filled) if fill.order.firm == "B"]
    assert [word for word in ("firm='A'", "A1", "'sell'", "LCH") if word in buyers] == []


def group(desk, **groups):
    for user, name in groups.items():
        desk.change_user(user, internalisation_group=name)


@pytest.mark.parametrize("book", BOOKS)
def test_an_internalised_trade_has_the_firm_as_its_counterparty(desk, book):
    group(desk, A1="g", A2="g")
    done = trade(desk, book, "A2")
    assert (done.internalised, done.buy.counterparty, done.sell.counterparty) == (True, "A", "A")


@pytest.mark.parametrize(
    ("buyer", "groups", "internalised"),
    [
        ("A1", {"A1": "g"}, True),
        ("A2", {}, False),
        ("A2", {"A1": "g"}, False),
        ("A2", {"A2": "g"}, False),
        ("A2", {"A1": "g", "A2": "h"}, False),
        ("B1", {"A1": "g", "B1": "g"}, False),
    ],
)
def test_both_users_must_be_in_one_group_of_one_firm(desk, buyer, groups, internalised):
    group(desk, **groups)
    done = trade(desk, buyer=buyer)
    assert (done.internalised, done.buy.counterparty) == (internalised, "A" if internalised else "LCH")


@pytest.mark.parametrize("buying", Capacity)
@pytest.mark.parametrize("selling", Capacity)
def test_both_capacities_must_be_deal_or_mtch(desk, buying, selling):
    group(desk, A1="g")
    done = trade(desk, buyer="A1", buy={"booking": Booking(buying)}, sell={"booking": Booking(selling)})
    assert done.internalised == ({buying, selling} <= {"DEAL", "MTCH"})


@pytest.mark.parametrize("buying", AccountType)
@pytest.mark.parametrize("selling", AccountType)
def test_both_account_types_must_be_the_same(desk, buying, selling):
    group(desk, A1="g")
    buy, sell = ({"booking": Booking(account_type=each)} for each in (buying, selling))
    assert trade(desk, buyer="A1", buy=buy, sell=sell).internalised == (buying == selling)


@pytest.mark.parametrize(
    ("book", "bought", "sold", "waiver"),
    [
        ("lit", 10, 10, None),
        ("auction", 10, 10, None),
        ("dark", 5000, 5000, None),
        ("dark", 4999, 5000, "RFPT"),
        ("dark", 5000, 4999, "RFPT"),
    ],
)
def test_of_the_order_books_only_a_dark_trade_below_lis_is_flagged(desk, book, bought, sold, waiver):
    assert trade(desk, book, buy={"quantity": bought}, sell={"quantity": sold}).waiver == waiver


@pytest.mark.parametrize(("equity", "on_trqx"), [(True, "NETW"), (False, None)])
def test_a_pre_arranged_trade_is_negotiated_only_in_an_equity_on_trqx(desk, equity, on_trqx):
    desk.define(*(replace(ACME, market=market, equity=equity) for market in Market))
    assert (trade(desk, "btf").waiver, trade(desk, "btf", "E1", "E2").waiver) == (on_trqx, None)


def test_a_dark_trade_says_what_priced_it(desk):
    assert [trade(desk, book).basis for book in BOOKS] == [None, "midpoint", None, None]
    desk.send(ClosingPrice("ACME", p(100)))
    done = trade(desk, "dark")
    assert (done.basis, done.buy.billing, done.sell.billing) == ("closing_price", "non_displayed", "non_displayed")


def part(side):
    return side.liquidity, side.visibility, side.billing


AGGRESSIVE, HIDDEN = ("R", "unspecified", "aggressive"), ("A", "hidden", "non_displayed")
DARK_TAKER, UNCROSSED = ("R", "unspecified", "non_displayed"), ("C", "hidden", "non_displayed")
SWEEP = {"book": "sweep", "tif": "ioc"}


@pytest.mark.parametrize(
    ("book", "sell", "buy", "first", "second"),
    [
        ("lit", {}, {}, ("A", "visible", "passive"), AGGRESSIVE),
        ("lit", {"display": 0}, {}, HIDDEN, AGGRESSIVE),
        ("lit", {}, {"display": 0}, ("A", "visible", "passive"), AGGRESSIVE),
        ("lit", {}, SWEEP, ("A", "visible", "passive"), AGGRESSIVE),
        ("dark", {}, {}, HIDDEN, DARK_TAKER),
        ("dark", {}, SWEEP, HIDDEN, DARK_TAKER),
        ("dark", {"exec_instruction": "uncross_only"}, {}, UNCROSSED, UNCROSSED),
        ("auction", {}, {}, ("C", "unspecified", "non_displayed"), ("C", "unspecified", "non_displayed")),
        (
            "auction",
            {"peg": "mid"},
            {"peg": "mid"},
            ("C", "unspecified", "auction_passive"),
            ("C", "unspecified", "auction_aggressive"),
        ),
        ("btf", {}, {}, ("B", "unspecified", "btf"), ("B", "unspecified", "btf")),
    ],
)
def test_liquidity_visibility_and_billing(desk, book, sell, buy, first, second):
    done = trade(desk, book, buy=buy, sell=sell)
    assert (part(done.sell), part(done.buy)) == (first, second)


def test_an_icebergs_peak_is_passive_and_its_reserve_non_displayed(desk):
    desk.sell("s", 1000, 100, display=100)
    desk.buy("b", 300, 100)
    assert [part(each.sell) for each in desk.last(Trade)] == [("A", "visible", "passive"), HIDDEN]


def test_an_order_is_aggressive_for_what_it_takes_and_passive_for_what_rests(desk):
    assert trade(desk, quantity=10, buy={"quantity": 20}).buy.billing == "aggressive"
    desk.sell("s", 10, 100)
    assert desk.last(Trade)[0].buy.billing == "passive"


def test_a_firm_up_is_s_in_an_uncross_and_like_any_other_order_outside_one(desk):
    desk.sell("bi", 2000, book="dark", kind="bi")
    desk.buy("bdn", 2000, book="dark", kind="bdn", exec_instruction="uncross_only")
    desk.sell("q", 3000, book="dark", kind="bdn", link=desk.ids["bi"])
    desk.pause(1)
    assert part(desk.last(Trade)[0].sell) == ("S", "hidden", "non_displayed")
    desk.buy("b", 1000, book="dark")
    assert part(desk.last(Trade)[0].sell) == HIDDEN


@pytest.mark.parametrize(
    ("book", "buyer", "opted_in", "billing"),
    [
        ("auction", "A2", True, "self_matched"),
        ("auction", "A2", False, "non_displayed"),
        ("auction", "B1", True, "non_displayed"),
        ("dark", "A2", True, "non_displayed"),
    ],
)
def test_self_matched_is_an_auction_trade_within_a_firm_that_has_member_priority(desk, book, buyer, opted_in, billing):
    desk.change_firm("A", auction_priority=opted_in, dark_priority=True)
    done = trade(desk, book, buyer)
    assert (done.buy.billing, done.sell.billing) == (billing, billing)
