"""FIX 4.4 orders, TQ-LENS and NYLON on drop copy and post trade. Every message must fit its gateway's dictionary."""

from contextlib import closing

import pytest

from engine.messages.commands import AmendOrder, CancelOrder
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind
from tests.engine.desk import at
from tests.venue.gateways.fix.copying.cast import break_trade, enrol, joined
from tests.venue.gateways.fix.drop_copy.test_download import download
from tests.venue.gateways.fix.post_trade.asking import names, query, side
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.fix.trading.member import told
from tests.venue.gateways.rig import Rig
from tests.venue.records.earlier import fill, finish, hold, nylon_auction, peg, quote, route, switch_on
from venue.gateways.fix.drop_copy.gateway import DropCopyGateway
from venue.gateways.fix.drop_copy.layouts import DICTIONARY as DROP_COPY
from venue.gateways.fix.post_trade.gateway import PostTradeGateway
from venue.gateways.fix.post_trade.layouts import DICTIONARY as POST_TRADE

LONG = "123485624-31042208-and-a-good-deal-more"


@pytest.fixture
def unstarted_rig(idle):
    """With no router, so that the test answers for the providers."""
    with closing(Rig(idle, [DropCopyGateway, PostTradeGateway])) as rig:
        yield rig


def test_pegs_held_orders_and_quotes_are_copied_and_downloaded(venue):
    running, maker, taker = switch_on(venue.running), *(joined(venue, f"D{each}", "drop_copy", each) for each in "AB")
    quote(running, "one", 99, 101)
    peg(running, "buy", LONG, 5, cap=100, offset=-1)
    hold(running, "buy", "late", 5, 98, "10:00")
    quote(running, "two", "99.5", 101)
    running.order("buy", "no date", 5, 98, fix44=Fix44Terms(hold=Hold(HoldKind.OPENING, 2**62)))
    tags = "11 150 378 59 40 44 839 840 211 636 168"
    pegged, late = "59=0|40=P|44=100|839={}|840=1|211=-1", "59=0|40=2|44=98|636={}|168=20250707-09:00:00"
    assert told(taker.drain(), tags) == [
        f"11={LONG}|150=0|{pegged.format('98.99')}",
        f"11=late|150=0|{late.format('N')}",
        f"11={LONG}|150=D|378=3|{pegged.format('99.49')}",
        "11=no date|150=8|59=2|40=2|44=98|636=N",
    ]
    assert told(download(taker), tags) == [
        f"11={LONG}|150=I|{pegged.format('99.49')}",
        f"11=late|150=I|{late.format('N')}",
    ]
    running.skip_to(at("10:00"))
    assert told(taker.drain(), tags) == [f"11=late|150=D|378=101|{late.format('Y')}"]
    assert told(maker.drain(), "11 41 150 117 299") == [
        *(f"11=one{letter}|150=0|117=Q|299=one" for letter in "BS"),
        *(f"11=Q|41=one{letter}|150=4|117=Q|299=one" for letter in "BS"),
        *(f"11=two{letter}|150=0|117=Q|299=two" for letter in "BS"),
    ]


def route_and_break(rig):
    """B1 buys 100 in the dark from A1 and 400 at HERON, amends and cancels, and the second trade is cancelled."""
    running = switch_on(rig.running)
    running.order("sell", "dark", 100, book="dark")
    (child,) = route(running, "buy", LONG, 1_000, "ioc_then_seek")
    done = fill(running, child, 400)
    running.submit(AmendOrder("B1", "less", LONG, quantity=900))
    running.submit(CancelOrder("B1", "stop", LONG))
    finish(running, child)
    break_trade(rig, done)


def test_a_parents_reports_name_no_provider(venue):
    copier, own = joined(venue, "DB", "drop_copy", "B"), joined(venue, "PB", "post_trade", "B")
    clearer = joined(venue, "PG", "post_trade", role="clearing_member", clearing_member="GCM")
    route_and_break(venue)
    copies, captures = copier.drain(), own.drain()
    assert told(copies, "150 39 9303 30 32 9013 9009 9007 9012") == [
        "150=0|39=0|9303=L|9007=2|9012=100",
        "150=F|39=1|9303=M|30=TRQM|32=100|9013=0.5|9009=0|9007=2|9012=100",
        "150=F|39=1|9303=L|30=TQL|32=400|9013=2|9009=0|9007=2|9012=100",
        "150=E|39=E|9303=L|9007=2|9012=100",
        "150=6|39=6|9303=L|9007=2|9012=100",
        "150=4|39=4|9303=L|9007=2|9012=100",
        "150=H|39=4|9303=L|30=TQL|32=400|9013=2|9009=0|9007=2|9012=100",
    ]
    assert told(captures, "150 1301 32 9012 9013 9009") == [
        "150=F|1301=TRQM|32=100|9012=100|9013=0.5|9009=0",
        "150=F|1301=TQL|32=400|9012=100|9013=2|9009=0",
        "150=H|1301=TQL|32=400|9012=100|9013=2|9009=0",
    ]
    cleared = clearer.drain()
    assert names(cleared) == [LONG, "dark", LONG, f"{LONG}!"]
    assert 9013 not in cleared[1]
    assert names(query(own, f"11={LONG}|150=F")) == [LONG]
    assert [each for each in copies + captures + cleared if b"HERON" in each.frame or b"SECRET" in each.frame] == []


def test_nylon_trades_are_under_trqb(venue):
    copier, reader = joined(venue, "DA", "drop_copy", "A"), joined(venue, "PB", "post_trade", "B")
    break_trade(venue, nylon_auction(switch_on(venue.running))[0])
    fields = "9303=B|30=TRQB|851=4|9730=C"
    assert told(copier.drain(), "150 9303 30 851 9730") == ["150=0|9303=B", f"150=F|{fields}", f"150=H|{fields}"]
    reports = reader.drain()
    assert [(each[150], each[1301], each[574], side(each)[1444]) for each in reports] == [
        (kind, "TRQB", "4", "4") for kind in "FFH"
    ]
    assert len({each[820] for each in reports}) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("listener", "dictionary", "expected"), [("drop_copy", DROP_COPY, "0FFE64H0"), ("post_trade", POST_TRADE, "FFH")]
)
def test_quickfix_takes_them_with_the_published_dictionary(venue, tmp_path, listener, dictionary, expected):
    enrol(venue, "QB", listener, "B")
    with QuickFix(tmp_path, dictionary, venue.ports[listener], "QB") as member:
        route_and_break(venue)
        venue.running.order("buy", "bid", 5, 99, user="A1")
        peg(venue.running, "buy", "peg", 5, cap=100, offset=-1)
        assert "".join(member.receive()[150] for _ in expected) == expected
