import pytest

from tests.venue.gateways.fix.fix44.member import Member, open_fix44
from tests.venue.gateways.rig import Rig
from venue.gateways.fix.fix44.gateway import Fix44Gateway


@pytest.fixture
def rig(idle):
    rig = Rig(idle, [Fix44Gateway])
    yield open_fix44(rig.start())
    rig.close()


@pytest.fixture
def b1(rig):
    return Member(rig, "B1", news=True)
