from engine.messages.definitions import NamedStrategy
from engine.messages.earlier_commands import ChildEnded, ChildFilled
from engine.messages.fix44_terms import Method, Route, Strategy
from tests.engine.desk import p
from tests.venue.gateways.fix.fix44.member import LENS, NOW, Member, children, connect_provider, live_orders
from tests.venue.gateways.fix.trading.member import quote, told


def test_a_routed_order_s_fills_and_pending_changes(rig):
    member = Member(rig, "B1", lens_method="block")
    quote(rig)
    connect_provider(rig, groups=(7,), firm="B")
    rig.running.order("sell", "dark", 100, book="dark")
    tags = "11 41 150 39 32 30 851 9006 9009 9012 9013 9014 102"
    assert told(member.order("a", f"{LENS}|9007=2|38=1000|9011=7|9014=500", {50: "desk"}), tags) == [
        "11=a|150=0|39=0|9012=200|9014=500",
        "11=a|150=F|39=1|32=100|30=TRQX|851=2|9006=DARK_TO_DARK|9009=0|9012=200|9013=1|9014=500",
    ]
    (child,) = children(rig)
    rig.running.submit(ChildFilled("POOL", child.child_id, "1", 200, p(100)))
    assert told(member.news(), tags) == ["11=a|150=F|39=1|32=200|30=TQL|9009=1|9012=200|9013=2|9014=500"]

    tags = "57 11 41 150 39 38 102 9012"
    assert told(member.amend("b", "a", "40=P|44=|38=800|9012=100.0"), tags) == [
        "57=desk|11=b|41=a|150=E|39=E|38=1000|9012=200"
    ]
    assert told(member.amend("c", "a", "40=P|44=|38=700"), tags) == ["11=c|41=a|39=E|102=3"]
    rig.running.submit(ChildEnded("POOL", child.child_id))
    assert told(member.news(), tags) == ["57=desk|11=b|41=a|150=5|39=1|38=800|9012=100"]
    assert told(member.amend("c", "b", "40=P|44=|38=800|9007=3"), "102") == ["102=2"]
    member.cancel("c", "b")

    member.order("d", LENS, {50: "desk"})
    (child,) = children(rig)
    member.amend("overtaken", "d", "40=P|44=|38=200")
    assert told(member.cancel("e", "d", header={50: "night"}), "35 57 11 41 150") == [
        "35=9|57=desk|11=overtaken|41=d",
        "35=8|57=desk|11=e|41=d|150=6",
    ]
    assert told(member.order("e"), "103") == ["103=6"]
    rig.running.submit(ChildFilled("POOL", child.child_id, "2", 100, p(100)))
    assert told(member.news(), "35 57 11 150 39 30 102") == [
        "35=8|57=desk|11=d|150=F|39=2",
        "35=9|57=desk|11=e|39=2|102=0",
    ]

    rig.running.configure(NamedStrategy("PATIENT", Strategy.POST_THEN_SEEK, 10_000_000))
    member.order("f", f"{LENS}|9007=4|9010=PATIENT|18=2 X")
    assert told(member.amend("g", "f", "40=P|44=101"), "150 44") == ["150=5|44=101"]
    leaves_at = rig.running.clock.now() + 10_000_000
    assert [order.terms.fix44.route for order in live_orders(rig)] == [
        Route(Strategy.NAMED, Method.BLOCK, leaves_at, "PATIENT", exclude_self=True)
    ]


def test_a_request_may_name_an_order_by_a_request_that_is_pending(rig, b1):
    quote(rig)
    connect_provider(rig)
    b1.order("a", LENS)
    b1.amend("b", "a", "40=P|44=|38=200")
    tags = "35 11 41 39 102"
    assert told(b1.amend("c", "b", "40=P|44=|38=300"), tags) == ["35=9|11=c|41=a|39=E|102=3"]
    assert told(b1.cancel("d", "b"), tags) == ["35=9|11=b|41=a|39=6|102=2", "35=8|11=d|41=a|39=6"]
    assert told(b1.cancel("e", "d"), tags) == ["35=9|11=e|41=a|39=6|102=3"]
    assert told(b1.cancel("e", "b"), tags) == ["35=9|11=e|41=b|39=8|102=1"]
    assert told(b1.order("b"), "150") == ["150=0"]


def test_a_mass_cancel_answers_for_every_order(rig, b1):
    quote(rig)
    connect_provider(rig)
    b1.order("ending", LENS)
    b1.cancel("c", "ending")
    b1.order("routed", LENS)
    b1.order("lit")
    assert told(b1.ask("q", f"11=m|530=7|60={NOW}", {50: "desk"}), "35 57 11 41 39 434 102") == [
        "35=r|57=desk|11=m",
        "35=8|11=m|41=routed|39=6",
        "35=8|11=m|41=lit|39=4",
        "35=9|57=desk|11=m|41=ending|39=6|434=1|102=4",
    ]


def test_a_limit_cannot_be_taken_away_and_a_method_is_a_number(rig, b1):
    assert told(b1.order("a", f"{LENS}|44=99|9007=03|9012=0200."), "150 9012") == ["150=0|9012=200"]
    assert told(b1.amend("b", "a", "40=P|44=0"), "35 102") == ["35=9|102=2"]
