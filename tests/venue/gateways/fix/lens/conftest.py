import pytest

from tests.venue.gateways.fix.lens.routing import Routing
from tests.venue.gateways.rig import Rig
from venue.gateways.fix.lens.router import Router


@pytest.fixture
def lens(idle):
    routing = Routing(Rig(idle, [Router]).start())
    yield routing
    routing.close()
