"""Trade Capture Report Requests (TQ202 2.1.3)."""

from datetime import timedelta

from engine.ids import order_code
from engine.messages.commands import Booking
from tests.engine.desk import DAY, at, new_order
from tests.venue.gateways.fix.copying.cast import ISIN, break_trade, joined, set_up, trade
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.post_trade.asking import names, query
from venue.gateways import control


def party(*entries):
    return f"453={len(entries)}|" + "|".join(f"448={name}|447=D|452={role}" for role, name in entries)


def test_a_connection_made_at_noon_finds_the_mornings_trades_by_every_criterion(venue):
    first = trade(venue, "A1", "B1", "1", booking=Booking(account="ACC"))
    trade(venue, "C1", "A2", "2", symbol="BOLT")
    trade(venue, "A1", "A2", "3")
    break_trade(venue, trade(venue, "A2", "B1", "4"))
    venue.running.skip_to(at("12:00"))
    peer = joined(venue, "PA", "post_trade", "A", real_time=False)
    everything = ["1s", "3b", "3s", "4s", "4s!", "2b"]
    cases = {
        "": everything,
        "55=BOLT": ["2b"],
        f"48={ISIN}|22=4|15=CHF|207=XSWX": ["2b"],
        f"48={ISIN}|22=4|15=CHF|207=XPAR": 100,
        f"48={ISIN}|22=4|15=EUR|207=XSWX": 100,
        "48=GB0000000000|22=4|15=CHF|207=XSWX": 100,
        f"454=1|455={ISIN}|456=4": everything,
        "454=1|455=GB0000000000|456=4": 100,
        "54=1": ["3b", "2b"],
        "54=1|55=ACME": ["3b"],
        "150=F": ["1s", "3b", "3s", "2b"],
        "150=H": ["4s!"],
        "828=0": everything,
        "828=67": 100,
        "1=ACC": ["1s"],
        "11=4s": ["4s", "4s!"],
        "11=1b": 100,
        f"37={order_code(first.sell.order_id)}": ["1s"],
        f"37={order_code(first.buy.order_id)}": 100,
        party((1, "A")): everything,
        party((1, "B")): 100,
        party((76, "DESK1")): ["1s", "3s"],
        party((76, "DESK1"), (76, "DESK2")): everything,
        party((76, "DESK2"), (17, "CBOE")): ["4s", "4s!", "2b"],
        party((17, "A")): ["3b", "3s"],
        party((100, "A1")): ["1s", "3s"],
        party((24, "GCM")): ["1s", "4s", "4s!", "2b"],
    }
    answers = {criteria: query(peer, criteria) for criteria in cases}
    assert {criteria: found if found == 100 else names(found) for criteria, found in answers.items()} == cases
    assert names(query(peer, party((17, "LCH")), type=0)) == everything
    assert [picked(each, 1180, 1181, 1350, 1352) for each in answers["150=H"]] == [("1", "8", "6", "N")]
    trade(venue)
    assert peer.drain() == []


def test_a_faulty_request_is_rejected_and_not_counted(unstarted_rig):
    venue = set_up(unstarted_rig.start(post_trade={"requests_a_day": 1}))
    peer = joined(venue, "PA", "post_trade", "A")
    faults = {
        "569=0": ("1", "568"),
        "568=q|569=2": ("5", "569"),
        "568=q|569=0|263=1": ("0", "263"),
        f"568=q|569=1|48={ISIN}|22=4|207=XPAR": ("1", "15"),
        "568=q|569=1|15=EUR": ("1", "48"),
        "568=q|569=1|454=1|455=X": ("1", "456"),
        "568=q|569=1|454=2|455=X|456=4|455=Y|456=4": ("5", "454"),
        f"568=q|569=1|{party((3, 'X'))}": ("5", "452"),
    }
    assert {body: picked(peer.ask("AD", body, "3"), 373, 371) for body in faults} == faults
    peer.send("D", "11=order")
    assert peer.drain() == []
    assert [query(peer), query(peer)] == [100, 200]


def test_the_daily_limit_lasts_until_it_is_reset_or_the_day_ends(unstarted_rig):
    venue = set_up(unstarted_rig.start(post_trade={"requests_a_day": 2}))
    trade(venue)
    peer, other = joined(venue, "PA", "post_trade", "A"), joined(venue, "PB", "post_trade", "B")
    assert [len(query(peer)), query(peer, "55=BOLT"), query(peer), len(query(other))] == [1, 100, 200, 1]
    venue.restart()
    peer.log_on()
    assert query(peer) == 200
    assert venue.gateways.by_kind["post_trade"].numbers("PA")["Trade requests"] == 2
    venue.running.run(control.reset_request_counts(venue.gateways, "PA"))
    assert [len(query(peer)), len(query(peer)), query(peer)] == [1, 1, 200]

    venue.running.skip_to(at("09:00", DAY + timedelta(1)))
    venue.restart()
    peer.next_in = peer.next_out = 1
    peer.log_on()
    assert query(peer) == 100
    trade(venue, name="new")
    assert picked(peer.receive("AE"), 1181, 1350) == ("2", "0")
    assert names(query(peer)) == ["news"]


def test_a_real_time_only_connection_is_not_authorised(venue):
    trade(venue)
    assert query(joined(venue, "PA", "post_trade", "A", queries=False)) == 9


def test_a_long_answer_is_whole_and_a_new_trade_follows_it(venue):
    for number in range(3):
        offers = [new_order("sell", f"{number}-{each}", 1, 100, user="A1" if each % 7 else "C1") for each in range(100)]
        venue.running.run(_submit_all(venue, [*offers, new_order("buy", "all", 100, 100)]))
    peer = joined(venue, "PA", "post_trade", "A")
    expected = [f"{number}-{each}" for number in range(3) for each in range(100) if each % 7]
    assert peer.ask("AD", "568=q|569=0", "AQ")[748] == str(len(expected))
    trade(venue, name="new")
    assert names([peer.receive("AE") for _ in range(len(expected) + 1)]) == [*expected, "news"]
    bureau = joined(venue, "BUREAU", "post_trade", role="service_bureau", firms=["A", "B", "C"])
    assert [picked(each, 1181, 1350) for each in query(bureau)] == [(str(n + 1), str(n)) for n in range(602)]


def test_a_search_reads_no_other_firms_reports(venue, monkeypatch):
    trade(venue, "B1", "C1", "other")
    trade(venue, "A1", "C1", "own")
    annex, read = venue.gateways.host.annex, set()

    async def shelved(*wanted, usual=annex.shelved):
        rows = await usual(*wanted)
        read.update(each.body for each in rows)
        return rows

    monkeypatch.setattr(annex, "shelved", shelved)
    assert names(query(joined(venue, "PA", "post_trade", "A"))) == ["owns"]
    assert [b"owns" in body and b"ownb" not in body for body in read] == [True]


async def _submit_all(venue, commands):
    await venue.running.sequencer.submit_all(commands)[-1]
