import pytest

from tests.venue.gateways.rig import Rig
from tests.venue.gateways.toy import Toy


@pytest.fixture
def toy(idle):
    """Not yet started, and with only the toy gateway."""
    rig = Rig(idle, [Toy])
    yield rig
    rig.close()
