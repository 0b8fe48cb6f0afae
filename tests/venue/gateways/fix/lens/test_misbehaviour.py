"""Three providers do as they please, an operator settles what they leave in doubt, and in the end they behave."""

from itertools import cycle
from random import Random

import pytest

from engine.messages.commands import SettleChild
from tests.engine.desk import by
from tests.venue.gateways.fix.lens.routing import ISIN, booked_fills, check_never_overcommitted, parent, standing_fills
from venue.gateways.fix.framing import enclose
from venue.providers import conduct

ANYTHING = (
    *(conduct.fill, conduct.part_fill, conduct.no_fill, conduct.reject, conduct.silence, conduct.late_fill),
    *(conduct.fill_after_cancel, conduct.overfill, conduct.fill_through_limit, conduct.duplicate, conduct.bust),
    *(conduct.disconnect, conduct.fill_unheard),
)


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 7))])
def test_no_parent_is_overfilled_and_the_books_differ_only_by_reported_busts(lens, seed):
    random = Random(seed)
    for name in ("P1", "P2", "P3"):
        lens.add(name).conduct = conduct.scripted(cycle(random.sample(ANYTHING * 3, 3 * len(ANYTHING))))

    def settle_doubts(share):
        for child in lens.running.client.ask(lambda state: list(state.lens.children.values())):
            if child.status == "in_doubt" and random.random() < share:
                lens.send(SettleChild(by(), child.child_id))

    sizes = {}
    for step in range(20):
        size = sizes[f"n{step}"] = random.randint(100, 5000)
        terms = {"method": random.choice(("flow", "block")), "cap": random.choice((None, size // 3))}
        lens.send(parent(f"n{step}", size, random.choice(("buy", "sell")), **terms))
        lens.wait(random.choice((0, 2, 6)))
        if random.random() < 0.3:
            lens.at_pool(random.choice(list(lens.pools.values())).catch_up)
        if random.random() < 0.7:
            lens.await_connected()
        settle_doubts(0.8)
    for pool in lens.pools.values():
        pool.conduct = conduct.fill
    lens.await_connected()
    for pool in lens.pools.values():
        lens.at_pool(pool.catch_up)
    for _ in range(8):
        lens.wait(2)
        settle_doubts(1)

    events = lens.events()
    assert check_never_overcommitted(events) == sizes
    assert {each[127] for pool in lens.pools.values() for each in pool.disowned} == {"C", "D", "E"}
    ours, theirs = booked_fills(events), standing_fills(lens.pools)
    busted = {reason.split()[-1] for reason in lens.faults() if "cancelled its fill" in reason}
    assert not theirs - ours
    assert {execution for _, execution, _, _ in ours - theirs} <= busted
    assert sum(quantity for _, _, quantity, _ in ours.elements()) == sum(sizes.values())


def test_spoilt_reports_never_break_the_router_or_overfill(lens, caplog):
    lens.rig.restart(fix_initiator={"spare_faults": 400})
    random, pool = Random(1), lens.add("P1", conduct.silence)
    lens.send(parent("b", 1000))
    (name,) = pool.orders
    odd = ("", "0", "-1", "1e9", "9" * 30, "0.5", "1000", "\xff\x00", "x" * 700, "8", "H", "I", "=", "O" + "z" * 11)

    def send_spoilt():
        for number in range(400):
            fields = {37: "X", 17: number, 150: "F", 39: 1, 11: name, 55: "ACME", 48: ISIN, 54: 1, 32: 7, 31: 100}
            fields |= {14: 7, 45: 3, 372: "Q", 380: 0, 58: "Text", 19: "R"}
            fields |= {tag: random.choice(odd) for tag in random.sample(list(fields), random.randint(1, 3))}
            header = {35: random.choice("88888839jZ"), 49: "P1", 56: "TEAL", 34: pool.session.next_out}
            pool.session.next_out += 1
            text = "".join(f"{tag}={value}\x01" for tag, value in (header | fields).items())
            pool.session.link.transport.write(random.randbytes(number % 3) + enclose("FIX.4.4", text))

    lens.at_pool(send_spoilt)
    assert 0 < check_never_overcommitted(lens.events())["b"] <= 1000
    assert len(lens.faults()) > 50
    assert (lens.connected, [each.message for each in caplog.records]) == ({"P1"}, [])
