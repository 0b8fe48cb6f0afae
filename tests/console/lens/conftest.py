import pytest

from tests.console.firms import admit_firms


@pytest.fixture
def running(idle):
    """With no gateway, so that nothing is called and the test answers for the providers."""
    idle.start(gateways=())
    idle.configure()
    admit_firms(idle)
    return idle
