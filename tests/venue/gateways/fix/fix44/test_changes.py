from engine.messages.commands import ByPerson, CancelOrder
from tests.venue.gateways.fix.fix44.member import NOW, PEG, TODAY, Member, live_orders
from tests.venue.gateways.fix.trading.member import body_of, quote, told


def test_replacing_and_cancelling(rig, b1):
    (accepted,) = b1.order("a", "38=1000|111=200|1=fund|18=Q", {50: "desk", 115: "client"})
    tags = "57 128 150 11 41 38 44 111 126 1 18"
    assert told(b1.amend("b", "a", f"38=900|44=99|210=900|126={TODAY}-12:00:00"), tags) == [
        f"57=desk|128=client|150=5|11=b|41=a|38=900|44=99|111=200|126={TODAY}-12:00:00|1=fund|18=Q"
    ]
    assert told(b1.amend("c", "unknown", f"37={accepted[37]}|38=900|44=|111=100|1=other", {50: "night"}), tags) == [
        f"57=night|150=5|11=c|41=b|38=900|44=99|111=100|126={TODAY}-12:00:00|1=other|18=Q"
    ]

    before = live_orders(rig)
    faults = ("54=2", "55=NONE", "40=1", "59=3", "528=P", "210=0", "44=99.001", "38=-1", f"168={TODAY}-11:00:00", PEG)
    for fault in (*faults, "100=TQL|40=P|9007=3"):
        assert told(b1.amend("d", "c", f"38=900|{fault}"), "35 434 102 39") == ["35=9|434=2|102=2|39=0"], fault
    assert list(map(body_of, b1.cancel("d", "c", "54=2", {50: "day"}))) == [
        f"35=9|57=day|11=d|41=c|37={accepted[37]}|39=0|1=other|434=1|102=2"
        f"|58=The side and instrument must be the order's|60={NOW}"
    ]
    for fault in ("40=9", "59=7", "18=Z"):
        assert told(b1.amend("d", "c", f"38=0|{fault}"), "35 102 39") == ["35=9|102=2|39=0"], fault
    assert told(b1.cancel("a", "c"), "102 39") == ["102=6|39=0"]
    assert told(Member(rig, "A1").cancel("d", "c", f"37={accepted[37]}"), "102 37 39") == ["102=1|37=NONE|39=8"]
    assert live_orders(rig) == before

    assert told(b1.cancel("d", "c", "37=NONE"), "150 39 11 41") == ["150=4|39=4|11=d|41=c"]
    assert told(b1.amend("e", "c"), "434 102 37 39") == [f"434=2|102=0|37={accepted[37]}|39=4"]

    b1.order("f")
    rig.running.order("sell", "s", 40, 100)
    assert told(b1.amend("g", "f", "38=40"), "150 39 151") == ["150=F|39=1|151=60", "150=5|39=2|151=0"]
    assert told(b1.cancel("h", "g"), "102 39") == ["102=0|39=2"]

    rig.running.order("buy", "bid", 5, 99, user="C1")
    b1.order("peg", PEG)
    b1.order("fixed", f"{PEG}|18=T")
    assert told(b1.amend("peg 2", "peg", "40=P|44=101|211=-5"), "150 44 839") == ["150=5|44=101|839=98.95"]
    assert told(b1.amend("peg 3", "peg 2", "40=P|44=98.5"), "150 44 839 211") == ["150=5|44=98.5|839=98.5|211=-5"]
    assert told(b1.amend("fixed 2", "fixed", f"{PEG}|18=T|38=50"), "150 38 839") == ["150=5|38=50|839=98.98"]
    quote(rig)
    b1.order("mid", "40=P|18=M|210=0")
    assert told(b1.amend("mid 2", "mid", "40=P|44=99"), "150 40 44 18") == ["150=5|40=P|44=99|18=M"]

    # The portal's orders can be managed here, and its refusals are not this session's.
    rig.running.order("buy", "portal", 10, 90)
    assert told(b1.amend("portal 2", "portal", "44=91"), "150 44 528") == ["150=0|44=90|528=P", "150=5|44=91|528=P"]
    rig.running.submit(ByPerson("someone", "1", "cancel", (CancelOrder("B1", "by hand", "nothing"),)))
    assert b1.news() == []


def test_mass_status_and_mass_cancel(rig, b1):
    assert b1.ask("AF", "584=none|585=7") == []
    b1.order("a", header={50: "desk"})
    b1.order("b", "54=2|44=101")
    rig.running.order("sell", "s", 40, 100)
    b1.news()
    tags = "57 17 11 150 39 151 14 584 911 912"
    assert told(b1.ask("AF", "584=all|585=7|55=[N/A]"), tags) == [
        "57=desk|17=0|11=a|150=I|39=1|151=60|14=40|584=all|911=2|912=N",
        "17=0|11=b|150=I|39=0|151=100|14=0|584=all|911=2|912=Y",
    ]
    assert told(b1.ask("AF", "584=one|585=1|55=ACME|54=2"), "11") == ["11=b"]
    assert told(b1.ask("AF", "584=one|585=1"), "373 371") == ["373=1|371=55"]
    assert told(b1.ask("AF", "584=one|585=7|55=NONE"), "373 371") == ["373=5|371=55"]

    for narrowed in ("530=1|55=ACME", "530=7|54=1", "530=7|55=ACME"):
        assert told(b1.ask("q", f"11=m|{narrowed}|60={NOW}"), "35 531 532") == ["35=r|531=0|532=0"]
    assert told(b1.ask("q", f"11=a|530=7|60={NOW}"), "531 532") == ["531=0|532=99"]
    rig.running.order("buy", "colleague", 5, 90, user="C1")
    assert told(b1.ask("q", f"11=m|530=7|60={NOW}"), "35 11 530 531 41 150") == [
        "35=r|11=m|530=7|531=7",
        "35=8|11=m|41=a|150=4",
        "35=8|11=m|41=b|150=4",
    ]
    assert (live_orders(rig), len(live_orders(rig, "C1"))) == ([], 1)
