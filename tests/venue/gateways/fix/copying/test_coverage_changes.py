"""A connection gets nothing that it has stopped covering, even if that was already on its way."""

from tests.venue.gateways.fix.copying.cast import change, enrol, out_of_step, trade
from tests.venue.gateways.fix.peer import logged_on, picked
from tests.venue.gateways.fix.post_trade.asking import names


def test_what_waits_is_held_to_the_coverage_at_delivery(venue):
    for comp_id, gateway in (("POST", "post_trade"), ("COPY", "drop_copy")):
        enrol(venue, comp_id, gateway, role="service_bureau", firms=["A", "B"])
    trade(venue, "A1", "B1", "1")
    trade(venue, "B1", "A1", "2")
    change(venue, "POST", firms=["B"])
    change(venue, "COPY", firms=["B"], trades_only=True)
    venue.restart()
    poster, copier = logged_on(venue, "POST"), logged_on(venue, "COPY")
    trade(venue, "A1", "B1", "3")
    assert names([poster.receive("AE") for _ in range(3)]) == ["1b", "2s", "3b"]
    assert [picked(copier.receive("8"), 11, 150) for _ in range(3)] == [("1b", "F"), ("2s", "F"), ("3b", "F")]


def test_a_change_of_coverage_ends_a_session_only_if_an_answer_is_under_way(venue):
    trade(venue)
    for comp_id in ("ASKS", "IDLE"):
        enrol(venue, comp_id, "post_trade", role="service_bureau", firms=["A", "B"])
    idle, (asks, _) = logged_on(venue, "IDLE"), out_of_step(venue, "ASKS")
    asks.send("AD", "568=q|569=0")
    venue.settle()
    for comp_id in ("ASKS", "IDLE"):
        change(venue, comp_id, firms=["B"])
    assert picked(asks.receive("5"), 1409, 58) == ("102", "What the CompID covers has changed")
    assert idle.drain() == []
