import pytest

from engine.messages import events
from engine.messages.commands import KillSwitch
from engine.prices import ONE
from tests.engine.desk import by
from tests.venue.simulator.market import few, on_trqx, play, simulate
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.records.audit import Actor

USER = "SIM-GANNET-DMA"


@pytest.fixture
def simulation(idle):
    return simulate(idle, few("HRNl", "AVOp"), watched=on_trqx("HRNl", "AVOp"))


def its(reports):
    return [each for each in reports if each.order.terms.user == USER]


@pytest.mark.parametrize("gross", [1_000_000 * ONE, 100_000 * ONE])
def test_it_uses_its_limit_and_never_runs_into_it(idle, simulation, gross):
    user = TradingUser.objects.get(pk=USER)
    user.max_gross_consideration, user.max_order_value = gross, gross // 4
    change_user(Actor("its sponsor", "", idle.clock.now()), user)
    idle.run(idle.venue.feed_outbox())
    heard = play(idle, simulation, 90)
    used = idle.client.ask(lambda state: state.traders[USER].traded_value + state.traders[USER].open_value)
    assert gross // 4 < used < gross * 0.8
    assert its(heard(events.Filled))
    assert its(heard(events.Rejected)) == []


def test_it_sends_nothing_once_its_sponsor_has_stopped_it(idle, simulation):
    idle.submit(KillSwitch(by(), "GANNET", USER))
    heard = play(idle, simulation, 30)
    assert heard(events.Trade)
    assert its(heard(events.Accepted | events.Rejected)) == []
