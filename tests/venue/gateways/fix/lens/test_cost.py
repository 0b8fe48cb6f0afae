"""What a chatty or broken provider can cost. It is read more slowly, so nothing that it says is lost."""

from tests.engine.desk import p
from tests.venue.gateways.fix.lens.routing import parent
from venue.providers import conduct


def burst(lens, step, count):
    async def send():
        for number in range(count):
            step(number)

    lens.running.run(send())
    for _ in range(3):
        lens.rig.settle()


def test_faults_come_at_one_a_second_after_the_first_hundred_and_the_fill_behind_them_is_booked(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000))
    stray = [(150, "F"), (39, 2), (11, "nobody's"), (32, 1), (31, 100), (14, 1)]
    burst(lens, lambda number: pool.session.send("8", [(17, number), *stray]), 110)
    burst(lens, lambda _: pool.catch_up(), 1)
    assert len(lens.faults()) == 101
    lens.rig.advance(3)
    assert (len(lens.faults()), lens.order("b").filled) == (104, 0)
    lens.rig.advance(7)
    lens.settle()
    assert (len(lens.faults()), lens.order("b").filled) == (110, 1000)


def test_chatter_is_slowed_across_connections_and_fills_and_other_providers_are_not(lens):
    lens.rig.restart(fix_initiator={"spare_messages": 20, "messages_a_second": 1})
    chatty = lens.add("P1")
    burst(lens, lambda _: chatty.session.send("B", [(148, "News")]), 100)
    assert lens.session("P1").received <= 21

    burst(lens, lambda _: chatty.session.drop(), 1)
    lens.rig.advance(1)
    del lens.pools["P1"]
    busy = lens.add("P2", conduct.late_fill)
    lens.send(parent("b", 1000))
    (order,) = busy.orders.values()
    burst(lens, lambda _: busy.fill(order, 10, p(100)), 100)
    lens.settle()
    assert lens.order("b").filled == 1000
    assert lens.session("P1").received <= 23 + lens.rig.time.now
    lens.pools["P1"] = chatty


def test_a_long_message_does_not_stand_in_the_way_of_a_fill(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000))
    lens.at_pool(pool.session.send, "B", [(148, "x" * 50_000)])
    lens.at_pool(pool.catch_up)
    assert lens.order("b").filled == 1000
