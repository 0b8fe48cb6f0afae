"""A visitor's block meets a simulated one."""

import pytest
from msgspec.structs import replace

from engine.messages import events
from engine.messages.vocabulary import Market, OrderKind
from tests.engine.desk import new_order
from tests.venue.simulator.market import few, play, simulate
from venue.queries.indications import sizing
from venue.simulator.remote import Remote


def indicate(running, user, kind, symbol="HRNl", automatic=True):
    found = running.client.ask(sizing, Market.TRQX, symbol, OrderKind(kind))
    quantity = found.least_value * 102 // 100 // found.price
    order = new_order("sell", "mine", quantity, user=user, symbol=symbol, book="dark", kind=kind)
    running.submit(replace(order, non_lit=replace(order.non_lit, automatic_firm_up=automatic)))
    return quantity


def filled(heard, user):
    return sum(each.quantity for each in heard(events.Filled) if each.order.terms.user == user)


@pytest.mark.parametrize("symbol", ["HRNl", "BITl"])
@pytest.mark.parametrize(("user", "kind"), [("OSPREY-FUND", "cbi"), ("GANNET-DESK1", "bi")])
def test_it_fills_within_a_few_seconds(idle, user, kind, symbol):
    simulation = simulate(idle, few(symbol))
    heard = play(idle, simulation, 2)
    quantity = indicate(idle, user, kind, symbol)
    play(idle, simulation, 7)
    assert filled(heard, user) == quantity


@pytest.mark.parametrize(("symbol", "still"), [("SANDp", False), ("HRNl", True)])
def test_nobody_comes_in_the_sandbox_or_a_still_market(idle, symbol, still):
    simulation = simulate(idle, few("HRNl"), still=still)
    play(idle, simulation, 2)
    indicate(idle, "OSPREY-FUND", "cbi", symbol)
    assert play(idle, simulation, 10)(events.SubmissionRequest) == []


def test_a_hurried_market_gives_a_person_their_twenty_seconds(idle, monkeypatch):
    simulation = simulate(idle, few("HRNl"))
    heard = play(idle, simulation, 2)
    monkeypatch.setattr(idle.venue, "records_lag_seconds", lambda: 0)
    indicate(idle, "OSPREY-FUND", "cbi", automatic=False)
    remote = Remote(idle.venue, idle.clock, simulation)
    idle.run(remote.set_speed(20))
    for _ in range(20):
        idle.run(remote.step())
    assert [each.at for each in heard(events.SubmissionRequest)] == [idle.clock.now()]
