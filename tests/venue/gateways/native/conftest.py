import pytest

from tests.venue.gateways.native.member import enrolled


@pytest.fixture
def buyer(rig):
    return enrolled(rig, "B1")


@pytest.fixture
def seller(rig):
    return enrolled(rig, "A1")
