import pytest

from console.accounts.models import Role
from tests.console.accounts.people import person


@pytest.fixture
def boss(running):
    return person("boss", Role.SUPERVISOR)


@pytest.fixture
def olga(running):
    return person("olga")
