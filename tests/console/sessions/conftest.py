import pytest

from tests.console.firms import admit_firms
from tests.venue.gateways.rig import Rig


@pytest.fixture
def rig(idle):
    """With the firms of `tests/console/firms.py`, and every gateway listening."""
    rig = Rig(idle)
    rig.configure = lambda *cast: (idle.configure(*cast), admit_firms(idle))
    yield rig.start()
    rig.close()


@pytest.fixture
def running(rig):
    return rig.running
