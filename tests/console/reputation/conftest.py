import pytest

from tests.console.firms import admit_firms


@pytest.fixture(autouse=True)
def firms(running):
    admit_firms(running)
