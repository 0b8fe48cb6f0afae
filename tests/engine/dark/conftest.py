import pytest

from tests.engine.dark.desk import DarkDesk


@pytest.fixture
def desk():
    return DarkDesk()
