"""NYLON orders, and the TQ-LENS orders that cannot be sent here."""

from tests.engine.desk import at
from tests.venue.gateways.fix.trading.member import told
from tests.venue.records.earlier import switch_on


def test_an_order_is_taken_amended_and_filled_once_nylon_is_on(rig, b1):
    nylon = "9303=B|38=6000"
    assert told(b1.order("off", nylon), "150 103") == ["150=8|103=9006"]
    switch_on(rig.running)
    assert told(b1.order("small", "9303=B"), "150 103") == ["150=8|103=1204"]
    assert told(b1.order("routed", "9303=L"), "35 371") == ["35=3|371=9303"]
    assert told(b1.order("n", nylon), "150 9303") == ["150=0|9303=B"]
    assert told(b1.amend("m", "n", "9303=B|38=7000|110=5000"), "150 38 110") == ["150=5|38=7000|110=5000"]
    rig.running.order("sell", "s", 6_000, book="nylon")
    rig.running.skip_to(at("12:00"))
    assert told(b1.news(), "150 32 31 30") == ["150=F|32=6000|31=100|30=TRQB"]
    assert "150=4|41=m" in told(b1.ask("q", "11=all|530=7|9303=B"), "150 41")
