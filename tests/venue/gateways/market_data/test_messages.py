"""Every application message, byte for byte. The expected bytes are put together from the guide's offsets."""

import pytest

from engine.messages.commands import Booking, InternalCross
from engine.messages.definitions import User
from engine.messages.vocabulary import SelfExecution
from tests.engine.desk import DAY, at, new_order, p
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.listening import AUCTION, DARK, LIT
from tests.venue.gateways.market_data.published import FeedDesk, messages_of
from tests.venue.gateways.market_data.wire import ONE, build
from venue.refdata.standard_ticks import standard_tick_tables

NINE = 1_751_875_200 * 10**9  # 09:00 in London on 7 July 2025
LATER = NINE + 1_500_000_000
FIRST_ID = 20_276 * 10**10 + 1
ISIN = "FR0000120271"


@pytest.fixture
def desk():
    desk = FeedDesk()
    desk.define(standard_tick_tables()["T_0.01"])
    desk.redefine(isin=ISIN, tick_table="T_0.01", partition=2, security_type="DR", name="Société ACME ☃")
    return desk


def test_directory(desk):
    def entry(instrument, venue, symbol, dynamic, static):
        return build(
            *(0x70, 141, (3, 8, NINE), (11, 8, instrument), (19, 12, ISIN), (31, 1, 0b1000), (32, 2, venue)),
            *((34, 11, symbol), (45, 2, "21"), (55, 8, dynamic * ONE), (63, 8, static * ONE), (71, 6, "FR")),
            *((77, 12, ""), (89, 11, "XPAR"), (100, 3, "EUR"), (103, 1, "2"), (104, 4, ""), (116, 8, "")),
        )

    assert desk.bytes_of("directory") == [
        entry(LIT, 5, "ACME_I", 5, 25),
        entry(DARK, 6, "ACME_M", 0, 0),
        entry(AUCTION, 12, "ACME_A", 0, 0),
    ]


def test_extended_directory(desk):
    (message,) = messages_of(desk.engine.snapshot_of(wire.DIRECTORY, instrument=DARK))
    assert message["bytes"] == build(
        *(0x52, 313, (3, 8, NINE), (11, 8, DARK), (19, 12, ISIN), (31, 8, ""), (39, 1, 0b1000), (40, 2, 6)),
        *((42, 11, "ACME_M"), (53, 6, "FR"), (59, 3, "EUR"), (62, 2, "21"), (64, 8, 100 * ONE), (98, 8, "")),
        *((106, 8, ""), (114, 8, ""), (122, 8, ONE), (138, 8, ""), (147, 8, ""), (155, 8, ""), (163, 2, "")),
        *((165, 1, 46), (166, 3, ""), (193, 1, 1), (202, 11, "XPAR"), (213, 12, ""), (242, 1, "2")),
        *((265, 8, "ACME"), (273, 40, "Société ACME ?")),
    )


def test_status(desk):
    desk.halt()
    assert desk.bytes_of("status") == [
        build(0x48, 30, (3, 8, NINE), (11, 8, book), (19, 2, venue), (21, 1, "H"), (22, 1, 9), (23, 6, ""), (29, 1, 3))
        for book, venue in ((LIT, 5), (DARK, 6), (AUCTION, 12))
    ]


def test_clear():
    assert FeedDesk().bytes_of("clear") == [build(0x79, 22, (3, 8, NINE), (11, 2, 5), (13, 8, LIT), (21, 1, 3))]


def test_add_modify_and_delete(desk):
    desk.sell("a", 300, "100.05")
    assert desk.bytes_of("add") == [
        build(
            *(0x46, 77, (3, 8, NINE), (11, 8, FIRST_ID), (19, 1, "S"), (20, 8, 300 * ONE), (28, 8, LIT)),
            *((36, 8, 10_005_000_000), (44, 8, NINE), (52, 2, 5), (54, 1, 3), (55, 11, ""), (67, 10, "")),
        )
    ]

    def modified(kept_place, size, price, old_price, old_size):
        return build(
            *(0x55, 80, (3, 8, LATER), (11, 8, FIRST_ID), (19, 8, LIT), (27, 1, "S"), (28, 1, kept_place), (29, 1, 3)),
            *((30, 8, size * ONE), (38, 8, p(price)), (54, 2, 5), (56, 8, p(old_price)), (64, 8, old_size * ONE)),
            (72, 8, LATER),
        )

    desk.pause(1.5)
    desk.amend("a", quantity=200)
    assert desk.bytes_of("modify") == [modified(1, 200, "100.05", "100.05", 300)]
    desk.amend("a", "100.1")
    assert desk.bytes_of("modify") == [modified(0, 200, "100.1", "100.05", 200)]
    desk.cancel("a")
    assert desk.bytes_of("delete") == [
        build(
            *(0x44, 55, (3, 8, LATER), (11, 8, FIRST_ID), (19, 8, LIT), (27, 1, "S"), (28, 1, 3), (29, 2, 5)),
            *((31, 8, p("100.1")), (39, 8, 200 * ONE), (47, 8, LATER)),
        )
    ]


def test_a_trade_and_its_cancellation(desk):
    def plain(now, trade_type, flags):
        return build(
            *(0x50, 66, (3, 8, now), (11, 8, NINE), (19, 2, 5), (21, 8, 70 * ONE), (29, 8, LIT), (37, 8, p("100.05"))),
            *((53, 8, FIRST_ID), (61, 1, trade_type), (63, 1, flags), (64, 1, 1), (65, 1, " ")),
        )

    def flagged(now, trade_type, published, cancellation, modification):
        return build(
            *(0x51, 292, (3, 8, now), (11, 2, 5), (13, 8, LIT), (21, 52, str(FIRST_ID).rjust(52)), (73, 1, trade_type)),
            *((75, 20, "100.05"), (95, 20, "70"), (115, 30, "2025-07-07T08:00:00.000000000Z"), (145, 4, "")),
            *((149, 12, ISIN), (161, 4, ""), (165, 3, "EUR"), (168, 20, ""), (188, 3, ""), (191, 4, "TRQX")),
            *((195, 30, published), (225, 4, ""), (229, 4, "CLOB"), (233, 4, ""), (237, 4, "ALGO")),
            *((241, 4, cancellation), (245, 4, ""), (250, 3, ""), (253, 20, ""), (273, 4, ""), (277, 1, " ")),
            *((278, 5, "12---"), (283, 1, modification), (284, 8, "---PH---")),
        )

    desk.sell("a", 70, "100.05", booking=Booking(algorithmic=True))
    desk.buy("b", 70, "100.05")
    assert desk.bytes_of("trade") == [plain(NINE, 0, 0)]
    assert desk.bytes_of("mifid_trade") == [flagged(NINE, 0, "2025-07-07T08:00:00.000000000Z", "", "-")]
    desk.pause(1.5)
    desk.cancel_trade(1)
    assert desk.bytes_of("trade") == [plain(LATER, 9, 1)]
    assert desk.bytes_of("mifid_trade") == [flagged(LATER, 9, "2025-07-07T08:00:01.500000000Z", "CANC", "C")]


def test_a_cross_and_its_cancellation(desk):
    def plain(flags):
        return build(
            *(0x71, 83, (3, 8, NINE), (11, 8, NINE), (19, 2, 5), (21, 8, 6000 * ONE), (29, 8, LIT)),
            *((37, 8, p("100.00001")), (53, 8, FIRST_ID), (61, 20, "deal?é? that is very"), (81, 1, 6), (82, 1, flags)),
        )

    def flagged(cancellation, modification):
        time = "2025-07-07T08:00:00.000000000Z"
        return build(
            *(0x56, 310, (3, 8, NINE), (11, 2, 5), (13, 8, LIT), (21, 52, str(FIRST_ID).rjust(52))),
            *((73, 20, "deal?é? that is very"), (93, 1, 6), (94, 20, "100.00001"), (114, 20, "6000"), (134, 30, time)),
            *((164, 4, ""), (168, 12, ISIN), (180, 4, ""), (184, 3, "EUR"), (187, 20, ""), (207, 3, "")),
            *((210, 4, "TRQX"), (214, 30, time), (244, 4, ""), (248, 4, "NETW"), (252, 4, ""), (256, 4, "")),
            *((260, 4, cancellation), (264, 4, ""), (269, 3, ""), (272, 20, ""), (292, 4, "CLOB"), (296, 5, "12-8-")),
            *((301, 1, modification), (302, 8, "---P----")),
        )

    terms = {"user": "A1", "book": "btf", "cross_id": "deal\x01é漢 that is very long"}
    desk.send(InternalCross(*(new_order(side, side, 6000, "100.00001", **terms) for side in ("buy", "sell"))))
    assert (desk.bytes_of("cross"), desk.bytes_of("mifid_cross")) == ([plain(0)], [flagged("", "-")])
    desk.cancel_trade(1)
    assert (desk.bytes_of("cross"), desk.bytes_of("mifid_cross")) == ([plain(1)], [flagged("CANC", "C")])


def test_trade_summary(desk):
    desk.define(User("A1", "A", "g"), User("A2", "A", "g", SelfExecution.CANCEL_RESTING))
    desk.buy("bid", 11, "99.9")
    desk.sell("own", 7, 100)
    desk.sell("iceberg", 200, 100, user="C1", display=50)
    desk.sell("next", 40, "100.1", user="C1")
    desk.sell("behind", 5, "100.1", user="C1")
    desk.buy("sweep", 230, "100.2", user="A2")
    assert desk.published[0]["bytes"] == build(
        *(0x57, 94, (3, 8, NINE), (11, 8, LIT), (19, 2, 5), (21, 8, NINE), (29, 8, p("100.1")), (37, 8, 230 * ONE)),
        *((45, 8, 150 * ONE), (53, 8, 7 * ONE), (61, 1, "S"), (62, 8, 11 * ONE), (70, 8, p("99.9"))),
        *((78, 8, 15 * ONE), (86, 8, p("100.1"))),
    )


def test_statistics(desk):
    desk.cross(101, 10)
    desk.pause(1.5)
    desk.cross("100.05", 20)
    totals = [(21, 8, 300_000), (29, 8, 300_000), (37, 8, 1_003_667), (45, 8, 1_003_667), (53, 4, 2), (57, 4, 2)]
    totals += [(61, 8, 30_110_000), (69, 8, 30_110_000)]
    opening = [(3, 8, LATER), (11, 8, LIT), (19, 2, 5)]
    assert desk.bytes_of("statistics") == [build(0x77, 77, *opening, *totals)]
    lows = [build(0x6A, 50, *opening, (21, 2, statistic), (23, 8, p("100.05"))) for statistic in (5, 7)]
    assert desk.bytes_of("update") == lows
    assert [each["bytes"] for each in messages_of(desk.engine.snapshot_of(wire.STATISTICS))] == [
        build(
            *(0x6B, 273, *opening, *totals, (93, 8, p(101)), (101, 8, p("100.05")), (109, 8, p(101))),
            *((117, 8, p("100.05")), (233, 8, p("100.05")), (241, 8, 20 * ONE), (249, 8, LATER)),
        )
    ]


def test_indicative_auction_price(desk):
    desk.quote()
    desk.buy("b", 80, 100, book="auction")
    desk.sell("s", 50, 100, book="auction")
    opening = [(3, 8, NINE), (11, 8, AUCTION), (19, 2, 12)]
    figures = [(21, 2, 1), (23, 8, p(100)), (31, 8, 50 * ONE), (39, 1, "L")]
    assert [each["bytes"] for each in desk.published] == [build(0x6A, 50, *opening, *figures)]
    snapshot = build(0x6B, 273, *opening, (143, 8, p(100)), (151, 8, 50 * ONE), (232, 1, "L"))
    assert [each["bytes"] for each in messages_of(desk.engine.snapshot_of(wire.STATISTICS))] == [snapshot]


def test_call_market(desk):
    desk.quote()
    desk.buy("b", 6000, book="dark", kind="bi")
    assert "call" in desk.sell("s", 6000, book="dark", kind="bi")
    call = build(0x6A, 50, (3, 8, NINE), (11, 8, DARK), (19, 2, 6), (21, 2, 1), (48, 1, "M"))
    assert [each["bytes"] for each in desk.published] == [call]


def test_retail_top_of_book(desk):
    desk.change_user("A1", retail_lp=True)
    desk.buy("b", 80, "99.9", user="A1", book="auction", owner="retail_lp")
    desk.sell("s", 50, "100.1", user="A1", book="auction", owner="retail_lp")
    top = build(
        *(0x69, 87, (3, 8, NINE), (11, 8, AUCTION), (19, 2, 12), (29, 8, p("99.9")), (45, 8, 80 * ONE)),
        *((61, 8, p("100.1")), (77, 8, 50 * ONE), (85, 1, 3), (86, 1, 0b100)),
    )
    assert [each["bytes"] for each in desk.published] == [top]
    assert messages_of(desk.engine.snapshot_of(wire.ORDER_BOOK, instrument=AUCTION))[1]["bytes"] == top


def test_end_of_day(desk):
    desk.wait("17:30")
    ended = at("17:30", DAY) * 1000
    assert desk.bytes_of("system") == [build(0x53, 14, (3, 8, ended), (11, 1, "C"), (12, 2, n)) for n in (5, 6, 12)]
