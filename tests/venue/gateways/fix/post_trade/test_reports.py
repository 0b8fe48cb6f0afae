"""What a Trade Capture Report says, and who gets it."""

from engine.ids import execution_code, order_code, trade_code
from engine.london import SECOND
from engine.messages.commands import (
    AmendOrder,
    Booking,
    ClosingPrice,
    InternalCross,
    Labels,
    Party,
    PrimaryPhaseChange,
)
from engine.messages.definitions import User
from engine.messages.events import FillCancelled, SubmissionRequest
from engine.messages.vocabulary import AccountType, Capacity, PartyKind, PrimaryPhase
from tests.engine.desk import at, new_order, p
from tests.venue.gateways.fix.copying.cast import ISIN, body_of, break_trade, joined, parties, trade, trades_in
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.post_trade.asking import names, query, side

BOOKING = Booking(
    *(Capacity.AOTC, AccountType.CLIENT, "ACC-1"),
    *(Party(1001, PartyKind.FIRM), Party(1002, PartyKind.PERSON), Party(1003, PartyKind.ALGORITHM)),
    *(True, True, True),
)


def wait(venue, seconds):
    venue.running.skip_to(venue.running.clock.now() + seconds * SECOND)


def test_a_trade_and_its_break_field_by_field(venue):
    seller, buyer = joined(venue, "PA", "post_trade", "A"), joined(venue, "PB", "post_trade", "B")
    venue.running.order("sell", "offer", 30, "100.25", booking=BOOKING, labels=Labels("DESK1", "JO"))
    (done,) = trades_in(venue.running.order("buy", "bid", 10, 101))
    venue.running.skip_to(at("09:30:00.000123"))
    undone = [each for each in break_trade(venue, done) if isinstance(each, FillCancelled)][1]

    (report, broken), (other, other_broken) = seller.drain(), buyer.drain()
    ids = f"1003={trade_code(done.trade_id)}|27020={done.trade_id}|820={other[820]}"
    terms = f"32=10|31=100.25|381=1002.5|574=4|20111=1|55=ACME|48={ISIN}|22=4|15=EUR|207=XPAR|552=1|54=2"
    rest = (
        "453=9|448=A|447=D|452=1|448=A|447=D|452=7|448=DESK1|447=D|452=76|448=JO|447=D|452=100|"
        "448=CBOE|447=D|452=17|448=GCM|447=D|452=24|"
        "448=1001|447=P|452=3|2376=23|448=1002|447=P|452=122|2376=24|448=1003|447=P|452=12|2376=22|"
        "1=ACC-1|581=1|2667=1|1724=5|2593=1|2594=2|2595=Y|1444=1|"
        f"11=offer|37={order_code(done.sell.order_id)}|528=A|1301=TRQX"
    )
    traded = "20250707-08:00:00.000000"
    assert body_of(report) == (
        f"1180=1|1181=2|1350=0|1352=N|571={report[571]}|{ids}|487=0|856=0|150=F|573=0|1123=0|828=0|"
        f"60={traded}|1125={traded}|{terms}|1427={execution_code(done.sell.exec_id)}|{rest}"
    )
    assert body_of(broken) == (
        f"1180=1|1181=4|1350=2|1352=N|571={broken[571]}|572={report[571]}|{ids}|487=1|856=7|150=H|573=1|1123=0|828=0|"
        f"60=20250707-08:30:00.000123|1125={traded}|{terms}|1427={execution_code(undone.exec_id)}|{rest}"
    )
    assert picked(side(other), 54, 1444, 11, 528, 581, 1, 2667) == ("1", "2", "bid", "P", "3", None, None)
    assert parties(side(other)) == {
        **{"1": "B", "7": "B", "100": "B1", "17": "CBOE", "24": "GCM"},
        **{"3": "0", "122": "0", "12": "3"},
    }
    assert other_broken[572] == other[571]
    assert len({each[571] for each in (report, broken, other, other_broken)}) == 4


def test_a_break_repeats_the_trade_although_its_order_has_been_amended(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    venue.running.order("sell", "offer", 30, 100, booking=BOOKING, labels=Labels("DESK1", "JO"))
    (done,) = trades_in(venue.running.order("buy", "bid", 10, 100))
    venue.running.submit(AmendOrder("A1", "renamed", "offer", account="ACC-2", trader_id="SAM"))
    venue.running.order("buy", "again", 10, 100)
    break_trade(venue, done)
    said = [(*picked(side(each), 11, 1), parties(side(each))["100"]) for each in peer.drain()]
    assert said == [("offer", "ACC-1", "JO"), ("renamed", "ACC-2", "SAM"), ("offer", "ACC-1", "JO")]


def test_each_way_of_trading_is_marked(venue):
    peer, order = joined(venue, "PA", "post_trade", "A"), venue.running.order

    def marks():
        tags = (1301, 1094, 828, 522, 548, 549)
        return [
            (side(each)[1444], *picked(each, *tags), *(entry[2670] for entry in each.group(2668)))
            for each in peer.drain()
        ]

    break_trade(venue, trade(venue, book="dark"))
    assert marks() == [("1", "TRQM", "0", "0", None, None, None, "3"), ("1", "TRQM", None, "0", None, None, None, "3")]

    for way in ("buy", "sell"):
        order(way, "uncross", 10, 100, book="dark", exec_instruction="uncross_only")
    wait(venue, 11)
    assert marks() == [("10", "TRQM", "0", "0", None, None, None, "3")]

    order("buy", "bdn", 6_000, book="dark", kind="bdn")
    asked = order("sell", "bi", 6_000, book="dark", kind="bi", exec_instruction="uncross_only")
    (link,) = (each.order.order_id for each in asked if isinstance(each, SubmissionRequest))
    order("sell", "qbo", 6_000, book="dark", kind="bdn", tif="gfa", exec_instruction="uncross_only", link=link)
    wait(venue, 2)
    assert marks() == [("9", "TRQM", "0", "0", None, None, None)]

    venue.configure(User("A1", "A", retail=True))
    order("sell", "retail", 10, book="auction", peg="mid", owner="retail")
    order("buy", "auction", 10, 100, book="auction")
    wait(venue, 1)
    assert marks() == [("4", "TRQA", "2", "0", "1", None, None)]

    sides = [new_order(way, way, 6_000, 100, user="A1", book="btf", cross_id="X1") for way in ("buy", "sell")]
    venue.running.submit(InternalCross(*sides))
    assert marks() == [("8", "TRQX", None, "0", None, "X1", "6", "17")] * 2

    order("sell", "ours", 6_000, 100, book="btf", cross_id="X2", counterparty="B")
    order("buy", "theirs", 6_000, 100, book="btf", cross_id="X2", counterparty="A")
    assert marks() == [("8", "TRQX", None, "0", None, "X2", "8", "17")]

    venue.running.submit(PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION))
    venue.running.submit(ClosingPrice("ACME", p(100)))
    trade(venue, book="dark")
    assert marks() == [("1", "TRQM", "1", "67", None, None, None, "3")]


def test_one_aggression_or_one_auction_has_one_link(venue):
    peer, order = joined(venue, "PA", "post_trade", "A"), venue.running.order
    for book in ("lit", "auction"):
        for _ in range(3):
            order("sell", "offer", 10, 100, book=book)
        order("buy", "two", 20, 100, book=book)
        order("buy", "one", 10, 100, book=book)
    wait(venue, 1)
    links = [each[820] for each in peer.drain()]
    assert [links.index(link) for link in links] == [0, 0, 2, 3, 3, 3]


def test_each_connection_gets_what_it_covers_and_can_ask_for_no_more(venue):
    connections = {
        "FIRM": ({"firm": "A"}, ["1s", "2s", "3b", "3s", "4s", "-"]),
        "TWIN": ({"firm": "A"}, ["1s", "2s", "3b", "3s", "4s", "-"]),
        "GROUP": ({"firm": "A", "trader_groups": ["DESK2"]}, ["2s", "3b"]),
        "SYMBOL": ({"firm": "A", "symbols": ["BOLT"]}, ["2s"]),
        "USER": ({"firm": "A", "users": ["A1"]}, ["1s", "3s"]),
        "SPONSOR": ({"firm": "A", "role": "sponsor"}, ["4s"]),
        "BROKER": ({"firm": "A", "role": "nominated_broker"}, ["-"]),
        "BUREAU": ({"role": "service_bureau", "firms": ["B", "C"]}, ["1b", "2b", "4b", "5b"]),
        "GCM": ({"role": "clearing_member", "clearing_member": "GCM"}, ["1b", "1s", "2s", "4b", "4s", "-"]),
        "GCM-B": ({"role": "clearing_member", "clearing_member": "GCM", "firms": ["B", "C"]}, ["1b", "4b"]),
    }
    peers = {name: joined(venue, name, "post_trade", **coverage) for name, (coverage, _) in connections.items()}
    trade(venue, "A1", "B1", "1")
    trade(venue, "A2", "C1", "2", symbol="BOLT")
    trade(venue, "A1", "A2", "3")  # internalised, so nobody clears it
    trade(venue, "AS", "B1", "4")
    trade(venue, "AN", "C1", "5", book="dark")
    for name, (_, expected) in connections.items():
        assert (name, names(peers[name].drain())) == (name, expected)
        assert (name, sorted(names(query(peers[name], type=0)))) == (name, sorted(expected))


def test_an_internalised_trade_is_not_novated(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    trade(venue, "A1", "A2")
    marks = [(each[20111], parties(side(each))["17"], parties(side(each)).get("24")) for each in peer.drain()]
    assert marks == [("0", "A", None)] * 2


def test_a_broker_learns_nothing_of_its_clients_order(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    done = trade(venue, "AN", book="dark", booking=BOOKING, labels=Labels(trader_id="JO"))
    break_trade(venue, done)
    reports = peer.drain()
    assert [sorted(side(each)) for each in reports] == [[54, 453, 528, 581, 1427, 1444]] * 2
    assert parties(side(reports[0])) == {"1": "A", "7": "A", "100": "AN", "17": "CBOE", "24": "GCM"}
    for guess in ("11=ts", f"37={order_code(done.sell.order_id)}", "1=ACC-1", "453=1|448=JO|447=D|452=100"):
        assert query(peer, guess) == 100


def test_text_from_another_protocol_stays_in_its_field(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    trade(venue, name="é\x0110=0\x01", booking=Booking(account="a\x0135=D"))
    (report,) = peer.drain()
    assert picked(side(report), 11, 1) == ("??10=0?s", "a?35=D")
    assert names(query(peer, "11=??10=0?s")) == ["??10=0?s"]
