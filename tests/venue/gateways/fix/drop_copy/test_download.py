"""The download of open orders."""

from engine.messages.commands import Labels
from tests.venue.gateways.fix.copying.cast import body_of, enrol, joined, out_of_step, set_up
from tests.venue.gateways.fix.peer import picked
from venue.gateways import control


def download(peer, role=None, name=None):
    """The reports, or the code of the refusal."""
    peer.send("AF", "584=d|585=7" if role is None else f"584=d|585=8|453=1|448={name}|447=D|452={role}")
    reports = [peer.receive("8")]
    while reports[-1].get(912) != "Y":
        reports.append(peer.receive("8"))
    assert {picked(each, 584, 17, 150) for each in reports} == {("d", "0", "I")}
    return int(reports[0][103]) if reports[0][39] == "8" else reports


def names(answer):
    return answer if isinstance(answer, int) else [each[11] for each in answer]


def test_open_orders_by_party_and_coverage(venue):
    order = venue.running.order
    order("sell", "lit", 30, 100)
    order("buy", "filled", 10, 100, user="A2")
    order("buy", "bolt", 10, 99, user="A2", symbol="BOLT", labels=Labels("DESK2", "JO"))
    order("sell", "bi", 6_000, book="dark", kind="bi")
    order("sell", "sponsored", 10, 101, user="AS")
    order("sell", "cbi", 6_000, user="AN", book="dark", kind="cbi")
    order("sell", "other firm", 10, 102, user="B1")
    peer = joined(venue, "DA", "drop_copy", "A", real_time=False)

    everything = download(peer)
    assert names(everything) == ["lit", "bolt", "bi", "sponsored"]
    assert picked(everything[0], 115, 39, 38, 14, 151, 44) == ("A1", "1", "30", "10", "20", "100")
    cases = {
        **{(76, "DESK1"): ["lit", "bi"], (100, "JO"): ["bolt"], (12, "AS"): ["sponsored"], (1, "A"): names(everything)},
        **{(100, "AN"): 2000, (1, "B"): 2000, (76, "NONE"): 2000},
    }
    assert {party: names(download(peer, *party)) for party in cases} == cases
    assert body_of(peer.ask("AF", "584=d|585=8|453=1|448=B|447=D|452=1", "8")) == (
        "584=d|912=Y|17=0|150=I|39=8|103=2000|58=There are no open orders"
    )
    assert picked(peer.ask("AF", "584=d|585=8", "3"), 373, 371) == ("1", "453")

    clearer = {"role": "clearing_member", "clearing_member": "GCM"}
    connections = {
        "SPONSOR": ({"firm": "A", "role": "sponsor"}, ["sponsored"]),
        "BROKER": ({"firm": "A", "role": "nominated_broker"}, 2000),
        "TRADES": ({"firm": "A", "trades_only": True}, 1400),
        "LISTENS": ({"firm": "A", "queries": False}, 1400),
        "GCM": (clearer, 1400),
        "GCM-B": (clearer | {"firms": ["B"]}, ["other firm"]),
        "RIVAL": (clearer | {"firms": ["B"], "clearing_member": "RIVAL"}, 2000),
    }
    for name, (coverage, expected) in connections.items():
        assert (name, names(download(joined(venue, name, "drop_copy", **coverage)))) == (name, expected)


def test_a_long_download_is_whole(venue):
    for number in range(130):
        venue.running.order("sell", str(number), 1, 100)
    assert names(download(joined(venue, "DA", "drop_copy", "A"))) == [str(number) for number in range(130)]


def test_a_download_that_has_to_wait_holds_no_orders_meanwhile(venue):
    venue.running.order("sell", "ends", 10, 100)
    venue.running.order("sell", "stays", 10, 101)
    enrol(venue, "DA", "drop_copy", "A")
    peer, test = out_of_step(venue, "DA")
    peer.send("AF", "584=d|585=7")
    venue.settle()
    venue.running.order("buy", "takes", 10, 100)
    peer.send("0", {112: test[112]})
    assert [picked(peer.receive("8"), 11, 150, 912) for _ in range(2)] == [("stays", "I", "Y"), ("ends", "F", None)]


def test_the_daily_limit_outlasts_a_restart_and_can_be_reset(unstarted_rig):
    venue = set_up(unstarted_rig.start(drop_copy={"downloads_a_day": 1}))
    venue.running.order("sell", "a", 1, 100)
    peer = joined(venue, "DA", "drop_copy", "A")
    assert [names(download(peer)), download(peer)] == [["a"], 9991]
    venue.restart()
    peer.log_on()
    assert download(peer) == 9991
    venue.running.run(control.reset_request_counts(venue.gateways, "DA"))
    assert names(download(peer)) == ["a"]
