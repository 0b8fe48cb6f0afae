import pytest

from tests.venue.gateways.fix.trading.member import Member


@pytest.fixture
def b1(rig):
    return Member(rig, "B1")


@pytest.fixture
def a1(rig):
    return Member(rig, "A1")
