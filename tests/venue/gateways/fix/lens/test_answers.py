"""What becomes of each thing that a provider may say."""

from engine.ids import order_code
from engine.messages.commands import CancelOrder, CancelTrade, SettleChild
from engine.messages.earlier_events import ProviderFault
from engine.messages.events import Trade
from tests.engine.desk import by, p
from tests.venue.gateways.fix.lens.routing import ISIN, parent
from venue.providers import conduct


def report(changes):
    """A whole fill, but for `changes`. A value of None leaves the tag out."""

    def answer(pool, order):
        usual = {37: "X", 17: f"E{order.number}", 150: "F", 39: 2, 11: order.fields[11], 55: "ACME", 48: ISIN, 54: 1}
        pool.session.send("8", (usual | {32: 1000, 31: 100, 14: 1000} | changes).items())

    return answer


def refuse(type, fields):
    def answer(pool, order):
        given = {45: order.fields[34], 379: order.fields[11]}
        pool.session.send(type, [(tag, given.get(tag) if value is ... else value) for tag, value in fields.items()])

    return answer


def test_a_child_is_an_ioc_midpoint_peg_that_says_nothing_of_its_owner(lens):
    pool = lens.add("P1", conduct.fill)
    lens.send(parent("a name of B's", 1000, cap=400))

    (child,), (order,) = lens.children(), pool.orders.values()
    assert {tag: value for tag, value in order.fields.items() if tag not in (9, 10, 34, 52)} == {
        **{8: "FIX.4.4", 35: "D", 49: "TEAL", 56: "P1", 11: order_code(child.child_id), 21: "1", 18: "M"},
        **{55: "ACME", 48: ISIN, 22: "4", 15: "EUR", 207: "XPAR", 54: "1", 60: "20250707-08:00:00.000"},
        **{38: "400", 40: "P", 44: "100", 59: "3", 528: "A"},
    }
    assert lens.story() == [("done", 400)]
    assert lens.order("a name of B's").leaves == 600


def test_each_answer_leaves_its_child_as_it_should(lens):
    cases = {  # the child's status, what it has filled, the faults, and the DKReason of each Don't Know Trade
        "fill": (conduct.fill, "done", 1000, 0, ""),
        "part fill": (conduct.part_fill, "done", 500, 0, ""),
        "no fill": (conduct.no_fill, "done", 0, 0, ""),
        "reject": (conduct.reject, "done", 0, 0, ""),
        "silence": (conduct.silence, "sent", 0, 0, ""),
        "duplicate": (conduct.duplicate, "done", 500, 0, ""),
        "overfill": (conduct.overfill, "in_doubt", 500, 1, "C"),
        "through the limit": (conduct.fill_through_limit, "in_doubt", 0, 1, "E"),
        "bust": (conduct.bust, "done", 1000, 1, ""),
        "session reject": (refuse("3", {45: ..., 58: "No"}), "done", 0, 0, ""),
        "business reject": (refuse("j", {45: ..., 372: "D", 380: 4}), "done", 0, 0, ""),
        "business reject by ID": (refuse("j", {372: "D", 379: ..., 380: 4}), "done", 0, 0, ""),
        "reject of a gap fill": (refuse("3", {45: ..., 372: "4"}), "sent", 0, 0, ""),
        "FIX 4.2's fill": (report({150: 2, 32: "1000.0", 9999: "x", 55: "ACMEp"}), "done", 1000, 0, ""),
        "FIX 4.2's bust": (report({150: 2, 20: 1, 19: "E0"}), "sent", 0, 1, ""),
        "FIX 4.2's status": (report({150: 2, 20: 3}), "in_doubt", 0, 0, ""),
        "wrong side": (report({54: 2}), "in_doubt", 0, 1, "B"),
        "wrong instrument": (report({48: "GB0002634946"}), "in_doubt", 0, 1, "A"),
        "wrong currency": (report({15: "GBX"}), "in_doubt", 0, 1, "A"),
        "negative": (report({32: -1000}), "in_doubt", 0, 1, "Z"),
        "fraction": (report({32: "0.5"}), "in_doubt", 0, 1, "Z"),
        "no price": (report({31: None}), "in_doubt", 0, 1, "Z"),
        "huge price": (report({31: "9" * 18}), "in_doubt", 0, 1, "Z"),
        "huge quantity": (report({32: "9" * 18, 14: "9" * 18}), "in_doubt", 0, 1, "C"),
        "another's order": (report({11: "theirs"}), "sent", 0, 1, "D"),
        "long ExecID": (report({17: "x" * 600}), "sent", 0, 1, ""),
        "no CumQty": (report({14: None}), "sent", 0, 1, ""),
        "a total with no fill": (report({150: 4, 39: 4, 14: 300}), "in_doubt", 0, 0, ""),
        "duplicate order": (report({150: 8, 39: 8, 103: 6, 14: 0}), "sent", 0, 1, ""),
        "long text": (report({150: 8, 39: 8, 14: 0, 58: "x" * 5000}), "done", 0, 0, ""),
    }
    pool, found = lens.add("P1", *(case[0] for case in cases.values())), {}
    for name in cases:
        faults, disowned = len(lens.faults()), len(pool.disowned)
        lens.send(parent(name, 1000))
        child, codes = lens.children()[-1], "".join(each[127] for each in list(pool.disowned)[disowned:])
        found[name] = (child.status.value, child.filled, len(lens.faults()) - faults, codes)
        assert lens.order(name).filled == child.filled
        if child.status == "in_doubt":  # or the provider would get no more
            lens.send(SettleChild(by(), child.child_id))
    assert found == {name: case[1:] for name, case in cases.items()}
    assert lens.connected == {"P1"}


def test_silence_keeps_the_quantity_reserved_and_a_late_fill_is_booked(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000))
    other = lens.add("P2", conduct.fill)
    lens.wait(60)
    assert (lens.story(), other.orders) == ([("in_doubt", 0)], {})

    lens.at_pool(pool.catch_up)
    assert (lens.story(), lens.order("b").filled, lens.faults()) == ([("done", 1000)], 1000, [])


def test_a_fill_after_an_operator_has_settled_the_child_is_disowned(lens):
    pool = lens.add("P1", conduct.late_fill, conduct.fill)
    lens.send(parent("b", 1000))
    lens.wait(10)
    lens.send(SettleChild(by(), lens.children()[0].child_id))
    lens.wait(10)
    assert lens.story() == [("done", 0), ("done", 1000)]

    lens.at_pool(pool.catch_up)
    (fault,), (told,) = lens.events(ProviderFault), pool.disowned
    assert (told[17], told[127], told[32]) == (fault.execution, "D", "1000")
    assert [order.filled for order in pool.orders.values()] == [0, 1000]
    assert lens.order("b").filled == 1000


def test_the_late_report_of_what_an_operator_has_booked_is_not_disowned(lens):
    pool = lens.add("P1", conduct.silence)
    lens.send(parent("b", 1000, cap=400))
    lens.wait(10)
    lens.send(SettleChild(by(), lens.children()[0].child_id, 300, p(100)))
    (order,) = pool.orders.values()
    booked, beyond = (lens.at_pool(pool.fill, order, quantity, p(100)) for quantity in (300, 100))
    lens.at_pool(pool.repeat, order, booked)
    assert ([each[17] for each in pool.disowned], order.filled, lens.order("b").filled) == ([beyond], 300, 300)

    lens.send(CancelTrade(by(), lens.events(Trade)[0].trade_id))
    assert order.filled == 0


def test_a_provider_cannot_answer_for_anothers_child(lens):
    pool = lens.add("P1", conduct.silence)
    lens.send(parent("b", 1000))
    other, (order,) = lens.add("P2"), pool.orders.values()
    lens.at_pool(other.fill, order, 1000, p(100))
    lens.at_pool(other.reject, order, "No")
    lens.at_pool(other.session.send, "j", [(372, "D"), (379, order.fields[11]), (380, 0)])
    assert (lens.story(), [each[127] for each in other.disowned]) == ([("sent", 0)], ["D"])


def test_a_cancel_waits_for_the_child_that_is_out(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000, cap=400))
    lens.send(CancelOrder("B1", "b", "b"))
    assert lens.order("b").pending_cancel
    lens.at_pool(pool.catch_up)
    assert (lens.order("b").filled, lens.order("b").leaves) == (400, 0)


def test_a_cancelled_trade_is_disowned_at_once_or_at_the_next_logon_even_after_a_restart(lens):
    pool = lens.add("P1", conduct.part_fill, conduct.part_fill)
    lens.send(parent("b", 1000))
    lens.send(parent("s", 600, "sell"))
    first, second = lens.events(Trade)
    lens.send(CancelTrade(by(), first.trade_id))
    lens.at_pool(pool.session.drop)
    lens.send(CancelTrade(by(), second.trade_id))
    assert len(pool.disowned) == 1

    lens.rig.restart()
    lens.await_connected()
    assert [[each[tag] for tag in (54, 38, 32, 31, 127)] for each in pool.disowned] == [
        ["1", "1000", "500", "100", "Z"],
        ["2", "600", "300", "100", "Z"],
    ]
    assert [each[37].split("-")[1] for each in pool.disowned] == [str(each.number) for each in pool.orders.values()]
    assert [order.filled for order in pool.orders.values()] == [0, 0]
