"""The demo's simulated providers, across a restart."""

import pytest

from console.site.demo_providers import start_providers
from tests.processes import wait_for
from tests.venue.gateways.fix.lens.routing import Routing, parent
from tests.venue.gateways.rig import Rig
from venue.gateways.fix.lens.router import Router
from venue.lens.confinement import confine_to
from venue.lens.models import Provider
from venue.parameters.current import current_settings
from venue.providers import conduct, demo
from venue.providers.seeded import Character


@pytest.fixture
def lens(idle, settings):
    settings.DEMO = True
    confine_to([])
    routing = Routing(Rig(idle, [Router]).start())
    yield routing
    routing.close()


def start(lens):
    lens.pools = lens.running.run(start_providers(lens.running.venue, ""))
    lens.await_connected(*demo.PROVIDERS)


def test_they_trade_again_after_a_restart_on_other_ports_and_what_was_out_is_settled(lens, monkeypatch):
    for name, provider in demo.PROVIDERS.items():
        monkeypatch.setitem(demo.PROVIDERS, name, provider._replace(character=Character(1, 0)))
    monkeypatch.setattr("venue.providers.seeded._REJECTS", 0)
    start(lens)
    assert (current_settings().fix44, current_settings().lens, current_settings().nylon) == (True, True, True)
    earlier = dict(lens.pools)
    for pool in earlier.values():
        pool.conduct = conduct.late_fill
    lens.send(parent("before", 900, price=101))
    assert lens.story() == [("sent", 0)] * 3

    confine_to([])  # as in a new process
    lens.rig.restart()
    start(lens)  # the earlier pools still hold their ports
    assert lens.story() == [("done", 0)] * 3
    ports = dict(Provider.objects.values_list("id", "port"))
    assert ports == {name: pool.port for name, pool in lens.pools.items()}
    assert not set(ports.values()) & {pool.port for pool in earlier.values()}
    lens.send(parent("after", 900, price=101))
    wait_for(lambda: lens.order("after").filled == 900, 20)
    for pool in earlier.values():
        lens.at_pool(pool.close)
