import pytest

from tests.engine.earlier_desk import EarlierDesk


@pytest.fixture
def desk():
    return EarlierDesk()
