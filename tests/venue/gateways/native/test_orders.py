"""Orders and their reports, byte for byte (TQ301 2.3, 2.4, 7.4)."""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import ByPerson, CancelOnBehalf, CancelOrder, CancelTrade, Labels, MassCancel
from engine.messages.definitions import Firm, User, fully_cleared
from engine.messages.settings import Settings
from engine.messages.vocabulary import Access, Market
from tests.engine import desk
from tests.engine.desk import ACME, by, p
from tests.venue.gateways.fix.trading import member as fix
from tests.venue.gateways.native.member import enrolled, fields
from tests.venue.gateways.native.wire import (
    DARK,
    GTT,
    IOC,
    NOW,
    NYLON,
    SELL,
    amend,
    build,
    cancel,
    coded,
    new_order,
    nth,
    reject,
    report,
    stamped,
)

BETA = replace(ACME, symbol="BETA", partition=3, segment="DE")
TRADE = {"price": p(100), "trade": nth(1), "counterparty": "LCH"}


def test_a_lit_trade_and_its_cancellation(rig, buyer, seller):
    rig.running.skip_to(now := NOW + 123_456)
    sold = {"order": 1, "side": SELL, "capacity": 3, "when": now}
    bought = {"order": 2, "when": now}
    assert seller.send(new_order("s", SELL, 100, capacity=3)) == [
        report(1, "s", "0", 0, execution=1, leaves=100, display=100, **sold)
    ]
    assert buyer.send(new_order("b", quantity=40)) == [
        report(2, "b", "0", 0, execution=2, leaves=40, display=40, **bought),
        report(3, "b", "F", 2, execution=3, quantity=40, liquidity="R", market=1, **TRADE, **bought),
    ]
    rest = {"leaves": 60, "display": 60, **sold}
    fill = {"quantity": 40, "liquidity": "A", **TRADE, **rest}
    assert seller.heard() == [report(4, "s", "F", 1, execution=4, trade_type=0, market=1, **fill)]

    rig.running.submit(CancelTrade(by(), nth(1)))
    assert buyer.heard() == [
        report(5, "b", "H", 4, execution=5, refers_to=coded("E", 3), quantity=40, liquidity="R", **TRADE, **bought)
    ]
    assert seller.heard() == [
        report(6, "s", "H", 0, execution=6, refers_to=coded("E", 4), **fill),
        report(7, "s", "D", 0, execution=7, **rest),
    ]


def test_an_order_is_amended_and_cancelled_by_either_of_its_ids(rig, buyer):
    buyer.send(new_order("a"), new_order("other"))
    assert buyer.send(
        amend("b", "a", quantity=80, price=99), amend("c", "other", order=coded("O", 1), quantity=70)
    ) == [
        report(3, "b", "5", 0, order=1, execution=3, leaves=80, display=80),
        report(4, "c", "5", 0, order=1, execution=4, leaves=70, display=70),
    ]
    assert buyer.send(cancel("d", "c"), cancel("e", order=coded("O", 2))) == [
        report(5, "d", "4", 4, order=1, execution=5),
        report(6, "e", "4", 4, order=2, execution=6),
    ]


def test_a_repriced_order_that_fills_completely_gets_only_its_fills(buyer, seller):
    seller.send(new_order("s1", SELL, 60, 101), new_order("s2", SELL, 70, 101))
    buyer.send(new_order("a"), new_order("b"))
    said = buyer.send(amend("whole", "a", price=101), amend("part", "b", price=101))
    assert fields(said, "name", "exec_type", "leaves") == [
        *(("whole", "F", 40), ("whole", "F", 0)),
        *(("part", "5", 100), ("part", "F", 70)),
    ]


def test_an_icebergs_new_peak_is_restated_with_a_new_public_id(buyer, seller):
    seller.send(new_order("ice", SELL, 1000, display=100))
    buyer.send(new_order("b", quantity=150))
    peak, reserve, restated = seller.heard()
    assert fields([peak, reserve], "quantity", "trade_type", "public") == [
        (100, 0, coded("O", 1)),
        (50, 1, coded("O", 1)),
    ]
    assert restated == report(
        7, "ice", "D", 1, order=1, execution=7, side=SELL, leaves=850, display=100, public=coded("O", 3)
    )


def test_only_an_order_that_starts_as_an_iceberg_has_a_random_peak(rig, seller):
    seller.send(new_order("ice", SELL, 1000, display=100, sub_type=51), new_order("plain", SELL, 1000, sub_type=51))
    assert fields(seller.send(amend("later", "plain", SELL, 1000, display=100)), "exec_type") == ["5"]
    peaks = rig.running.client.ask(lambda state: [each.terms.random_peak for each in state.lit_books[0].orders()])
    assert peaks == [True, False]


def test_orders_that_expire_or_are_cancelled_for_the_member_keep_their_names(rig, buyer):
    said = buyer.send(new_order("ioc", tif=IOC), new_order("gtt", tif=GTT, expires=NOW // SECOND + 5), new_order("day"))
    assert said[1] == report(2, "ioc", "C", 6, order=1, execution=2)
    rig.running.submit(CancelOnBehalf(by(), nth(3)))
    rig.running.skip_to(NOW + 5 * SECOND)
    assert buyer.heard() == [
        report(5, "day", "4", 4, order=3, execution=5),
        report(6, "gtt", "C", 6, order=2, execution=6, when=NOW + 5 * SECOND),
    ]


def test_the_engines_rejections(rig, buyer):
    assert buyer.send(new_order("tick", price="100.001"), new_order("who", symbol="NOPE")) == [
        report(1, "tick", "8", 8, order=1, execution=1, code=1201),
        stamped("j", 1, "who", app=0, code=9000, order=coded("O", 2)),
    ]
    cases = {
        9900: [{"tif": GTT}, {"client": 4}],
        9901: [{"quantity": 0}, {"executor": 0}, {"client": 3}, {"price": -1}, {"price": 0}, {"passive": 50}],
        1300: [{"sub_type": 1}, {"sub_type": 3}, {"sub_type": 5}, {"tif": 9}, {"book": DARK, "display": 1}],
    }
    for code, changes in cases.items():
        said = buyer.send(*(new_order("n", **each) for each in changes))
        assert fields(said, "exec_type", "code") == [("8", code)] * len(changes)
    assert rig.gateways.by_kind["native"].tallies["B1"].rejects == 15


def test_a_request_with_no_meaning_is_rejected_by_its_field_and_reaches_no_book(rig, buyer):
    rig.configure(User("B1", "B", access=Access.SPONSORED))
    before = rig.running.snapshot()
    for message, code, field in [
        (new_order(""), 9900, "Client Order ID"),
        (new_order("n", symbol=""), 9900, "Common Symbol"),
        (new_order("n", symbol="AC\xffE"), 9901, "Common Symbol"),
        (new_order("n", account="a\x01b"), 9901, "Account"),
        (new_order("n", trader="a\x01b"), 9901, "Trader ID"),
        (new_order("n", clearing=2), 9901, "Clearing Account"),
        (new_order("n", order_type=3), 9901, "Order Type"),
        (new_order("n", tif=1), 9901, "TIF"),
        (new_order("n", side=0), 9901, "Side"),
        (new_order("n", capacity=4), 9901, "Capacity"),
        (new_order("n", auto_cancel=2), 9901, "Auto Cancel"),
        (new_order("n", sub_type=2), 9901, "Order Sub Type"),
        (new_order("n", book=4, sub_type=51), 1300, "Order Sub Type"),
        (new_order("n", book=DARK, sub_type=5), 1400, "Order Sub Type"),
        (new_order("n", book=2), 9901, "Target Book"),
        (new_order("n", book=DARK, instruction=3), 9901, "Exec Instruction"),
        (new_order("n", passive=4), 9901, "Passive Only Order"),
        (amend("n"), 9900, "Original Client Order ID"),
        (amend("n", "a", book=3), 9901, "Target Book"),
        (cancel("n", "a", symbol=""), 9900, "Common Symbol"),
        (cancel("n", "a", side=3), 9901, "Side"),
        (build("q", name="n", scope=1), 9901, "Mass Cancel Type"),
        (build("q", name="n", scope=9), 9900, "Common Symbol"),
        (build("q", name="n", scope=15), 9900, "Segment"),
    ]:
        assert buyer.send(message) == [reject(code, field, message[3:4], message[4:5])]
    assert buyer.send(new_order("a\x01\xe9")) == [reject(9901, "Client Order ID", "D", "a??")]
    assert rig.running.snapshot() == before


def test_refused_amendments_and_cancellations(rig, buyer, seller):
    rig.configure(BETA)
    buyer.send(new_order("a"))
    seller.send(new_order("theirs", SELL, price=101))
    ours, none = {"order": coded("O", 1)}, {"order": "NONE", "code": 2000}
    for message, answer in [
        (amend("n", "a", price="99.999"), stamped("9", 3, "n", code=1201, **ours)),
        (amend("n", "a", price=None), stamped("9", 4, "n", code=9901, **ours)),
        (amend("n", "a", SELL), stamped("9", 5, "n", code=1302, **ours)),
        (cancel("n", "a", SELL), stamped("9", 6, "n", code=9901, **ours)),
        (cancel("n", "a", book=DARK), stamped("9", 7, "n", **none)),
        (cancel("n", "never"), stamped("9", 8, "n", **none)),
        (cancel("n", "a", order="nonsense"), stamped("9", 9, "n", **none)),
        (cancel("n", side=SELL, order=coded("O", 2)), stamped("9", 10, "n", **none)),
        (cancel("n", "a", symbol="BETA"), stamped("9", 1, "n", app=3, **none)),
        (cancel("n", "a", symbol="NOPE"), stamped("j", 1, "n", app=0, code=9000)),
    ]:
        assert buyer.send(message) == [answer]
    assert buyer.send(cancel("c", "a")) == [report(11, "c", "4", 4, order=1, execution=3)]
    assert seller.heard() == []


def test_a_trader_id_stays_with_the_order_for_the_other_gateways(rig, buyer):
    rig.configure(User("B1", "B", trader_group="DESK"))
    assert fields(buyer.send(new_order("a", trader="jo"), amend("b", "a")), "exec_type") == ["0", "5"]
    labels = rig.running.client.ask(lambda state: state.traders["B1"].orders[nth(1)].terms.labels)
    assert labels == Labels("DESK", "jo", booking_type=None)


def test_an_order_that_finds_the_book_full_expires_with_a_code(rig, buyer):
    rig.configure(Settings(feed_stale_after=0, max_user_book_orders=1))
    assert fields(buyer.send(new_order("a"), new_order("b")), "exec_type", "code") == [("0", 0), ("0", 0), ("C", 1208)]


def test_nylon_is_an_unknown_book_while_it_is_off(rig, buyer):
    rig.configure(BETA)
    nylon = {"book": NYLON, "symbol": "BETA"}
    assert buyer.send(new_order("n", **nylon), cancel("c", "n", **nylon), build("q", name="m", scope=9, **nylon)) == [
        stamped("j", 1, "n", app=3, code=9001),
        stamped("j", 2, "c", app=3, code=9001),
        stamped("r", 3, "m", app=3, code=9001),
    ]


def test_each_partition_has_its_own_numbers_which_all_members_share(rig, buyer, seller):
    rig.configure(BETA)
    orders = new_order("a"), new_order("b", symbol="BETA"), new_order("c")
    assert fields(buyer.send(*orders), "app", "number") == [(1, 1), (3, 1), (1, 2)]
    assert fields(seller.send(*orders), "app", "number") == [(1, 3), (3, 2), (1, 4)]
    assert list(rig.gateways.by_kind["native"].numbers("B1").values()) == [2, 0, 1, 0, 0]


def test_a_mass_cancel_reports_each_partition_and_tells_each_owner(rig, seller):
    rig.configure(BETA)
    colleague = enrolled(rig, "A2")
    seller.send(new_order("mine", symbol="BETA"))
    colleague.send(new_order("theirs"))
    assert seller.send(build("q", name="m", scope=8)) == [
        stamped("r", 2, "m", app=1, response=7),
        stamped("r", 1, "m", app=2, response=7),
        stamped("r", 2, "m", app=3, response=7),
        report(3, "m", "4", 4, order=1, execution=4, app=3, symbol="BETA"),
        stamped("r", 1, "m", app=4, response=7),
    ]
    assert colleague.heard() == [report(3, "m", "4", 4, order=2, execution=3)]
    assert seller.send(build("q", name="m", scope=4, segment="NO")) == [stamped("r", 4, "m", code=9000)]


def test_a_mass_cancel_crosses_gateways_both_ways(rig, seller, buyer):
    colleague = fix.Member(rig, "A2")
    seller.send(new_order("native")), buyer.send(new_order("another firm's"))
    said = colleague.ask("q", f"11=from fix|530=7|60={fix.NOW}|1461=1|1462=A|1463=D|1464=1")
    assert fix.told(said, "35 11 531") == ["35=r|11=from fix|531=7"] * 4
    assert seller.heard() == [report(3, "from fix", "4", 4, order=1, execution=3)]

    colleague.order("fix")
    assert seller.send(build("q", name="m", scope=9, symbol="ACME", book=1)) == [stamped("r", 4, "m", response=7)]
    assert colleague.news() == []
    assert seller.send(build("q", name="m", scope=3, symbol="ACME", book=1)) == [stamped("r", 5, "m", response=7)]
    assert fix.told(colleague.news(), "35 150 11 41") == ["35=8|150=4|11=m|41=fix"]
    assert buyer.heard() == []


def test_what_a_person_does_to_its_orders_is_reported_but_not_what_the_person_is_answered(rig, buyer):
    order = desk.new_order("buy", "née\0à Paris, a long while ago", 10, 100)
    requests = order, CancelOrder("B1", "c", "never"), MassCancel("B1", "m")
    rig.running.submit(ByPerson("bea", "request", "orders", requests))
    assert buyer.heard() == [
        report(1, "n?e?? Paris, a long ", "0", 0, order=1, execution=1, leaves=10, display=10),
        report(2, "m", "4", 4, order=1, execution=2),
    ]


def test_a_european_members_trade_names_its_own_market(rig):
    rig.configure(replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    said = enrolled(rig, "E1").send(new_order("b"), new_order("s", SELL))
    assert fields(said, "exec_type", "market") == [("0", 0), ("0", 0), ("F", 5), ("F", 5)]


def test_a_cancellation_that_comes_as_its_order_expires_is_refused_in_the_orders_partition(rig, buyer):
    rig.configure(BETA)
    buyer.send(new_order("n", symbol="BETA", tif=GTT, expires=NOW // SECOND + 1))

    async def both_at_once():
        rig.running.clock.skip_to(NOW + SECOND)
        line = rig.gateways.by_kind["native"].online["B1"]
        await rig.running.sequencer.in_turn(lambda turn: line.handle(turn, cancel("c", "n", symbol="BETA")))

    rig.running.run(both_at_once())
    assert buyer.heard()[1:] == [stamped("9", 3, "c", NOW + SECOND, app=3, order="NONE", code=2000)]
