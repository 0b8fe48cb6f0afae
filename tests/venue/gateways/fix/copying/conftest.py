import pytest

from tests.venue.gateways.fix.copying.cast import set_up


@pytest.fixture
def venue(rig):
    return set_up(rig)
